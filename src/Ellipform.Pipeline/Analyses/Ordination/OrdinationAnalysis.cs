using System.Text.Json.Serialization;

namespace Ellipform.Pipeline;

public sealed partial record Study
{
    /// <summary>Null for no ordination and no clustering.</summary>
    [JsonPropertyOrder(3)]
    public Dissimilarity? Ordination { get; init; } = Dissimilarity.Form;
}

/// <summary>Ordination and clustering of the specimens of all groups, in one step.</summary>
internal sealed class OrdinationAnalysis : IAnalysis
{
    public StudyKind Kind => StudyKind.Analysis;

    public IReadOnlyList<string> Keys => ["ordination"];

    public CodeFingerprint Code => CodeFingerprint.OfAnalysis("Ordination", calls: "Exploration");

    public Study Read(TomlSection root, Study study) =>
        root["ordination"] is not { } given
            ? study
            : study with
            {
                Ordination = given.Content is false or "none" ? null : given.Choice<Dissimilarity>(),
            };

    public IPlan? Plan(StudyGraph graph) => graph.Study.Ordination is { } measure ? new OrdinationPlan(graph, Code, measure) : null;

    private sealed class OrdinationPlan(StudyGraph graph, CodeFingerprint code, Dissimilarity measure) : IPlan
    {
        public Stage Stage => Stage.Select;

        public IResult Run(AnalysisResults? estimates)
        {
            var groups = graph.Data.Groups;
            var step = new Step<SpecimenMap>(
                Stage,
                "select/ordination",
                [.. groups.Select(graph.Ingredient), Ingredient.Setting("ordination", measure)],
                code,
                execution => SpecimenMapper.Map(groups, measure, execution.Cancellation)
            );
            return new OrdinationResult(graph.Runner.Run("Ordinating specimens", step).Value);
        }
    }
}
