using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using Ellipform.Formats;

namespace Ellipform.Cli;

/// <summary>Keeps users from mixing up the commands that take a study file with those that take data.</summary>
internal static partial class StudyFiles
{
    private const int MostShown = 6;

    public static bool IsNamedAsOne(string path) => path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase);

    /// <summary>The study file that an argument stands for: itself, or the study.toml of a folder.</summary>
    public static string Find(string? given)
    {
        var path = given ?? "study.toml";
        PipedInput.Refuse(path, "a study file needs a folder for its paths to start from");
        if (Directory.Exists(path) && File.Exists(Path.Combine(path, "study.toml")))
            return Path.Combine(path, "study.toml");
        return Directory.Exists(path) || (File.Exists(path) && !IsNamedAsOne(path) && !ReadsAsOne(path))
            ? throw new InputException(
                "This is not a study file.",
                $"If it holds landmarks, use `ellipform compare {Quoted(path)}`, or write a study with `ellipform init {Quoted(path)}`.",
                path
            )
            : path;
    }

    /// <summary>Advice, followed by the command that writes a study file if it names a key that only such a file has.</summary>
    public static string WithWayToOne(string advice, ParseResult parsed)
    {
        if (!StudyKey().IsMatch(advice))
            return advice;
        var command = parsed.CommandResult.Command;
        var files = command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? []).Select(file => file.Value).ToList();
        var flags = parsed
            .CommandResult.Children.OfType<OptionResult>()
            .Where(given => !given.Implicit && ReadOptionKey.All.Any(key => key.Flag == given.Option.Name))
            .SelectMany(given => given.Tokens.Select(token => token.Value).Prepend(given.Option.Name));
        return files.Count > MostShown
            ? $"{advice} To get a study file, give `ellipform init` the same files."
            : $"{advice} To get a study file: `ellipform init {string.Join(' ', files.Concat(flags).Select(Quoted))}`.";
    }

    private static bool ReadsAsOne(string path)
    {
        try
        {
            return StudyLine().IsMatch(TextFile.Read(path));
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static string Quoted(string word) =>
        word.All(letter => char.IsLetterOrDigit(letter) || "._-/,:".Contains(letter)) ? word : $"\"{word}\"";

    /// <summary>A key that no flag follows in brackets, as one does in "`by` under [scaling] (--scaling)".</summary>
    [GeneratedRegex("""(under \[\w+\]|\b[a-z_]+ = (true|"\w+"))(?![^.(]*\(--)|in a study file""")]
    private static partial Regex StudyKey();

    /// <summary>Every study has data or a scenario, as a [[table]] or a key.</summary>
    [GeneratedRegex("""^[ \t]*(\[\[?[ \t]*["']?(data|scenario)\b|["']?(data|scenario)["']?[ \t]*[=.])""", RegexOptions.Multiline)]
    private static partial Regex StudyLine();
}
