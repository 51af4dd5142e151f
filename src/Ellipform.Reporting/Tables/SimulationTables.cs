namespace Ellipform.Reporting;

/// <summary>A simulation's truth, and each mean over its repetitions with its Monte Carlo error.</summary>
internal static class SimulationTables
{
    public static IEnumerable<Table> Of(SimulationResults simulation)
    {
        var form = simulation.Population.MeanForm;
        yield return new(
            "population",
            ["landmark", .. ResultTables.AxisNames(form.Columns), "sd"],
            ResultTables
                .Points([], simulation.Landmarks, form)
                .Select(
                    (point, landmark) => (object?[])[.. point, Math.Sqrt(Math.Max(0, simulation.Population.Covariance[landmark, landmark]))]
                )
        );
        yield return new(
            "simulation",
            ["scenario", "quantity", "subject", "n_first", "n_second", "mean", "monte_carlo_error", "repetitions"],
            simulation.Cells.SelectMany(cell =>
                cell.Tallies.Select(tally =>
                    new object?[]
                    {
                        cell.Scenario.Name.Name,
                        tally.Quantity,
                        tally.Subject,
                        cell.Specimens.First,
                        cell.Scenario.Measure == Measure.Tests ? cell.Specimens.Second : null,
                        tally.Mean(),
                        tally.StandardError(),
                        tally.Count,
                    }
                )
            )
        );
    }
}
