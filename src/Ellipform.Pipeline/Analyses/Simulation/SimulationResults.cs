namespace Ellipform.Pipeline;

/// <summary>One scenario at one sample size.</summary>
public sealed record SimulationCell(ScenarioEntry Scenario, Both<int> Specimens, IReadOnlyList<Tally> Tallies);

/// <summary>A simulation's truth, and each mean over its repetitions with its Monte Carlo error.</summary>
/// <param name="Landmarks">The names of the population's landmarks.</param>
public sealed record SimulationResults(
    Population Population,
    IReadOnlyList<string> Landmarks,
    IReadOnlyList<SimulationCell> Cells,
    IReadOnlyList<Caveat> Caveats
) : IResult
{
    IEnumerable<Table> IResult.Tables => [PopulationTable, MeanTable];

    IEnumerable<StudyCaveat> IResult.Caveats =>
        StudyCaveat
            .About(model: null, "population", Caveats)
            .Concat(Cells.SelectMany(cell => StudyCaveat.About(model: null, cell.Scenario.Name.Name, Shortfalls(cell))));

    internal Table PopulationTable =>
        new(
            "population",
            ["landmark", .. TableCells.AxisNames(Population.MeanForm.Columns), "sd"],
            TableCells
                .Points([], Landmarks, Population.MeanForm)
                .Select((point, landmark) => (object?[])[.. point, Math.Sqrt(Math.Max(0, Population.Covariance[landmark, landmark]))])
        );

    internal Table MeanTable =>
        new(
            "simulation",
            ["scenario", "quantity", "subject", "n_first", "n_second", "mean", "monte_carlo_error", "repetitions"],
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
