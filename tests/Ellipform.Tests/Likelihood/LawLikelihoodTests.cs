namespace Ellipform.Tests;

public class LawLikelihoodTests
{
    private static readonly Dictionary<string, EllipticalLaw> Laws = PseudoWishartTests.Laws;
    private static readonly string[] Five = ["Gaussian", "t", "Kotz 2", "Kotz 3", "Kotz 5"];

    // An independent NumPy prototype gave these gaps to the nearest unit.
    [Theory, InlineData("small", 0, 52), InlineData("large", 6, 114), InlineData("control", 0, 112)]
    public void Fit_MatchesThePrototypeOnTheMice(string group, double leadOfT, double lagOfKotzFive)
    {
        var values = LogLikelihoods(BundledData.Mice[group]);
        Close.Absolute(leadOfT, values[1] - values[0], 0.5);
        Close.Absolute(lagOfKotzFive, values.Max() - values[4], 0.5);
    }

    [Theory, InlineData("Gaussian"), InlineData("t"), InlineData("Kotz 3")]
    public void Fit_PicksTheTrueLawAmongFiveAtTwoHundredSpecimens(string truth)
    {
        var model = new PerturbationModel(Forms.Scattered(6, 2), Forms.Covariance(6, 0.1), Forms.Covariance(2, 1, seed: 5), Laws[truth]);
        var right = Enumerable
            .Range(0, 10)
            .Count(seed => Five[LogLikelihoods(model.Draw(200, new(seed))).Index().MaxBy(fit => fit.Item).Index] == truth);
        Assert.InRange(right, 8, 10);
    }

    [Theory]
    [InlineData("t", Axes.Dependent, 3), InlineData("Kotz 5", Axes.Dependent, 3), InlineData("Pearson II", Axes.Dependent, 3)]
    [InlineData("Kotz 3", Axes.Independent, 3), InlineData("Kotz 5", Axes.Independent, 2), InlineData("Pearson II", Axes.Independent, 2)]
    public void Fit_IsTheSumOfLogDensitiesAtTheBestScale(string law, Axes axes, int d)
    {
        var (sample, model) = (d == 2 ? BundledData.Mice["large"] : BundledData.Macaques["female"], new Model(Laws[law], axes));
        var (mean, covariance) = Estimates(sample);
        var fit = LawLikelihood.Fit(sample, model, mean, covariance);
        Close.Absolute(Sum(fit.Scale.Value), fit.LogLikelihood.Value, d == 2 ? 1e-8 : 2e-3);
        Assert.True(Sum(fit.Scale.Value) > Math.Max(Sum(fit.Scale.Value * 1.005), Sum(fit.Scale.Value / 1.005)));

        double Sum(double scale)
        {
            var density = new PseudoWishart(mean, covariance with { Landmark = scale * covariance.Landmark.ToMatrix() }, model);
            return Enumerable.Range(0, sample.Count).Sum(specimen => density.LogDensity(sample[specimen]));
        }
    }

    [Theory, InlineData("Kotz 5", 2), InlineData("Pearson II", 2), InlineData("t", 3)]
    public void Fit_IgnoresPlacementUnitsAndTheGivenScale(string law, int d)
    {
        const double Unit = 1e-6;
        var (sample, model) = (Forms.Draw(5, d, 20, seed: 1), new Model(Laws[law]));
        var (mean, covariance) = Estimates(sample);
        var fit = LawLikelihood.Fit(sample, model, mean, covariance);
        var changed = LawLikelihood.Fit(
            sample.MovedAtRandom(2).Edited((_, _, _, value) => value * Unit),
            model,
            mean.ToMatrix() * Unit,
            covariance with
            {
                Landmark = 100 * Unit * Unit * covariance.Landmark.ToMatrix(),
            }
        );

        // B is a squared length with this many free entries.
        var entries = 4 * d - d * (d - 1) / 2;
        Close.Absolute(fit.LogLikelihood.Value - 20 * 2 * entries * Math.Log(Unit), changed.LogLikelihood.Value, 1e-3);
        Close.Relative(fit.Scale.Value, 100 * changed.Scale.Value, 1e-3);
    }

