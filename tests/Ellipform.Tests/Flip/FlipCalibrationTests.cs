using static Ellipform.Tests.FlipSamples;

namespace Ellipform.Tests;

/// <summary>With 600 data sets, a true rate of .05 has a standard error of .009. The bounds allow three.</summary>
public class FlipCalibrationTests
{
    private const int DataSets = 600;

    [Theory, InlineData(6, 6, 0.3, 0), InlineData(25, 8, 0.6, 0), InlineData(12, 12, 0.3, 0.1)]
    public void TwoGroups_KeepTheirSize(int first, int second, double secondNoise, double missing)
    {
        var results = Simulate((seed, options) =>
            FlipTest.Compare(
                Draw(first, seed).Missing(missing, seed),
                Draw(second, seed + 1, secondNoise).Missing(missing, seed + 1),
                options,
                OneThread
            )
        );
        AssertSize(results.Select(result => result.Shape.P));
        AssertSize(results.Select(result => result.Size.P));
        if (secondNoise == 0.3)
            AssertSize(results.Select(result => result.Spread.P));
        else
            Assert.InRange(Rate(results.Select(result => result.Spread.P)), 0.95, 1);
    }

    /// <summary>The few specimens that have the landmark decide the size of all the others.</summary>
    [Fact]
    public void ALandmarkThatOneGroupMostlyLacks_GivesNoFalseDifference()
    {
        var results = Simulate((seed, options) => FlipTest.Compare(Broken(seed), Draw(24, seed + 1, landmarks: 5), options, OneThread));
        AssertSize(results.Select(result => result.Shape.P));
        AssertSize(results.Select(result => result.Size.P));

        static Sample Broken(int seed) =>
            Draw(24, seed, landmarks: 5).Edited((row, landmark, _, x) => row > 7 && landmark == 0 ? double.NaN : x);
    }

    /// <summary>Plain log distances would differ here, since noise lengthens them.</summary>
    [Fact]
    public void LargeGroupsWithUnequalNoise_KeepTheirSize()
    {
        var results = Simulate((seed, options) => FlipTest.Compare(Draw(60, seed, 0.4), Draw(60, seed + 1, 1.2), options, OneThread));
        AssertSize(results.Select(result => result.Shape.P));
    }

    [Fact]
    public void GrowthDifferences_KeepTheirSize_WhenBothPopulationsGrow()
    {
        var results = Simulate((seed, options) =>
        {
            var (old, otherOld) = (Draw(8, seed + 1, noise: 0.5, shift: 2), Draw(7, seed + 3, noise: 0.6, shift: 2));
            return FlipTest.CompareGrowth(Draw(14, seed), old, Draw(9, seed + 2), otherOld, options, OneThread);
        });
        AssertSize(results.Select(result => result.Shape.P));
    }

    [Fact]
    public void Pairing_KeepsItsSize_AndFindsWhatIndividualsWouldHide()
    {
        AssertSize(Simulate((seed, options) => Paired(seed, options, shift: 0)).Select(result => result.Shape.P));
        Assert.InRange(Rate(Simulate((seed, options) => Paired(seed, options, shift: 0.2), 100).Select(result => result.Shape.P)), 0.9, 1);

        static FlipResult Paired(int seed, FlipOptions options, double shift) =>
            FlipTest.ComparePaired(Draw(10, seed, 0.6).Again(seed, 0.1, shift), Draw(10, seed, 0.6), options, OneThread);
    }

    [Theory, InlineData(3), InlineData(6)]
    public void Litters_KeepTheirSizeOnlyAsClusters(int litters)
    {
        int[] sizes = [4 * litters, 4 * litters];
        var (ignored, groups) = (FlipDesign.OneWay(sizes), FlipDesign.Indicators(sizes));
        var clustered = new FlipDesign(ignored.Reduced, groups[..1], ignored.Cells, [.. ignored.Cells.Select((_, row) => row / 4)]);
        var results = Simulate((seed, options) =>
        {
            var shape = Straightening.Of([Pups(seed), Pups(seed + 1)], groups, ignored.Cells, default).Shape;
            return (Ignored: P(ignored), Clustered: P(clustered));

            double P(FlipDesign design) => FlipEngine.Test(design, shape, options, OneThread).Effect.P;
        });
        Assert.InRange(Rate(results.Select(result => result.Ignored)), 0.5, 1);
        AssertSize(results.Select(result => result.Clustered));

        Sample Pups(int seed) => Draw(litters, seed).SelectSpecimens(Enumerable.Range(0, sizes[0]).Select(pup => pup / 4)).Again(seed, 0.3);
    }

    [Fact]
    public void AMovedLandmark_IsFound_AndTheIntervalsCover()
    {
        double[] truth = [.. TrueShape(0.6).Zip(TrueShape(0), (moved, plain) => moved / plain)];
        var results = Simulate((seed, options) => FlipTest.Compare(Draw(10, seed, shift: 0.6), Draw(10, seed + 1), options, OneThread));
        Assert.InRange(Rate(results.Select(result => result.Shape.P)), 0.9, 1);
        Assert.InRange(results.Count(result => result.CentralLandmarks() is [0, ..]), 0.8 * DataSets, DataSets);
        var covered = results.Count(result => result.Distances.All(d => d.Ratio.Interval.Value.Contains(truth[d.Pair.Index(8)])));
        Assert.InRange((double)covered / DataSets, 0.92, 0.98);
    }

    /// <summary>Null residuals are then nearly all difference, and unwidened intervals would be those of a few distances.</summary>
    [Fact]
    public void Intervals_CoverAVeryLargeDifference()
    {
        var random = new RandomStream(1);
        var (plain, changed) = (Draw(1, 0, noise: 0), Draw(1, 0, noise: 0).Edited((_, _, _, value) => value + 2 * random.NextGaussian()));
        double[] truth = [.. Shape(changed).Zip(Shape(plain), (after, before) => after / before)];
        var results = Simulate((seed, options) =>
            FlipTest.Compare(changed.SelectSpecimens(new int[10]).Again(seed, 0.1), Draw(10, seed, noise: 0.1), options, OneThread)
        );
        var covered = results.Count(result => result.Distances.All(d => d.Ratio.Interval.Value.Contains(truth[d.Pair.Index(8)])));
        Assert.InRange((double)covered / DataSets, 0.92, 0.98);
    }

    private static List<T> Simulate<T>(Func<int, FlipOptions, T> test, int dataSets = DataSets) =>
        [.. Enumerable.Range(0, dataSets).Select(index => test(4 * index, Quick with { Seed = index }))];

    private static double Rate(IEnumerable<double> pValues) => pValues.Average(p => TestResult.Rejects(p, 0.95) ? 1.0 : 0);

    private static void AssertSize(IEnumerable<double> pValues) => Assert.InRange(Rate(pValues), 0.023, 0.077);
}
