namespace Ellipform.Reporting;

internal sealed class ComparisonChapter : IChapter
{
    public string Template => "comparisons";

    public string Variable => "families";

    public object? Content(ReportContext report) =>
        report.Results.Analysis is { } analysis
            ? (analysis.Result<ComparisonResults>()?.Sets ?? []).Select(set => new ComparisonFamily(report, set)).ToList()
            : null;

    public IResult Rehearse(IReadOnlyList<Sample> groups)
    {
        var comparison = new ComparisonResult(
            ComparisonKind.Form,
            Rehearsal.Model,
            Numerator: [groups[0].Name],
            Denominator: [groups[1].Name],
            Subset: null,
            groups[0].Landmarks,
            Rehearsal.Options,
            Edma.Compare(groups[0], groups[1], Rehearsal.Options, Rehearsal.Alone)
        );
        return new ComparisonResults([comparison]);
    }
}
