using System.Text.Json;
using static Ellipform.Tests.FlipSamples;

namespace Ellipform.Tests;

/// <summary>Reference values come from an independent NumPy prototype.</summary>
public class FlipTestTests
{
    [Fact]
    public void Mice_MatchThePrototype()
    {
        var pair = FlipTest.Compare(BundledData.Mice["large"], BundledData.Mice["control"], Quick);
        Close.All([28.30455, 11.02913], [pair.Shape.MaxF, pair.Shape.MeanF], 1e-6);
        var all = FlipTest.CompareAll([.. BundledData.Mice.Values], Quick);
        Close.All([39.60296, 17.47327], [all.Shape.MaxF, all.Shape.MeanF], 1e-6);
        Assert.Equal((0.005, 0.005, 1, 2), (pair.Shape.P, all.Shape.P, pair.Shape.Df, all.Shape.Df));
        Assert.Empty(all.Distances);
        Assert.NotNull(all.Spread);
        Assert.Empty(pair.Caveats.Concat(all.Caveats));
    }

    [Fact]
    public void Macaques_MatchThePrototype()
    {
        var result = FlipTest.Compare(BundledData.Macaques["male"], BundledData.Macaques["female"]);
        Close.Relative(26.73432, result.Shape.MaxF, 1e-6);
        Close.Relative(5.165423, result.Shape.MeanF, 1e-6);
        Assert.InRange(result.Shape.P, 0.0005, 0.005);
        Assert.True(result.SizeRatio.Value.Interval.Value.Lower > 1);
    }

    [Theory, InlineData(2, 0), InlineData(3, 0), InlineData(2, 0.1), InlineData(3, 0.1)]
    public void Results_IgnorePoseMirroringUnitsAndOrder(int dimensions, double missing)
    {
        Sample a = Draw(9, 1, shift: 0.5, dimensions: dimensions),
            b = Draw(12, 2, noise: 0.5, dimensions: dimensions);
        var expected = FlipTest.Compare(a.Missing(missing, 1), b.Missing(missing, 2), Quick);
        var (movedA, movedB) = (Disturb(a, 1), Disturb(b, 2));
        var moved = FlipTest.Compare(movedA, movedB, Quick);
        Close.All(Statistics(expected), Statistics(moved), 1e-8);
        Close.All(Bounds(expected), Bounds(moved), 1e-8);
        Assert.Equal((expected.Shape.P, expected.Size.P, expected.Spread.P), (moved.Shape.P, moved.Size.P, moved.Spread.P));

        var exchanged = FlipTest.Compare(movedB.SelectSpecimens(Enumerable.Range(0, 12).Reverse()), movedA, Quick);
        Close.All(Statistics(expected), Statistics(exchanged), 1e-8);
        Close.All([.. expected.Distances.Select(d => d.Ratio.Value)], [.. exchanged.Distances.Select(d => 1 / d.Ratio.Value)], 1e-8);

        Sample Disturb(Sample sample, int seed) =>
            sample.Edited((specimen, _, axis, value) => specimen % 2 == 0 && axis == 0 ? -value : value)
                .MovedAtRandom(seed)
                .Times(1e-150)
                .Missing(missing, seed);

        static double[] Statistics(FlipResult r) => [r.Shape.MaxF, r.Shape.MeanF, r.Shape.RSquared, r.Size.MaxF, r.Spread.MaxF];

        static double[] Bounds(FlipResult r) => [.. r.Distances.Select(distance => distance.Ratio.Interval.Value.Upper)];
    }

    [Theory, InlineData(0), InlineData(0.1)]
    public void Ratios_RecoverAKnownDifference(double missing)
    {
        Sample young = Draw(20, 1, noise: 0.004),
            old = Draw(20, 2, noise: 0.002, shift: 1).Times(1.5).Missing(missing, 1),
            otherYoung = Draw(15, 3, noise: 0.002).Times(0.5),
            otherOld = Draw(15, 4, noise: 0.002).Times(0.6).Missing(missing, 2);
        double[] truth = [.. TrueShape(1).Zip(TrueShape(0), (after, before) => after / before)];
        var size = 1.5 * Distance(1) / Distance(0) / truth[0];
        Check(FlipTest.Compare(old, young, Quick), size);
        Check(FlipTest.ComparePaired(old, young, Quick), size);
        Check(FlipTest.CompareGrowth(young, old, otherYoung, otherOld, Quick), size / 1.2);
        Check(FlipTest.ComparePairedGrowth(young, old, otherYoung, otherOld, Quick), size / 1.2);

        void Check(FlipResult result, double sizeRatio)
        {
            Close.All(truth, [.. result.Distances.Select(distance => distance.Ratio.Value)], 1e-3);
            Close.Relative(sizeRatio, result.SizeRatio.Value.Value, 1e-3);
            Assert.Equal(0.005, result.Shape.P);
        }

        static double Distance(double shift)
        {
            var form = Draw(1, 0, noise: 0, shift)[0].ToMatrix();
            return (form.Row(0) - form.Row(1)).L2Norm();
        }
    }

