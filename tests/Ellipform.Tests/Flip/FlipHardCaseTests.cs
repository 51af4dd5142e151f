using System.Text.Json;
using static Ellipform.Tests.FlipSamples;

namespace Ellipform.Tests;

public class FlipHardCaseTests
{
    [Theory, InlineData(0), InlineData(2)]
    public void IdenticalSpecimens_CannotBeJudged(double shift)
    {
        var result = FlipTest.Compare(Draw(6, 1, noise: 0, shift).MovedAtRandom(1), Draw(7, 2, noise: 0).MovedAtRandom(2), Quick);
        AssertCaveats(result, "flip-no-variation", "size-not-tested");
        Assert.False(result.Judged);
        Assert.Null(result.PossibleDifference());
    }

    [Fact]
    public void APairedCopy_CannotBeJudged()
    {
        var result = FlipTest.ComparePaired(Draw(9, 1).MovedAtRandom(1).Times(2), Draw(9, 1), Quick);
        AssertCaveats(result, "flip-no-variation", "size-not-tested");
    }

    [Fact]
    public void AGroupAgainstItself_HasPOfOne()
    {
        var result = FlipTest.Compare(Draw(9, 1), Draw(9, 1).MovedAtRandom(1), Quick);
        Assert.Equal((1.0, 1.0, 1.0), (result.Shape.P, result.Size.P, result.Spread.P));
    }

    [Fact]
    public void OneGroupWithoutNoise_HasNoSpread() =>
        AssertCaveats(FlipTest.Compare(Draw(6, 1, noise: 0), Draw(9, 2), Quick), "spread-not-tested");

    [Theory, InlineData(15), InlineData(4)]
    public void ScaledSpecimens_HaveNoSizeTest(int decimals)
    {
        var result = FlipTest.Compare(UnitSize(Draw(9, 1, shift: 2)), UnitSize(Draw(9, 2)), Quick);
        AssertCaveats(result, "size-not-tested");
        Assert.Equal(0.005, result.Shape.P);

        Sample UnitSize(Sample sample) =>
            sample.Edited((specimen, _, _, value) => Math.Round(value / sample[specimen].ToMatrix().Centred().FrobeniusNorm(), decimals));
    }

    [Fact]
    public void CoincidentLandmarks_AreLeftOut()
    {
        var a = Draw(9, 1);
        var merged = a.Edited((specimen, landmark, axis, value) => landmark == 3 ? a[specimen][2, axis] : value).MovedAtRandom(1);
        var result = FlipTest.Compare(merged, Draw(9, 2), Quick);
        AssertCaveats(result, "close-pairs");
        Assert.Equal(27, result.Distances.Count);
    }

    [Fact]
    public void ALandmarkThatAGroupLacks_IsAsIfLeftOut()
    {
        var result = FlipTest.Compare(Draw(9, 1).Edited((_, landmark, _, value) => landmark == 0 ? double.NaN : value), Draw(8, 2), Quick);
        var others = Enumerable.Range(1, 7).ToList();
        var without = FlipTest.Compare(Draw(9, 1).SelectLandmarks(others), Draw(8, 2).SelectLandmarks(others), Quick);
        AssertCaveats(result, "absent-landmarks");
        Assert.Equal(without.Distances.Select(distance => distance.Ratio), result.Distances.Select(distance => distance.Ratio));
        Assert.Equal(new LandmarkPair(1, 2), result.Distances[0].Pair);
    }

    [Fact]
    public void SparseSpecimensAndScarcePairs_AreNamed()
    {
        var a = Draw(9, 1).Edited((row, landmark, _, x) => (row, landmark) is (0, > 1) or ( > 4, 4) or ( < 4, 5) ? double.NaN : x);
        var result = FlipTest.Compare(a, Draw(8, 2), Quick);
        AssertCaveats(result, "sparse-specimens", "scarce-pairs");
        Assert.Equal(27, result.Distances.Count);
    }

    [Fact]
    public void NoCompleteSpecimen_IsNeeded()
    {
        var result = FlipTest.Compare(Holed(Draw(16, 1, shift: 1)), Holed(Draw(16, 2)), Quick);
        AssertCaveats(result);
        Assert.Equal([0], result.CentralLandmarks());

        static Sample Holed(Sample sample) =>
            sample.MovedAtRandom(1).Edited((specimen, landmark, _, value) => specimen % 8 == landmark ? double.NaN : value);
    }

