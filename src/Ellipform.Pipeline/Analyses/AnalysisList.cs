namespace Ellipform.Pipeline;

internal static class AnalysisList
{
    /// <summary>Every analysis. Within a stage they run in this order.</summary>
    public static IReadOnlyList<IAnalysis> All { get; } =
    [
        new DesignAnalysis(),
        new ComparisonAnalysis(),
        new RepeatsAnalysis(),
        new SymmetryAnalysis(),
        new IntegrationAnalysis(),
        new ClassificationAnalysis(),
        new OrdinationAnalysis(),
        new SimulationAnalysis(),
    ];

    /// <summary>Whether the study has an analysis that takes the place of comparing every pair of groups.</summary>
    public static bool ReplacePairs(Study study) => All.Any(analysis => analysis.ReplacesPairs(study));

    public static IEnumerable<IAnalysis> For(StudyKind kind) => All.Where(analysis => analysis.Kind == kind);
}
