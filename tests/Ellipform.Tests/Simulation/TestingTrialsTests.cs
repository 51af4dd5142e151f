namespace Ellipform.Tests;

public class TestingTrialsTests
{
    private static readonly BootstrapOptions Quick = new() { Replicates = 99 };

    private static readonly Population Mice = Population.FittedTo(BundledData.Mice["small"]);

    [Fact]
    public void TheChoiceOfTests_MovesNoNumber_AndTheBootstrapsAreThoseOfTwoGroups()
    {
        var (design, repetitions) = (Design((Mice, 9), (Mice.WithLandmarkMoved(0, [5]), 7)), new Repetitions(1, "choice", 0, 6));
        var all = TestingTrials.RunDesign(design, Quick, repetitions);
        var singly = Enum.GetValues<TrialTest>()
            .SelectMany(test => TestingTrials.RunDesign(design with { Tests = [test] }, Quick, repetitions));
        Assert.Equal(all.OrderBy(tally => tally.Subject), singly.OrderBy(tally => tally.Subject));
        Assert.Equal(all.Take(11), TestingTrials.Run((Mice, 9), (design.Groups[1].Truth, 7), Quick, repetitions));
    }

    [Fact]
    public void TheFlipIntervals_AreHeldAgainstShapeAndSizeApart()
    {
        var other = Mice.Stretched([1.5, 1.4]).WithNoise(1.5) with { SizeCv = 0.3 };
        var tallies = Flip(Design((Mice, 20), (other, 20)), repetitions: 400);
        Assert.InRange(Mean(tallies, Tally.Flip), 0.8, 1);
        Assert.InRange(Mean(tallies, Tally.FlipSimultaneous), 0.91, 0.99);
        Assert.InRange(Mean(tallies, "flip size ratio"), 0.91, 0.99);
        var bias = tallies.Single(tally => tally.Quantity == Tally.Bias);
        Assert.InRange(bias.Mean().Value / bias.StandardError().Value, -3, 3);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void TheTrueSize_IsTheMeanOfDrawnSpecimens(bool residuals)
    {
        var population = Population.FittedTo(BundledData.Mice["small"], residuals).WithNoise(3).SelectLandmarks([0, 1, 3, 5]);
        var drawn = population.Sampler(Model.Gaussian)(20_000, new(1), "drawn");
        var logs = CentroidSizes.Of(drawn).Select(size => Math.Log(size)).ToList();
        var error = MathNet.Numerics.Statistics.Statistics.StandardDeviation(logs) / Math.Sqrt(logs.Count);
        Assert.InRange((logs.Average() - population.MeanLogSize()) / error, -3, 3);
        Assert.True(logs.Average() - Math.Log(population.MeanForm.ToMatrix().Centred().FrobeniusNorm()) > 4 * error);
    }

    [Fact]
    public void ATestThatCannotJudge_DoesNotReject_AndStillCounts()
    {
        var design = Design((Mice, 10), (Mice.Stretched([2, 1]), 10)) with { Tests = [TrialTest.Flip] };
        var tallies = TestingTrials.RunDesign(design, new() { Replicates = 9 }, new(1, "few", 0, 5));
        Assert.Contains(new Tally(Tally.Rejection, Tally.Flip, Count: 5, Sum: 0, SumOfSquares: 0), tallies);
        Assert.Equal(1, Mean(tallies, "flip not judged"));
    }

    [Fact]
    public void AmongFourGroups_OneThatDiffersIsFound()
    {
        double Rejected(Population last) => Mean(Flip(Design((Mice, 12), (Mice, 9), (Mice, 8), (last, 10)), repetitions: 200), Tally.Flip);
        Assert.InRange(Rejected(Mice), 0.01, 0.10);
        Assert.InRange(Rejected(Mice.WithLandmarkMoved(0, [20])), 0.9, 1);
    }

    [Fact]
    public void Gaps_HaveTheirShare_AndEvenHalfDoNotStopTheTrials()
    {
        var patchy = TestingTrials.WithGaps(FlipSamples.Draw(1_000, seed: 1), 0.1, new(1));
        Assert.InRange(patchy.Coordinates.Count(double.IsNaN) / 24_000.0, 0.09, 0.11);

        var tallies = TestingTrials.RunDesign(Design((Mice, 4), (Mice, 4)) with { Missing = 0.5 }, Quick, new(1, "gaps", 0, 100));
        Assert.InRange(Mean(tallies, "flip not judged"), 0.5, 1);
        Assert.InRange(tallies.Single(tally => tally.Subject == "max-t").Count, 0, 50);
    }

    [Fact]
    public void AnImpossibleTest_IsRefused() =>
        Assert.Throws<InputException>(() =>
            TestingTrials.RunDesign(Design((Mice, 5), (Mice, 5), (Mice, 5)) with { Tests = [TrialTest.MaxT] }, Quick, new(1, "", 0, 2))
        );

    private static TrialDesign Design(params (Population Truth, int Specimens)[] groups) =>
        new([.. groups.Select(group => new TrialGroup(group.Truth, group.Specimens))]);

    private static IReadOnlyList<Tally> Flip(TrialDesign design, int repetitions) =>
        TestingTrials.RunDesign(design with { Tests = [TrialTest.Flip] }, Quick, new(1, "flip", 0, repetitions));

    private static double Mean(IReadOnlyList<Tally> tallies, string subject) =>
        tallies.Single(tally => tally.Subject == subject).Mean().Value;
}
