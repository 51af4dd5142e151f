namespace Ellipform.Formats;

/// <summary>Merges the data entries of a study.</summary>
internal static class Combination
{
    public static LandmarkData Of(IReadOnlyList<LandmarkData> entries)
    {
        if (entries.Count == 0 || entries.Any(entry => entry.Groups.Count == 0))
            throw new InputException("There are no data.", "Give at least one landmark file, with at least one specimen.");
        if (entries.Count == 1)
            return entries[0];

        var alignment = LandmarkAlignment.Of(
            [
                .. entries.Select(entry => new LandmarkList(
                    Source(entry),
                    entry.Groups[0].Landmarks,
                    entry.Groups[0].Dimensions,
                    entry.LandmarksNamed
                )),
            ],
            mayReorder: true
        );
        var hasScale = CommonScale([.. entries.Select(entry => (Source(entry), entry.HasScale))]);
        CheckUnits(entries.SelectMany(entry => entry.Files));
        var samples = entries
            .Zip(alignment.Orders)
            .SelectMany(pair => pair.First.Groups.Select(group => pair.Second is null ? group : group.SelectLandmarks(pair.Second)))
            .ToList();
        Capacity.Specimens(samples.Sum(sample => (long)sample.Count));
        Capacity.CheckValues(samples.Sum(sample => (long)sample.Coordinates.Count));
        var identities = new Identities();
        var groups = samples
            .ConvertAll(sample =>
                new Sample(sample.Name, alignment.Names, sample.Specimens, sample.Dimensions, sample.Coordinates).WithRecords(
                    sample.Records.Select(identities.Unique)
                )
            )
            .GroupBy(sample => sample.Name)
            .Select(same => Sample.Concatenate(same.Key, [.. same]));
        return new(
            [.. groups],
            [.. entries.SelectMany(entry => entry.Files)],
            [.. entries.SelectMany(entry => entry.Warnings).Concat(alignment.Warnings).Concat(Overlaps(entries)).Distinct()],
            hasScale,
            alignment.Named
        );
    }

    /// <summary>Whether scales were applied, refusing a mixture of real units and pixels.</summary>
    public static bool? CommonScale(IReadOnlyList<(string Source, bool? HasScale)> sources)
    {
        var with = sources.Where(source => source.HasScale == true).Select(source => source.Source).ToList();
        var without = sources.Where(source => source.HasScale == false).Select(source => source.Source).ToList();
        if (with.Count > 0 && without.Count > 0)
        {
            throw new InputException(
                $"SCALE applies to {Wording.List(with, 3)} but not to {Wording.List(without, 3)}, which would mix real units with pixels.",
                $"Give every specimen a SCALE, or set {Option.IgnoreScale} for all the files."
            );
        }
        return with.Count > 0 ? true
            : without.Count > 0 ? false
            : null;
    }

    public static void CheckUnits(IEnumerable<FileSummary> files)
    {
        if (files.Where(file => file.Unit is not null).DistinctBy(file => file.Unit).Take(2).ToList() is [var one, var other])
        {
            throw new InputException(
                $"{one.Path} is in {one.Unit}, but {other.Path} is in {other.Unit}.",
                $"To convert them, set {Option.Millimetres}; if only the labels differ, set {Option.IgnoreScale}."
            );
        }
    }

    /// <summary>What shows only between entries: groups that cut across them, and specimens that are in several.</summary>
    private static IEnumerable<Caveat> Overlaps(IReadOnlyList<LandmarkData> entries)
    {
        var ownGroups = entries.Where(entry => entry.Files.Any(file => file.HasOwnGroups));

        // Specimens that are only numbered share their numbers without being the same.
        var named =
            from entry in entries
            from sample in entry.Groups
            from name in sample.Specimens.Distinct()
            where Words.Whole(name) is null
            select (sample.Name, name);
        return GroupWarnings
            .AcrossFiles([.. ownGroups.Select(entry => (Source(entry), entry.Groups.Select(group => group.Name)))])
            .Concat(GroupWarnings.Repeats(named, $"read the files as one folder or pattern, and set {Option.FirstRepeat}"));
    }

    private static string Source(LandmarkData entry) => entry.Files.Count > 0 ? entry.Files[0].Path : $"group {entry.Groups[0].Name}";
}
