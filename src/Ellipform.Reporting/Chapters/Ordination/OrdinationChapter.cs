using Scriban.Runtime;

namespace Ellipform.Reporting;

internal sealed class OrdinationChapter : IChapter
{
    public string Template => "ordination";

    public string Variable => "specimens";

    public bool InFirstRelease => true;

    public object? Content(ReportContext report)
    {
        if (report.Results.Analysis?.Result<OrdinationResult>() is not { Map.Ordination: { } ordination } result)
            return null;
        var (figures, axes) = (new SpecimenFigures(report, result.Map, ordination), new AxisExhibits(report, result));
        return new ScriptObject
        {
            ["measure"] = Spelling.Of(report.Study.Ordination!.Value),
            ["ordination"] = figures.Scatter(),
            ["axis_table"] = axes.Table(),
            ["axis_figure"] = axes.OnTheForm(),
            ["size_axes"] = axes.MostlySize.ConvertAll(axis => Wording.Whole(axis)),
            ["dendrogram"] = figures.Dendrogram(),
        };
    }

    public IResult Rehearse(IReadOnlyList<Sample> groups) =>
        new OrdinationResult(SpecimenMapper.Map(groups, Dissimilarity.Form, CancellationToken.None));
}
