using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;

namespace Ellipform.Tests;

public class PseudoWishartTests
{
    internal static readonly Dictionary<string, EllipticalLaw> Laws = new()
    {
        ["Gaussian"] = EllipticalLaw.Gaussian,
        ["t"] = new StudentLaw(10),
        ["Kotz 2"] = new KotzLaw(3, 0.5, 1),
        ["Kotz 3"] = new KotzLaw(2, 0.5, 2),
        ["Kotz 5"] = new KotzLaw(20, 0.5, 20),
        ["Pearson II"] = new PearsonIILaw(2),
        ["Pearson VII"] = new PearsonVIILaw(12, 3),
    };

    public static TheoryData<string, Axes> Models
    {
        get
        {
            var models = new TheoryData<string, Axes>();
            foreach (var name in Laws.Keys)
                foreach (var axes in Enum.GetValues<Axes>())
                    models.Add(name, axes);
            return models;
        }
    }

    [Theory]
    [
        InlineData(1, 1, 2, 0.03),
        InlineData(3, 1, 2, 0.02),
        InlineData(2, 2, 2, 0.02),
        InlineData(2, 3, 2, 0.02),
        InlineData(20, 20, 2, 0.004)
    ]
    [
        InlineData(1, 1, 3, 0.04),
        InlineData(2, 1, 3, 0.04),
        InlineData(2, 2, 3, 0.03),
        InlineData(2, 3, 3, 0.02),
        InlineData(20, 20, 3, 0.004)
    ]
    public void LogDensity_MatchesTheZonalSeriesAtSmallNoncentrality(double n, double s, int d, double size)
    {
        const int K = 5;
        var law = new KotzLaw(n, 0.5, s);
        var (mu, theta) = (Forms.Scattered(K, d).ToMatrix().Centred() * size, Forms.Covariance(d, 1, seed: 2).ToMatrix());
        var covariance = Forms.Covariance(K, 1).ToMatrix().DoublyCentred();
        var y = new PerturbationModel(mu, covariance, theta, law).DrawRegistered(1, new(3))[0].ToMatrix();
        var sigma = covariance / law.C0((K - 1) * d);

        var root = theta.MapEigenvalues(value => 1 / Math.Sqrt(value));
        var density = new PseudoWishart(mu * root, new(covariance, Matrix<double>.Build.DenseIdentity(d)), new(law));
        var quadrature = density.LogDensityOfGram(y * theta.Inverse() * y.Transpose());
        Close.Absolute(ZonalSeries.LogDensity(law, y, mu, sigma, theta, degree: 11), quadrature, 1e-8);
        Assert.InRange(Math.Abs(ZonalSeries.LogDensity(law, y, mu, sigma, theta, degree: 1) - quadrature), 1e-5, 10);
    }

    [Fact]
    public void ZonalSeries_HasSoundParts()
    {
        Close.Relative(Math.Pow(3.1, 9), ZonalSeries.Polynomials(9, [1.7, 1, 0.4]).Sum(term => term.Value), 1e-13);
        Close.Relative(ZonalSeries.KotzDerivative(3, 0.5, 6, 1.3), ZonalSeries.KotzDerivative(new KotzLaw(3, 0.5, 1), 6, 1.3), 1e-12);
        var law = new KotzLaw(2, 0.5, 3);
        var slope = (ZonalSeries.KotzDerivative(law, 4, 1.3 + 1e-5) - ZonalSeries.KotzDerivative(law, 4, 1.3 - 1e-5)) / 2e-5;
        Close.Relative(slope, ZonalSeries.KotzDerivative(law, 5, 1.3), 1e-7);
    }

    [Theory, InlineData(2), InlineData(3)]
    public void LogDensity_IsTheWishartsWhenBHasFullRankAndTheMeanIsZero(int d)
    {
        var (helmert, sigma, x) = (
            MatrixTools.Helmert(d + 1),
            Forms.Covariance(d + 1, 60).ToMatrix(),
            Forms.Scattered(d + 1, d).ToMatrix()
        );
        var wishart = new MathNet.Numerics.Distributions.Wishart(d, (helmert * sigma * helmert.Transpose()).Symmetrised());
        var density = new PseudoWishart(0 * x, new(sigma, Matrix<double>.Build.DenseIdentity(d)));
        Close.Absolute(Math.Log(wishart.Density(helmert * x * (helmert * x).Transpose())), density.LogDensity(x), 1e-9);
    }

    [Theory, InlineData("Gaussian", Axes.Dependent), InlineData("Kotz 3", Axes.Dependent), InlineData("Kotz 3", Axes.Independent)]
    public void Density_OfATriangleIntegratesToOne(string law, Axes axes)
    {
        var helmert = MatrixTools.Helmert(3);
        var covariance = new KroneckerCovariance(
            Matrix<double>.Build.DenseIdentity(3),
            new double[,]
            {
                { 1.2, 0.2 },
                { 0.2, 0.8 },
            }
        );
        var density = new PseudoWishart(Forms.Scattered(3, 2).ToMatrix() / 15, covariance, new(Laws[law], axes));

        // B = TTᵀ with T lower triangular, so dB = 4 t₁₁² t₂₂ dT.
        var total = GaussLegendreRule.Integrate(
            (first, second) =>
                4
                * first
                * first
                * second
                * Enumerable
                    .Range(-14, 29)
                    .Sum(node =>
                        0.5
                        * Math.Exp(
                            density.LogDensity(
                                helmert.Transpose()
                                    * Matrix<double>.Build.DenseOfArray(
                                        new[,]
                                        {
                                            { first, 0 },
                                            { 0.5 * node, second },
                                        }
                                    )
                            )
                        )
                    ),
            0,
            7,
            0,
            7,
            20
        );
        Close.Absolute(1, total, 1e-4);
    }