    /// <summary>The standard error is about 1.4%.</summary>
    [Fact]
    public void SpreadRatio_IsTheRatioOfTheNoise()
    {
        var result = FlipTest.Compare(Draw(400, 1, noise: 0.1).Times(3), Draw(400, 2, noise: 0.2), Quick);
        Close.Relative(0.5, result.SpreadRatio.Value.Value, 0.045);
    }

    [Fact]
    public void Intervals_ExcludeOneExactlyWhenSignificant_AtEveryBoundary()
    {
        Sample a = Draw(4, 1, shift: 0.6),
            b = Draw(5, 2);
        var first = FlipTest.Compare(a, b, Quick);
        var attained = first.Distances.Select(distance => distance.Ratio.PAdjusted).Append(first.Size.P).Append(first.Spread.P);
        foreach (var alpha in attained.Distinct().Where(p => p is > 0.02 and < 1).SelectMany(p => new[] { p, p - 0.001 }))
        {
            var result = FlipTest.Compare(a, b, Quick with { Level = 1 - alpha });
            FlipRatio[] ratios = [.. result.Distances.Select(distance => distance.Ratio), result.SizeRatio.Value, result.SpreadRatio.Value];
            Assert.All(ratios, ratio => Assert.Equal(ratio.PAdjusted <= alpha, !ratio.Interval.Value.Contains(1)));
            Assert.Equal(result.Shape.PMax <= alpha, result.ClearDistances().Count > 0);

            // The bounds are symmetric about the estimate, so none was moved to agree with its p-value.
            Assert.All(ratios, r => Close.Relative(r.Value * r.Value, r.Interval.Value.Lower * r.Interval.Value.Upper, 1e-8));
        }
    }

    [Fact]
    public void AMovedLandmark_IsNamed_DespiteTwoLandmarksCloseTogether()
    {
        var result = FlipTest.Compare(WithClosePair(Draw(30, 1, shift: 0.6)), WithClosePair(Draw(30, 2)), Quick);
        Assert.Equal(0.005, result.Shape.P);
        Assert.Equal([0], result.CentralLandmarks());
        Assert.Contains("7–8", Assert.Single(result.Caveats, caveat => caveat.Code == "close-pairs").Message);
        Assert.DoesNotContain(result.Distances, distance => distance.Pair == new LandmarkPair(6, 7));

        static Sample WithClosePair(Sample sample)
        {
            var form = Forms.Scattered(8, 3);
            return sample.Edited((_, landmark, axis, value) => landmark == 7 ? value - form[7, axis] + form[6, axis] + 0.1 : value);
        }
    }

    [Fact]
    public void PossibleDifference_IsTheFurthestBound_AndShrinksWithMoreSpecimens()
    {
        var (few, many) = (FlipTest.Compare(Draw(8, 1), Draw(8, 2), Quick), FlipTest.Compare(Draw(128, 1), Draw(128, 2), Quick));
        Assert.Empty(few.CentralLandmarks());
        var possible = few.PossibleDifference();
        var furthest = few.Distances.Select(distance => (distance.Pair, Bounds: distance.Ratio.Interval.Value))
            .ToDictionary(distance => distance.Pair, distance => Math.Max(distance.Bounds.Upper, 1 / distance.Bounds.Lower));
        Assert.Equal((furthest.Values.Max(), furthest[possible.LargestAt]), (possible.Largest, possible.Largest));
        Assert.Equal(14, furthest.Values.Count(factor => factor < possible.Median));
        Assert.InRange(Math.Log(possible.Median) / Math.Log(many.PossibleDifference().Median), 3, 6);
    }

    [Fact]
    public void Results_AreTheSameBytesOnAnyThreads_AndSurviveJson()
    {
        var (options, told) = (new FlipOptions { Replicates = 1_500 }, new System.Collections.Concurrent.ConcurrentBag<double>());
        var json = Run(options, OneThread);
        Assert.Equal(json, Run(options, new() { Threads = 5, Progress = told.Add }));
        Assert.Equal(json, JsonSerializer.Serialize(JsonSerializer.Deserialize<FlipResult>(json)));
        Assert.NotEqual(json, Run(options with { Stream = "another" }, OneThread));
        Close.Absolute(1, told.Sum(), 1e-12);

        static string Run(FlipOptions options, Execution execution) =>
            JsonSerializer.Serialize(FlipTest.Compare(Draw(9, 1).Missing(0.1, 1), Draw(7, 2), options, execution));
    }

    [Fact]
    public void Cancellation_StopsEveryThread()
    {
        using var source = new CancellationTokenSource();
        var execution = new Execution { Threads = 3, Cancellation = source.Token, Progress = _ => source.Cancel() };
        Assert.ThrowsAny<OperationCanceledException>(() => FlipTest.Compare(Draw(9, 1), Draw(7, 2), execution: execution));
    }

    [Fact]
    public void Memory_StaysWithinTheEstimate()
    {
        var (a, b, options) = (Draw(20, 1, landmarks: 120), Draw(20, 2, landmarks: 120), new FlipOptions { Replicates = 2_000 });
        var before = GC.GetAllocatedBytesForCurrentThread();
        FlipTest.Compare(a, b, options, OneThread);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, FlipTest.EstimateBytes(120, [20, 20], options, threads: 1));
        Assert.InRange(FlipTest.EstimateBytes(300, [30, 30], new(), threads: 8), 0, 300_000_000);
    }
}
