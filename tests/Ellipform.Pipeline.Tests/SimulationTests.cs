namespace Ellipform.Pipeline.Tests;

public sealed class SimulationTests : IDisposable
{
    private const string Given = """
        [population]
        mean_form = [[0, 0], [10, 0], [9, 7], [1, 6]]
        sd = 0.3
        [[scenario]]
        name = "moved"
        effect = { landmark = 3, by = 0.5 }
        specimens = [8, 60]
        """;

    private readonly Workbench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void Power_RisesWithTheSampleSize_AndCarriesItsBinomialError()
    {
        bench.Run(Study(repetitions: 60, block: 20));
        var (few, many) = (MaxT(0), MaxT(1));
        Assert.InRange(few.Mean().Value, 0.05, 0.8);
        Assert.InRange(many.Mean().Value, 0.95, 1);
        Close.Relative(Math.Sqrt(few.Mean().Value * (1 - few.Mean().Value) / 59), few.StandardError().Value, 1e-12);
    }

    [Fact]
    public void MoreRepetitions_ReuseTheFinishedBlocks()
    {
        bench.Run(Study(repetitions: 10, block: 5));
        Assert.Equal(["simulate/moved/8+8/3", "simulate/moved/60+60/3", "report/render"], bench.Ran(Study(repetitions: 15, block: 5)));
    }

    [Fact]
    public void TheSizeOfABlock_MovesNoNumber()
    {
        bench.Run(Study(repetitions: 12, block: 5));
        var inThree = bench.Results.Simulation.Cells[0].Tallies;
        bench.Run(Study(repetitions: 12, block: 12));
        Close.All(
            [.. inThree.Select(tally => tally.Sum)],
            [.. bench.Results.Simulation.Cells[0].Tallies.Select(tally => tally.Sum)],
            1e-14
        );
    }

    [Fact]
    public void EstimationError_MatchesTheDeltaMethod()
    {
        // Each distance has variance 2σ²/n, and the mean of the six squared distances is (100 + 130 + 37 + 50 + 117 + 65)/6.
        bench.Run(
            Study(repetitions: 400, block: 200)
                .Replace("effect = { landmark = 3, by = 0.5 }", "measure = 'estimation'")
                .Replace("[8, 60]", "[50]")
        );
        var error = bench.Results.Simulation.Cells[0].Tallies.First(tally => tally is { Quantity: Tally.FormError, Subject: "distance" });
        Close.Relative(2 * 0.09 / 50 / (499.0 / 6), error.SumOfSquares / error.Count, 0.1);
    }

    private static string Study(int repetitions, int block) =>
        $"kind = 'simulation'\nreplicates = 99\nrepetitions = {repetitions}\nblock = {block}\n{Given}";

    private Tally MaxT(int cell) => bench.Results.Simulation.Cells[cell].Tallies.First(tally => tally.Subject == "max-t");
}
