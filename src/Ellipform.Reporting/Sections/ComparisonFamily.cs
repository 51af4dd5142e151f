namespace Ellipform.Reporting;

/// <summary>All comparisons of one kind: their summary tables, and each in turn under the selected model.</summary>
internal sealed class ComparisonFamily
{
    public ComparisonFamily(ComparisonKind kind, StudyResults results, AnalysisResults analysis, ResultTables tables, FormFigures figures)
    {
        var study = results.Study;
        var all = analysis.Comparisons.Where(comparison => comparison.Kind == kind).ToList();
        var selected = all.FindAll(comparison => comparison.Model == analysis.Selection.Choice.Model);
        Kind = Spelling.Of(kind);

        // Where not all can be shown, those that differ come before those that do not.
        var verdicts = selected.ConvertAll(comparison => new Verdict(comparison, study, tables));
        var shown = verdicts.OrderBy(verdict => verdict.Differs ? verdict.AdjustedP : 1).Take(study.Report.Comparisons).ToHashSet();
        Each = [.. verdicts.Where(shown.Contains).Select(verdict => new ComparisonSection(verdict, study, tables, figures))];
        (Count, Differing, Omitted) = (verdicts.Count, verdicts.Count(verdict => verdict.Differs), verdicts.Count - Each.Count);

        var (tests, sizes) = (tables[ComparisonTables.Name(kind, "tests")], tables[ComparisonTables.Name(kind, "size_and_shape")]);
        var (published, adjusted) = (study.Method == Method.Published, selected.Count > 1);
        var prefix = kind == ComparisonKind.Form ? "" : Kind;
        Column<ComparisonResult>?[] naming =
        [
            all.Count > selected.Count ? new("Model", comparison => comparison.Model, ColumnKind.Text) : null,
            kind == ComparisonKind.Subset ? new("Subset", comparison => comparison.Subset!, ColumnKind.Text) : null,
            new("Numerator", comparison => ComparisonTables.Side(comparison.Numerator), ColumnKind.Text),
            new("Denominator", comparison => ComparisonTables.Side(comparison.Denominator), ColumnKind.Text),
        ];
        Column<ComparisonResult>?[] Test(string name, string heading, int decimals, bool holm = false)
        {
            double? Cell(ComparisonResult comparison, string column) =>
                tests.Starting([.. ComparisonTables.Key(comparison), name]).FirstOrDefault()?.Number(column);
            return
            [
                new(heading, comparison => Show.Fixed(Cell(comparison, "statistic"), decimals)),
                new("p", comparison => Show.P(Cell(comparison, "p"))),
                holm && adjusted ? new("Holm p", comparison => Show.P(Cell(comparison, "p_holm"))) : null,
            ];
        }

        var t = kind is ComparisonKind.Growth or ComparisonKind.GrowthDifference ? "G" : "T";
        TestTable = TableView.Of(
            $"{prefix} tests",
            $"Bootstrap tests of {Meaning(kind)}, from {Wording.Count(study.Replicates, "replicate")}. "
                + $"The least p possible is {Show.P(1.0 / (study.Replicates + 1))}.",
            tests,
            all,
            published
                ? [.. naming, .. Test("T", t, 4)]
                :
                [
                    .. naming,
                    .. Test("max-t", "max-t", 2, holm: true),
                    .. Test("T", t, 3),
                    .. kind == ComparisonKind.GrowthDifference ? [] : Test("Z", "Z", 3),
                ],
            2 * study.Report.Rows
        );

        Column<ComparisonResult>[] Estimate(string heading, string column, string bounds)
        {
            Row Of(ComparisonResult comparison) => sizes.Starting(ComparisonTables.Key(comparison)).First();
            return
            [
                new(heading, comparison => Show.Fixed(Of(comparison).Number(column), 3)),
                new("Interval", comparison => Column.Range("", bounds, value => Show.Fixed(value, 3)).Cell(Of(comparison))),
            ];
        }

        var shaped = kind != ComparisonKind.GrowthDifference;
        SizeTable = TableView.Of(
            $"{prefix} size-and-shape",
            $"The size ratio (the geometric mean of all ratios){(shaped ? ", the largest shape difference Z and the scale C" : "")}, with {Show.Level(study.Level)} intervals."
                + (
                    all.Exists(comparison => comparison.Result.Shape?.Z.Interval?.Contains(0) == true)
                        ? " Z changes sign when another distance becomes the most extreme, so its interval can span 0 while its p is small."
                        : ""
                ),
            sizes,
            all,
            [
                .. naming,
                .. Estimate("Size ratio", "size_ratio", "size_"),
                .. shaped ? [.. Estimate("Z", "z", "z_"), .. Estimate("C", "c", "c_")] : Array.Empty<Column<ComparisonResult>>(),
            ],
            2 * study.Report.Rows
        );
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

    private static string Meaning(ComparisonKind kind) =>
        kind switch
        {
            ComparisonKind.Form => "equal shape",
            ComparisonKind.Subset => "equal shape within each subset of landmarks",
            ComparisonKind.Growth => "growth without change of shape",
            _ => "the same pattern of growth",
        };
}
