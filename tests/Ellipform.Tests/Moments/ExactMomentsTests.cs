using MathNet.Numerics.LinearAlgebra;

namespace Ellipform.Tests;

/// <summary>The noise is as large as the form, so that every term of each formula counts.</summary>
public class ExactMomentsTests
{
    private const int K = 4,
        Draws = 60_000;

    [Theory]
    [InlineData("t", Axes.Dependent, 3, false)]
    [InlineData("t", Axes.Independent, 3, false)]
    [InlineData("Kotz", Axes.Dependent, 2, false)]
    [InlineData("Kotz", Axes.Independent, 2, false)]
    [InlineData("Kotz", Axes.Dependent, 3, true)]
    [InlineData("t", Axes.Independent, 3, true)]
    public void Moments_MatchSimulation(string name, Axes axes, int d, bool singular)
    {
        EllipticalLaw law = name == "t" ? new StudentLaw(12) : new KotzLaw(20, 0.5, 20);
        var (mean, sigma, theta) = (Forms.Scattered(K, d), Covariance(K, 100, singular), Covariance(d, 1, singular));
        var moments = ExactMoments.Of(mean, new(sigma, theta), new(law, axes));
        var draws = MonteCarlo.Centred(new PerturbationModel(mean, sigma, theta, law, axes).DrawRegistered(Draws, new(1)));

        var (expected, covariance) = (moments.GramMean(), moments.GramCovariance());
        (int I, int J)[] entries = [(0, 0), (0, 1), (1, 2), (3, 2), (3, 3)];
        foreach (var (i, j) in entries)
        {
            MonteCarlo.Of(draws.Select(y => MonteCarlo.Gram(y, K, i, j))).Matches(expected[i, j]);
            foreach (var (k, l) in entries)
            {
                MonteCarlo
                    .Of(draws.Select(y => (MonteCarlo.Gram(y, K, i, j) - expected[i, j]) * (MonteCarlo.Gram(y, K, k, l) - expected[k, l])))
                    .Matches(covariance[j * K + i, l * K + k]);
            }
        }

        var (second, fourth, p, random) = (moments.SecondMoment(), moments.FourthMoment(), K * d, new RandomStream(2));
        for (var entry = 0; entry < 15; entry++)
        {
            var (a, b, c, e) = (random.Next(p), random.Next(p), random.Next(p), random.Next(p));
            MonteCarlo.Of(draws.Select(y => y[a] * y[b])).Matches(second[a, b]);
            MonteCarlo.Of(draws.Select(y => y[a] * y[b] * y[c] * y[e])).Matches(fourth[a * p + c, b * p + e]);
        }
    }

    [Theory, InlineData(Axes.Dependent), InlineData(Axes.Independent)]
    public void GramCovariance_IsTheSumOfTheoremThreeTwoOverAxes(Axes axes)
    {
        var moments = new ExactMoments(Forms.Scattered(K, 3), Forms.Covariance(K, 50), Forms.Covariance(3, 1), 1.25, 2.1, axes);
        var mean = MonteCarlo.Vec(moments.GramMean().ToMatrix());
        var sum = Enumerable
            .Range(0, 9)
            .Aggregate(-mean.OuterProduct(mean), (total, at) => total + moments.FourthMoment(at / 3, at % 3).ToMatrix());
        Close.All(sum.ToRowMajorArray(), moments.GramCovariance().Values, 1e-12);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void GramCovariance_IsTheoremsThreeFourAndThreeFiveAsPrinted(bool identity)
    {
        const double C0 = 1.25,
            Kappa0 = 2.1;
        var (mu, sigma) = (Forms.Scattered(K, 3).ToMatrix(), Forms.Covariance(K, 50).ToMatrix());
        var theta = Matrix<double>.Build.DenseOfDiagonalArray(identity ? [1, 1, 1] : [0.4, 1.7, 0.9]);
        var (w, vec, squares) = (mu * theta * mu.Transpose(), MonteCarlo.Vec(sigma), (theta * theta).Trace());
        var symmetriser = Matrix<double>.Build.Dense(K * K, K * K, (row, at) => (row == at ? 1 : 0) + (row == at % K * K + at / K ? 1 : 0));
        var printed =
            symmetriser * (Kappa0 * squares * sigma.KroneckerProduct(sigma) + C0 * (w.KroneckerProduct(sigma) + sigma.KroneckerProduct(w)))
            + (Kappa0 - C0 * C0) * squares * vec.OuterProduct(vec);
        Close.All(
            printed.ToRowMajorArray(),
            new ExactMoments(mu, sigma, theta, C0, Kappa0, Axes.Independent).GramCovariance().Values,
            1e-13
        );
    }

    [Fact]
    public void Gaussian_DoesNotCareWhetherAxesAreDependent()
    {
        var (mean, covariance) = (Forms.Scattered(K, 3), new KroneckerCovariance(Forms.Covariance(K, 50), Forms.Covariance(3, 1)));
        var (dependent, independent) = (
            ExactMoments.Of(mean, covariance),
            ExactMoments.Of(mean, covariance, Model.Gaussian with { Axes = Axes.Independent })
        );
        Close.All(dependent.GramCovariance().Values, independent.GramCovariance().Values, 1e-14);
        Close.All(dependent.FourthMoment().Values, independent.FourthMoment().Values, 1e-14);
    }

    [Fact]
    public void BadArguments_AreRefused()
    {
        var (mean, sigma, theta) = (Forms.Scattered(K, 2), Forms.Covariance(K, 1), Forms.Covariance(2, 1));
        Assert.Throws<InputException>(() => ExactMoments.Of(mean, new(theta, sigma)));
        Assert.Throws<InputException>(() => ExactMoments.Of(mean, new(-sigma.ToMatrix(), theta)));
        Assert.Throws<InputException>(() => new ExactMoments(mean, sigma, theta, double.NaN, 1, Axes.Dependent));
        Assert.Throws<InputException>(() => ExactMoments.Of(mean, new(sigma, theta)).FourthMoment(0, 2));
        Assert.Throws<InputException>(() => ExactMoments.Of(Forms.Scattered(65, 2), new(Forms.Covariance(65, 1), theta)).GramCovariance());
    }

    private static ReadOnlyMatrix Covariance(int size, double variance, bool singular)
    {
        var full = Forms.Covariance(size, variance).ToMatrix();
        var cut = full.Eigen().Values[1] * 0.999;
        return singular ? full.MapEigenvalues(value => value > cut ? value : 0) : full;
    }
}
