namespace Ellipform.Tests;

public class InferenceHardCaseTests
{
    private static readonly BootstrapOptions Options = new() { Replicates = 399 };
    private static readonly Sample A = Forms.Draw(6, 3, 15, seed: 1),
        B = Forms.Draw(6, 3, 18, seed: 2);

    [Theory, InlineData(false), InlineData(true)]
    public void CoincidentLandmarks_AreLeftOut(bool inBoth)
    {
        var comparison = Compare(Joined(A, _ => true), inBoth ? Joined(B, _ => true) : B);
        Assert.Equal(new(new(0, 1), null, null, null), comparison.Ratios[0]);
        Assert.Null(comparison.Shape.Differences[0].Value);
        Assert.All(comparison.Ratios.Skip(1), ratio => Assert.True(ratio.Simultaneous.Value.Contains(ratio.Value.Value)));
        Assert.Equal(["coincident-pairs"], comparison.Caveats.Codes());
        Assert.Contains("1–2", comparison.Caveats[0].Message);
    }

    [Fact]
    public void CoincidentLandmarks_HaveDistanceZeroAndCannotSetTheScale()
    {
        var joined = Joined(A, _ => true);
        Assert.Equal(new(new(0, 1), 0, null, null), Edma.FormIntervals(joined, Options).Distances[0]);
        Assert.Throws<InputException>(() => Compare(joined, B, Options with { ShapeScale = ShapeScale.Distance, ScalePair = new(0, 1) }));
    }

    [Fact]
    public void LandmarksCoincidentInSomeSpecimens_KeepTheirIntervals()
    {
        var comparison = Compare(Joined(A, specimen => specimen < 2), B);
        Assert.NotNull(comparison.Ratios[0].Simultaneous);
        Assert.Contains("coincident-in-specimens", comparison.Caveats.Codes());
    }

    [Fact]
    public void ResamplesWithoutARatio_CountAgainstEveryTest()
    {
        // About a third of the resamples miss the one specimen in which the landmarks are apart.
        foreach (var logarithmic in new[] { true, false })
        {
            var comparison = Compare(Joined(A, specimen => specimen > 0), B, Options with { LogShapeDifference = logarithmic });
            Assert.All([comparison.T, comparison.MaxT, comparison.Z], test => Assert.True(test.P > 0.25 && test.Null.Beyond > 100));
            Assert.All(comparison.Ratios.Concat(comparison.Shape.Differences), pair => Assert.Null(pair.Pointwise));
            Assert.All(comparison.Influence, landmark => Assert.Null(landmark.T.Interval));
            Assert.Superset(new HashSet<string> { "failed-resamples", "unbounded-intervals" }, comparison.Caveats.Codes().ToHashSet());
        }
    }

    [Fact]
    public void ADistanceWithNoVariance_HasNoStudentisedInterval()
    {
        static Sample OnBaseline(int seed) =>
            PerturbationModel
                .Isotropic(Forms.Scattered(6, 2), 0.3)
                .DrawRegistered(20, new(seed))
                .Edited((_, landmark, axis, value) => landmark < 2 ? Forms.Scattered(6, 2)[landmark, axis] : value)
                .MovedAtRandom(seed)
                .Edited((_, _, _, value) => Math.Round(value, 5));
        var comparison = Compare(OnBaseline(1), OnBaseline(2));
        Assert.True(comparison.Ratios[0] is { Value: > 0, Pointwise: null, Simultaneous: null });
        Assert.All(comparison.Ratios.Skip(1), ratio => Assert.InRange(ratio.Simultaneous.Value.Upper / ratio.Value.Value, 1, 1.5));
        Assert.NotNull(comparison.MaxT);
        Assert.Equal(["no-variance"], comparison.Caveats.Codes());
    }

    [Fact]
    public void CopiesOfOneSpecimen_HaveNoMaxT()
    {
        var comparison = Compare(A.SelectSpecimens([0, 0, 0, 0]).MovedAtRandom(1), B.SelectSpecimens([0, 0, 0]));
        Assert.Null(comparison.MaxT);
        Assert.Equal(["no-variance", "no-shape-variance"], comparison.Caveats.Codes());
    }

    [Theory, InlineData(false), InlineData(true)]
    public void IdenticalGroups_DoNotDiffer(bool paired)
    {
        var comparison = Compare(A, A.MovedAtRandom(3), Options with { Paired = paired });
        Close.Absolute(1, comparison.T.Statistic, 1e-12);
        Assert.Equal([1, 1, paired ? null : 1], new[] { comparison.T.P, comparison.Z.P, comparison.MaxT?.P });
    }

    [Fact]
    public void AGroupOfThree_CountsItsConstantResamples()
    {
        // One resample in nine repeats one specimen, which is more than the 5% that an interval may ignore.
        var three = A.SelectSpecimens([0, 1, 2]);
        var intervals = Edma.FormIntervals(three, Options);
        Assert.All(intervals.Distances, distance => Assert.True(distance is { Value: > 0, Pointwise: null, Simultaneous: null }));
        Assert.Equal(["constant-resamples", "unbounded-intervals"], intervals.Caveats.Codes());

        Assert.InRange(Compare(three, B.SelectSpecimens([0, 1, 2]), Options with { Paired = true }).MaxT.P, 0.07, 1);
        Assert.Empty(Compare(three, B).Caveats);
    }

