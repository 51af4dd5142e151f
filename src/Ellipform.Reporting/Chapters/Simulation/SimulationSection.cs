namespace Ellipform.Reporting;

/// <summary>What templates know as <c>simulation</c>: the scenarios, and what each measured.</summary>
internal sealed class SimulationSection
{
    private const double WantedPower = 0.8;

    private readonly ReportContext report;

    public SimulationSection(ReportContext report, SimulationResults simulation)
    {
        this.report = report;
        var study = report.Study;
        var (settings, source, form) = (study.Simulation!, simulation.MeanTable, simulation.Population.MeanForm);
        (Landmarks, Dimensions, Seed) = (form.Rows, form.Columns, study.Seed);
        (Replicates, Level, Nominal, Target) = (
            Wording.Whole(study.Replicates),
            Show.Level(study.Level),
            Show.Level(1 - study.Level),
            Show.Level(WantedPower)
        );
        Fitted = settings.Population.MeanForm is null;
        Group = settings.Population.Group?.Name;
        Residuals = settings.Population.Residuals;
        FittedNoise = settings.Population is { Sd: null, Covariance: null };

        var (estimation, tests) = (Scenarios(Measure.Estimation), Scenarios(Measure.Tests));
        var curves = tests.FindAll(scenario => scenario.Specimens.Count > 1 && scenario.Specimens.All(size => size.First == size.Second));
        List<Row> Rows(ScenarioEntry scenario, params string[] key) => [.. source.Starting([scenario.Name.Name, .. key])];
        List<ScenarioEntry> Scenarios(Measure measure) => [.. settings.Scenarios.Where(scenario => scenario.Measure == measure)];

        ErrorFigures =
        [
            .. estimation
                .Where(scenario => scenario.Specimens.Count > 1)
                .Select(scenario => SimulationFigures.Errors(report, scenario.Name.Name, Rows(scenario))),
        ];
        PowerFigures = curves.ConvertAll(scenario =>
            SimulationFigures.Power(report, scenario.Name.Name, Rows(scenario, Tally.Rejection), 1 - study.Level, WantedPower)
        );
        ErrorTables =
        [
            .. new[] { Tally.FormError, Tally.CovarianceError }
                .Select(quantity => Pivot(source, quantity, "caption_errors", Percent))
                .OfType<TableView>(),
        ];
        RejectionTable = Pivot(source, Tally.Rejection, "caption_rejections", Share);
        CoverTable = Pivot(source, Tally.Cover, "caption_cover", Share);
        PopulationTable = TableView.Of(
            "population",
            report.Say("caption_population"),
            simulation.PopulationTable,
            simulation.PopulationTable.Rows,
            [
                Column.Text("Landmark", "landmark"),
                .. TableCells.AxisNames(Dimensions).Select(axis => Column.Digits(axis, axis)),
                Column.Digits("sd", "sd", 3),
            ],
            study.Report.Rows
        );
        ScenarioTable = TableView.Of<ScenarioEntry>(
            "scenarios",
            report.Say("caption_scenarios"),
            null,
            settings.Scenarios,
            [
                new("Scenario", scenario => scenario.Name.Name, ColumnKind.Prose),
                new(
                    "Law",
                    scenario => scenario.Model.Law.Description + (scenario.Model.Axes == Axes.Independent ? ", independent axes" : ""),
                    ColumnKind.Prose
                ),
                new("Noise", scenario =>
                    Wording.Number(scenario.Noise.First)
                    + (scenario.Measure == Measure.Tests ? $" : {Wording.Number(scenario.Noise.Second)}" : "")
                ),
                new("Second group", scenario => scenario.Measure == Measure.Tests ? Effect(scenario.Effect) : Show.None, ColumnKind.Prose),
                new("Repetitions", scenario => Wording.Whole(scenario.Repetitions)),
            ]
        );

        Estimation = estimation.ConvertAll(scenario =>
        {
            var n = scenario.Specimens.Max(size => size.First);
            List<string> Errors(string quantity) =>
                [
                    .. Rows(scenario, quantity)
                        .Where(row => row.Number("n_first") == n)
                        .Select(row => $"{Percent(row.Number("mean"))}% ({row["subject"]})"),
                ];
            return new ErrorFinding(scenario.Name.Name, Wording.Whole(n), Errors(Tally.FormError), Errors(Tally.CovarianceError));
        });
        Sizes =
        [
            .. tests
                .Where(scenario => scenario.Effect is null)
                .SelectMany(scenario => Rows(scenario, Tally.Rejection))
                .GroupBy(row => row["subject"])
                .Select(test => $"{Percent(test.Max(row => row.Number("mean")))}% for {test.Key}"),
        ];
        LeastCover = tests.SelectMany(scenario => Rows(scenario, Tally.Cover, "simultaneous")).Min(row => row.Number("mean")) is { } cover
            ? Percent(cover) + "%"
            : null;
        Power =
        [
            .. tests
                .Where(scenario => scenario.Effect is not null)
                .Select(scenario =>
                {
                    var rows = Rows(scenario, Tally.Rejection, "max-t").OrderBy(row => row.Number("n_first")).ToList();
                    var enough = rows.Find(row => row.Number("mean") >= WantedPower);
                    return new PowerFinding(
                        scenario.Name.Name,
                        rows.ConvertAll(row => $"{Show.Fixed(100 * row.Number("mean"), 0)}% with {SizeOf(row)}"),
                        enough is null ? null : SizeOf(enough),
                        Show.Fixed(50 / Math.Sqrt(scenario.Repetitions - 1), 1)
                    );
                }),
        ];
        ObservedEffect = tests.Exists(scenario => scenario.Effect?.Group is not null);
    }

