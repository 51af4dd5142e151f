namespace Ellipform.Pipeline.Tests;

public sealed class ScenarioTests : IDisposable
{
    private const string Top = "kind = 'simulation'\nreplicates = 39\nrepetitions = 4\n";
    private const string Form = "mean_form = [[0, 0], [3, 4], [9, 7], [1, 6]]\n";

    /// <summary>Nine lines.</summary>
    private const string Plain = Top + "[[population]]\n" + Form + "sd = 0.1\n[[scenario]]\nname = 'a'\nspecimens = [8]\n";

    private readonly Workbench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("noise = [1, 2, 3]\nsize_cv = [0, 0.1]", 11, "the scenario has 3 groups")]
    [InlineData("noise = [1, 2, 3]\ntests = ['max-t']", 11, "needs two groups")]
    [InlineData("missing = 0.1\ntests = 'procrustes'", 11, "with missing landmarks")]
    [InlineData("missing = 10", 10, "such as 0.1")]
    [InlineData("size_cv = -0.1", 10, "from 0 to 2")]
    [InlineData("tests = []", 10, "tests is empty")]
    [InlineData("measure = 'estimation'\nmissing = 0.1", 11, "has no missing")]
    [InlineData("population = 'skull'", 10, "no population \"skull\"")]
    [InlineData("landmarks = [1, 2]", 8, "at least 3 landmarks")]
    [InlineData("landmarks = [1, 2, 5]", 10, "no landmark \"5\"")]
    [InlineData("effect = { stretch = [1, 2, 3] }", 8, "one factor above 0 for each axis")]
    [InlineData("[[population]]\n" + Form + "sd = 1", 10, "needs a name")]
    [InlineData("[[population]]\nname = 'b'", 10, "names no data")]
    [InlineData("[[population]]\nname = 'b'\n" + Form + "sd = [1, 2]", 10, "one for each landmark")]
    [InlineData("[[population]]\nname = 'b'\ncorrelation_range = 1", 12, "Add sd")]
    [InlineData("formula = 'group +'", 10, "formula")]
    [InlineData("formula = 'a * b'", 8, "with four groups")]
    [InlineData("formula = 'group'\ntests = 'flip'", 11, "with formula has no tests")]
    [InlineData("measure = 'estimation'\npaired = true", 11, "has no paired")]
    [InlineData("cluster = 'litter'", 10, "give litter_sizes")]
    [InlineData("cluster = 'litter'\nlitter_sizes = 8", 8, "smaller litters")]
    [InlineData("shared = 0.3", 10, "Add litter_sizes")]
    [InlineData("allometry = [1.1, 1, 1]", 8, "one factor above 0 for each axis")]
    [InlineData("paired = true\nlitter_sizes = 2", 8, "without litters")]
    public void ABadKey_IsRefusedAtItsLine(string lines, int line, string words)
    {
        var error = bench.Refusal(Plain + lines);
        Assert.Contains(words, $"{error.Cause} {error.Remedy}");
        Assert.Equal(line, error.Line);
    }

    [Fact]
    public void AScenario_DrawsFromThePopulationThatItNames()
    {
        const string Moved = "effect = { landmark = 3, by = 2 }\ntests = 'flip'\nrepetitions = 20\n";
        bench.Run(
            $"{Plain}{Moved}[[scenario]]\nname = 'b'\nspecimens = [8]\npopulation = 'noisy'\n{Moved}"
                + $"[[scenario]]\nname = 'c'\nspecimens = [8]\nlandmarks = [1, 2, 4]\n{Moved}"
                + $"[[population]]\nname = 'noisy'\n{Form}sd = [0.5, 0.25, 4, 1]\ncorrelation_range = 10"
        );
        var results = bench.Results.Simulation;
        Assert.Equal([true, false, false], results.Cells.Select(cell => cell.Tallies[0].Mean() > 0.5));
        Close.Relative(0.5 * 0.25 * Math.Exp(-5.0 / 10), results.FurtherPopulations[0].Population.Covariance[0, 1], 1e-12);
    }

    [Fact]
    public void FurtherGroups_HaveTheirOwnSteps_AndAColumn()
    {
        Assert.Contains("simulate/a/8+7+6+5/1", bench.Ran(Plain.Replace("[8]", "[[8, 7, 6, 5], [8, 7, 6, 9]]")));
        Assert.Equal(["6 + 5", "6 + 9"], bench.Results.Simulation.MeanTable.Rows.Select(row => row["n_further"]).Distinct());
    }

    [Theory, InlineData("missing = 0.1"), InlineData("size_cv = 0.05"), InlineData("tests = 'flip'"), InlineData("landmarks = [1, 2, 3]")]
    public void EachKey_RerunsItsBlocks(string key)
    {
        bench.Run(Plain);
        Assert.Contains("simulate/a/8+8/1", bench.Ran(Plain + key));
    }

    [Theory]
    [InlineData("shared = 0.2"), InlineData("cluster = 'litter'"), InlineData("formula = 'size + group'")]
    [InlineData("mean_size = [1, 2]"), InlineData("allometry = [1.1, 1]")]
    public void EachKeyOfADesign_RerunsItsBlocks_AndTalliesItsTerms(string key)
    {
        const string Litters = Plain + "litter_sizes = 2\n";
        bench.Run(Litters);
        Assert.Contains("simulate/a/8+8/1", bench.Ran(Litters + key));
        Assert.Single(bench.Results.Simulation.MeanTable.Starting(["a", "false positive", "shape: group"]));
    }

    [Fact]
    public void ARangeOfSizes_IsAnalysedUnderTheScaleModel_UnlessTheStudySaysNoise()
    {
        double Bias(string variation)
        {
            bench.Run(variation + Plain.Replace("[8]", "[60]") + "size_cv = [0.35, 0]\ntests = 'max-t'\nrepetitions = 100");
            var bias = bench.Results.Simulation.Cells[0].Tallies.Single(tally => tally.Quantity == Tally.Bias);
            return Math.Abs(bias.Mean().Value / bias.StandardError().Value);
        }

        Assert.InRange(Bias(""), 0, 3);
        Assert.InRange(Bias("size_variation = 'noise'\n"), 4, double.MaxValue);
    }

    [Fact]
    public void APilotThatSpansSizes_KeepsThemApartFromTheNoise_AndSaysSo()
    {
        var sample = PerturbationModel.Isotropic(new ReadOnlyMatrix(4, 2, [0, 0, 3, 4, 9, 7, 1, 6]), 0.1).Draw(12, new RandomStream(1));
        var rows = Enumerable.Range(0, 48).Select(at => (Specimen: at / 4, Landmark: at % 4, Scale: Math.Exp(at / 4 * 0.05)));
        bench.Folder.Write(
            "series.csv",
            "specimen,landmark,x,y\n"
                + string.Concat(
                    rows.Select(row =>
                        FormattableString.Invariant($"s{row.Specimen},{row.Landmark},{row.Scale * sample[row.Specimen][row.Landmark, 0]},")
                        + FormattableString.Invariant($"{row.Scale * sample[row.Specimen][row.Landmark, 1]}\n")
                    )
                )
        );
        const string Fitted = Top + "[[data]]\nfile = 'series.csv'\n[[scenario]]\nname = 'a'\nspecimens = [8]\ntests = 'flip'";

        bench.Run(Fitted);
        Assert.InRange(bench.Results.Simulation.Population.SizeCv, 0.16, 0.20);
        Assert.Contains(bench.Results.Simulation.Caveats, caveat => caveat.Code == "simulated-with-scale");
        bench.Run("size_variation = 'noise'\n" + Fitted);
        Assert.Equal(0, bench.Results.Simulation.Population.SizeCv);
        Assert.DoesNotContain(bench.Results.Simulation.Caveats, caveat => caveat.Code == "simulated-with-scale");
    }
}
