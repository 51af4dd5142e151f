namespace Ellipform.Formats;

/// <summary>Reads and writes landmark files. A format is recognised by its content.</summary>
public static class LandmarkFiles
{
    /// <summary>The files that a path, a folder or a glob stands for, in natural order and without hidden files.</summary>
    /// <returns>Paths with forward slashes, relative to <paramref name="baseFolder"/> if the one given was.</returns>
    public static IReadOnlyList<string> Find(string pathOrPattern, string? baseFolder = null) => FileSearch.Find(pathOrPattern, baseFolder);

    /// <summary>Reads a file, a folder or a glob into groups.</summary>
    /// <param name="baseFolder">What relative paths start from, that of the group table included; by default the current folder.</param>
    /// <exception cref="InputException">A file is absent, damaged or ambiguous, or beyond the <see cref="Limits"/>.</exception>
    public static LandmarkData Read(
        string pathOrPattern,
        ReadOptions? options = null,
        string? baseFolder = null,
        CancellationToken cancellation = default
    )
    {
        var data = ReadExcusing(_ => false, pathOrPattern, options, baseFolder, cancellation);
        return data.Warnings.FirstOrDefault(warning => warning.Code == GroupTable.NoGroups) is null
            ? data
            : throw GroupTable.Refusal(data, FileSearch.Locate(options!.GroupTable!, baseFolder));
    }

    /// <summary>As <see cref="Read"/>, for a caller that will leave some specimens out, so that these need no group.</summary>
    /// <remarks>A group table without groups is not refused either: it gives attributes, with a warning.</remarks>
    /// <param name="isExcused">Given a specimen's name. One that has no group is put in a last group named "(excluded)".</param>
    public static LandmarkData ReadExcusing(
        Func<string, bool> isExcused,
        string pathOrPattern,
        ReadOptions? options = null,
        string? baseFolder = null,
        CancellationToken cancellation = default
    )
    {
        options = Checked(options ?? new());
        var paths = Find(pathOrPattern, baseFolder);
        var searched = paths is not [var only] || Words.Tidy(only) != Words.Tidy(pathOrPattern.Replace('\\', '/'));
        var tablePath = options.GroupTable is { } given ? FileSearch.AsOnDisk(given.Replace('\\', '/'), baseFolder) : null;
        var reading = () => new Reading(options, cancellation) { InFolder = searched };
        var files = Load([.. paths.Where(path => paths.Count == 1 || !IsSameFile(path, tablePath, baseFolder))], baseFolder, reading);
        var table = tablePath is null ? null : GroupTableFile.Read(tablePath, baseFolder, options, cancellation);
        return Grouping.Gather(LandmarkUnion.Completed(files), table, new GroupAssignment(options, searched, isExcused), options);
    }

    /// <summary>Reads a file, a folder or a glob that holds one group. <see cref="Read"/> also gives the warnings.</summary>
    public static Sample ReadSample(string path, ReadOptions? options = null)
    {
        var groups = Read(path, options).Groups;
        return groups.Count == 1
            ? groups[0]
            : throw new InputException(
                $"There are {groups.Count} groups, not one: {Wording.List(groups.Select(group => group.Name))}.",
                $"Use LandmarkFiles.Read, or pool them by setting {Option.Group}.",
                path
            );
    }

    /// <summary>Writes groups that have the same landmarks, with every digit. The stream is left open.</summary>
    /// <param name="extension">.csv (the long layout), .tps, .xyz (WinEDMA) or .txt (Morphologika).</param>
    /// <returns>What the format could not keep.</returns>
    public static IReadOnlyList<Caveat> Write(IReadOnlyList<Sample> groups, Stream stream, string extension) =>
        LandmarkWriter.Write(groups, stream, extension);

    private static List<LoadedFile> Load(List<string> paths, string? baseFolder, Func<Reading> reading)
    {
        var (files, blank, specimens, values) = (new List<LoadedFile>(), new List<string>(), 0L, 0L);
        foreach (var path in paths)
        {
            try
            {
                files.Add(LoadedFile.Read(path, baseFolder, reading()));
            }
            catch (InputException error) when (error.Code == LoadedFile.NotDigitised && blank.Count + 1 < paths.Count)
            {
                blank.Add(LoadedFile.Shown(path));
                continue;
            }
            var size = files[^1].Summary;
            Capacity.Specimens(specimens += size.Specimens);
            Capacity.CheckValues(values += (long)size.Specimens * size.Landmarks * size.Dimensions);
        }
        var warning = new Caveat(LoadedFile.NotDigitised, $"Other files have no landmarks, and were left out: {Wording.List(blank, 5)}.");
        return blank is [] ? files : [files[0] with { Warnings = [.. files[0].Warnings, warning] }, .. files[1..]];
    }

    private static bool IsSameFile(string path, string? other, string? baseFolder) =>
        other is not null
        && Path.GetFullPath(FileSearch.Locate(path, baseFolder)) == Path.GetFullPath(FileSearch.Locate(other, baseFolder));

    private static ReadOptions Checked(ReadOptions options) =>
        options switch
        {
            { Dimensions: not (null or 2 or 3) } => throw new InputException(
                $"Landmarks cannot have {Words.Digits(options.Dimensions.Value)} dimensions.",
                $"Set {Option.Dimensions}."
            ),
            { LandmarkCount: < 1 or > Limits.Landmarks } => throw new InputException(
                $"A specimen cannot have {Wording.Whole(options.LandmarkCount.Value)} landmarks.",
                $"Set {Option.LandmarkCount} between 1 and {Wording.Whole(Limits.Landmarks)}."
            ),
            { Group: { } name } when string.IsNullOrWhiteSpace(name) => throw new InputException(
                "The group's name is empty.",
                $"Set {Option.Group} to a name."
            ),
            { Group: not null, GroupBy: not null } => throw new InputException(
                "The specimens cannot be put in one group and also divided into groups.",
                $"Set either {Option.Group} or {Option.GroupBy}."
            ),
            { GroupTable: { } path } when string.IsNullOrWhiteSpace(path) || path.Contains('\0') => throw new InputException(
                "The path of the group table is empty or not valid.",
                $"Set {Option.GroupTable} to a file."
            ),
            { GroupTable: null } and ({ JoinOn: not null } or { GroupSheet: not null }) => throw new InputException(
                $"{(options.JoinOn is null ? Option.GroupSheet : Option.JoinOn)} concerns the group table, and there is none.",
                $"Set {Option.GroupTable}."
            ),
            _ => options,
        };
}
