namespace Ellipform.Reporting;

/// <summary>One comparison: the numbers that its finding quotes, and its figures and tables.</summary>
internal sealed class ComparisonSection
{
    public ComparisonSection(ComparisonResult comparison, Study study, ResultTables tables, FormFigures forms)
    {
        var (result, key) = (comparison.Result, ComparisonTables.Key(comparison));
        (Kind, Subset, Numerator, Denominator) = (Spelling.Of(comparison.Kind), comparison.Subset, key[^2], key[^1]);
        var published = study.Method == Method.Published;
        var test = published ? result.T : result.MaxT ?? result.T;
        var adjusted = tables[ComparisonTables.Name(comparison.Kind, "tests")].Starting([.. key, test.Name]).First().Number("p_holm")!.Value;
        Differs = adjusted <= 1 - study.Level + 1e-12;
        Test = $"{test.Name} = {Show.Digits(test.Statistic, 3)}, p = {Show.P(test.P)}{(adjusted > test.P ? $", Holm-adjusted {Show.P(adjusted)}" : "")}";

        var size = result.SizeRatio;
        (Larger, SizeDiffers) = (size.Value >= 1, size.Interval?.Contains(1) == false);
        SizeChange = Percent(size.Value);
        Size = $"size ratio {Show.Fixed(size.Value, 3)}" + (size.Interval is { } bounds
            ? $", {Show.Level(study.Level)} interval {Show.Range(bounds.Lower, bounds.Upper, value => Show.Fixed(value, 3))}" : "");

        var ratios = result.Ratios.Where(pair => pair.Value is not null).ToList();
        var departing = ratios.FindAll(pair => pair.Simultaneous?.Contains(size.Value) == false) is { Count: > 0 } clear ? clear : ratios;
        Extremes =
        [
            .. new[] { departing.MaxBy(pair => pair.Value), departing.MinBy(pair => pair.Value) }.DistinctBy(pair => pair.Value > size.Value).Select(pair =>
                $"{pair.Pair.Label(comparison.Landmarks)} is {Percent(pair.Value!.Value / size.Value)} {(pair.Value > size.Value ? "longer" : "shorter")}"),
        ];
        Distances = Wording.Whole(ratios.Count);
        (LongerCount, ShorterCount) = (Wording.Whole(ratios.Count(pair => pair.Simultaneous?.Lower > 1)), Wording.Whole(ratios.Count(pair => pair.Simultaneous?.Upper < 1)));
        Influential = [.. result.Influence.Where(without => without.T.Value < result.T.Statistic * (1 - 1e-9)).OrderBy(without => without.T.Value).Take(3).Select(without => comparison.Landmarks[without.Landmark])];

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

    public bool SizeDiffers { get; }

    public string SizeChange { get; }

    public string Size { get; }

    /// <summary>The distances that are longest and shortest for the overall size, among those that clearly depart from it if any do.</summary>
    public List<string> Extremes { get; }

    public string Distances { get; }

    public string LongerCount { get; }

    public string ShorterCount { get; }

    /// <summary>The landmarks without which T falls most.</summary>
    public List<string> Influential { get; }

    public Figure? FormFigure { get; }

    public Figure RatioFigure { get; }

    public Figure NullFigure { get; }

    public Figure? InfluenceFigure { get; }

    public TableView? RatioTable { get; }

    private static string Percent(double ratio) => Show.Fixed(100 * Math.Abs(ratio - 1), 1) + "%";

    private static TableView? Ratios(ComparisonResult comparison, Study study, ResultTables tables, string name, string subject)
    {
        var (source, key, size) = (tables[ComparisonTables.RatioName(comparison.Kind)], ComparisonTables.Key(comparison), comparison.Result.SizeRatio.Value);
        var shapes = comparison.Result.Shape is null ? null : tables[ComparisonTables.Name(comparison.Kind, "shape_difference")].Starting(key).ToList();
        var rows = source.Starting(key).Index().OrderByDescending(row => row.Item.Number("ratio") is { } ratio ? Math.Abs(Math.Log(ratio / size)) : -1);
        var shapeFormat = Show.Like(shapes?.Select(row => row.Number("difference")) ?? [], 3);
        static Column<(int Index, Row Item)> Ratio(Column<Row> column) => new(column.Heading, row => column.Cell(row.Item));
        Column<(int Index, Row Item)>? Shape(Column<Row> column) => shapes is null ? null : new(column.Heading, row => column.Cell(shapes[row.Index]));
        return TableView.Of(
            $"ratios {name}",
            $"Ratios of {subject}{(shapes is null ? "" : " and shape differences")}, with {Show.Level(study.Level)} intervals, furthest from the overall size ratio first.",
            source,
            rows,
            [
                Ratio(Column.Pair), Ratio(Column.Fixed("Ratio", "ratio", 3)), Ratio(Column.Range("Pointwise", "", value => Show.Fixed(value, 3))),
                Ratio(Column.Range("Simultaneous", "simultaneous_", value => Show.Fixed(value, 3))),
                Shape(new("Shape difference", row => shapeFormat(row.Number("difference")))), Shape(Column.Range("Pointwise", "", shapeFormat)),
            ],
            study.Report.Rows);
    }
}