    [Theory, InlineData(2), InlineData(3)]
    public void Triangles_AreEnough(int dimensions)
    {
        Sample a = Draw(12, 1, shift: 2, landmarks: 3, dimensions: dimensions).MovedAtRandom(1),
            b = Draw(12, 2, landmarks: 3, dimensions: dimensions).MovedAtRandom(2);
        var result = FlipTest.Compare(a, b, Quick);
        AssertCaveats(result);
        Assert.InRange(result.Shape.P, 0, 0.01);
    }

    /// <summary>F is near 10¹⁴ here, where the kernel keeps none of the digits that would show a tie.</summary>
    [Fact]
    public void ThreeAndThree_TieWithOneSignPatternIn32()
    {
        var result = FlipTest.Compare(Draw(3, 1, noise: 1e-6, shift: 3), Draw(3, 2, noise: 1e-6));
        Assert.Contains(result.Caveats, caveat => caveat.Code == "flip-small-groups");
        Assert.All([result.Shape.P, result.Shape.PMax, result.Shape.PMean], p => Assert.InRange(p, 1.0 / 32, 0.037));
    }

    [Theory, InlineData(5, 9_999, "flip-too-few-specimens"), InlineData(20, 18, "flip-too-few-replicates")]
    public void TooFewSignPatterns_CannotBeJudged(int individuals, int replicates, string code)
    {
        var result = FlipTest.ComparePaired(Draw(individuals, 1, shift: 3), Draw(individuals, 2), new() { Replicates = replicates });
        AssertCaveats(result, code);
        Assert.False(result.Judged);
        Assert.Empty(result.ClearDistances());
        Assert.All(result.Distances, distance => Assert.Null(distance.Ratio.Interval));
    }

    [Fact]
    public void UnusableInput_IsRefusedWithItsCause()
    {
        var good = Draw(6, 1);
        Refused("has 2 specimens", () => FlipTest.Compare(good, Draw(2, 2)));
        Refused("3 of g2 has no size", () => FlipTest.Compare(good, Draw(6, 2).Edited((row, _, _, x) => row == 2 ? 7 : x)));
        Refused("needs 3 landmarks", () => FlipTest.Compare(Draw(6, 1, landmarks: 2), Draw(6, 2, landmarks: 2)));
        Refused("needs 3 landmarks", () => FlipTest.Compare(good, Draw(6, 2).Missing(1, 1)));
        Refused("differ in their landmarks", () => FlipTest.Compare(good, Draw(6, 2, dimensions: 2)));
        Refused("equally large", () => FlipTest.ComparePaired(good, Draw(7, 2)));
        Refused("1 group", () => FlipTest.CompareAll([good]));
        Refused("level", () => FlipTest.Compare(good, good, new() { Level = double.NaN }));

        static void Refused(string cause, Func<FlipResult> test) => Assert.Contains(cause, Assert.Throws<InputException>(test).Cause);
    }

    /// <summary>The serialiser refuses NaN and infinity.</summary>
    [Fact]
    public void TinyRaggedSamples_NeverGiveNaNOrAnUnexplainedGap()
    {
        var judged = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new RandomStream(seed);
            var (n, landmarks, dimensions) = (random.Next(3, 8), random.Next(3, 7), random.Next(2, 4));
            var (noise, missing) = (Math.Pow(10, random.Next(-2, 2)), 0.15 * random.Next(3));
            var g = Enumerable.Range(4 * seed, 4)
                .Select(at => Draw(n, at, noise, 0, landmarks, dimensions).Edited((_, _, _, x) => Math.Round(x)).Missing(missing, at))
                .ToArray();
            try
            {
                var result = (seed % 4) switch
                {
                    0 => FlipTest.Compare(g[0], g[1], Quick),
                    1 => FlipTest.ComparePaired(g[0], g[1], Quick),
                    2 => FlipTest.CompareGrowth(g[0], g[1], g[2], g[3], Quick),
                    _ => FlipTest.ComparePairedGrowth(g[0], g[1], g[2], g[3], Quick),
                };
                JsonSerializer.Serialize(result);
                Assert.True(result is { Judged: true, Size.Judged: true } || result.Caveats.Count > 0);
                judged += result.Judged ? 1 : 0;
            }
            catch (InputException) when (missing > 0 || noise > 1) { }
        }
        Assert.InRange(judged, 50, 250);
    }

    private static void AssertCaveats(FlipResult result, params string[] codes)
    {
        Assert.Equal(codes, result.Caveats.Select(caveat => caveat.Code));
        Assert.DoesNotContain("NaN", JsonSerializer.Serialize(result));
    }
}
