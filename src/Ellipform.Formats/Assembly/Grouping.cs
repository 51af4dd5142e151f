namespace Ellipform.Formats;

/// <summary>Gathers the specimens of one or more files into groups.</summary>
internal static class Grouping
{
    /// <param name="searched">Whether the files came from a folder or a glob.</param>
    public static LandmarkData Gather(IReadOnlyList<LoadedFile> files, bool searched, ReadOptions options, string? baseFolder)
    {
        var alignment = LandmarkAlignment.Of([.. files.Select(file => file.Landmarks)], options.Match == LandmarkMatching.Label);
        var hasScale = Combination.CommonScale([.. files.Select(file => (file.Summary.Path, file.Content.HasScale))]);
        var warnings = SharedWarnings(files).Concat(alignment.Warnings).ToList();
        var members = files
            .SelectMany(
                (file, index) =>
                    file.Specimens.Select((name, at) => new Member(file, at, name, alignment.Orders[index]))
            )
            .ToList();

        // One-specimen TPS files all have ID=0.
        if (
            members.Count == files.Count
            && options.NameFrom is null
            && Words.FirstRepeated(members.Select(member => member.Name)) is { } shared
            && members.All(member => member.Name == shared || Words.Whole(member.Name) is not null)
            && shared != Words.Stem(files[0].Place)
        )
        {
            warnings.Add(
                new("named-after-files", $"Several files call their specimen {Words.Quote(shared)}, so the files' names are used.")
            );
            members = [.. members.Select(member => member with { Name = Words.Stem(member.File.Place) })];
        }

        var table = options.GroupTable is null ? null : new GroupTable(options.GroupTable, baseFolder, options);
        var byFolder = options.GroupBy is { } chosen ? chosen.Is("folder") : searched && files.Any(file => file.Specimens.Count == 1);
        var joined = table?.Join([.. members.Select(member => member.Name)]);
        var identities = new Identities();
        var records = members.Select((member, index) => identities.Unique(member.Record(joined?[index].Attributes))).ToList();
        var names = joined?.Select(row => row.Group).ToArray()
            ??
            [
                .. members.Select(member =>
                    options.Group?.Trim() ?? OwnGroup(member) ?? (byFolder ? Folder(member.File) : Words.Stem(member.File.Place))
                ),
            ];
        var d = files[0].Content.Dimensions;
        var groups = members
            .Zip(records, names)
            .GroupBy(entry => entry.Third)
            .Select(group =>
                new Sample(
                    group.Key,
                    alignment.Names,
                    [.. group.Select(entry => entry.First.Name)],
                    d,
                    Coordinates([.. group.Select(entry => entry.First)], d)
                ).WithRecords(group.Select(entry => entry.Second))
            )
            .ToList();
        return new(
            groups,
            [.. files.Select(file => file.Summary)],
            [.. warnings, .. table?.Warnings() ?? [], .. NameWarnings(groups)],
            hasScale,
            alignment.Named
        );
    }

    private static string? OwnGroup(Member member) =>
        member.Specimen.Group is ""
            ? throw new InputException(
                $"Specimen {member.Name} has no group.",
                $"Fill in its group, or put all in one with {Option.Group}.",
                member.File.Place,
                member.Specimen.Line
            )
            : member.Specimen.Group;

    private static string Folder(LoadedFile file) =>
        Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(file.Place))) is { Length: > 0 } name ? name : "all";

    private static double[] Coordinates(List<Member> members, int dimensions)
    {
        var stride = members[0].Specimen.Coordinates.Length;
        var all = new double[members.Count * stride];
        foreach (var (index, member) in members.Index())
        {
            var (specimen, order) = (member.Specimen, member.Order);
            for (var at = 0; at < stride; at++)
                all[index * stride + at] = specimen.Coordinates[order is null ? at : order[at / dimensions] * dimensions + at % dimensions];
        }
        return all;
    }

    /// <summary>A warning that many files share is given once.</summary>
    private static IEnumerable<Caveat> SharedWarnings(IReadOnlyList<LoadedFile> files) =>
        files
            .SelectMany(file => file.Warnings.Select(warning => (Warning: warning, file.Summary.Path)))
            .GroupBy(pair => pair.Warning, pair => pair.Path)
            .Select(same => same.Key with { Message = $"{Wording.List(same, 3)}: {same.Key.Message}" });

    private static IEnumerable<Caveat> NameWarnings(List<Sample> groups)
    {
        var alike = groups
            .GroupBy(group => group.Name, StringComparer.OrdinalIgnoreCase)
            .Where(same => same.Count() > 1)
            .SelectMany(same => same)
            .ToList();
        if (alike.Count > 0)
        {
            yield return new(
                "similar-groups",
                $"The groups {Wording.List(alike.Select(group => Words.Quote(group.Name)))} differ only in case, and were kept apart."
            );
        }
        var repeated = groups
            .SelectMany(group =>
                group
                    .Specimens.CountBy(name => name)
                    .Where(same => same.Value > 1)
                    .Select(same => $"{Words.Quote(same.Key)} in group {group.Name}")
            )
            .ToList();
        if (repeated.Count > 0)
            yield return new("repeated-names", $"Several specimens share a name: {Wording.List(repeated, 5)}. All were kept.");
    }

    private sealed record Member(LoadedFile File, int Position, string Name, int[]? Order)
    {
        public Specimen Specimen => File.Content.Specimens[Position];

        public SpecimenRecord Record(IReadOnlyDictionary<string, string>? joined) =>
            new(
                $"{File.Summary.Path}#{Words.Digits(Position + 1)}",
                Name,
                File.Summary.Path,
                joined is null ? Specimen.Attributes : Attributes.Merge(Specimen.Attributes, joined)
            );
    }
}
