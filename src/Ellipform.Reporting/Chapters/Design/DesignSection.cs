namespace Ellipform.Reporting;

/// <summary>One design: its table of terms, each term's finding, its contrasts, and how well it fits.</summary>
internal sealed class DesignSection
{
    private readonly ReportContext report;
    private readonly DesignResult design;

    /// <param name="alone">Whether it is the study's only design, so that file names need not tell it from others.</param>
    public DesignSection(ReportContext report, DesignResult design, Backdrop backdrop, bool alone)
    {
        (this.report, this.design) = (report, design);
        var prefix = alone ? "" : design.Name;
        Terms = [.. design.Terms.Select(term => new TermView(report, term, prefix, design.Subset, backdrop))];

        // Simple effects matter where their interaction does. Where not all can be drawn, those that differ come first.
        var worthDrawing = Terms
            .Where((term, at) => design.Terms[at].Kind != TermKind.Interaction || term.Shape.Differs)
            .SelectMany(term => term.Contrasts)
            .ToList();
        var drawn = worthDrawing.OrderBy(contrast => !contrast.View.Shape.Differs).Take(report.Study.Report.Comparisons).ToHashSet();
        Drawn = worthDrawing.FindAll(drawn.Contains);
        (TermTable, ContrastTable) = (TermsTable(prefix), ContrastsTable(prefix));
        var figures = new DesignFigures(report, design.Diagnostics.Specimens, prefix);
        (AllometryFigure, ResidualFigure) = (figures.Allometry(), figures.Residuals());
    }

    public string Name => design.Name;

    public string Formula => design.Entry.Formula.Name;

    public string? Subset => design.Subset;

    public string? Cluster => design.Entry.Cluster?.Name;

    public int? Clusters => design.Design.Clusters;

    public int Specimens => design.Design.Specimens;

    public List<TermView> Terms { get; }

    /// <summary>The contrasts that get a figure and a table.</summary>
    public List<DesignContrastView> Drawn { get; }

    public int ContrastCount => Terms.Sum(term => term.Contrasts.Count);

    public TableView? TermTable { get; }

    public TableView? ContrastTable { get; }

    public Figure? AllometryFigure { get; }

    public Figure? ResidualFigure { get; }

    private TableView? TermsTable(string prefix)
    {
        // The null row is the residual's.
        Column<TermResult?> Cell(string heading, Func<TermResult, string> cell, string residual = "") =>
            new(heading, term => term is null ? residual : cell(term));
        var terms = design.Terms.Select(term => term.Result).ToList();
        Column<TermResult?>[] Response(string name, Func<TermResult, FlipEffect?> effect) =>
            terms.TrueForAll(term => effect(term) is null)
                ? []
                : [Cell($"{name}\nF", term => Show.Fixed(effect(term)?.MaxF, 2)), Cell("p", term => Show.P(effect(term)?.P))];
        var replicates = report.Study.Replicates;
        return TableView.Of<TermResult?>(
            $"terms {prefix}",
            report.Say(
                "caption_terms",
                new { Formula, Replicates = Wording.Count(replicates, "replicate"), LeastP = Show.P(1.0 / (replicates + 1)) }
            ),
            design.Effects,
            [.. terms, null],
            [
                new("Term", term => term?.Test.Term ?? "residual", ColumnKind.Text),
                Cell("df", term => Show.Fixed((term.Flip.Shape ?? term.Flip.Size)?.Df, 0), Show.Fixed(design.Design.ResidualDf, 0)),
                Cell("Shape\nR²", term => Show.Fixed(term.Flip.Shape?.RSquared, 3), Show.Fixed(design.Diagnostics.ResidualShare, 3)),
                Cell("max F", term => Show.Fixed(term.Flip.Shape?.MaxF, 1)),
                Cell("mean F", term => Show.Fixed(term.Flip.Shape?.MeanF, 2)),
                Cell("p", term => Show.P(term.Flip.Shape?.P)),
                .. Response("Size", term => term.Flip.Size),
                .. Response("Spread", term => term.Flip.Spread),
            ]
        );
    }

    private TableView? ContrastsTable(string prefix)
    {
        var rows = Terms.SelectMany(term => term.Contrasts).ToList();
        var sized = rows.Exists(row => row.View.Size.Ratio is not null);
        return TableView.Of<DesignContrastView>(
            $"contrast-tests {prefix}",
            report.Say("caption_contrast_tests", new { Level = Show.Level(report.Study.Level), Sized = sized }),
            design.ContrastTests,
            rows,
            [
                new("Contrast", row => row.Subject, ColumnKind.Text),
                new("Shape\np", row => Show.P(row.Result.Shape.Effect?.P)),
                new("Holm p", row => Show.P(row.Result.Shape.AdjustedP)),
                new("Longer", row => Wording.Whole(row.View.Longer)),
                new("Shorter", row => Wording.Whole(row.View.Shorter)),
                sized ? new("Size\nratio", row => row.View.Size.Ratio ?? Show.None) : null,
                sized ? new("Interval", row => row.View.Size.Bounds ?? Show.None) : null,
            ],
            2 * report.Study.Report.Rows
        );
    }
}
