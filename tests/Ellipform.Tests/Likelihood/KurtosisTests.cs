namespace Ellipform.Tests;

public class KurtosisTests
{
    [
        Theory,
        InlineData("Gaussian", 2, true),
        InlineData("Gaussian", 3, false),
        InlineData("Kotz 3", 2, true),
        InlineData("Kotz 3", 2, false)
    ]
    public void Estimate_IsUnbiasedAndCoversInSmallSamples(string name, int d, bool weighed)
    {
        var law = PseudoWishartTests.Laws[name];
        var (model, truth) = (Population(law, d), law.Kurtosis(5 * d));
        var fits = Enumerable.Range(0, 300).Select(seed => Estimate(model.Draw(23, new(seed)), weighed).Kurtosis.Value).ToList();
        MonteCarlo.Of(fits.Select(fit => fit.Value)).Matches(truth);

        // Three standard errors under the nominal 95%.
        Assert.InRange(fits.Count(fit => fit.Interval.Value.Contains(truth)) / 300.0, 0.912, 1);
    }

    [Theory, InlineData(2, true), InlineData(3, false)]
    public void Estimate_IsConsistentUnderHeavyTails(int d, bool weighed)
    {
        var fit = Estimate(Population(new StudentLaw(14), d).Draw(10_000, new(1)), weighed).Kurtosis.Value;
        Assert.True(fit.Interval.Value.Contains(1.2));
        Assert.InRange(fit.Interval.Value.Lower, 1.1, 1.2);
        Assert.InRange(fit.Interval.Value.Upper, 1.2, 1.35);
    }

    [Theory, InlineData(true), InlineData(false)]
    public void Estimate_IgnoresPlacementAndUnits(bool weighed)
    {
        var sample = Forms.Draw(7, 3, 15, seed: 2);
        var before = Estimate(sample, weighed).Kurtosis.Value;
        var after = Estimate(sample.MovedAtRandom(3).Edited((_, _, _, value) => value * 1e-6), weighed).Kurtosis.Value;
        Close.Relative(before.Value, after.Value, 1e-8);
        Close.Relative(before.Interval.Value.Upper, after.Interval.Value.Upper, 1e-7);
    }

    // With a level this low Student's quantile is the longer, so the lower limit gives the standard error away.
    [Theory, InlineData(8), InlineData(30)]
    public void Interval_RestsOnTheJackknifeDoneTheLongWay(int n)
    {
        const double Level = 0.5;
        var (sample, mean) = (Forms.Draw(5, 2, n, seed: 4), Forms.Scattered(5, 2));
        var leftOut = Enumerable
            .Range(0, n)
            .Select(left => sample.SelectSpecimens(Enumerable.Range(0, n).Where(other => other != left)))
            .Select(rest => Kurtosis.Estimate(rest, mean, null, Level, new(1)).Kurtosis.Value.Value);
        var error = (n - 1) * MonteCarlo.Of(leftOut).Error;
        var fit = Kurtosis.Estimate(sample, mean, null, Level, new(1)).Kurtosis.Value;
        var student = MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, n - 1, (1 + Level) / 2);
        Close.Relative(fit.Value * Math.Exp(-student * error / fit.Value), fit.Interval.Value.Lower, 1e-9);
    }

    [Fact]
    public void Estimate_SaysWhatItCannotGive()
    {
        var sample = Forms.Draw(5, 2, 20, seed: 5);
        foreach (var hopeless in new[] { sample.SelectSpecimens([0, 1, 2]), sample.SelectSpecimens(new int[20]).MovedAtRandom(1) })
        {
            var fit = Estimate(hopeless, weighed: false);
            Assert.Equal((null, "kurtosis-not-estimable"), (fit.Kurtosis, Assert.Single(fit.Caveats).Code));
        }
        Assert.Null(Estimate(sample.SelectSpecimens([.. new int[19], 1]), weighed: false).Kurtosis);
        var few = Estimate(sample.SelectSpecimens(Enumerable.Range(0, 7)), weighed: false);
        Assert.Equal((null, "kurtosis-no-interval"), (few.Kurtosis.Value.Interval, Assert.Single(few.Caveats).Code));
        Assert.Throws<InputException>(() => Kurtosis.Estimate(sample, Forms.Scattered(5, 2), null, 95, new(1)));
    }

    private static PerturbationModel Population(EllipticalLaw law, int d) =>
        new(Forms.Scattered(6, d), Forms.Covariance(6, 0.1), Forms.Covariance(d, 1, seed: 5), law);

    private static KurtosisFit Estimate(Sample sample, bool weighed)
    {
        var mean = MeanForm.Estimate(sample).MeanForm;
        return Kurtosis.Estimate(sample, mean, weighed ? RestrictedKronecker.Fit(sample, mean).Covariance : null, 0.95, new(7));
    }
}
