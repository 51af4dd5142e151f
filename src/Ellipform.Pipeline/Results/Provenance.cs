using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace Ellipform.Pipeline;

/// <summary>What a report was made from. It holds no time and no absolute path, so that two runs give the same bytes.</summary>
/// <param name="Steps">Every step before the report, in the order of the graph.</param>
public sealed record Provenance(
    IReadOnlyList<Component> Versions,
    Study Settings,
    IReadOnlyList<InputFile> Inputs,
    IReadOnlyList<StepRecord> Steps
)
{
    private static readonly JsonSerializerOptions Layout = new(Json.Readable)
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    public static string Version { get; } =
        typeof(Provenance).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>The number of the layout of provenance.json.</summary>
    [JsonPropertyOrder(-1)]
    public int Format { get; } = 1;

    public string ToJson() => JsonSerializer.Serialize(this, Layout) + "\n";

    internal static Provenance Of(Study study, StudyInputs inputs, IEnumerable<StepRunner.Done> steps) =>
        new(
            [
                new("Ellipform", Version),
                new("Math.NET Numerics", typeof(MathNet.Numerics.Control).Assembly.GetName().Version!.ToString(3)),
                new(".NET", Environment.Version.ToString(2)),
            ],
            WithoutAbsolutePaths(study),
            inputs.Files,
            [
                .. steps.Select(step => new StepRecord(
                    step.Status.Name,
                    [
                        .. step
                            .Line.Ingredients.Select(part => part.Label)
                            .Where(label => !label.StartsWith(Ingredient.Code, StringComparison.Ordinal)),
                    ],
                    Path.GetFileNameWithoutExtension(step.Line.Entry)
                )),
            ]
        );

    private static Study WithoutAbsolutePaths(Study study)
    {
        static Mention Shown(Mention path) => new(StudyInputs.Shown(path.Name));
        return study with
        {
            Data = [.. study.Data.Select(entry => new DataEntry(Shown(entry.File), StudyInputs.Shown(entry.Options)))],
            Claims = [.. study.Claims.Select(Shown)],
            Report = study.Report with { Templates = study.Report.Templates is { } folder ? Shown(folder) : null },
        };
    }
}

public sealed record Component(string Name, string Version);

public sealed record InputFile(string Path, string Sha256);

/// <param name="Inputs">The files, groups, steps and settings that it reads.</param>
/// <param name="Key">The hash of their content and of the code that computes the step.</param>
public sealed record StepRecord(string Name, IReadOnlyList<string> Inputs, string Key);