    [Theory, MemberData(nameof(Models))]
    public void LogDensity_MatchesADenseGridInThePlaneAtEveryNoise(string law, Axes axes)
    {
        foreach (var variance in new[] { 0.3, 30, 3000 })
        {
            var (density, direct) = Case(new(Laws[law], axes), 2, variance);
            Close.Absolute(direct.Everywhere(40_000), density, 1e-7);
        }
    }

    // The tolerances are those of the grids, which resolve an edge poorly.
    [Theory, MemberData(nameof(Models))]
    public void LogDensity_MatchesADenseGridInSpaceAtLargeNoise(string law, Axes axes)
    {
        var (density, direct) = Case(new(Laws[law], axes), 3, 200);
        Close.Absolute(direct.Everywhere(law == "Kotz 5" ? 130 : 80), density, law is "Kotz 5" or "Pearson II" ? 2e-3 : 1e-6);
    }

    [Theory, MemberData(nameof(Models))]
    public void LogDensity_MatchesADenseGridInSpaceAtRealNoise(string law, Axes axes)
    {
        var (density, direct) = Case(new(Laws[law], axes), 3, 0.05);
        var sharp = law is "Kotz 5" or "Pearson II";
        Close.Absolute(sharp ? direct.Nearby(0.04, law == "Kotz 5" ? 170 : 80) : direct.Nearby(0.15, 64), density, sharp ? 2e-3 : 1e-5);
    }

    // As the noise vanishes the rotations integrate three dimensions out of Pearson II(m), which leaves Pearson II(m + 3/2).
    [Theory, InlineData(2), InlineData(0), InlineData(-0.4), InlineData(-0.7)]
    public void LogDensity_OfABoundedLawReachesItsLimitAtTinyNoise(double m)
    {
        const int K = 5,
            P = 12;
        const double Deviation = 1e-7;
        var (law, mean) = (new PearsonIILaw(m), Forms.Scattered(K, 3).ToMatrix().Centred());
        var x = PerturbationModel.Isotropic(mean, Deviation, law).Draw(1, new(4))[0].ToMatrix().Centred();
        var u = Math.Pow((x * x.RotationOnto(mean) - mean).FrobeniusNorm() / Deviation, 2);
        var covariance = new KroneckerCovariance(
            Matrix<double>.Build.DenseDiagonal(K, Deviation * Deviation),
            Matrix<double>.Build.DenseIdentity(3)
        );
        var expected =
            new PearsonIILaw(m + 1.5).LogDensityGenerator(u * law.C0(P), P - 3)
            + (P - 3) / 2.0 * Math.Log(law.C0(P))
            - EllipticalLaw.Gaussian.LogDensityGenerator(u, P - 3);
        var gaussian = new PseudoWishart(mean, covariance).LogDensity(x);
        Close.Absolute(expected, new PseudoWishart(mean, covariance, new(law)).LogDensity(x) - gaussian, 1e-4);
    }

    [Fact]
    public void LogDensity_IsNilOutsideABoundedSupport()
    {
        var mean = Forms.Scattered(5, 2);
        var density = new PseudoWishart(mean, new(Forms.Covariance(5, 0.1), Forms.Covariance(2, 1)), new(Laws["Pearson II"]));
        Assert.Equal(double.NegativeInfinity, density.LogDensity(2 * mean.ToMatrix()));
    }

    [Fact]
    public void BadArguments_AreRefused()
    {
        var (mean, covariance) = (Forms.Scattered(5, 2), new KroneckerCovariance(Forms.Covariance(5, 1), Forms.Covariance(2, 1)));
        Assert.Throws<InputException>(() => new PseudoWishart(mean, covariance, new(new UniformLaw())));
        Assert.Throws<InputException>(() =>
            new PseudoWishart(
                mean,
                covariance with
                {
                    Axis = new double[,]
                    {
                        { 1, 1 },
                        { 1, 1 },
                    },
                }
            )
        );
        Assert.Throws<InputException>(() => new PseudoWishart(Forms.Scattered(4, 2), covariance));
        Assert.Throws<InputException>(() => new PseudoWishart(mean, covariance).LogDensity(new double[5, 2]));
        Assert.Throws<InputException>(() => new PseudoWishart(mean, covariance).LogDensityOfGram(covariance.Landmark));
    }

    private static (double Density, DirectRotationMean Direct) Case(Model model, int d, double variance)
    {
        var (mean, covariance) = (
            Forms.Scattered(6, d),
            new KroneckerCovariance(Forms.Covariance(6, variance), Forms.Covariance(d, 1, seed: 2))
        );
        var x = new PerturbationModel(mean, covariance.Landmark, covariance.Axis, model.Law, model.Axes).DrawRegistered(1, new(5))[0];
        return (new PseudoWishart(mean, covariance, model).LogDensity(PerturbationModel.Move(x, new(6))), new(x, mean, covariance, model));
    }
}
