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

    public ReadOptions Options(ParseResult parsed) =>
        flags.Aggregate(new ReadOptions(), (options, flag) =>
            parsed.GetResult(flag.Option) is { Implicit: false } given
                ? flag.Key.Set(options, flag.Key.IsSwitch ? "true" : given.Tokens[0].Value)
                : options
        );

    /// <summary>
    /// An entry for each path. Files that would give their groups one name, such as a/data.tps and b/data.tps, are told apart.
    /// </summary>
    public List<DataEntry> Entries(ParseResult parsed, IEnumerable<string?> paths)
    {
        var (options, given) = (Options(parsed), paths.OfType<string>().ToList());
        if (!NamesNoGroups(options) || IsDistinct(given, Stem))
            return given.ConvertAll(path => new DataEntry(new(path), options));
        return
        [
            .. given.Select(
                (path, index) =>
                    new DataEntry(
                        new(path),
                        options with
                        {
                            Group =
                                IsDistinct(given, Folder) ? Folder(path)
                                : IsDistinct(given, Path.GetFileName) ? Path.GetFileName(path)
                                : $"{Stem(path)} {index + 1}",
                        }
                    )
            ),
        ];
    }

    /// <summary>
    /// As <see cref="Entries"/>, but files of one specimen each, as a shell's *.fcsv gives them, form a group for each folder.
    /// </summary>
    public List<DataEntry> Gathered(ParseResult parsed, string[] paths, CancellationToken cancellation)
    {
        var options = Options(parsed);
        return
            paths.Length > 1
            && NamesNoGroups(options)
            && paths.All(path => LandmarkFiles.Read(path, options, null, cancellation).Groups is [{ Count: 1 }])
            ? [.. paths.Select(path => new DataEntry(new(path), options with { Group = Folder(path) }))]
            : Entries(parsed, paths);
    }

    private static bool NamesNoGroups(ReadOptions options) => options is { Group: null, GroupBy: null, GroupTable: null };

    private static bool IsDistinct(List<string> paths, Func<string, string?> name) => paths.DistinctBy(name).Count() == paths.Count;

    private static string Folder(string path) =>
        Path.GetFileName(Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)))) is { Length: > 0 } folder
            ? folder
            : "specimens";
}
