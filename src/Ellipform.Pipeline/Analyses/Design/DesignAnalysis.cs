using System.Text.Json.Serialization;

namespace Ellipform.Pipeline;

/// <summary>A linear model of shape. docs/designs.md has the formulas.</summary>
/// <param name="Cluster">The attribute that related specimens share, such as their litter.</param>
public sealed record DesignEntry(Mention Name, Mention Formula, Mention? Cluster = null);

public sealed partial record Study
{
    [JsonPropertyOrder(1)]
    public IReadOnlyList<DesignEntry> Designs { get; init; } = [];
}

/// <summary>Study designs: covariates, crossed factors and clusters.</summary>
internal sealed class DesignAnalysis : IAnalysis
{
    public StudyKind Kind => StudyKind.Analysis;

    public IReadOnlyList<string> Keys => ["design"];

    public CodeFingerprint Code => CodeFingerprint.OfAnalysis("Design", calls: ["Designs", "Flip", "Inference"]);

    public Study Read(TomlSection root, Study study)
    {
        var designs = root.Each("design", Entry);
        StudyReader.RequireDistinct(designs.Select(design => design.Name), "design", study.File);
        return study with { Designs = designs };
    }

    /// <remarks>Plain comparisons would ignore the design, and a report with both could contradict itself.</remarks>
    public bool ReplacesPairs(Study study) => study.Designs.Count > 0;

    public IPlan? Plan(StudyGraph graph) =>
        graph.Study.Designs is not [var first, ..] ? null
        : graph.Study.Rules.HasFlipTest ? new DesignSteps(graph, Code)
        : throw graph.Study.Error(first.Formula.Line, "The published method has no designs.", "Remove the design, or change method.");

    private static DesignEntry Entry(TomlValue value)
    {
        var section = value.Section("name", "formula", "cluster");
        var formula = section.Required("formula").Mention();
        section.Required("formula").Located(() => Formula.Parse(formula.Name));
        return new DesignEntry(section["name"]?.Mention() ?? formula, formula, section["cluster"]?.Mention());
    }
}
