namespace Ellipform.Tests;

public class PublishedMethodTests
{
    private static readonly Model Kotz1 = new(new KotzLaw(2, 0.5, 1), Estimator: Estimator.Published);
    private static readonly Model Kotz5 = new(new KotzLaw(20, 0.5, 20), Estimator: Estimator.Published);
    private static readonly Sample Small = BundledData.Mice["small"];

    [Fact]
    public void Kotz1_GivesTable2_WithTwelveNegativeDiscriminants()
    {
        var estimate = MeanForm.Estimate(Small, Kotz1);
        var shape = new BooksteinFrame().Coordinates(Procrustes.HandedLike(estimate.MeanForm, Small[0]));
        Close.All([0.084507028, 0.3301634, 0.014836162, 0.6957339], [shape[2, 0], shape[2, 1], shape[3, 0], shape[3, 1]], 1e-6);
        Assert.Equal(12, estimate.Inadmissible.Count(pair => pair.From != pair.To));
    }

    [Fact]
    public void FlipFlop_GivesThePrintedCorrelations_OnlyWithTheFittedSigns()
    {
        double AxisCorrelation(params int[] signs) => CovarianceDistance.Correlation(Fit(Kotz5, signs).Covariance.Axis)[0, 1];
        Close.Absolute(-0.1305434, AxisCorrelation(1, -1), 1e-6);
        Assert.True(Math.Abs(AxisCorrelation(1, 1) + 0.1305434) > 0.01);
    }

    [Fact]
    public void FlipFlop_NegatesFactorsThatAreBothNegativeDefinite()
    {
        var fit = Fit(Kotz1, 1, -1);
        Assert.Equal("negated-factors", Assert.Single(fit.Caveats).Code);
        Assert.True(CovarianceDistance.IsPositiveDefinite(fit.Covariance.Landmark));
    }

    [Fact]
    public void Errata_TheSignsAlone_MoveKotz5sVariationFromUnder1To75Percent()
    {
        int[][] signs =
        [
            [1, 1],
            [1, -1],
            [-1, 1],
            [-1, -1],
        ];
        var choices = BundledData.Mice.ToDictionary(
            group => group.Key,
            group =>
                signs
                    .Select(choice =>
                        CovarianceDistance.Correlation(
                            PublishedFlipFlop
                                .Fit(group.Value, PublishedFlipFlop.WithSigns(MeanForm.Estimate(group.Value, Kotz5), choice))
                                .Covariance.Landmark
                        )
                    )
                    .ToList()
        );
        var variations = (
            from small in choices["small"]
            from large in choices["large"]
            from control in choices["control"]
            select ModelSelection.Variation([CovarianceDistance.Between(small, control), CovarianceDistance.Between(large, control)]).Value
        ).ToList();
        Assert.InRange(variations.Min(), 0, 1);
        Assert.InRange(variations.Max(), 74, 76);
    }

    [Fact]
    public void Kotz1WithGaussianParameters_TakesTheVanishingBranchDespiteRounding()
    {
        var gaussian = MeanForm.Estimate(Small, Model.Gaussian with { Estimator = Estimator.Published });
        Close.All(gaussian.Distances(), MeanForm.Estimate(Small, Kotz1 with { Law = new KotzLaw(1, 0.5, 1) }).Distances(), 1e-10);
    }

    [Fact]
    public void Errata_PrintedEstimatorsMissTheTruthThatTheCorrectedOnesFind()
    {
        var truth = MeanForm.Estimate(Small);
        var sample = new PerturbationModel(truth.MeanForm, truth.MomentCovariance).Draw(20_000, new(3));
        double DistanceError(Model model) =>
            MeanForm.Estimate(sample, model).Distances().Zip(truth.Distances(), (a, b) => Math.Abs(a / b - 1)).Max();
        double CovarianceError(Model model) =>
            (MeanForm.Estimate(sample, model).MomentCovariance.ToMatrix() - truth.MomentCovariance.ToMatrix()).FrobeniusNorm()
            / truth.MomentCovariance.ToMatrix().FrobeniusNorm();

        Assert.True(DistanceError(new(EllipticalLaw.Gaussian, Axes.Independent, Estimator.Published)) > 0.3);
        Assert.True(CovarianceError(new(EllipticalLaw.Gaussian, Axes.Dependent, Estimator.Published)) > 10);
        Assert.True(DistanceError(Model.Gaussian) < 0.002);
        Assert.True(CovarianceError(Model.Gaussian) < 0.05);
    }

    [Theory, InlineData(Axes.Dependent), InlineData(Axes.Independent)]
    public void ThreeDimensions_SolveThePrintedDiagonalEquation(Axes axes)
    {
        var (sample, law) = (BundledData.Macaques["male"], new StudentLaw(6));
        var sigma = MeanForm.Estimate(sample, new(law, axes, Estimator.Published)).MomentCovariance[0, 0];
        var b = Enumerable
            .Range(0, sample.Count)
            .Select(specimen => Math.Pow(sample[specimen].ToMatrix().Centred().Row(0).L2Norm(), 2))
            .ToList();
        var (c0, kappa0, d) = (1.5, 4.5, 3);
        var (p, q) =
            axes == Axes.Dependent
                ? (d * (kappa0 - 2 * c0 * c0) + d * (2 * kappa0 - (1 + 2 * (2 - d)) * c0 * c0), 2 * c0 * (3 - d) * b.Average())
                : (d * (3 * kappa0 - 5 * c0 * c0), 4 * c0 * b.Average());
        Close.Relative(b.Average(value => Math.Pow(value - b.Average(), 2)), p * sigma * sigma + q * sigma, 1e-8);
    }

    private static KroneckerFit Fit(Model model, params int[] signs) =>
        PublishedFlipFlop.Fit(Small, PublishedFlipFlop.WithSigns(MeanForm.Estimate(Small, model), signs));
}
