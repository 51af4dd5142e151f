namespace Ellipform.Reporting;

internal static class ChapterList
{
    /// <summary>Every chapter, in the order of the report.</summary>
    public static IReadOnlyList<IChapter> All { get; } =
    [
        new DesignChapter(),
        new ComparisonChapter(),
        new SymmetryChapter(),
        new RepeatsChapter(),
        new IntegrationChapter(),
        new ClassificationChapter(),
        new OrdinationChapter(),
        new SimulationChapter(),
    ];
}
