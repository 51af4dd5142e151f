namespace Ellipform.Pipeline;

internal static class AnalysisList
{
    /// <summary>Every analysis. Within a stage they run in this order.</summary>
    public static IReadOnlyList<IAnalysis> All { get; } =
    [
        new ComparisonAnalysis(),
        new OrdinationAnalysis(),
        new SimulationAnalysis(),
    ];

    public static IEnumerable<IAnalysis> For(StudyKind kind) => All.Where(analysis => analysis.Kind == kind);
}
