using MathNet.Numerics.LinearAlgebra;

namespace Ellipform.Tests;

public class ShrunkenKroneckerTests(Xunit.Abstractions.ITestOutputHelper output)
{
    [Theory]
    [InlineData(12, 3, 8, 0), InlineData(24, 3, 4, 0), InlineData(20, 2, 6, 0), InlineData(12, 3, 9, 0.1), InlineData(26, 2, 6, 0.04)]
    public void Fit_IsAFixedPointOfTheStepInFull(int landmarks, int dimensions, int specimens, double missing)
    {
        var sample = Skulls(landmarks, dimensions).Draw(specimens, new(1)).WithGaps(missing, seed: 2);
        var mean = MeanForm.Estimate(sample).MeanForm;
        var fit = ShrunkenKronecker.Fit(sample, mean);
        Assert.InRange(fit.Shrinkage.Value, 0.005, 0.9);
        var next = new PlainShrunkenEm(sample, mean, fit.Covariance).Step(fit.Shrinkage.Value);
        Close.All(next.Landmark.Values, fit.Covariance.Landmark.Values, 1e-8);
        Close.All(next.Axis.Values, fit.Covariance.Axis.Values, 1e-8);
    }

    [Theory, InlineData(22, 3, 5, 0), InlineData(10, 2, 10, 0.08)]
    public void Shrinkage_BeatsItsNeighboursInCrossValidationInFull(int landmarks, int dimensions, int specimens, double missing)
    {
        var sample = Skulls(landmarks, dimensions).Draw(specimens, new(3)).WithGaps(missing, seed: 4);
        var mean = MeanForm.Estimate(sample).MeanForm;
        var chosen = Array.IndexOf(ShrinkageSearch.Ladder, ShrunkenKronecker.Fit(sample, mean).Shrinkage.Value);
        var deviances = ShrinkageSearch.Ladder[(chosen - 1)..(chosen + 2)].Select(Deviance).ToList();
        Assert.Equal(deviances.Min(), deviances[1]);

        double Deviance(double shrinkage) =>
            Enumerable
                .Range(0, 5)
                .Sum(fold =>
                {
                    var fitted = sample.SelectSpecimens(Enumerable.Range(0, specimens).Where(specimen => specimen % 5 != fold));
                    var covariance = new KroneckerCovariance(Identity(landmarks) / 100, Identity(dimensions));
                    for (var step = 0; step < 20; step++)
                        covariance = new PlainShrunkenEm(fitted, mean, covariance).Step(shrinkage);
                    return new PlainShrunkenEm(sample, mean, covariance).Deviance(specimen => specimen % 5 != fold);
                });
    }

    [Theory, InlineData(28, 0), InlineData(6, 0), InlineData(3, 0), InlineData(15, 0.1)]
    public void Fit_HasRankKLessOneAndCorrelationsWithinOne(int specimens, double missing)
    {
        var fit = Fit(SizeModel.AtMeanSize(Skulls(47, 3).Draw(specimens, new(5)).WithGaps(missing, seed: 6)));
        var landmark = fit.Covariance.Landmark;
        var values = landmark.ToMatrix().Eigen().Values;
        Assert.True(values[^2] >= 0.999 * fit.Shrinkage * values.Sum() / 46);
        Close.Absolute(0, landmark.ToMatrix().RowSums().InfinityNorm(), 1e-12 * values[0]);
        Close.Relative(3, fit.Covariance.Axis.ToMatrix().Trace(), 1e-12);
        Assert.All(
            LandmarkPair.All(47),
            pair => Assert.True(Math.Pow(landmark[pair.From, pair.To], 2) < landmark[pair.From, pair.From] * landmark[pair.To, pair.To])
        );
        Assert.Equal(("kronecker-shrunken", Severity.Note), (Assert.Single(fit.Caveats).Code, fit.Caveats[0].Severity));
    }

    [Fact]
    public void Fit_IgnoresPlacementAndFollowsUnits()
    {
        var sample = Skulls(20, 3).Draw(9, new(7)).WithGaps(0.03, seed: 8);
        var (fit, moved) = (Fit(sample), Fit(sample.MovedAtRandom(9).Edited((_, _, _, value) => 1e-4 * value)));
        Assert.Equal(fit.Shrinkage, moved.Shrinkage);
        Close.All(fit.Covariance.Landmark.Values, [.. moved.Covariance.Landmark.Values.Select(value => 1e8 * value)], 1e-7);
    }

