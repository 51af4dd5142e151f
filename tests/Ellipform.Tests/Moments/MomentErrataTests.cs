using MathNet.Numerics.LinearAlgebra;
using Xunit.Abstractions;

namespace Ellipform.Tests;

/// <summary>Section 3.1 of arXiv 1507.03315 as printed, against simulation: K = 4, D = 3, Θ = I and dependent t(10) errors.</summary>
public class MomentErrataTests(ITestOutputHelper output)
{
    private const int K = 4,
        D = 3;
    private static readonly StudentLaw Law = new(10);
    private static readonly double C0 = Law.C0(1),
        Kappa0 = Law.Kappa0(1);
    private static readonly Matrix<double> Mu = Forms.Scattered(K, D).ToMatrix().Centred(),
        M = Mu * Mu.Transpose();
    private static readonly Matrix<double> Sigma = Forms.Covariance(K, 20).ToMatrix().DoublyCentred();
    private static readonly ExactMoments Corrected = new(Mu, Sigma, Matrix<double>.Build.DenseIdentity(D), C0, Kappa0, Axes.Dependent);
    private static readonly double[][] Draws = MonteCarlo.Centred(
        new PerturbationModel(Mu, C0 * Sigma, law: Law).DrawRegistered(200_000, new(1))
    );

    [Fact]
    public void TheoremThreeTwo_DropsTheMomentsAcrossAxes()
    {
        // With θ_ds = 0 the printed E(y_d y_sᵀ ⊗ y_d y_sᵀ) keeps its last term alone.
        var printed = Math.Pow(Mu[0, 0] * Mu[0, 1], 2);
        Judge(MonteCarlo.Of(Draws.Select(y => Math.Pow(y[0] * y[K], 2))), Corrected.FourthMoment(0, 1)[0, 0], printed);
    }

    // The three printed forms disagree with one another: in the factor of m_ij σ_ij, and in that of c₀² σ_ij².
    [Theory]
    [InlineData("Theorem 3.3", 2 + 2 * (1 + D), D * D)]
    [InlineData("Corollary 3.1", 2 + 2 * (1 - D), D * D)]
    [InlineData("the variance behind Theorem 3.6", 2 * (2 - D), D)]
    public void TheoremThreeThree_GivesTheWrongVariance(string source, int crossFactor, int squareFactor)
    {
        var printed =
            D * Kappa0 * Sigma[0, 0] * Sigma[1, 1]
            + (2 * D * Kappa0 - squareFactor * C0 * C0) * Sigma[0, 1] * Sigma[0, 1]
            + C0 * (M[1, 1] * Sigma[0, 0] + M[0, 0] * Sigma[1, 1] + crossFactor * M[0, 1] * Sigma[0, 1]);
        var mean = Corrected.GramMean()[0, 1];
        output.WriteLine(source);
        var simulated = MonteCarlo.Of(Draws.Select(y => Math.Pow(MonteCarlo.Gram(y, K, 0, 1) - mean, 2)));
        Judge(simulated, Corrected.GramCovariance(0, 1, 0, 1), printed);
    }

    private void Judge(MonteCarlo simulated, double corrected, double printed)
    {
        output.WriteLine($"simulated {simulated.Mean:G5} ± {simulated.Error:G2}, corrected {corrected:G5}, printed {printed:G5}");
        simulated.Matches(corrected);
        Assert.InRange(simulated.ErrorsFrom(printed), 10, double.MaxValue);
    }
}
