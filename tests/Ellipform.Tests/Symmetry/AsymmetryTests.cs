using static Ellipform.Tests.FlipSamples;
using static Ellipform.Tests.SymmetricSamples;

namespace Ellipform.Tests;

/// <summary>With 300 data sets, a true rate of .05 has a standard error of .013. The bounds allow three.</summary>
public class AsymmetryTests
{
    private const int DataSets = 300;

    [Fact]
    public void DirectionalAsymmetry_KeepsItsSize()
    {
        AssertSize(seed => Directional(OfObjects(Objects(12, seed)), seed).Shape);
        AssertSize(seed => Directional(OfWings(Wings(12, seed)), seed).Shape);
    }

    [Fact]
    public void APlantedAsymmetry_IsFoundWhereItIs_AndOnItsSide()
    {
        var sample = Objects(30, seed: 1, shift: 0.8);
        var result = Directional(OfObjects(sample.MovedAtRandom(2).Missing(0.03, seed: 3)));
        var clearest = result.ClearDistances().MaxBy(one => Math.Abs(Math.Log(one.Ratio.Value)) / one.Ratio.StandardError);
        Assert.Contains(2, new[] { clearest.Pair.From % 5, clearest.Pair.To % 5 });

        // Straightening is exact to first order, so the ratios are those of the raw distances.
        double Raw(int from, int to) =>
            Enumerable.Range(0, 30).Average(row => Math.Log(FormMatrix.Of(sample[row])[new LandmarkPair(from, to).Index(12)]));
        var toMidline = Directional(OfObjects(sample)).Distances.Single(one => one.Pair == new LandmarkPair(2, 10)).Ratio;
        Close.Absolute(Raw(2, 10) - Raw(7, 10), Math.Log(toMidline.Value), 1e-3);
        Assert.True(toMidline.Value > 1);
    }

    [Fact]
    public void ExchangingEveryonesSides_InvertsEveryRatio()
    {
        var sample = Objects(10, seed: 1, shift: 0.5);
        var (plain, exchanged) = (Directional(OfObjects(sample)), Directional(OfObjects(sample.Exchanged(_ => true))));
        Close.All(plain.LogRatios(), [.. exchanged.LogRatios().Select(log => -log)], 1e-8);
    }

    [Fact]
    public void MatchedSides_AreAPairedComparison_OfSizeToo()
    {
        var wings = Wings(20, seed: 1, shift: 0.5, scale: 1.03);
        var result = Directional(OfWings(wings));
        var paired = FlipTest.ComparePaired(wings.Where("side", "L"), wings.Where("side", "R"), Quick);
        Assert.Equal(0, result.CentralLandmarks()[0]);
        Close.All(paired.LogRatios(), result.LogRatios(), 0.02);
        Close.Relative(paired.SizeRatio.Value.Value, result.SizeRatio.Value.Value, 1e-9);
        Assert.True(result.SizeRatio.Value.Interval.Value.Lower > 1.01);
    }

    [Fact]
    public void Sides_BecomeIndividuals_AndThoseWithOneAreNamed()
    {
        var wings = Wings(6, seed: 1).SelectSpecimens(Enumerable.Range(1, 11));
        var matched = MatchedSides.Of([wings.Where("side", "R"), wings.Where("side", "L")], "side");
        Assert.Equal((6, "L", true), (Assert.Single(matched.Individuals).Count, matched.Left, matched.Named));
        Assert.Contains("one side only: 1.", Assert.Single(matched.Caveats).Message);
        var three = wings.With("side", row => row % 3);
        Assert.Equal(
            "The attribute side has 3 values: 0, 1 and 2.",
            Assert.Throws<InputException>(() => MatchedSides.Of([three], "side")).Cause
        );
    }

    [Fact]
    public void Groups_AreToldApartByEachKindOfAsymmetry_AndOnlyByThat()
    {
        FlipResult Against(Sample other, int seed) =>
            OfObjects(Objects(15, seed), other).Terms("group", options: Quick with { Seed = seed }, execution: OneThread)[0].Effects;
        Assert.True(Against(Objects(15, seed: 2, shift: 0.8), seed: 1).Shape.P <= 0.01);
        Close.Relative(0.5, Against(Objects(15, seed: 2, fluctuation: 0.4), seed: 1).SpreadRatio.Value.Value, 0.25);
        AssertSize(seed => Against(Objects(15, seed + DataSets, fluctuation: 0.4), seed).Shape);
        AssertSize(seed => Against(Objects(15, seed + DataSets, shift: 0.8), seed).Spread);
    }

    [Fact]
    public void ADesign_LeavesOutWhoeverLacksAValue_AndClustersShareASign()
    {
        var sample = Objects(24, seed: 1).With("sex", row => row == 3 ? null : row % 2 == 0 ? "f" : "m").With("litter", row => row / 12);
        double MaxF(Sample some) => OfObjects(some).Terms("sex", options: Quick)[0].Effects.Shape.MaxF;
        Close.Relative(MaxF(sample.SelectSpecimens(Enumerable.Range(0, 24).Where(row => row != 3))), MaxF(sample), 0.02);
        Assert.False(OfObjects(sample).Directional("litter", Quick).Judged);
    }

    [Fact]
    public void FluctuatingAsymmetry_IsToldFromDigitisingError_OnlyWhereThereIsSome()
    {
        AssertSize(seed => BesideError(Objects(12, seed, shift: 0.5, fluctuation: 0), seed).AgainstError);
        AssertSize(seed => BesideError(Wings(12, seed, shift: 0.5, fluctuation: 0), seed).AgainstError);

        // Two repeats with the noise of the asymmetry itself leave a third of the variance to error.
        foreach (var real in new[] { BesideError(Objects(200, seed: 1), seed: 1), BesideError(Wings(200, seed: 1), seed: 1) })
        {
            Assert.True(real is { AboveError: true, AgainstError.P: <= 0.01 });
            Close.Absolute(1.0 / 3, real.Distances.Average(one => one.Error * one.Error / (one.Deviation * one.Deviation)).Value, 0.05);
        }
    }

    private static FluctuatingAsymmetry BesideError(Sample truth, int seed)
    {
        var side = truth.Records[0].Attributes.ContainsKey("side") ? "side" : null;
        Sample Session(int number) => truth.Again(number * 10_000 + seed, noise: 0.2).WithRecords(truth.Records);
        Sample[] digitised = [Sample.Concatenate("all", [Session(1), Session(2)])];
        var repeats = RepeatDigitisations.Average(digitised, side: side);
        var asymmetry = side is null ? OfObjects(repeats.Groups[0]) : OfWings(repeats.Groups[0]);
        return asymmetry.Fluctuating(digitised, repeats.Owners, Quick with { Seed = seed }, OneThread);
    }

    private static FlipResult Directional(Asymmetry asymmetry, int seed = 1) =>
        asymmetry.Directional(cluster: null, Quick with { Seed = seed }, OneThread);

    private static void AssertSize(Func<int, FlipEffect> test) =>
        Assert.InRange(Enumerable.Range(1, DataSets).Count(seed => test(seed).P <= 0.05) / (double)DataSets, 0.012, 0.088);
}