    [Theory, InlineData("Kotz 5", 2), InlineData("Pearson II", 2), InlineData("Kotz 5", 3), InlineData("Pearson II", 3)]
    public void Fit_SurvivesNoiseAsLargeAsTheFormAndAGrossOutlier(string law, int d)
    {
        var (mean, covariance) = (Forms.Scattered(5, d), new KroneckerCovariance(Forms.Covariance(5, 100), Forms.Covariance(d, 1)));
        var sample = new PerturbationModel(mean, covariance.Landmark, covariance.Axis, Laws[law]).Draw(12, new(3));
        var fit = LawLikelihood.Fit(sample, new(Laws[law]), mean, covariance);
        Assert.InRange(fit.Scale.Value, 0.7, 1.3);
        var spoilt = LawLikelihood.Fit(
            sample.Edited((specimen, _, _, value) => specimen == 0 ? 100 * value : value),
            new(Laws[law]),
            mean,
            covariance
        );
        Assert.InRange(spoilt.LogLikelihood.Value, double.MinValue, fit.LogLikelihood.Value - 100);
    }

    [Fact]
    public void Fit_SaysWhenSpecimensAreTooFewOrIncomplete()
    {
        Assert.Empty(Codes(BundledData.Mice["small"]));
        Assert.Equal(["too-few-to-judge"], Codes(BundledData.Macaques["male"]));
        Assert.Equal(
            ["complete-specimens-only"],
            Codes(BundledData.Mice["control"].Edited((i, j, _, value) => i + j == 0 ? double.NaN : value))
        );

        static IEnumerable<string> Codes(Sample sample)
        {
            var (mean, covariance) = Estimates(sample);
            return LawLikelihood.Fit(sample, Model.Gaussian, mean, covariance).Caveats.Select(caveat => caveat.Code);
        }
    }

    [Fact]
    public void Fit_SaysWhyThereIsNoValue()
    {
        var sample = BundledData.Mice["small"];
        var (mean, covariance) = Estimates(sample);
        var gapped = sample.Edited((specimen, landmark, _, value) => specimen % 6 == landmark ? double.NaN : value);
        (LawFit Fit, string Reason)[] cases =
        [
            (LawLikelihood.Fit(sample, new(new UniformLaw()), mean, covariance), "no density"),
            (LawLikelihood.Fit(sample, new(new PearsonIILaw(-0.6)), mean, covariance), "no maximum"),
            (LawLikelihood.Fit(sample, Model.Gaussian, mean, covariance with { Landmark = new double[6, 6] }), "singular"),
            (
                LawLikelihood.Fit(sample.Edited((i, _, axis, value) => i + axis == 0 ? 1 : value), Model.Gaussian, mean, covariance),
                "is flat"
            ),
            (LawLikelihood.Fit(gapped, Model.Gaussian, mean, covariance), "complete"),
        ];
        foreach (var (fit, reason) in cases)
        {
            Assert.Equal((null, null, "likelihood-not-computable"), (fit.LogLikelihood, fit.Scale, Assert.Single(fit.Caveats).Code));
            Assert.Contains(reason, fit.Caveats[0].Message, StringComparison.Ordinal);
        }
    }

    private static (ReadOnlyMatrix Mean, KroneckerCovariance Covariance) Estimates(Sample sample)
    {
        var mean = MeanForm.Estimate(sample).MeanForm;
        return (mean, RestrictedKronecker.Fit(sample, mean).Covariance);
    }

    private static double[] LogLikelihoods(Sample sample)
    {
        var (mean, covariance) = Estimates(sample);
        return [.. Five.Select(name => LawLikelihood.Fit(sample, new(Laws[name]), mean, covariance).LogLikelihood.Value)];
    }
}
