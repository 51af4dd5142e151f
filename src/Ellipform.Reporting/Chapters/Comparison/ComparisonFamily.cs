namespace Ellipform.Reporting;

/// <summary>All comparisons of one kind: their summary tables, and each in turn under the selected model.</summary>
internal sealed class ComparisonFamily
{
    private readonly ReportContext report;
    private readonly ComparisonSet set;

    public ComparisonFamily(ReportContext report, ComparisonSet set)
    {
        (this.report, this.set, Kind) = (report, set, Spelling.Of(set.Kind));
        var verdicts = set.Comparisons.Where(one => one.Model == report.Analysis.Selection.Choice.Model).Select(set.VerdictOn).ToList();

        // Where not all can be shown, those that differ come before those that do not.
        var shown = verdicts.OrderBy(verdict => verdict.Differs ? verdict.AdjustedP : 1).Take(report.Study.Report.Comparisons).ToHashSet();
        Each = [.. verdicts.Where(shown.Contains).Select(verdict => new ComparisonSection(report, verdict, set.Tables))];
        (Count, Differing, Omitted) = (verdicts.Count, verdicts.Count(verdict => verdict.Differs), verdicts.Count - Each.Count);
        (TestTable, SizeTable) = (Tests(), Sizes());
    }

    /// <summary>form, subset, growth or growth_difference.</summary>
    public string Kind { get; }

    public List<ComparisonSection> Each { get; }

    public int Count { get; }

    public int Differing { get; }

    /// <summary>How many more there are than <see cref="Each"/> holds.</summary>
    public int Omitted { get; }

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

    private TableView? Tests()
    {
        Column<ComparisonResult>?[] Test(string heading, Func<Comparison, TestResult?> test, int decimals, bool holm = false) =>
            [
                new(heading, one => Show.Fixed(test(one.Result)?.Statistic, decimals)),
                new("p", one => Show.P(test(one.Result)?.P)),
                holm && Count > 1 ? new("Holm p", one => Show.P(set.Test(one, test(one.Result))?.AdjustedP)) : null,
            ];
        var (t, replicates) = (set.Kind is ComparisonKind.Growth or ComparisonKind.GrowthDifference ? "G" : "T", report.Study.Replicates);
        return TableView.Of(
            $"{Prefix} tests",
            report.Say(
                "caption_tests",
                new { Kind, Replicates = Wording.Count(replicates, "replicate"), LeastP = Show.P(1.0 / (replicates + 1)) }
            ),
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
