namespace Ellipform.Reporting;

/// <summary>One comparison: the numbers that its finding quotes, and its figures and tables.</summary>
internal sealed class ComparisonSection
{
    public ComparisonSection(Verdict verdict, Study study, ResultTables tables, FormFigures forms)
    {
        var (comparison, test, adjusted) = (verdict.Comparison, verdict.Test, verdict.AdjustedP);
        var (result, key) = (comparison.Result, ComparisonTables.Key(comparison));
        var ofGrowth = comparison.Numerator.Count == 2;
        Kind = Spelling.Of(ofGrowth ? ComparisonKind.GrowthDifference : comparison.Kind);
        (Subset, Numerator, Denominator, Differs) = (comparison.Subset, key[^2], key[^1], verdict.Differs);
        var published = study.Method == Method.Published;
        Test =
            $"{test.Name} = {Show.Digits(test.Statistic, 3)}, p = {Show.P(test.P)}{(adjusted > test.P ? $", Holm-adjusted {Show.P(adjusted)}" : "")}";

        var size = result.SizeRatio;
        (Larger, SizeJudged, SizeDiffers) = (size.Value >= 1, size.Interval is not null, size.Interval?.Contains(1) == false);
        SizeChange = Percent(size.Value);
        Size =
            $"size ratio {Show.Fixed(size.Value, 3)}"
            + (
                size.Interval is { } bounds
                    ? $", {Show.Level(study.Level)} interval {Show.Range(bounds.Lower, bounds.Upper, value => Show.Fixed(value, 3))}"
                    : ""
            );

        var ratios = result.Ratios.Where(pair => pair.Value is not null).ToList();
        var departing = Departures.Distances(result) is { Count: > 0 } clear ? clear : ratios;
        Extremes =
        [
            .. new[] { departing.MaxBy(pair => pair.Value), departing.MinBy(pair => pair.Value) }
                .DistinctBy(pair => pair.Value > size.Value)
                .Select(pair =>
                    $"{pair.Pair.Label(comparison.Landmarks)} "
                    + (
                        ofGrowth
                            ? $"grows by a factor {Percent(pair.Value!.Value / size.Value)} {(pair.Value > size.Value ? "greater" : "smaller")}"
                            : $"is {Percent(pair.Value!.Value / size.Value)} {(pair.Value > size.Value ? "longer" : "shorter")}"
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
        var subject = $"{Numerator} over {Denominator}{(Subset is null ? "" : $" in subset {Subset}")}";
        var figures = new ComparisonFigures(comparison, name, subject);
        FormFigure = comparison.Kind == ComparisonKind.Subset ? null : forms.Differences(comparison, name, subject);
        RatioFigure = figures.Ratios();
        NullFigure = figures.Nulls(published ? [result.T] : [.. new[] { result.MaxT, result.T, result.Z }.OfType<TestResult>()]);
        InfluenceFigure = figures.Influence();
        RatioTable = Ratios(comparison, study, tables, name, subject);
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

    /// <summary>The distances that are longest and shortest for the overall size, among those that clearly depart from it if any do.</summary>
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

    private static string Percent(double ratio) => Show.Fixed(100 * Math.Abs(ratio - 1), 1) + "%";

    private static TableView? Ratios(ComparisonResult comparison, Study study, ResultTables tables, string name, string subject)
    {
        var (source, key, size) = (
            tables[ComparisonTables.RatioName(comparison.Kind)],
            ComparisonTables.Key(comparison),
            comparison.Result.SizeRatio.Value
        );
        var shapes = comparison.Result.Shape is null
            ? null
            : tables[ComparisonTables.Name(comparison.Kind, "shape_difference")].Starting(key).ToList();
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
            $"Ratios of {subject}{(shapes is null ? "" : " and shape differences")}, with {Show.Level(study.Level)} intervals, furthest from the overall size ratio first.",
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
