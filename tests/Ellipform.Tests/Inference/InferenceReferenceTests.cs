namespace Ellipform.Tests;

/// <summary>Macaque values are EDMAinR 0.3-0's; mouse values come from an independent NumPy prototype.</summary>
public class InferenceReferenceTests
{
    [Theory]
    [InlineData("small", "large", 1.346989863, 9.347922770)]
    [InlineData("small", "control", 1.287843200, 6.709204058)]
    [InlineData("large", "control", 1.195437972, 5.326006517)]
    public void Mice_MatchThePrototype(string numerator, string denominator, double t, double maxT)
    {
        var comparison = Edma.Compare(BundledData.Mice[numerator], BundledData.Mice[denominator]);
        Close.Relative(t, comparison.T.Statistic, 1e-9);
        Close.Relative(maxT, comparison.MaxT.Statistic, 1e-9);
        Assert.All([comparison.T.P, comparison.MaxT.P], p => Assert.InRange(p, 1e-4, 1e-3));
        Assert.Empty(comparison.Caveats);
    }

    [Fact]
    public void Macaques_MatchEdmaInR()
    {
        var comparison = Edma.Compare(BundledData.Macaques["male"], BundledData.Macaques["female"]);
        Close.Relative(1.2402350652, comparison.T.Statistic, 1e-9);
        Close.Relative(-0.11363458152, comparison.Z.Statistic, 1e-9);
        Close.Relative(0.87210083186, comparison.Shape.Scale.Value, 1e-9);
        Assert.Equal(comparison.Z.Statistic, comparison.Shape.Z.Value);
    }

    [Theory, InlineData("small", "large", 1.2893183), InlineData("small", "control", 1.2446175), InlineData("large", "control", 1.2279323)]
    public void PublishedGaussian_ReproducesTable6(string numerator, string denominator, double t)
    {
        var test = Published(numerator, denominator, EllipticalLaw.Gaussian, TNull.Reference);
        Close.Absolute(t, test.Statistic, 5e-8);
        Assert.InRange(test.P, 0, 0.005);
    }

    [Theory]
    [InlineData("small", "large", 1.4516986, 0.006, 0.06)]
    [InlineData("small", "control", 1.5952567, 0.000, 0.001)]
    [InlineData("large", "control", 1.1615400, 0.23, 0.20)]
    public void PublishedKotz5_MatchesThePrototype(string numerator, string denominator, double t, double reference, double pooled)
    {
        foreach (var (kind, p) in new[] { (TNull.Reference, reference), (TNull.Pooled, pooled) })
        {
            var test = Published(numerator, denominator, new KotzLaw(20, 0.5, 20), kind);
            Close.Absolute(t, test.Statistic, 5e-8);

            // Four Monte Carlo standard errors, and the prototype's last digit.
            Close.Absolute(p, test.P, 4 * Math.Sqrt(p * (1 - p) / test.Replicates) + (p > 0.01 ? 0.005 : 0.0005));
        }
    }

    [Fact]
    public void GrowthDifference_IsTheRatioOfGrowthMatrices()
    {
        var options = new BootstrapOptions { Replicates = 99, Paired = true };
        var rats = BundledData.Rats;
        var difference = Edma.CompareGrowth(rats["day7"], rats["day14"], rats["day21"], rats["day30"], options);
        var (early, late) = (Edma.Compare(rats["day14"], rats["day7"], options), Edma.Compare(rats["day30"], rats["day21"], options));
        Close.All(
            [.. early.Ratios.Zip(late.Ratios, (a, b) => a.Value.Value / b.Value.Value)],
            [.. difference.Ratios.Select(ratio => ratio.Value.Value)],
            1e-12
        );
        Assert.True(early.SizeRatio.Interval.Value.Lower > 1);
        Assert.Null(difference.Shape);
    }

    private static TestResult Published(string numerator, string denominator, EllipticalLaw law, TNull kind) =>
        Edma.TestT(
            BundledData.Mice[numerator],
            BundledData.Mice[denominator],
            new()
            {
                Model = new(law, Axes.Dependent, Estimator.Published),
                TNull = kind,
                Reference = Side.Numerator,
            }
        );
}
