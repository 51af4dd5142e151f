namespace Ellipform.Reporting;

/// <summary>The tables of a simulation's report: its truths, its scenarios, and a row of means for each scenario and size.</summary>
internal sealed class SimulationTables(ReportContext report, SimulationResults simulation)
{
    /// <summary>These come first, in this order, and the other subjects as they were tallied.</summary>
    private static readonly string[] Foremost =
    [
        Tally.Flip,
        Tally.Procrustes,
        "max-t",
        "T centred",
        "Z",
        Tally.FlipSimultaneous,
        "flip size ratio",
        "flip log size ratio",
        "simultaneous",
        "pointwise",
        "size ratio",
    ];

    private SimulationSettings Settings => report.Study.Simulation!;

    public static int Place(string subject) => Array.IndexOf(Foremost, subject) is >= 0 and var place ? place : Foremost.Length;

    public static string Percent(double? share) =>
        share >= 1 ? Show.Fixed(100 * share, 0)
        : share >= 0.1 ? Show.Fixed(100 * share, 1)
        : Show.Digits(100 * share, 2);

    public static string Specimens(SimulationCell cell) =>
        string.Join(
            " + ",
            cell.Scenario.Measure == Measure.Tests
                ? [cell.Specimens.First, cell.Specimens.Second, .. cell.FurtherSpecimens]
                : new[] { cell.Specimens.First }
        );

    public TableView? Errors(string quantity) =>
        Pivot(quantity, "caption_errors", simulation.Cells, tally => $"{Percent(tally.Mean())} ({Percent(tally.StandardError())})");

    public TableView? Rejections() => Shares(Tally.Rejection, "caption_rejections");

    public TableView? Cover() => Shares(Tally.Cover, "caption_cover");

    public TableView? Bias() =>
        Pivot(
            Tally.Bias,
            "caption_bias",
            simulation.Cells.Where(cell => cell.Scenario.SizeCvs.Any(share => share > 0)),
            tally => $"{Show.Fixed(tally.Mean(), 4)} ({Show.Fixed(tally.StandardError(), 4)})"
        );

    public TableView? Population() =>
        Points(
            "population",
            report.Say("caption_population"),
            simulation.PopulationTable,
            simulation.PopulationTable.Rows,
            simulation.Population
        );

    public List<TableView> FurtherPopulations() =>
        [
            .. simulation
                .FurtherPopulations.Select(truth =>
                {
                    var (entry, source) = (truth.Entry, simulation.FurtherPopulationTable);
                    var facts = new
                    {
                        entry.Name?.Name,
                        entry.Residuals,
                        Fitted = entry.MeanForm is null,
                        Range = entry.CorrelationRange is { } range ? Wording.Number(range) : null,
                    };
                    var caption = report.Say("caption_further_population", facts);
                    return Points($"population {facts.Name}", caption, source, truth.Table.Rows, truth.Population);
                })
                .OfType<TableView>(),
        ];

    public TableView? Scenarios() =>
        TableView.Of<ScenarioEntry>(
            "scenarios",
            report.Say("caption_scenarios"),
            null,
            Settings.Scenarios,
            [
                new("Scenario", scenario => scenario.Name.Name, ColumnKind.Prose),
                Settings.Scenarios.Select(Truth).All(truth => truth == Truth(null)) ? null : new("Truth", Truth, ColumnKind.Prose),
                new(
                    "Law",
                    scenario => scenario.Model.Law.Description + (scenario.Model.Axes == Axes.Independent ? ", independent axes" : ""),
                    ColumnKind.Prose
                ),
                new("Noise", scenario =>
                    string.Join(" : ", scenario.Noises.Take(scenario.Sizes.First().Length).Select(noise => Wording.Number(noise)))
                ),
                new("Second group", scenario => scenario.Measure == Measure.Tests ? Effect(scenario.Effect) : Show.None, ColumnKind.Prose),
                new("Repetitions", scenario => Wording.Whole(scenario.Repetitions)),
            ]
        );

    public TableView? Structures() =>
        TableView.Of<ScenarioEntry>(
            "structures",
            report.Say("caption_structures"),
            null,
            Settings.Scenarios.Where(scenario => scenario.Structure is not null),
            [
                new("Scenario", scenario => scenario.Name.Name, ColumnKind.Prose),
                new("Specimens", scenario => Words("words_structure", scenario.Structure!), ColumnKind.Prose),
                new("Analysis", scenario => Words("words_structure_analysis", scenario.Structure!), ColumnKind.Prose),
            ]
        );

