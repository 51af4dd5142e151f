using System.Collections.Concurrent;
using System.Text;
using Ellipform.Pipeline;

namespace Ellipform.Reporting.Tests;

/// <summary>A study run from an empty cache, with the files that it gave.</summary>
internal sealed class Rendered(bool withPdf) : IReporter
{
    private static readonly ConcurrentDictionary<string, Lazy<Rendered>> Shared = new();
    private readonly Reporter reporter = new();

    /// <summary>Every bundled study, and those of the tests, by name.</summary>
    public static Dictionary<string, string> Studies { get; } =
        new[] { "data", "tests/Ellipform.Reporting.Tests/studies" }
            .SelectMany(folder => Directory.GetFiles(Repository.File(folder), "*.toml", SearchOption.AllDirectories))
            .ToDictionary(StudyReader.NameOf);

    public Dictionary<string, byte[]> Files { get; private set; }

    public RunOutcome Outcome { get; private set; }

    public StudyResults Results { get; private set; }

    public string TexEngine => withPdf ? reporter.TexEngine : null;

    public string this[string file] => Encoding.UTF8.GetString(Files[file]);

    /// <summary>One of <see cref="Studies"/>, run once for all tests.</summary>
    public static Rendered Named(string study) =>
        Shared
            .GetOrAdd(study, _ => new(() =>
                {
                    using var folder = new ScratchFolder();
                    return Of(Studies[study], folder);
                }))
            .Value;

    public static Rendered Of(string studyFile, ScratchFolder folder, bool withPdf = false) =>
        Of(runner => runner.Run(studyFile), folder, withPdf);

    public static Rendered Of(Study study, ScratchFolder folder) => Of(runner => runner.Run(study), folder, withPdf: false);

    private static Rendered Of(Func<StudyRunner, RunOutcome> run, ScratchFolder folder, bool withPdf)
    {
        var rendered = new Rendered(withPdf);
        rendered.Outcome = run(new StudyRunner(rendered, new RunOptions(folder["out"], folder["cache"])));
        rendered.Files = Directory
            .GetFiles(folder["out"], "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(folder["out"], path).Replace('\\', '/'), File.ReadAllBytes);
        return rendered;
    }

    public IEnumerable<string> TableNames() =>
        Files
            .Keys.Where(file => file.EndsWith(".csv", StringComparison.Ordinal))
            .Select(Path.GetFileNameWithoutExtension)
            .Order(StringComparer.Ordinal);

    public List<Dictionary<string, string>> Table(string name)
    {
        var rows = TableDiff.Parse(this[$"tables/{name}.csv"]);
        return rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary()).ToList();
    }

    public RenderedReport Render(StudyResults results, Execution execution) => reporter.Render(Results = results, execution);

    public byte[] Typeset(IReadOnlyList<OutputFile> files, CancellationToken cancellation) => reporter.Typeset(files, cancellation);
}
