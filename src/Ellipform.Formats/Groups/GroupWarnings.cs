namespace Ellipform.Formats;

/// <summary>What may be amiss in the groups as they were formed.</summary>
internal static class GroupWarnings
{
    public static IEnumerable<Caveat> SimilarNames(IEnumerable<Sample> groups)
    {
        var alike = groups
            .GroupBy(group => group.Name, StringComparer.OrdinalIgnoreCase)
            .Where(same => same.Count() > 1)
            .SelectMany(same => same.Select(group => Words.Quote(group.Name)))
            .ToList();
        return alike is [] ? [] : [new("similar-groups", $"The groups {Wording.List(alike)} differ only in case, and were kept apart.")];
    }

    /// <param name="remedy">How to use one of each, if they are repeats.</param>
    public static IEnumerable<Caveat> Repeats(IEnumerable<(string Group, string Name)> specimens, string remedy)
    {
        var repeated = specimens
            .CountBy(specimen => specimen)
            .Where(same => same.Value > 1)
            .Select(same => $"{Words.Quote(same.Key.Name)} in group {same.Key.Group}")
            .ToList();
        if (repeated.Count > 0)
        {
            yield return new(
                "repeated-names",
                $"Several specimens share a name: {Wording.List(repeated, 5)}. All were kept. If they are repeat digitisations, each "
                    + $"counts as an animal of its own, so p-values are too small and intervals too narrow. To average them, set "
                    + $"{Option.Individual}; to use one of each, {remedy}."
            );
        }
    }

    /// <summary>Whoever gives two files may mean to compare them, and would not notice that a column of theirs decided instead.</summary>
    /// <param name="sources">The groups of each file or entry whose own column gave them.</param>
    public static IEnumerable<Caveat> AcrossFiles(IReadOnlyList<(string Source, IEnumerable<string> Groups)> sources)
    {
        var mixed = sources.Where(source => source.Groups.Distinct().Count() > 1).SelectMany(source => source.Groups).ToHashSet();
        var shared = sources
            .SelectMany(source => source.Groups.Distinct())
            .CountBy(group => group)
            .Where(same => same.Value > 1 && mixed.Contains(same.Key))
            .Select(same => same.Key)
            .ToList();
        if (shared.Count > 0)
        {
            yield return new(
                "groups-across-files",
                $"The groups come from a column, and pool the specimens of {Wording.List(sources.Select(source => source.Source), 3)} as "
                    + $"{Wording.List(shared, 5)}. To compare the files instead, set group_by = \"file\" (--group-by file)."
            );
        }
    }
}