    public string Version { get; } = Provenance.Version;

    public int Landmarks { get; }

    public int Dimensions { get; }

    public long Seed { get; }

    public string Replicates { get; }

    public string Level { get; }

    public string Nominal { get; }

    public string Target { get; }

    public bool Fitted { get; }

    public bool Residuals { get; }

    public bool FittedNoise { get; }

    public string? Group { get; }

    public bool ObservedEffect { get; }

    public List<ErrorFinding> Estimation { get; }

    /// <summary>Each test's highest share of rejections over the scenarios without an effect.</summary>
    public List<string> Sizes { get; }

    public string? LeastCover { get; }

    public List<PowerFinding> Power { get; }

    public List<Figure> ErrorFigures { get; }

    public List<Figure> PowerFigures { get; }

    public List<TableView> ErrorTables { get; }

    public TableView? RejectionTable { get; }

    public TableView? CoverTable { get; }

    public TableView? PopulationTable { get; }

    public TableView? ScenarioTable { get; }

    private static string Percent(double? share) =>
        share >= 1 ? Show.Fixed(100 * share, 0)
        : share >= 0.1 ? Show.Fixed(100 * share, 1)
        : Show.Digits(100 * share, 2);

    private static string Share(double? share) => Show.Fixed(share, 3);

    private static string SizeOf(Row row) => row["n_first"] + (row["n_second"].Length > 0 ? $" + {row["n_second"]}" : "");

    private string Effect(EffectEntry? effect) =>
        report.Say(
            "words_effect",
            new
            {
                Group = effect?.Group?.Name,
                Landmark = effect?.Landmark?.Name,
                By = effect?.By?.Select(step => Wording.Number(step)).ToList(),
            }
        );

    private TableView? Pivot(Table source, string quantity, string caption, Func<double?, string> format)
    {
        var rows = source.Rows.Where(row => row["quantity"] == quantity).ToList();
        return TableView.Of(
            quantity,
            report.Say(caption, new { Quantity = quantity, Nominal, Level }),
            source,
            rows.GroupBy(row => (row["scenario"], SizeOf(row))).Select(cell => cell.ToDictionary(row => row["subject"])),
            [
                new("Scenario", cell => cell.Values.First()["scenario"], ColumnKind.Text),
                new("n", cell => SizeOf(cell.Values.First())),
                .. rows.Select(row => row["subject"])
                    .Distinct()
                    .Select(subject => new Column<Dictionary<string, Row>>(
                        quantity == Tally.Cover ? subject.Replace("form ", "form\n") : subject,
                        cell => $"{format(cell[subject].Number("mean"))} ({format(cell[subject].Number("monte_carlo_error"))})"
                    )),
            ]
        );
    }
}

internal sealed record ErrorFinding(string Scenario, string Specimens, List<string> Form, List<string> Covariance);

/// <param name="Enough">The least size tried that has the wanted power, if any has.</param>
/// <param name="Error">The largest Monte Carlo error that a share can have at this many repetitions, in percentage points.</param>
internal sealed record PowerFinding(string Scenario, List<string> Curve, string? Enough, string Error);