    [Fact]
    public void LandmarksTooScarceToResample_GiveACaveat()
    {
        // Each distance is measured on its own three specimens, so hardly any resample has enough for them all.
        var pairs = LandmarkPair.All(8).ToArray();
        var scarce = Forms
            .Draw(8, 2, 3 * pairs.Length, seed: 1)
            .Edited(
                (specimen, landmark, _, value) =>
                    landmark == pairs[specimen / 3].From || landmark == pairs[specimen / 3].To ? value : double.NaN
            );
        var intervals = Edma.FormIntervals(scarce, Options with { Replicates = 39 });
        Assert.Equal(["redrawn-resamples", "failed-resamples", "unbounded-intervals"], intervals.Caveats.Codes());
        Assert.NotEmpty(Results.Json(intervals));
    }

    [Fact]
    public void FarMoreLandmarksThanSpecimens_GiveIntervals()
    {
        var comparison = Compare(Forms.Draw(60, 3, 6, seed: 1), Forms.Draw(60, 3, 7, seed: 2));
        Assert.All(comparison.Ratios, ratio => Assert.True(ratio.Simultaneous.Value.Upper >= ratio.Pointwise.Value.Upper));
        Assert.True(comparison.MaxT.P > 0.05);
    }

    [Fact]
    public void ThreeLandmarks_GiveInfluence() =>
        Assert.Equal(
            [1, 1, 1],
            Compare(Forms.Draw(3, 2, 9, seed: 1), Forms.Draw(3, 2, 9, seed: 2)).Influence.Select(landmark => landmark.T.Value)
        );

    [Theory, InlineData(1e-6, 0, 1e-9), InlineData(1e9, 0, 1e-9), InlineData(1, 1e9, 1e-5)]
    public void UnitsAndOffset_DoNotMatter(double scale, double offset, double tolerance)
    {
        // An offset of 1e9 rounds the coordinates themselves to 1e-7.
        Sample Changed(Sample sample) => sample.Edited((_, _, _, value) => scale * value + offset);
        Results.Agree(Compare(A, B), Compare(Changed(A), Changed(B)), tolerance);
    }

    [Fact]
    public void MovingEachSpecimen_DoesNotMatter() => Results.Agree(Compare(A, B), Compare(A.MovedAtRandom(1), B.MovedAtRandom(2)));

    [Fact]
    public void Size_MovesTheSizeRatioAndNoTest()
    {
        var (same, doubled) = (Compare(A, B), Compare(A.Edited((_, _, _, value) => 2 * value), B));
        Results.Agree(new[] { same.T, same.MaxT }, [doubled.T, doubled.MaxT]);
        Close.Relative(2 * same.SizeRatio.Interval.Value.Lower, doubled.SizeRatio.Interval.Value.Lower, 1e-9);
    }

    [Theory, InlineData(1, false), InlineData(18, false), InlineData(38, true)]
    public void TooFewReplicates_LeaveOutIntervals(int replicates, bool studentised)
    {
        var comparison = Compare(A, B, Options with { Replicates = replicates });
        Assert.Equal(studentised, comparison.Ratios[0].Simultaneous is not null);
        Assert.Null(comparison.Shape.Scale.Interval);
        Assert.Equal(["too-few-replicates"], comparison.Caveats.Codes());
        Assert.EndsWith("at least 39.", comparison.Caveats[0].Message);
    }

    [Theory, InlineData(TNull.Centred, 9, false), InlineData(TNull.Reference, 9, true)]
    [InlineData(TNull.Pooled, 0.1, true), InlineData(TNull.Pooled, 1, false)]
    public void UnequalNoise_IsFlaggedForTheNullsThatAssumeItEqual(TNull kind, double varianceRatio, bool flagged) =>
        Assert.Equal(
            flagged,
            Compare(A, Forms.Draw(6, 3, 18, seed: 2, 0.25 * varianceRatio), Options with { TNull = kind })
                .Caveats.Codes()
                .Contains("unequal-noise")
        );

    private static Comparison Compare(Sample numerator, Sample denominator, BootstrapOptions options = null)
    {
        var comparison = Edma.Compare(numerator, denominator, options ?? Options, Results.OneThread);

        // Serialising fails on any NaN or infinity.
        Assert.NotEmpty(Results.Json(comparison));
        return comparison;
    }

    /// <summary>The second landmark put on the first, in the chosen specimens.</summary>
    private static Sample Joined(Sample sample, Func<int, bool> chosen) =>
        sample.Edited((specimen, landmark, axis, value) => landmark == 1 && chosen(specimen) ? sample[specimen][0, axis] : value);
}