    [Theory, InlineData(8, 0), InlineData(15, 0), InlineData(28, 0), InlineData(28, 0.1)]
    public void Fit_IsNearerTheTruthThanTheMomentEstimate(int specimens, double missing)
    {
        const int Sets = 10;
        var truth = Modules(47).DoublyCentred();
        var (shrunken, moments, trace) = (0.0, 0.0, 0.0);
        for (var set = 0; set < Sets; set++)
        {
            var sample = Skulls(47, 3).Draw(specimens, new(set)).WithGaps(missing, set);
            var estimate = MeanForm.Estimate(sample);
            var landmark = ShrunkenKronecker.Fit(sample, estimate.MeanForm).Covariance.Landmark.ToMatrix();
            shrunken += (landmark - truth).FrobeniusNorm() / truth.FrobeniusNorm() / Sets;
            moments += (estimate.MomentCovariance.ToMatrix() - truth).FrobeniusNorm() / truth.FrobeniusNorm() / Sets;
            trace += landmark.Trace() / truth.Trace() / Sets;
        }
        output.WriteLine($"n = {specimens}, missing {missing}: shrunken {shrunken:F2}, moments {moments:F2}, trace {trace:F2}");
        Assert.InRange(shrunken, 0, 0.75 * moments);
        Close.Absolute(1, trace, 0.1);
    }

    [Fact]
    public void ASpecimenWithFewLandmarks_IsLeftOutAndCounted()
    {
        var sample = Skulls(20, 3).Draw(9, new(1)).Edited((at, landmark, _, value) => at == 8 && landmark > 5 ? double.NaN : value);
        var mean = MeanForm.Estimate(sample).MeanForm;
        var fit = ShrunkenKronecker.Fit(sample, mean);
        Assert.Contains("8 of its 9", Assert.Single(fit.Caveats, caveat => caveat.Code == "sparse-specimens-left-out").Message);
        Assert.Equal(ShrunkenKronecker.Fit(sample.CompleteSpecimens(), mean).Covariance.Landmark.Values, fit.Covariance.Landmark.Values);
    }

    [Fact]
    public void WhereThereIsNoEstimate_TheReasonIsGiven()
    {
        var (sample, form) = (Skulls(10, 3).Draw(5, new(1)), Forms.Scattered(10, 3));
        var large = Forms.Scattered(700, 2);
        Declines(sample.SelectSpecimens([0, 1]), form, "needs 3 specimens");
        Declines(sample.SelectSpecimens([0, 0, 0, 0]).MovedAtRandom(2), form, "do not vary");
        Declines(sample, form.ToMatrix().MapIndexed((_, axis, value) => axis == 2 ? 0 : value), "does not span 3 dimensions");
        Declines(Sample.Of("large", Enumerable.Repeat(large, 400)), large, "would take too long");
        Assert.Throws<OperationCanceledException>(() => ShrunkenKronecker.Fit(sample, form, new CancellationToken(canceled: true)));

        static void Declines(Sample sample, ReadOnlyMatrix mean, string reason)
        {
            var fit = ShrunkenKronecker.Fit(sample, mean);
            Assert.Equal((null, null, "kronecker-not-estimable"), (fit.Covariance, fit.Shrinkage, Assert.Single(fit.Caveats).Code));
            Assert.Contains(reason, fit.Caveats[0].Message);
        }
    }

    private static KroneckerFit Fit(Sample sample) => ShrunkenKronecker.Fit(sample, MeanForm.Estimate(sample).MeanForm);

    private static Matrix<double> Identity(int size) => Matrix<double>.Build.DenseIdentity(size);

    /// <summary>Unequal variances, and neighbours that move together.</summary>
    private static Matrix<double> Modules(int landmarks) =>
        Matrix<double>.Build.Dense(landmarks, landmarks, (i, j) => 0.01 * Math.Pow(0.7, Math.Abs(i - j)) * (2 + i % 3) * (2 + j % 3) / 9);

    private static PerturbationModel Skulls(int landmarks, int dimensions)
    {
        var axis = Forms.Covariance(dimensions, 1, seed: 5).ToMatrix();
        return new(Forms.Scattered(landmarks, dimensions), Modules(landmarks), axis * (dimensions / axis.Trace()));
    }
}
