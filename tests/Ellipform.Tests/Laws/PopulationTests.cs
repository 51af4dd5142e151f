namespace Ellipform.Tests;

public class PopulationTests
{
    [Fact]
    public void Residuals_KeepEachDistancesVariance_WhereTheMomentCovarianceIsIndefinite()
    {
        // The macaques' own deviations, shrunk until distances are linear in them.
        var males = BundledData.Macaques["male"];
        var mean = Procrustes.MeanForm(males);
        var pilot = males.Edited(
            (specimen, landmark, axis, _) => 0.99 * mean[landmark, axis] + 0.01 * Procrustes.Align(males[specimen], mean)[landmark, axis]
        );
        static double[] Deviations(Sample sample) =>
            [
                .. Enumerable
                    .Range(0, LandmarkPair.Count(sample.LandmarkCount))
                    .Select(pair =>
                        MathNet.Numerics.Statistics.Statistics.StandardDeviation(
                            Enumerable.Range(0, sample.Count).Select(specimen => FormMatrix.Of(sample[specimen])[pair])
                        )
                    ),
            ];

        Assert.Contains(Population.FittedTo(pilot).Caveats, caveat => caveat.Code == "indefinite-covariance");
        var drawn = Population.FittedTo(pilot, keepResiduals: true).Sampler(Model.Gaussian)(5_000, new(1), "drawn");

        // Five standard errors.
        Assert.All(Deviations(pilot).Zip(Deviations(drawn)), pair => Close.Relative(pair.First, pair.Second, 0.05));
    }
}
