using MathNet.Numerics.Statistics;

namespace Ellipform.Tests;

public class SizeModelTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private static readonly SpecimenScaling Centroid = new(SizeMeasure.CentroidSize);
    private static readonly Sample Series = Forms.Draw(12, 3, 20, seed: 1, variance: 0.05).WithSizes(spread: 0.6, seed: 2);

    [Fact]
    public void Auto_ScalesIfAnyGroupSpansARangeOfSizes()
    {
        Sample[] bundled = [.. BundledData.Mice.Values, .. BundledData.Macaques.Values, .. BundledData.Rats.Values];
        Assert.Equal(SizeVariation.Noise, SizeModel.Resolve(SizeVariation.Auto, bundled));
        Assert.Equal(SizeVariation.Scale, SizeModel.Resolve(SizeVariation.Auto, [.. bundled, Series]));
        Assert.Equal(SizeVariation.Noise, SizeModel.Resolve(SizeVariation.Noise, [Series]));
        Assert.Equal(SizeVariation.Scale, SizeModel.Resolve(SizeVariation.Scale, bundled));
    }

    [Fact]
    public void Spread_IsTheDeviationOfLogCentroidSize()
    {
        Close.Relative(Sizes(Series).Select(size => Math.Log(size)).StandardDeviation(), SizeModel.Spread(Series).Value, 1e-12);
        Assert.Null(SizeModel.Spread(Series.SelectSpecimens([0])));
    }

    [Fact]
    public void AtMeanSize_GivesEverySpecimenTheGeometricMeanSize() =>
        Assert.All(Sizes(SizeModel.AtMeanSize(Series)), size => Close.Relative(Sizes(Series).GeometricMean(), size, 1e-12));

    [Fact]
    public void AtMeanSize_KeepsTheRecords()
    {
        var labelled = Series.WithRecords(Series.Records.Select(record => record with { Source = "series.csv" }));
        Assert.Equal(labelled.Records, SizeModel.AtMeanSize(labelled).Records);
    }

    [Fact]
    public void MissingLandmarks_DoNotMakeASpecimenSmaller()
    {
        var oneShape = Series.SelectSpecimens(Enumerable.Repeat(0, 15)).WithSizes(spread: 0.5, seed: 3).MovedAtRandom(4);
        var gapped = oneShape.Edited((specimen, landmark, _, value) => (specimen + landmark) % 5 < 2 ? double.NaN : value);
        Assert.Equal(0, gapped.CompleteSpecimens().Count);
        Close.All(Sizes(oneShape), CentroidSizes.Of(gapped), 1e-9);
        Assert.Equal(SizeVariation.Noise, SizeModel.Resolve(SizeVariation.Auto, [BundledData.Mice["small"].WithGaps(0.25, seed: 6)]));
    }

    [Fact]
    public void ASpecimenWithoutASize_IsSkippedIfItHasNoDistanceAndRefusedIfItIsAPoint()
    {
        var empty = Series.Edited((specimen, landmark, _, value) => specimen == 0 && landmark > 0 ? double.NaN : value);
        var others = Series.SelectSpecimens(Enumerable.Range(1, Series.Count - 1));
        Close.All(SizeModel.AtMeanSize(others)[0].Values, SizeModel.AtMeanSize(empty)[1].Values, 1e-12);

        var point = Series.Edited((specimen, _, _, value) => specimen == 2 ? 0 : value);
        var error = Assert.Throws<InputException>(() => SizeModel.AtMeanSize(point));
        Assert.Equal(Faults.NoSize, error.Code);
        Assert.Contains("specimen 3", error.Message);
    }

    [Fact]
    public void ARangeOfSizesTakenForNoise_IsNamedAsTheCause()
    {
        var sample = Forms.Draw(6, 2, 10, seed: 1, variance: 0.01);
        var collapsed = sample.Edited((specimen, _, _, value) => value * Math.Pow(1.6, specimen));
        Assert.Equal(Faults.SizeSpread, Assert.Throws<InputException>(() => MeanForm.Estimate(collapsed)).Code);

        var (series, options) = (sample.Edited((at, _, _, value) => value * (2 + 1.4 * at)), new BootstrapOptions { Replicates = 199 });
        Assert.Contains("size-spread", Edma.Compare(series, sample, options).Caveats.Codes());
        Assert.Empty(Edma.Compare(series, sample, options with { ScaleModel = true }).Caveats);
    }

    [Fact]
    public void TheScaleModel_FindsAMovedLandmarkInAGrowthSeries()
    {
        var population = new Population(Forms.Scattered(6, 2), Forms.Covariance(6, 0.01), []) { SizeCv = 0.6 };
        var plain = population.Sampler(Model.Gaussian)(10, new(1), "plain");
        var moved = population.WithLandmarkMoved(2, [1]).Sampler(Model.Gaussian)(10, new(2), "moved");
        Assert.InRange(Edma.Compare(plain, moved, new() { ScaleModel = true, Replicates = 199 }).MaxT.P, 0, 0.01);
    }

    [Fact]
    public void APopulationFittedUnderScale_RecoversTheFormAndTheSpread()
    {
        var truth = new Population(Forms.Scattered(7, 3), Forms.Covariance(7, 0.1), []) { SizeCv = 0.5 };
        var sample = truth.Sampler(Model.Gaussian)(4_000, new(1), "series");
        var fitted = Population.FittedUnder(SizeVariation.Auto, sample);

        // Four standard errors of each.
        Close.Absolute(0.5, fitted.SizeCv, 0.025);
        Close.All(FormMatrix.Of(truth.MeanForm), FormMatrix.Of(fitted.MeanForm), 0.03);
        Assert.Equal(0, Population.FittedUnder(SizeVariation.Auto, BundledData.Mice["small"]).SizeCv);
        Assert.Throws<InputException>(() => truth with { SizeCv = double.NaN });
    }

    [Theory, InlineData(false), InlineData(true)]
    public void ScaledSpecimens_StillHaveACovarianceAndShowTheirLaw(bool heavyTails)
    {
        var (t, covariance) = (new Model(new StudentLaw(10)), Forms.Covariance(6, 0.1));
        var truth = new PerturbationModel(Forms.Scattered(6, 2), covariance, law: heavyTails ? t.Law : EllipticalLaw.Gaussian);
        var sample = SizeModel.AtMeanSize(truth.Draw(1_000, new(1)).WithSizes(spread: 0.47, seed: 2));
        var mean = MeanForm.Estimate(sample).MeanForm;
        var fitted = RestrictedKronecker.Fit(sample, mean).Covariance;

        // Scaling takes out the noise along the mean form, and nothing puts it back.
        Assert.InRange(fitted.Landmark.ToMatrix().Trace() / covariance.ToMatrix().DoublyCentred().Trace(), 0.75, 1);
        double? Likelihood(Model model) => LawLikelihood.Fit(sample, model, mean, fitted).LogLikelihood;
        Assert.True((heavyTails ? 1 : -1) * (Likelihood(t) - Likelihood(Model.Gaussian)) > ModelSelection.LikelihoodTie);

        // About four standard errors, which heavy tails make far larger.
        var kurtosis = Kurtosis.Estimate(sample, mean, fitted, level: 0.95, new RandomStream(3)).Kurtosis.Value.Value;
        Close.Absolute(heavyTails ? 4.0 / 3 : 1, kurtosis, heavyTails ? 0.2 : 0.05);
    }

    [Theory, InlineData(0.5), InlineData(0.03)]
    public void AtASizeCvOfHalf_TheSizeRatioIsUnbiasedAndIntervalsCover(double otherCv)
    {
        const int Sets = 500;
        var population = new Population(Forms.Scattered(7, 3), Forms.Covariance(7, 0.1), []) { SizeCv = 0.5 };
        var (one, other) = (population.Sampler(Model.Gaussian), (population with { SizeCv = otherCv }).Sampler(Model.Gaussian));
        var truth = FormMatrix.Of(population.MeanForm);
        var options = new BootstrapOptions
        {
            ScaleModel = true,
            Replicates = 199,
            DetailReplicates = 0,
        };
        var (logs, form, ratios, size) = (new double[Sets], 0.0, 0.0, 0.0);
        for (var set = 0; set < Sets; set++)
        {
            var (a, b) = (one(10, new(set, "a"), "a"), other(10, new(set, "b"), "b"));
            var comparison = Edma.Compare(a, b, options with { Seed = set }, Results.OneThread);
            var distances = Edma.FormIntervals(a, options with { Seed = set }, Results.OneThread).Distances;
            logs[set] = Math.Log(comparison.SizeRatio.Value);
            form += distances.Zip(truth).All(pair => pair.First.Simultaneous.Value.Contains(pair.Second)) ? 1.0 / Sets : 0;
            ratios += comparison.Ratios.All(ratio => ratio.Simultaneous.Value.Contains(1)) ? 1.0 / Sets : 0;
            size += comparison.SizeRatio.Interval.Value.Contains(1) ? 1.0 / Sets : 0;
        }
        output.WriteLine($"mean log size ratio {logs.Mean():F3}; cover: form {form:F3}, ratios {ratios:F3}, size {size:F3}");

        // Three standard errors, here and about 0.95 below.
        Close.Absolute(0, logs.Mean(), 3 * logs.StandardDeviation() / Math.Sqrt(Sets));
        Assert.All([form, ratios, size], cover => Assert.InRange(cover, 0.92, 0.99));
    }

    private static double[] Sizes(Sample sample) => [.. Enumerable.Range(0, sample.Count).Select(at => Centroid.SizeOf(sample[at]))];
}
