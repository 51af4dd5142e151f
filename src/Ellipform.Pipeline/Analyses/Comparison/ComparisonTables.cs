namespace Ellipform.Pipeline;

/// <summary>The same five tables for form comparisons, subsets, growths and growth differences, each under its own names.</summary>
internal sealed class ComparisonTables(ComparisonKind kind, IReadOnlyList<ComparisonResult> results, IReadOnlyList<AdjustedTest> tests)
{
    public IEnumerable<Table> All => new[] { Ratios, Tests, SizeAndShape, ShapeDifferences, Influence }.OfType<Table>();

    public Table Ratios =>
        new(
            kind switch
            {
                ComparisonKind.Form => "form_difference",
                ComparisonKind.Subset => "subset_form_difference",
                ComparisonKind.Growth => "growth_matrix",
                _ => "growth_difference",
            },
            [.. Key, "from", "to", "ratio", "lower", "upper", "simultaneous_lower", "simultaneous_upper"],
            results.SelectMany(one => TableCells.Pairs(one.Key, one.Landmarks, one.Result.Ratios))
        );

    public Table Tests =>
        new(
            Name("tests"),
            [.. Key, "test", "statistic", "p", "replicates", "p_holm"],
            tests.Select(one =>
                (object?[])[.. one.Comparison.Key, one.Test.Name, one.Test.Statistic, one.Test.P, one.Test.Replicates, one.AdjustedP]
            )
        );

    public Table SizeAndShape =>
        new(
            Name("size_and_shape"),
            [.. Key, "size_ratio", "size_lower", "size_upper", "z", "z_lower", "z_upper", "c", "c_lower", "c_upper"],
            results.Select(one => TableCells.Estimates(one.Key, one.Result.SizeRatio, one.Result.Shape?.Z, one.Result.Shape?.Scale))
        );

    /// <summary>Null for growth differences, which have none.</summary>
    public Table? ShapeDifferences =>
        kind == ComparisonKind.GrowthDifference
            ? null
            : new Table(
                Name("shape_difference"),
                [.. Key, "from", "to", "difference", "lower", "upper"],
                results.SelectMany(one =>
                    TableCells.Pairs(one.Key, one.Landmarks, one.Result.Shape?.Differences ?? [], simultaneous: false)
                )
            );

    public Table Influence =>
        new(
            Name("influence"),
            [.. Key, "landmark", "t", "t_lower", "t_upper", "z", "z_lower", "z_upper", "c", "c_lower", "c_upper"],
            results.SelectMany(one =>
                one.Result.Influence.Select(without =>
                    TableCells.Estimates([.. one.Key, one.Landmarks[without.Landmark]], without.T, without.Z, without.Scale)
                )
            )
        );

    private string[] Key =>
        kind == ComparisonKind.Subset ? ["model", "subset", "numerator", "denominator"] : ["model", "numerator", "denominator"];

    private string Name(string table) => kind == ComparisonKind.Form ? table : $"{Spelling.Of(kind)}_{table}";
}
