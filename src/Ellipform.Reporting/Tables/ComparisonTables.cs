namespace Ellipform.Reporting;

/// <summary>The same five tables for form comparisons, subsets, growths and growth differences, each under its own names.</summary>
internal static class ComparisonTables
{
    public static IEnumerable<Table> Of(AnalysisResults analysis) =>
        Enum.GetValues<ComparisonKind>()
            .Select(kind => (Kind: kind, Results: analysis.Comparisons.Where(comparison => comparison.Kind == kind).ToList()))
            .Where(family => family.Kind == ComparisonKind.Form || family.Results.Count > 0)
            .SelectMany(family => Of(family.Kind, family.Results));

    /// <param name="table">tests, size_and_shape, shape_difference or influence.</param>
    public static string Name(ComparisonKind kind, string table) => kind == ComparisonKind.Form ? table : $"{Spelling.Of(kind)}_{table}";

    public static string RatioName(ComparisonKind kind) =>
        kind switch
        {
            ComparisonKind.Form => "form_difference",
            ComparisonKind.Subset => "subset_form_difference",
            ComparisonKind.Growth => "growth_matrix",
            _ => "growth_difference",
        };

    /// <summary>A growth difference's sides are themselves ratios, older over younger.</summary>
    public static string Side(IReadOnlyList<string> groups) => string.Join('/', groups.Reverse());

    /// <summary>The values of a comparison's leading columns.</summary>
    public static string[] Key(ComparisonResult comparison) =>
        [
            comparison.Model,
            .. comparison.Subset is { } subset ? [subset] : Array.Empty<string>(),
            Side(comparison.Numerator),
            Side(comparison.Denominator),
        ];

    private static IEnumerable<Table> Of(ComparisonKind kind, List<ComparisonResult> results)
    {
        string[] key =
            kind == ComparisonKind.Subset ? ["model", "subset", "numerator", "denominator"] : ["model", "numerator", "denominator"];
        yield return new(
            RatioName(kind),
            [.. key, "from", "to", "ratio", "lower", "upper", "simultaneous_lower", "simultaneous_upper"],
            results.SelectMany(comparison => ResultTables.Pairs(Key(comparison), comparison.Landmarks, comparison.Result.Ratios))
        );
        yield return new(Name(kind, "tests"), [.. key, "test", "statistic", "p", "replicates", "p_holm"], Tests(results));
        yield return new(
            Name(kind, "size_and_shape"),
            [.. key, "size_ratio", "size_lower", "size_upper", "z", "z_lower", "z_upper", "c", "c_lower", "c_upper"],
            results.Select(comparison =>
                (object?[])
                    [
                        .. Key(comparison),
                        .. ResultTables.Cells(comparison.Result.SizeRatio),
                        .. ResultTables.Cells(comparison.Result.Shape?.Z),
                        .. ResultTables.Cells(comparison.Result.Shape?.Scale),
                    ]
            )
        );
        if (kind != ComparisonKind.GrowthDifference)
        {
            yield return new(
                Name(kind, "shape_difference"),
                [.. key, "from", "to", "difference", "lower", "upper"],
                results.SelectMany(comparison =>
                    ResultTables.Pairs(
                        Key(comparison),
                        comparison.Landmarks,
                        comparison.Result.Shape?.Differences ?? [],
                        simultaneous: false
                    )
                )
            );
        }
        yield return new(
            Name(kind, "influence"),
            [.. key, "landmark", "t", "t_lower", "t_upper", "z", "z_lower", "z_upper", "c", "c_lower", "c_upper"],
            results.SelectMany(comparison =>
                comparison.Result.Influence.Select(without =>
                    (object?[])
                        [
                            .. Key(comparison),
                            comparison.Landmarks[without.Landmark],
                            .. ResultTables.Cells(without.T),
                            .. ResultTables.Cells(without.Z),
                            .. ResultTables.Cells(without.Scale),
                        ]
                )
            )
        );
    }

    /// <remarks>Holm's family is one test under one model, across the comparisons of this table.</remarks>
    private static List<object?[]> Tests(List<ComparisonResult> results)
    {
        var tests = results
            .SelectMany(comparison =>
                new[] { comparison.Result.T, comparison.Result.MaxT, comparison.Result.Z }
                    .OfType<TestResult>()
                    .Select(test => (Comparison: comparison, Test: test))
            )
            .ToList();
        var adjusted = new double[tests.Count];
        foreach (var family in Enumerable.Range(0, tests.Count).GroupBy(index => (tests[index].Comparison.Model, tests[index].Test.Name)))
            foreach (var (index, p) in family.Zip(Holm.Adjust([.. family.Select(index => tests[index].Test.P)])))
                adjusted[index] = p;
        return
        [
            .. tests.Select(
                (entry, index) =>
                    (object?[])
                        [
                            .. Key(entry.Comparison),
                            entry.Test.Name,
                            entry.Test.Statistic,
                            entry.Test.P,
                            entry.Test.Replicates,
                            adjusted[index],
                        ]
            ),
        ];
    }
}
