namespace Ellipform.Reporting;

/// <summary>What templates know as <c>methods</c>: the settings that the analysis really used.</summary>
internal sealed class MethodsSection
{
    private static readonly string[][] PrintedConstants =
    [
        ["Uniform on the sphere", "1", @"\frac{1}{3}"],
        ["Gaussian", "1", "1"],
        ["Kotz", @"\frac{\Gamma[(2N+1)/2s]}{r^{1/s}\,\Gamma[(2N-1)/2s]}", @"\frac{\Gamma[(2N+3)/2s]}{3r^{2/s}\,\Gamma[(2N-1)/2s]}"],
        ["t", @"\frac{m}{m-2}", @"\frac{m^2}{(m-2)(m-4)}"],
        ["Pearson II", @"\frac{1}{2m+3}", @"\frac{1}{(2m+3)(2m+5)}"],
        ["Pearson VII", @"\frac{m}{2N-3}", @"\frac{m^2}{(2N-3)(2N-5)}"],
    ];

    public MethodsSection(StudyResults results, AnalysisResults analysis, ResultTables tables)
    {
        var study = results.Study;
        var model = study.Models.First(entry => entry.Name == analysis.Selection.Choice.Model).Model;
        (Law, Axes, Estimator, Gaussian) = (
            model.Law.Description,
            Spelling.Of(model.Axes),
            Spelling.Of(model.Estimator),
            model.Law is GaussianLaw
        );
        (Replicates, DetailReplicates) = (
            Wording.Whole(study.Replicates),
            Wording.Whole(Math.Min(study.Replicates, study.DetailReplicates))
        );
        (Seed, Level) = (study.Seed, Show.Level(study.Level));

        var comparisons = analysis.Comparisons;
        Nulls = [.. comparisons.Select(comparison => Null(comparison.Options)).Distinct()];
        ShapeScales = [.. comparisons.Where(comparison => comparison.Result.Shape is not null).Select(ShapeScaleOf).Distinct()];
        FormIntervals = study.FormIntervals;
        Percentile = comparisons.Any(comparison => comparison.Options.Intervals == IntervalMethod.Percentile);
        Studentised = comparisons.Any(comparison => comparison.Options.Intervals == IntervalMethod.Studentised);
        Paired = comparisons.Any(comparison => comparison.Options.Paired);
        Unpaired = comparisons.Any(comparison => !comparison.Options.Paired);
        Adjusted = comparisons.CountBy(comparison => (comparison.Kind, comparison.Model)).Any(family => family.Value > 1);

        Signs =
        [
            .. study
                .Models.Where(entry => entry.Signs is not null)
                .GroupBy(entry =>
                    Wording.List(
                        entry.Signs!.Select(given =>
                            $"({string.Join(", ", given.Signs.Select(sign => sign > 0 ? "+" : "−"))}) in {given.Group.Name}"
                        )
                    )
                )
                .Select(same => $"for {Wording.List(same.Select(entry => entry.Name))}, {same.Key}"),
        ];
        var worst = analysis
            .Fits.Where(fit => study.Models.Any(entry => entry.Name == fit.Model && entry.Candidate))
            .MaxBy(fit => OffDiagonal(fit.Estimate))!;
        MostNegative =
            OffDiagonal(worst.Estimate) == 0
                ? null
                : $"{OffDiagonal(worst.Estimate)} of the {LandmarkPair.Count(results.Data.Landmarks.Count)} "
                    + $"off-diagonal discriminants are negative for {worst.Model} in group {worst.Group}";
        Negated =
        [
            .. analysis
                .Fits.Where(fit => fit.Kronecker.Caveats.Any(caveat => caveat.Code == "negated-factors"))
                .Select(fit => fit.Model)
                .Distinct(),
        ];

        LawTable = new(
            "laws",
            "The constants c₀ and κ₀ of each law, in one dimension.",
            [new("Law", ColumnKind.Text), new("c₀", ColumnKind.Formula), new("κ₀", ColumnKind.Formula)],
            PrintedConstants,
            null
        );
        ModelTable = TableView.Of(
            "models",
            "The models, with their constants in p dimensions and their kurtosis γ = κ₀/c₀².",
            tables["models"],
            tables["models"].Rows,
            [
                Column.Text("Model", "model"),
                Column.Text("Law", "law"),
                Column.Text("Axes", "axes"),
                study.Method == Method.Published ? null : Column.Text("Estimator", "estimator"),
                Column.Fixed("p", "dimension", 0),
                Column.Digits("c₀", "c0"),
                Column.Digits("κ₀", "kappa0"),
                Column.Fixed("γ", "gamma", 3),
            ]
        );
    }

    public string Version { get; } = Provenance.Version;

    public string Law { get; }

    public string Axes { get; }

    public string Estimator { get; }

    public bool Gaussian { get; }

    public string Replicates { get; }

    public string DetailReplicates { get; }

    public long Seed { get; }

    public string Level { get; }

    /// <summary>How the null distribution of T was drawn; more than one if comparisons differ.</summary>
    public List<string> Nulls { get; }

    public List<string> ShapeScales { get; }

    public bool FormIntervals { get; }

    public bool Percentile { get; }

    public bool Studentised { get; }

    public bool Paired { get; }

    public bool Unpaired { get; }

    /// <summary>Whether any test has others in its Holm family.</summary>
    public bool Adjusted { get; }

    public List<string> Signs { get; }

    public string? MostNegative { get; }

    public List<string> Negated { get; }

    public TableView LawTable { get; }

    public TableView? ModelTable { get; }

    private static int OffDiagonal(FormEstimate estimate) => estimate.Inadmissible.Count(pair => pair.From != pair.To);

    private static string Null(BootstrapOptions options) =>
        options.TNull switch
        {
            TNull.Centred => "the replicates centred on the observed log ratios",
            TNull.Pooled => "two resamples of the pooled groups",
            _ => $"two resamples of the {Spelling.Of(options.Reference)} group",
        };

    private static string ShapeScaleOf(ComparisonResult comparison) =>
        (comparison.Options.LogShapeDifference ? "log distances " : "distances ")
        + comparison.Options.ShapeScale switch
        {
            ShapeScale.TotalLeastSquares => "with the scale C fitted by total least squares",
            ShapeScale.Distance =>
                $"with the scale C taken from distance {comparison.Options.ScalePair!.Value.Label(comparison.Landmarks)}",
            _ => "without scaling",
        };
}
