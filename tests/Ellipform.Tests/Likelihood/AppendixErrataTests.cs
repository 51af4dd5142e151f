using MathNet.Numerics;
using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;

namespace Ellipform.Tests;

/// <summary>
/// The Gaussian density of the appendix of arXiv 1507.03315 as printed: its constant is right, one sign and one exponent are not.
/// </summary>
public class AppendixErrataTests
{
    private const int K = 4,
        D = 2;
    private static readonly Matrix<double> Helmert = MatrixTools.Helmert(K),
        Unit = Matrix<double>.Build.DenseIdentity(D);

    [Fact]
    public void GaussianCorollary_NeedsPlusOmega()
    {
        var (mu, x) = (Forms.Scattered(K, D).ToMatrix().Centred(), Forms.Scattered(K, D, seed: 2).ToMatrix().Centred());
        var variance = Math.Pow(mu.FrobeniusNorm(), 2) / 2;
        var density = Isotropic(mu, variance).LogDensity(x);
        Close.Absolute(density, Corollary(x, mu, variance, omegaSign: +1, exponent: (D - K) / 2.0), 1e-9);

        // Here tr Ω = 2, so the printed sign makes the density integrate to e² = 7.39.
        Close.Absolute(density + 2, Corollary(x, mu, variance, omegaSign: -1, exponent: (D - K) / 2.0), 1e-9);
    }

    // With the printed exponent the total is E|L|^(−1/2), which changes with the units of length.
    [Theory, InlineData(0.25, 4), InlineData(4, 0.25)]
    public void Exponent_IsOutByAHalf(double variance, double printedTotal)
    {
        var zero = Matrix<double>.Build.Dense(K, D);
        Close.Relative(1, Total(variance, Isotropic(zero, variance).LogDensity), 1e-7);
        Close.Relative(1, Total(variance, x => Corollary(x.ToMatrix(), zero, variance, +1, (D - K) / 2.0)), 1e-7);
        Close.Relative(printedTotal, Total(variance, x => Corollary(x.ToMatrix(), zero, variance, +1, (D - K - 1) / 2.0)), 1e-7);
    }

    [Fact]
    public void Exponent_DoesNotReduceToTheWishart()
    {
        var x = Forms.Scattered(D + 1, D).ToMatrix().Centred();
        var b = MatrixTools.Helmert(D + 1) * x * (MatrixTools.Helmert(D + 1) * x).Transpose();
        var wishart = Math.Log(new MathNet.Numerics.Distributions.Wishart(D, 60 * Unit).Density(b));
        Close.Absolute(wishart, Corollary(x, 0 * x, 60, +1, -0.5), 1e-10);
        Close.Absolute(wishart - Math.Log(b.Determinant()) / 2, Corollary(x, 0 * x, 60, +1, (D - (D + 1) - 1) / 2.0), 1e-10);
    }

    private static PseudoWishart Isotropic(Matrix<double> mu, double variance) =>
        new(mu, new(Matrix<double>.Build.DenseDiagonal(K, variance), Unit));

    /// <summary>For Σ = variance·H and Θ = I. In the plane ₀F₁(1; ·) is the mean of two Bessel functions.</summary>
    private static double Corollary(Matrix<double> x, Matrix<double> mu, double variance, int omegaSign, double exponent)
    {
        var k = x.RowCount;
        var roots = (mu.Transpose() * x / variance).Svd(computeVectors: false).S;
        var hypergeometric = (SpecialFunctions.BesselI0(roots[0] + roots[1]) + SpecialFunctions.BesselI0(roots[0] - roots[1])) / 2;
        var constant =
            D * (D - (k - 1)) / 2.0 * Math.Log(Math.PI)
            - D * (k - 1) / 2.0 * Math.Log(2 * variance)
            - ZonalSeries.LogMultivariateGamma(D, D / 2.0);
        return constant
            + exponent * Math.Log((x.Transpose() * x).Determinant())
            + Math.Log(hypergeometric)
            - (Math.Pow(x.FrobeniusNorm(), 2) + omegaSign * Math.Pow(mu.FrobeniusNorm(), 2)) / variance / 2;
    }

    /// <summary>∫ of a density that depends on the eigenvalues alone, against 2⁻² l₁l₂(l₁ − l₂) dl over frames of volume 8π².</summary>
    private static double Total(double variance, Func<ReadOnlyMatrix, double> logDensity) =>
        GaussLegendreRule.Integrate(
            (larger, ratio) =>
            {
                var smaller = larger * ratio;
                var (l1, l2) = (larger * larger, smaller * smaller);
                var x = Helmert.Transpose() * Matrix<double>.Build.DenseOfDiagonalArray(K - 1, D, [larger, smaller]);
                return Math.Exp(logDensity(x)) * 2 * Math.PI * Math.PI * l1 * l2 * (l1 - l2) * 4 * l1 * smaller;
            },
            0,
            9 * Math.Sqrt(variance),
            0,
            1,
            32
        );
}
