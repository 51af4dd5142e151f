using MathNet.Numerics;

namespace Ellipform.Tests;

/// <summary>One battery for every law.</summary>
public class EllipticalLawTests
{
    private static readonly EllipticalLaw[] Laws =
    [
        EllipticalLaw.Gaussian,
        new StudentLaw(12),
        new UniformLaw(),
        new PearsonIILaw(2.5),
        new PearsonIILaw(0),
        new PearsonIILaw(-0.25),
        new PearsonVIILaw(16, 3),
        new KotzLaw(2, 0.5, 1),
        new KotzLaw(3, 0.5, 1),
        new KotzLaw(2, 0.5, 2),
        new KotzLaw(2, 0.5, 3),
        new KotzLaw(20, 0.5, 20),
        new KotzLaw(0.8, 1.7, 0.6),
    ];

    public static TheoryData<string> All => [.. Laws.Select(law => law.Description)];

    public static TheoryData<string> WithDensity => [.. Laws.Where(law => law.HasDensity).Select(law => law.Description)];

    [Theory, MemberData(nameof(All))]
    public void Constants_AreTableOneInOneDimension(string name)
    {
        var (c0, kappa0) = Named(name) switch
        {
            UniformLaw => (1, 1.0 / 3),
            KotzLaw { N: var n, R: var r, S: var s } => (
                SpecialFunctions.Gamma((2 * n + 1) / (2 * s)) / (Math.Pow(r, 1 / s) * SpecialFunctions.Gamma((2 * n - 1) / (2 * s))),
                SpecialFunctions.Gamma((2 * n + 3) / (2 * s)) / (3 * Math.Pow(r, 2 / s) * SpecialFunctions.Gamma((2 * n - 1) / (2 * s)))
            ),
            StudentLaw { M: var m } => (m / (m - 2), m * m / ((m - 2) * (m - 4))),
            PearsonIILaw { M: var m } => (1 / (2 * m + 3), 1 / ((2 * m + 3) * (2 * m + 5))),
            PearsonVIILaw { N: var n, M: var m } => (m / (2 * n - 3), m * m / ((2 * n - 3) * (2 * n - 5))),
            _ => (1.0, 1.0),
        };
        Close.Relative(c0, Named(name).C0(1), 1e-12);
        Close.Relative(kappa0, Named(name).Kappa0(1), 1e-12);
    }

    [Theory, MemberData(nameof(All))]
    public void Draws_HaveTheStatedMoments(string name)
    {
        var (law, random) = (Named(name), new RandomStream(1, name));
        foreach (var p in new[] { 1, 5, 18 })
        {
            var radii = Enumerable.Range(0, 40_000).Select(_ => law.SampleSquaredRadius(p, random)).ToList();
            MonteCarlo.Of(radii).Matches(p * law.C0(p));
            MonteCarlo.Of(radii.Select(u => u * u)).Matches(p * (p + 2) * law.Kappa0(p));
        }
    }

    [Theory, MemberData(nameof(WithDensity))]
    public void Generator_IntegratesToOneAndGivesTheConstants(string name)
    {
        var law = Named(name);
        foreach (var p in new[] { 1, 5, 18 })
        {
            Close.Relative(1, Moment(law, p, 0), 1e-9);
            Close.Relative(p * law.C0(p), Moment(law, p, 1), 1e-9);
            Close.Relative(p * (p + 2) * law.Kappa0(p), Moment(law, p, 2), 1e-9);
        }
    }

    [Theory, MemberData(nameof(All))]
    public void Kurtosis_IsNeverUnderThatOfTheSphere(string name)
    {
        var law = Named(name);
        for (var p = 1; p <= 24; p++)
        {
            Close.Relative(law.Kappa0(p) / law.C0(p) / law.C0(p), law.Kurtosis(p), 1e-12);
            Assert.InRange(law.Kurtosis(p), p / (p + 2.0) - 1e-15, double.MaxValue);
        }
    }

    [Fact]
    public void TableOne_GivesKotzFiveAKurtosisThatNoLawHasInTenDimensions()
    {
        var law = new KotzLaw(20, 0.5, 20);
        Close.Absolute(0.33, law.Kurtosis(1), 0.005);
        Close.Absolute(10.0 / 12, law.Kurtosis(10), 0.005);
    }

    // Each is within O(1/parameter) of the Gaussian once its variance is set to 1.
    [Theory, InlineData(1), InlineData(10)]
    public void Limits_AreGaussian(int p)
    {
        EllipticalLaw[] limits = [new KotzLaw(1, 0.5, 1), new StudentLaw(1e7), new PearsonIILaw(1e7), new PearsonVIILaw(1e7, 3)];
        foreach (var law in limits)
        {
            Close.Absolute(1, law.Kurtosis(p), 1e-6);
            foreach (var u in new[] { 0.1, 3, 15 })
            {
                var standardised = law.LogDensityGenerator(u * law.C0(p), p) + p / 2.0 * Math.Log(law.C0(p));
                Close.Absolute(EllipticalLaw.Gaussian.LogDensityGenerator(u, p), standardised, 1e-5);
            }
        }
    }

    [Fact]
    public void BadParameters_AreRefused()
    {
        Func<object>[] attempts =
        [
            () => new StudentLaw(4),
            () => new StudentLaw(double.NaN),
            () => new StudentLaw(double.PositiveInfinity),
            () => new KotzLaw(double.NaN, 1, 1),
            () => new KotzLaw(1, 0, 1),
            () => new KotzLaw(1, 1, -1),
            () => new KotzLaw(-1, 1, 1).C0(4),
            () => new PearsonIILaw(-1),
            () => new PearsonIILaw(double.NaN),
            () => new PearsonVIILaw(2.5, 1),
            () => new PearsonVIILaw(9, 0),
            () => new PearsonVIILaw(7, 1).Kappa0(10),
        ];
        Assert.All(attempts, attempt => Assert.Throws<InputException>(attempt));
    }

    private static EllipticalLaw Named(string name) => Laws.Single(law => law.Description == name);

    /// <summary>∫|x|^(2·order) h(|x|²) dx by the trapezium rule in log u, or in its logit where u is under 1.</summary>
    private static double Moment(EllipticalLaw law, int p, int order)
    {
        const double Step = 0.01;
        var sphere = p / 2.0 * Math.Log(Math.PI) - SpecialFunctions.GammaLn(p / 2.0);
        return Enumerable
            .Range(-9000, 12_500)
            .Sum(node =>
            {
                var odds = Math.Exp(node * Step);
                var (u, slope) = law is PearsonIILaw ? (odds / (1 + odds), 1 / (1 + odds)) : (odds, 1);
                return Step * slope * Math.Exp(sphere + (p / 2.0 + order) * Math.Log(u) + law.LogDensityGenerator(u, p));
            });
    }
}
