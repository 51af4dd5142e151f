namespace Ellipform.Pipeline;

/// <summary>One scenario at one sample size.</summary>
public sealed record SimulationCell(ScenarioEntry Scenario, Both<int> Specimens, IReadOnlyList<Tally> Tallies)
{
    /// <summary>The sizes of the third and later groups.</summary>
    public IReadOnlyList<int> FurtherSpecimens { get; init; } = [];
}

/// <summary>A population of the study, as fitted or given.</summary>
internal sealed record KnownTruth(PopulationEntry Entry, Population Population, IReadOnlyList<string> Landmarks)
{
    /// <summary>Each landmark's name, coordinates and standard deviation.</summary>
    public Table Table =>
        new(
            "population",
            ["landmark", .. TableCells.AxisNames(Population.MeanForm.Columns), "sd"],
            TableCells
                .Points([], Landmarks, Population.MeanForm)
                .Select((point, landmark) => (object?[])[.. point, Math.Sqrt(Math.Max(0, Population.Covariance[landmark, landmark]))])
        );
}

/// <summary>A simulation's truth, and each mean over its repetitions with its Monte Carlo error.</summary>
/// <param name="Landmarks">The names of the population's landmarks.</param>
public sealed record SimulationResults(
    Population Population,
    IReadOnlyList<string> Landmarks,
    IReadOnlyList<SimulationCell> Cells,
    IReadOnlyList<Caveat> Caveats
) : IResult
{
    IEnumerable<Table> IResult.Tables =>
        FurtherPopulations.Count == 0 ? [PopulationTable, MeanTable] : [PopulationTable, FurtherPopulationTable, MeanTable];

    IEnumerable<StudyCaveat> IResult.Caveats =>
        StudyCaveat
            .About(model: null, "population", Caveats)
            .Concat(Cells.SelectMany(cell => StudyCaveat.About(model: null, cell.Scenario.Name.Name, Shortfalls(cell))));

    internal IReadOnlyList<KnownTruth> FurtherPopulations { get; init; } = [];

    internal Table PopulationTable => new KnownTruth(new PopulationEntry(), Population, Landmarks).Table;

    internal Table FurtherPopulationTable =>
        new(
            "further_populations",
            ["population", "landmark", "x", "y", "z", "sd"],
            FurtherPopulations.SelectMany(truth =>
                truth.Table.Cells.Select(
                    object?[] (row) =>
                        [truth.Entry.Name?.Name, row[0], row[1], row[2], truth.Population.MeanForm.Columns == 3 ? row[3] : null, row[^1]]
                )
            )
        );

    internal Table MeanTable =>
        new(
            "simulation",
            ["scenario", "quantity", "subject", "n_first", "n_second", "mean", "monte_carlo_error", "repetitions", "n_further"],
            Cells.SelectMany(cell => cell.Tallies.Select(tally => Row(cell, tally)))
        );

    private static object?[] Row(SimulationCell cell, Tally tally) =>
        [
            cell.Scenario.Name.Name,
            tally.Quantity,
            tally.Subject,
            cell.Specimens.First,
            cell.Scenario.Measure == Measure.Tests ? cell.Specimens.Second : null,
            tally.Mean(),
            tally.StandardError(),
            tally.Count,
            cell.FurtherSpecimens.Count == 0 ? null : string.Join(" + ", cell.FurtherSpecimens),
        ];

    private static IEnumerable<Caveat> Shortfalls(SimulationCell cell) =>
        cell
            .Tallies.Where(tally => tally.Count < cell.Scenario.Repetitions)
            .DistinctBy(tally => tally.Subject)
            .Select(tally => new Caveat(
                "fewer-repetitions",
                $"In \"{cell.Scenario.Name.Name}\" at n = {cell.Specimens.First}, {tally.Subject} could be computed in only {tally.Count} "
                    + $"of the {cell.Scenario.Repetitions} repetitions, and its figures are over those."
            ));
}
