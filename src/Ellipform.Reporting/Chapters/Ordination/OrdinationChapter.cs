using Scriban.Runtime;

namespace Ellipform.Reporting;

internal sealed class OrdinationChapter : IChapter
{
    public string Template => "ordination";

    public string Variable => "specimens";

    public bool InFirstRelease => true;

    public object? Content(ReportContext report)
    {
        if (report.Results.Analysis?.Map is not { Ordination: { } ordination } map)
            return null;
        var figures = new SpecimenFigures(report, map, ordination);
        return new ScriptObject
        {
            ["measure"] = Spelling.Of(report.Study.Ordination!.Value),
            ["ordination"] = figures.Scatter(),
            ["dendrogram"] = figures.Dendrogram(),
        };
    }

    public IResult Rehearse(IReadOnlyList<Sample> groups) =>
        new OrdinationResult(SpecimenMapper.Map(groups, Dissimilarity.Form, CancellationToken.None));
}
