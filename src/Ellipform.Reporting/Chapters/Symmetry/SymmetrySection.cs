namespace Ellipform.Reporting;

/// <summary>What was taken for left and right, the two kinds of asymmetry, and what they depend on.</summary>
internal sealed class SymmetrySection
{
    private readonly SymmetryResult result;

    public SymmetrySection(ReportContext report, SymmetryResult result)
    {
        this.result = result;
        Side = report.Study.Symmetry!.Side?.Name;
        Directional = new AsymmetryView(report, result.Sides, result.Directional, "side", subject: null);
        Fluctuating = new FluctuationView(report, result);
        var severalDesigns = result.Terms.DistinctBy(term => term.Design).Count() > 1;
        Terms = [.. result.Terms.Select(term => new AsymmetryTermView(report, result.Sides, term, severalDesigns))];
        Drawn = [.. Terms.SelectMany(term => term.Contrasts).Where(one => one.Shape.Differs).Take(report.Study.Report.Comparisons)];
        TermTable = TableView.Of<AsymmetryTerm>(
            "asymmetry-terms",
            report.Say("caption_asymmetry_terms"),
            result.Effects,
            result.Terms,
            [
                severalDesigns ? new("Design", term => term.Design.Name, ColumnKind.Text) : null,
                new("Term", term => term.Result.Test.Term, ColumnKind.Text),
                new("df", term => Show.Fixed(term.Result.Shape.Effect?.Df, 0)),
                new("Directional\nR²", term => Show.Fixed(term.Result.Shape.Effect?.RSquared, 3)),
                new("max F", term => Show.Fixed(term.Result.Shape.Effect?.MaxF, 1)),
                new("mean F", term => Show.Fixed(term.Result.Shape.Effect?.MeanF, 2)),
                new("p", term => Show.P(term.Result.Shape.Effect?.P)),
                new("Fluctuating\nF", term => Show.Fixed(term.Result.Spread.Effect?.MaxF, 2)),
                new("p", term => Show.P(term.Result.Spread.Effect?.P)),
            ]
        );
    }

    /// <summary>The attribute of matching symmetry; null for object symmetry.</summary>
    public string? Side { get; }

    /// <summary>Whether the data say which side is left.</summary>
    public bool Named => Pairs?.Named ?? result.Sides.Matched!.Named;

    /// <summary>The value of <see cref="Side"/> that was taken for left, or a few of the landmarks on the left.</summary>
    public string Left => result.Sides.Matched?.Left ?? Wording.List(Pairs!.Left.Take(3).Select(left => Pairs.Landmarks[left]));

    public string? Right => result.Sides.Matched?.Right;

    public int PairCount => Pairs?.Left.Count ?? 0;

    public string PairList =>
        Wording.List(Pairs!.Left.Select(left => $"{Pairs.Landmarks[left]}/{Pairs.Landmarks[Pairs.Partners[left]]}"), most: 30);

    public int MidlineCount => (Pairs?.Landmarks.Count ?? 0) - 2 * PairCount;

    public string Midline => Wording.List(Pairs!.Landmarks.Where((_, landmark) => Pairs.Partners[landmark] == landmark), most: 30);

    public string Individuals => Wording.Whole(result.Fluctuating.Individuals.Count);

    public string? Cluster => result.Cluster;

    public AsymmetryView Directional { get; }

    public FluctuationView Fluctuating { get; }

    public List<AsymmetryTermView> Terms { get; }

    /// <summary>The contrasts whose directional asymmetry differs, and that get a table.</summary>
    public List<AsymmetryView> Drawn { get; }

    public TableView? TermTable { get; }

    private MirrorPairs? Pairs => result.Sides.Pairs;
}

/// <summary>Whether asymmetry depends on one term.</summary>
internal sealed class AsymmetryTermView(ReportContext report, Sides sides, AsymmetryTerm term, bool withDesign)
{
    public string Name => withDesign ? $"{term.Tests.Term} ({term.Design.Name})" : term.Tests.Term;

    public VerdictView Directional { get; } = new(report, term.Result.Shape);

    public VerdictView Fluctuating { get; } = new(report, term.Result.Spread);

    public List<AsymmetryView> Contrasts { get; } =
    [
        .. term.Contrasts.Select(one => new AsymmetryView(
            report,
            sides,
            one.Result,
            withDesign ? $"{term.Design.Name} {one.Contrast.Name}" : one.Contrast.Name,
            report.Say("words_contrast", one.Contrast)
        )
        {
            Numerator = one.Contrast.Numerator,
        }),
    ];
}
