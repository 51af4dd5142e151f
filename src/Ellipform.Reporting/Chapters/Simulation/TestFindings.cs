namespace Ellipform.Reporting;

/// <summary>The size, power and cover of a simulation's tests, rounded for its findings.</summary>
internal sealed class TestFindings(IReadOnlyList<SimulationCell> cells, double wantedPower)
{
    public List<string> HighestSizes() =>
        [
            .. cells
                .Where(cell => cell.Scenario.Effect is null)
                .SelectMany(cell => cell.Tallies)
                .Where(tally => tally is { Quantity: Tally.Rejection, Count: > 0 })
                .GroupBy(tally => tally.Subject)
                .OrderBy(test => SimulationTables.Place(test.Key))
                .Select(test => $"{Percent(test.Max(tally => tally.Mean()))} for {test.Key}"),
        ];

    public static RateFinding? Size(IEnumerable<(SimulationCell Cell, Tally Tally)> nulls) =>
        Rate([.. nulls.Select(one => new Found(one.Cell, one.Tally)).OrderByDescending(found => found.Share)]);

    public RateFinding? Size(string test) =>
        Rate([.. Of(Tally.Rejection, test).Where(found => found.Cell.Scenario.Effect is null).OrderByDescending(found => found.Share)]);

    public RateFinding? Cover(string interval) => Rate([.. Of(Tally.Cover, interval).OrderBy(found => found.Share)]);

    public List<PowerFinding> Power(string test) =>
        [
            .. Of(Tally.Rejection, test)
                .Where(found => found.Cell.Scenario.Effect is not null)
                .GroupBy(found => found.Cell.Scenario.Name.Name)
                .Select(scenario =>
                {
                    var curve = scenario.OrderBy(found => found.Cell.Specimens.First).ToList();
                    return new PowerFinding(
                        scenario.Key,
                        curve.ConvertAll(found => $"{Show.Fixed(100 * found.Share, 0)}% with {found.Specimens}"),
                        curve.Find(found => found.Share >= wantedPower)?.Specimens,
                        Show.Fixed(50 / Math.Sqrt(curve[0].Cell.Scenario.Repetitions - 1), 1)
                    );
                }),
        ];

    public List<UnjudgedFinding> NotJudged() =>
        [
            .. Of(Tally.NotJudged, subject: null)
                .Where(found => found.Share > 0)
                .Select(found => new UnjudgedFinding(
                    found.Cell.Scenario.Name.Name,
                    found.Specimens,
                    Wording.Whole((long)found.Tally.Sum),
                    Wording.Whole(found.Tally.Count)
                )),
        ];

    private static string Percent(double? share) => SimulationTables.Percent(share) + "%";

    private static RateFinding? Rate(List<Found> worstFirst)
    {
        if (worstFirst is not [var worst, ..])
            return null;
        var dataSets = worstFirst.Sum(found => (long)found.Tally.Count);
        return new RateFinding(
            Percent(worstFirst.Sum(found => found.Tally.Sum) / dataSets),
            Wording.Whole(dataSets),
            worstFirst.Count,
            Percent(worst.Share),
            Wording.Whole(worst.Tally.Count),
            worst.Cell.Scenario.Name.Name,
            worst.Specimens
        );
    }

    private IEnumerable<Found> Of(string quantity, string? subject) =>
        cells.SelectMany(cell =>
            cell.Tallies.Where(tally => tally.Quantity == quantity && tally.Subject == (subject ?? tally.Subject) && tally.Count > 0)
                .Select(tally => new Found(cell, tally))
        );

    private sealed record Found(SimulationCell Cell, Tally Tally)
    {
        public double Share => Tally.Sum / Tally.Count;

        public string Specimens => SimulationTables.Specimens(Cell);
    }
}

/// <summary>A share over all the cases together, and in the case where it was worst.</summary>
internal sealed record RateFinding(
    string Overall,
    string DataSets,
    int Cases,
    string Worst,
    string WorstDataSets,
    string Scenario,
    string Specimens
);

/// <param name="Enough">The least size tried that has the wanted power, if any has.</param>
/// <param name="Error">The largest Monte Carlo error that a share can have at this many repetitions, in percentage points.</param>
internal sealed record PowerFinding(string Scenario, List<string> Curve, string? Enough, string Error);

internal sealed record UnjudgedFinding(string Scenario, string Specimens, string Count, string DataSets);
