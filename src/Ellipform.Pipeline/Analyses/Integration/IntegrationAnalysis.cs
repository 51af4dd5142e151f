using System.Text.Json.Serialization;

namespace Ellipform.Pipeline;

/// <summary>Two subsets whose shapes may vary together.</summary>
public sealed record IntegrationEntry(Mention RegionA, Mention RegionB);

public sealed partial record Study
{
    [JsonPropertyOrder(1)]
    public IReadOnlyList<IntegrationEntry> Integrations { get; init; } = [];
}

/// <summary>Integration between regions, within each group.</summary>
internal sealed class IntegrationAnalysis : IAnalysis
{
    public StudyKind Kind => StudyKind.Analysis;

    public IReadOnlyList<string> Keys => ["integration"];

    public CodeFingerprint Code => CodeFingerprint.OfAnalysis("Integration", calls: ["Designs", "Flip", "Inference", "Integration"]);

    public Study Read(TomlSection root, Study study)
    {
        var entries = root.Each("integration", Entry);
        static Mention Either(IntegrationEntry entry) =>
            entry.RegionA with
            {
                Name = string.Join(" with ", new[] { entry.RegionA.Name, entry.RegionB.Name }.Order(StringComparer.Ordinal)),
            };
        StudyReader.RequireDistinct(entries.Select(Either), "integration of", study.File);
        return study with { Integrations = entries };
    }

    public IPlan? Plan(StudyGraph graph) =>
        graph.Study.Integrations is not [var first, ..] ? null
        : graph.Study.Rules.HasFlipTest ? new IntegrationSteps(graph, Code)
        : throw graph.Study.Error(first.RegionA.Line, "The published method has no integration.", "Remove it, or change method.");

    private static IntegrationEntry Entry(TomlValue value)
    {
        var regions = value.Section("regions").Required("regions").Two("the names of two subsets");
        return new IntegrationEntry(regions[0].Mention(), regions[1].Mention());
    }
}
