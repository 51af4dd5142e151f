namespace Ellipform.Pipeline;

/// <summary>Applies a study's [groups], [specimens] and [landmarks] tables to every input alike, keeping the data's order.</summary>
internal static class DataSelection
{
    public static IReadOnlyList<Sample> Apply(Study study, IReadOnlyList<Sample> read)
    {
        var groups = read.Select(group => Renamed(study, group)).ToList();
        RequireKnown(study, study.Groups.Rename, [.. read.Select(group => group.Name)], "group");
        RequireKnown(study, study.Landmarks.Rename, read[0].Landmarks, "landmark");
        RequireKnown(study, study.Specimens.Rename, [.. read.SelectMany(group => group.Specimens)], "specimen");

        // Groups that are given one name are pooled.
        groups =
        [
            .. groups
                .GroupBy(group => group.Name)
                .Select(same => same.Count() == 1 ? same.First() : Sample.Concatenate(same.Key, [.. same])),
        ];

        var keptSpecimens = Specimens(study, groups);
        var keptLandmarks = Kept(study, study.Landmarks, groups[0].Landmarks, "landmark");
        var selected = Kept(study, study.Groups, [.. groups.Select(group => group.Name)], "group")
            .Select(index =>
                keptSpecimens[index].Count == groups[index].Count ? groups[index] : groups[index].SelectSpecimens(keptSpecimens[index])
            )
            .Where(group => group.Count > 0)
            .Select(group => keptLandmarks.Count == group.LandmarkCount ? group : group.SelectLandmarks(keptLandmarks))
            .ToList();
        return selected.Count > 0 ? selected : throw NothingLeft(study, study.Specimens, "specimen");
    }

    /// <summary>Whether the study leaves out a specimen of this name, as read, whatever its group.</summary>
    public static bool LeavesOut(NameFilter specimens, string read)
    {
        var name = Renamed(specimens, read);
        bool MayMean(Mention mention) =>
            mention.Name == name || mention.AsNumber == name || mention.Name.EndsWith($"/{name}", StringComparison.Ordinal);
        return specimens.Exclude?.Any(mention => mention.Name == name) == true || specimens.Include?.Any(MayMean) == false;
    }

    /// <summary>A bare 1.10 that was taken for 1.1 may as well have meant something that the data lack.</summary>
    public static IEnumerable<Caveat> Respellings(Study study, IReadOnlyList<Sample> read)
    {
        static IEnumerable<Caveat> Of(NameFilter filter, IEnumerable<string> names, string kind) =>
            from mention in (filter.Include ?? []).Concat(filter.Exclude ?? [])
            where mention.Among(names.Select(name => Renamed(filter, name))) != mention.Name
            select new Caveat(
                "name-read-as-number",
                $"There is no {kind} {mention.Name}, so it was taken for {mention.AsNumber}. If that is meant, write it so."
            );
        return
        [
            .. Of(study.Groups, read.Select(group => group.Name), "group"),
            .. Of(study.Specimens, read.SelectMany(group => group.Specimens), "specimen"),
            .. Of(study.Landmarks, read[0].Landmarks, "landmark"),
        ];
    }

    private static string Renamed(NameFilter filter, string name) =>
        filter.Rename?.FirstOrDefault(renaming => renaming.From.Name == name)?.To ?? name;

    private static Sample Renamed(Study study, Sample group)
    {
        if (study is { Groups.Rename: null, Landmarks.Rename: null, Specimens.Rename: null })
            return group;
        try
        {
            var landmarks = group.Landmarks.Select(name => Renamed(study.Landmarks, name)).ToList();
            var renamed = new Sample(Renamed(study.Groups, group.Name), landmarks, group.Specimens, group.Dimensions, group.Coordinates);
            return renamed.WithRecords(group.Records.Select(record => record with { Name = Renamed(study.Specimens, record.Name) }));
        }
        catch (InputException error)
        {
            throw study.Error(study.Landmarks.Rename?[0].From.Line, error.Cause, error.Remedy);
        }
    }

    private static void RequireKnown(Study study, IReadOnlyList<Renaming>? renamings, IReadOnlyList<string> names, string kind)
    {
        foreach (var renaming in renamings ?? [])
            StudyGraph.IndexOf(study, renaming.From, names, kind);
    }

    /// <summary>The positions kept in each group. A bare name means that specimen in every group, and "group/name" in one.</summary>
    /// <remarks>The report names individuals, so these may be given too, unless a specimen has the same name.</remarks>
    private static List<List<int>> Specimens(Study study, List<Sample> groups)
    {
        if (study.Specimens is { Include: null, Exclude: null })
            return groups.ConvertAll(group => Enumerable.Range(0, group.Count).ToList());
        var own = groups.SelectMany(group => group.Specimens).ToHashSet();
        IEnumerable<string> NamesOf(Sample group, int specimen) =>
            group
                .Records[specimen]
                .Attributes.Where(attribute => attribute.Key == study.Individual?.Name && !own.Contains(attribute.Value))
                .Select(attribute => attribute.Value)
                .Prepend(group.Specimens[specimen])
                .SelectMany(name => new[] { name, $"{group.Name}/{name}" });
        var known = groups.SelectMany(group => Enumerable.Range(0, group.Count).SelectMany(specimen => NamesOf(group, specimen)));
        var (include, exclude) = Names(study, study.Specimens, [.. known], "specimen");
        return groups.ConvertAll(group =>
            Enumerable
                .Range(0, group.Count)
                .Where(specimen => include?.Overlaps(NamesOf(group, specimen)) != false && !exclude.Overlaps(NamesOf(group, specimen)))
                .ToList()
        );
    }

    private static List<int> Kept(Study study, NameFilter filter, IReadOnlyList<string> names, string kind)
    {
        var (include, exclude) = Names(study, filter, names, kind);
        var kept = Enumerable
            .Range(0, names.Count)
            .Where(index => include?.Contains(names[index]) != false && !exclude.Contains(names[index]))
            .ToList();
        return kept.Count > 0 ? kept : throw NothingLeft(study, filter, kind);
    }

    private static (HashSet<string>? Include, HashSet<string> Exclude) Names(
        Study study,
        NameFilter filter,
        IReadOnlyList<string> names,
        string kind
    )
    {
        var known = names.ToHashSet();
        HashSet<string>? Checked(IReadOnlyList<Mention>? mentions) =>
            mentions
                ?.Select(mention => known.Contains(mention.Name) ? mention.Name : names[StudyGraph.IndexOf(study, mention, names, kind)])
                .ToHashSet();
        return (Checked(filter.Include), Checked(filter.Exclude) ?? []);
    }

    private static InputException NothingLeft(Study study, NameFilter filter, string kind) =>
        study.Error(
            (filter.Exclude ?? filter.Include) is [var first, ..] ? first.Line : null,
            $"No {kind} is left.",
            $"Check include and exclude under [{kind}s]."
        );
}
