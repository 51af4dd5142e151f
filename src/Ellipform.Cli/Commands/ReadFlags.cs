using System.CommandLine;
using Ellipform.Formats;

namespace Ellipform.Cli;

/// <summary>The options that say what a landmark file cannot say for itself: the keys of [[data]], as flags.</summary>
internal sealed class ReadFlags(Command command)
{
    private readonly List<(ReadOptionKey Key, Option Option)> flags =
    [
        .. ReadOptionKey.All.Select(key =>
            (key, key.IsSwitch ? command.Switch(key.Flag, key.Help) : (Option)command.Text(key.Flag, key.Placeholder, key.Help))
        ),
    ];

    /// <summary>A file's or folder's name without its extension; for a glob, its folder's.</summary>
    public static string Stem(string path) =>
        Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))) is var stem && stem.Contains('*')
            ? Folder(path)
            : stem;

    public ReadOptions Options(ParseResult parsed)
    {
        var options = Typed(parsed);
        return options.GroupTable is { } table ? options with { GroupTable = PipedInput.Rereadable(table) } : options;
    }

    /// <summary>The options as they were given, with no pipe read.</summary>
    public ReadOptions Typed(ParseResult parsed) =>
        flags.Aggregate(new ReadOptions(), (options, flag) =>
            parsed.GetResult(flag.Option) is { Implicit: false } given
                ? flag.Key.Set(options, flag.Key.IsSwitch ? "true" : given.Tokens[0].Value)
                : options
        );

    /// <summary>
    /// An entry for each path. Files that would give their groups one name, such as a/data.tps and b/data.tps, are told apart.
    /// </summary>
    public List<DataEntry> Entries(ParseResult parsed, IEnumerable<string?> paths) => Entries(Options(parsed), DataFiles(paths));

    /// <summary>As for entries, but files of one specimen each, as a shell's *.fcsv gives them, form a group for each folder.</summary>
    public List<DataEntry> Gathered(ParseResult parsed, string[] paths, CancellationToken cancellation)
    {
        var (options, files) = (Options(parsed), DataFiles(paths));
        if (files.Count > 2 && options.GroupTable is not null && ShellPattern.Of(files, options, cancellation) is { } pattern)
            return [new DataEntry(new(pattern), options)];
        return
            files.Count > 1
            && NamesNoGroups(options)
            && files.All(path => LandmarkFiles.Read(path, options, null, cancellation).Groups is [{ Count: 1 }])
            ? [.. files.Select(path => new DataEntry(new(path), options with { Group = Folder(path) }))]
            : Entries(options, files);
    }

    private static List<string> DataFiles(IEnumerable<string?> paths) =>
        [
            .. paths.OfType<string>().Select(path =>
                StudyFiles.IsNamedAsOne(path)
                    ? throw new InputException("This is a study file, not a landmark file.", "Give it alone to `run` or `check`.", path)
                    : PipedInput.Rereadable(path)
            ),
        ];

    private static List<DataEntry> Entries(ReadOptions options, List<string> files)
    {
        if (!NamesNoGroups(options) || IsDistinct(files, Stem))
            return files.ConvertAll(path => new DataEntry(new(path), options));
        Func<string, int, string> group =
            IsDistinct(files, Folder) ? (path, _) => Folder(path)
            : IsDistinct(files, Path.GetFileName) ? (path, _) => Path.GetFileName(path)
            : (path, index) => $"{Stem(path)} {index + 1}";
        return [.. files.Select((path, index) => new DataEntry(new(path), options with { Group = group(path, index) }))];
    }

    private static bool NamesNoGroups(ReadOptions options) => options is { Group: null, GroupBy: null, GroupTable: null };

    private static bool IsDistinct(List<string> paths, Func<string, string?> name) => paths.DistinctBy(name).Count() == paths.Count;

    private static string Folder(string path) =>
        Path.GetFileName(Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)))) is { Length: > 0 } folder
            ? folder
            : "specimens";
}
