namespace Ellipform.Reporting;

/// <summary>One comparison: the numbers that its finding quotes, and its figures and tables.</summary>
internal sealed class ComparisonSection
{
    private const int MostLinks = 40,
        UncertainLinks = 5;

    public ComparisonSection(ReportContext report, Verdict verdict, ComparisonTables tables)
    {
        var study = report.Study;
        var (comparison, test, adjusted) = (verdict.Comparison, verdict.Test, verdict.AdjustedP);
        var (result, key) = (comparison.Result, comparison.Key);
        var ofGrowth = comparison.Numerator.Count == 2;
        Kind = Spelling.Of(ofGrowth ? ComparisonKind.GrowthDifference : comparison.Kind);
        (Subset, Numerator, Denominator, Differs) = (comparison.Subset, key[^2], key[^1], verdict.Differs);
        var published = report.Style.FollowsThePaper;
        var holm = adjusted > test.P ? Show.P(adjusted) : null;
        Test = report.Say("words_test", new { test.Name, Statistic = Show.Digits(test.Statistic, 3), P = Show.P(test.P), Holm = holm });

        var size = result.SizeRatio;
        (Larger, SizeJudged, SizeDiffers) = (size.Value >= 1, size.Interval is not null, size.Interval?.Contains(1) == false);
        SizeChange = Show.Change(size.Value);
        var bounds = size.Interval is null ? null : Show.Range(size.Interval, decimals: 3);
        Size = report.Say("words_size", new { Ratio = Show.Fixed(size.Value, 3), Level = Show.Level(study.Level), Bounds = bounds });

        var ratios = result.Ratios.Where(pair => pair.Value is not null).ToList();
        var departing = Departures.Distances(result) is { Count: > 0 } clear ? clear : ratios;
        Extremes =
        [
            .. new[] { departing.MaxBy(pair => pair.Value), departing.MinBy(pair => pair.Value) }
                .DistinctBy(pair => pair.Value > size.Value)
                .Select(pair =>
                    report.Say(
                        "words_extreme",
                        new
                        {
                            Pair = pair.Pair.Label(comparison.Landmarks),
                            Change = Show.Change(pair.Value!.Value / size.Value),
                            Longer = pair.Value > size.Value,
                            OfGrowth = ofGrowth,
                        }
                    )
                ),
        ];
        Distances = Wording.Whole(ratios.Count);
        (LongerCount, ShorterCount) = (
            Wording.Whole(ratios.Count(pair => pair.Simultaneous?.Lower > 1)),
            Wording.Whole(ratios.Count(pair => pair.Simultaneous?.Upper < 1))
        );
        Landmarks = [.. Departures.Landmarks(result).Select(landmark => comparison.Landmarks[landmark])];

        var name = string.Join(' ', key.Skip(1).Prepend(comparison.Kind is ComparisonKind.Form or ComparisonKind.Subset ? "" : Kind));
        var subject = report.Say("words_subject", new { Numerator, Denominator, Subset });
        var figures = new ComparisonFigures(report, comparison, name, subject);
        FormFigure = comparison.Kind == ComparisonKind.Subset ? null : Differences(report, comparison, name, subject);
        RatioFigure = figures.Ratios();
        NullFigure = figures.Nulls(published ? [result.T] : [.. new[] { result.MaxT, result.T, result.Z }.OfType<TestResult>()]);
        InfluenceFigure = figures.Influence();
        RatioTable = Ratios(report, comparison, tables, name, subject);
    }

    public string Kind { get; }

    public string? Subset { get; }

    public string Numerator { get; }

    public string Denominator { get; }

    /// <summary>Whether the default test rejects equal shape, after Holm's adjustment.</summary>
    public bool Differs { get; }

    public string Test { get; }

    public bool Larger { get; }

    public bool SizeJudged { get; }

    public bool SizeDiffers { get; }

    public string SizeChange { get; }

    public string Size { get; }

    /// <summary>
    /// The distances that are longest and shortest for the overall size, among those that clearly depart from it if any do.
    /// </summary>
    public List<string> Extremes { get; }

    public string Distances { get; }

    public string LongerCount { get; }

    public string ShorterCount { get; }

    /// <summary>Where the difference in shape centres.</summary>
    public List<string> Landmarks { get; }

    public Figure? FormFigure { get; }

    public Figure RatioFigure { get; }

    public Figure NullFigure { get; }

    public Figure? InfluenceFigure { get; }

    public TableView? RatioTable { get; }

    private static Figure Differences(ReportContext report, ComparisonResult comparison, string name, string subject)
    {
        var (departing, size) = (Departures.Distances(comparison.Result), comparison.Result.SizeRatio.Value);
        var group = comparison.Denominator[^1];
        var drawn = (departing.Count > 0 ? departing : comparison.Result.Ratios.Where(pair => pair.Value is not null))
            .OrderByDescending(pair => Math.Abs(Math.Log(pair.Value!.Value / size)))
            .Take(departing.Count > 0 ? MostLinks : UncertainLinks)
            .Select(pair => new Change(pair.Pair, Longer: pair.Value > size))
            .ToList();
        var facts = new { Subject = subject, Group = group, Drawn = drawn.Count, Clear = departing.Count, Size = Show.Fixed(size, 3) };
        var caption = report.Say("caption_differences", facts);
        return report.Forms.Differences($"differences {name}", caption, (comparison.Model, group), drawn, pale: departing.Count == 0);
    }

    private static TableView? Ratios(ReportContext report, ComparisonResult comparison, ComparisonTables tables, string name, string over)
    {
        var (study, source, key, size) = (report.Study, tables.Ratios, comparison.Key, comparison.Result.SizeRatio.Value);
        var shapes = comparison.Result.Shape is null ? null : tables.ShapeDifferences!.Starting(key).ToList();
        var rows = source
            .Starting(key)
            .Index()
            .OrderByDescending(row => row.Item.Number("ratio") is { } ratio ? Math.Abs(Math.Log(ratio / size)) : -1);
        var shapeFormat = Show.Like(shapes?.Select(row => row.Number("difference")) ?? [], 3);
        static Column<(int Index, Row Item)> Ratio(Column<Row> column) => new(column.Heading, row => column.Cell(row.Item));
        Column<(int Index, Row Item)>? Shape(Column<Row> column) =>
            shapes is null ? null : new(column.Heading, row => column.Cell(shapes[row.Index]));
        return TableView.Of(
            $"ratios {name}",
            report.Say("caption_ratio_table", new { Subject = over, Shaped = shapes is not null, Level = Show.Level(study.Level) }),
            source,
            rows,
            [
                Ratio(Column.Pair),
                Ratio(Column.Fixed("Ratio", "ratio", 3)),
                Ratio(Column.Range("Pointwise", "", value => Show.Fixed(value, 3))),
                Ratio(Column.Range("Simultaneous", "simultaneous_", value => Show.Fixed(value, 3))),
                Shape(new("Shape difference", row => shapeFormat(row.Number("difference")))),
                Shape(Column.Range("Pointwise", "", shapeFormat)),
            ],
            study.Report.Rows
        );
    }
}