    private static string Share(double? share) => Show.Fixed(share, 3);

    private TableView? Points(string name, string caption, Table source, IEnumerable<Row> rows, Population population) =>
        TableView.Of(
            name,
            caption,
            source,
            rows,
            [
                Column.Text("Landmark", "landmark"),
                .. TableCells.AxisNames(population.MeanForm.Columns).Select(axis => Column.Digits(axis, axis)),
                Column.Digits("sd", "sd", 3),
            ],
            report.Study.Report.Rows
        );

    /// <param name="scenario">Null for the first population as it stands.</param>
    private string Truth(ScenarioEntry? scenario) =>
        report.Say(
            "words_truth",
            new
            {
                (scenario?.Population ?? Settings.Population.Name)?.Name,
                Landmarks = scenario?.Landmarks?.Count,
                SizeCv = scenario?.SizeCv is null ? null : scenario.SizeCvs.Select(share => Show.Level(share ?? 0)).ToList(),
                Missing = scenario?.Missing > 0 ? Show.Level(scenario.Missing) : null,
            }
        );

    private string Words(string function, TrialStructure structure) =>
        report.Say(
            function,
            new
            {
                structure.Formula,
                structure.Clustered,
                structure.Paired,
                MeanSizes = structure.MeanSizes?.Select(size => Wording.Number(size)).ToList(),
                Allometry = structure.Allometry?.Select(factor => Wording.Number(factor)).ToList(),
                LitterSizes = structure.LitterSizes?.Select(size => Wording.Whole(size)).ToList(),
                Shared = Show.Level(structure.Shared),
            }
        );

    private string Effect(EffectEntry? effect) =>
        report.Say(
            "words_effect",
            new
            {
                Group = effect?.Group?.Name,
                Landmark = effect?.Landmark?.Name,
                By = effect?.By?.Select(step => Wording.Number(step)).ToList(),
                Stretch = effect?.Stretch?.Select(factor => Wording.Number(factor)).ToList(),
            }
        );

    /// <remarks>One error to a row, since one to a cell would not fit on a page.</remarks>
    private TableView? Shares(string quantity, string caption) =>
        Pivot(
            quantity,
            caption,
            simulation.Cells,
            tally => Share(tally.Mean()),
            new Column<SimulationCell>("Data\nsets", cell => Wording.Whole(cell.Scenario.Repetitions)),
            new Column<SimulationCell>("Error", cell =>
                Share(cell.Tallies.Where(tally => tally.Quantity == quantity).Max(tally => tally.StandardError()))
            )
        );

    private TableView? Pivot(
        string quantity,
        string caption,
        IEnumerable<SimulationCell> cells,
        Func<Tally, string> format,
        params Column<SimulationCell>[] last
    )
    {
        IEnumerable<Tally> Tallies(SimulationCell cell) => cell.Tallies.Where(tally => tally.Quantity == quantity);
        var shown = cells.Where(cell => Tallies(cell).Any()).ToList();
        var subjects = shown.SelectMany(Tallies).Select(tally => tally.Subject).Distinct();
        var level = report.Study.Level;
        return TableView.Of(
            quantity,
            report.Say(caption, new { Quantity = quantity, Nominal = Show.Level(1 - level), Level = Show.Level(level) }),
            simulation.MeanTable,
            shown,
            [
                // A lone scenario's name, which may be long, would only shrink the table.
                Settings.Scenarios.Count == 1 ? null : new("Scenario", cell => cell.Scenario.Name.Name, ColumnKind.Text),
                new("n", Specimens),
                .. (shown is [{ Scenario.Measure: Measure.Tests }, ..] ? subjects.OrderBy(Place) : subjects).Select(
                    subject => new Column<SimulationCell>(
                        report.Say("words_subject", new { Subject = subject }).Replace(" ", "\n"),
                        cell => Tallies(cell).FirstOrDefault(tally => tally.Subject == subject) is { } tally ? format(tally) : Show.None
                    )
                ),
                .. last,
            ]
        );
    }
}
