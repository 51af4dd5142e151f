namespace Ellipform.Reporting;

/// <summary>All comparisons of one kind: their summary tables, and each in turn under the selected model.</summary>
internal sealed class ComparisonFamily
{
    private readonly ReportContext report;
    private readonly ComparisonSet set;

    /// <param name="allGroups">The test of all groups at once, for the family that reports it.</param>
    public ComparisonFamily(ReportContext report, ComparisonSet set, TermResult? allGroups)
    {
        (this.report, this.set, Kind) = (report, set, Spelling.Of(set.Kind));
        var selected = set.Comparisons.Where(one => one.Model == report.Analysis.Selection.Choice.Model).ToList();
        double? Significant(ComparisonResult one) =>
            set.Term(one) is { Shape: var verdict } ? (verdict.Differs ? verdict.AdjustedP : null)
            : set.Test(one, one.Result.T) is { Differs: true } t ? t.AdjustedP
            : null;

        // Where not all can be shown, those that differ come before those that do not.
        var shown = selected.OrderBy(one => Significant(one) ?? 1).Take(report.Study.Report.Comparisons).ToHashSet();
        Each = [.. selected.Where(shown.Contains).Select(one => new ComparisonSection(report, set, one))];
        (Count, Differing, Omitted) = (selected.Count, selected.Count(one => Significant(one) is not null), selected.Count - Each.Count);
        Unjudged = set.Terms.Count(term => term.Shape.Outcome == Outcome.NotJudged);
        AllGroups = allGroups is null ? null : new VerdictView(report, allGroups.Shape);
        (EffectTable, TestTable, SizeTable) = (Effects(allGroups), Tests(), Sizes());
    }

    /// <summary>form, subset, growth or growth_difference.</summary>
    public string Kind { get; }

    public List<ComparisonSection> Each { get; }

    public int Count { get; }

    public int Differing { get; }

    /// <summary>How many more there are than <see cref="Each"/> holds.</summary>
    public int Omitted { get; }

    /// <summary>In how many the flip test could judge nothing.</summary>
    public int Unjudged { get; }

    /// <summary>The test of shape across three or more groups at once. Only the first family has it.</summary>
    public VerdictView? AllGroups { get; }

    /// <summary>The flip tests; the other two tables are classical.</summary>
    public TableView? EffectTable { get; }

    public TableView? TestTable { get; }

    public TableView? SizeTable { get; }

    private string Prefix => set.Kind == ComparisonKind.Form ? "" : Kind;

    private bool HasZ => set.Kind != ComparisonKind.GrowthDifference;

    private Column<ComparisonResult>?[] Naming =>
        [
            set.Comparisons.Count > Count ? new("Model", one => one.Model, ColumnKind.Text) : null,
            set.Kind == ComparisonKind.Subset ? new("Subset", one => one.Subset!, ColumnKind.Text) : null,
            new("Numerator", one => one.NumeratorName, ColumnKind.Text),
            new("Denominator", one => one.DenominatorName, ColumnKind.Text),
        ];

    private TableView? Effects(TermResult? allGroups)
    {
        var rows = set.Terms.Prepend(allGroups).OfType<TermResult>().ToList();
        Column<TermResult>[] Ratio(string heading, Func<FlipResult, FlipRatio?> ratio, Func<TermResult, Verdict> verdict) =>
            rows.TrueForAll(term => verdict(term).Effect is null)
                ? []
                :
                [
                    new(heading, term => Show.Fixed(ratio(term.Flip)?.Value, 3)),
                    new(Count > 1 ? "Holm p" : "p", term => Show.P(verdict(term).AdjustedP)),
                ];
        return TableView.Of<TermResult>(
            $"{Prefix} effects",
            report.Say("caption_effects", Facts()),
            EffectTables.Effects(rows),
            rows,
            [
                set.Kind == ComparisonKind.Subset ? new("Subset", term => term.Test.Design.Split(' ', 2)[1], ColumnKind.Text) : null,
                new("Comparison", term => ReferenceEquals(term, allGroups) ? "all groups" : term.Test.Term, ColumnKind.Text),
                new("R²", term => Show.Fixed(term.Shape.Effect?.RSquared, 3)),
                new("max F", term => Show.Fixed(term.Shape.Effect?.MaxF, 1)),
                new("mean F", term => Show.Fixed(term.Shape.Effect?.MeanF, 2)),
                new("p", term => Show.P(term.Shape.Effect?.P)),
                Count > 1 ? new("Holm p", term => Show.P(term.Shape.AdjustedP)) : null,
                .. Ratio("Size\nratio", flip => flip.SizeRatio, term => term.Size),
                .. Ratio("Spread\nratio", flip => flip.SpreadRatio, term => term.Spread),
            ],
            2 * report.Study.Report.Rows
        );
    }

    private object Facts() =>
        new
        {
            Kind,
            Replicates = Wording.Count(report.Study.Replicates, "replicate"),
            LeastP = Show.P(1.0 / (report.Study.Replicates + 1)),
            Spread = set.Terms.Any(term => term.Spread.Effect is not null),
            Spoilt = !report.Style.FollowsThePaper && set.Tests.Any(test => test.Spoilt),
        };

    private TableView? Tests()
    {
        string P(AdjustedTest? test, bool adjusted) =>
            test is { Spoilt: true } && !report.Style.FollowsThePaper ? "not judged" : Show.P(adjusted ? test?.AdjustedP : test?.Test.P);
        Column<ComparisonResult>?[] Test(string heading, Func<Comparison, TestResult?> test, int decimals, bool holm = false) =>
            [
                new(heading, one => Show.Fixed(test(one.Result)?.Statistic, decimals)),
                new("p", one => P(set.Test(one, test(one.Result)), adjusted: false)),
                holm && Count > 1 ? new("Holm p", one => P(set.Test(one, test(one.Result)), adjusted: true)) : null,
            ];
        var t = set.Kind is ComparisonKind.Growth or ComparisonKind.GrowthDifference ? "G" : "T";
        return TableView.Of(
            $"{Prefix} tests",
            report.Say("caption_tests", Facts()),
            set.Tables.Tests,
            set.Comparisons,
            report.Style.FollowsThePaper
                ? [.. Naming, .. Test(t, result => result.T, decimals: 4)]
                :
                [
                    .. Naming,
                    .. Test("max-t", result => result.MaxT, decimals: 2, holm: true),
                    .. Test(t, result => result.T, decimals: 3),
                    .. HasZ ? Test("Z", result => result.Z, decimals: 3) : [],
                ],
            2 * report.Study.Report.Rows
        );
    }

    private TableView? Sizes()
    {
        static Column<ComparisonResult>[] Estimate(string heading, Func<Comparison, IntervalEstimate?> estimate) =>
            [
                new(heading, one => Show.Fixed(estimate(one.Result)?.Value, 3)),
                new("Interval", one => Show.Range(estimate(one.Result)?.Interval, decimals: 3)),
            ];
        var spansZero = set.Comparisons.Any(one => one.Result.Shape?.Z.Interval?.Contains(0) == true);
        return TableView.Of(
            $"{Prefix} size-and-shape",
            report.Say("caption_size_and_shape", new { Shaped = HasZ, Level = Show.Level(report.Study.Level), SpansZero = spansZero }),
            set.Tables.SizeAndShape,
            set.Comparisons,
            [
                .. Naming,
                .. Estimate("Size ratio", result => result.SizeRatio),
                .. HasZ ? Estimate("Z", result => result.Shape?.Z) : [],
                .. HasZ ? Estimate("C", result => result.Shape?.Scale) : [],
            ],
            2 * report.Study.Report.Rows
        );
    }
}
