using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>The distances between covariance matrices of Dryden, Koloydenko and Zhou (2009). Norms are Frobenius norms.</summary>
public enum CovarianceMetric
{
    /// <summary>‖log(A^−½ B A^−½)‖, unchanged by any linear change of coordinates.</summary>
    Riemannian,

    /// <summary>‖log A − log B‖.</summary>
    LogEuclidean,

    /// <summary>‖chol A − chol B‖.</summary>
    Cholesky,

    /// <summary>2‖A^½ − B^½‖.</summary>
    Power,

    /// <summary>The least ‖A^½ − B^½ Γ‖ over orthogonal Γ.</summary>
    Procrustes,

    /// <summary>The angle that remains between A^½ and B^½ after the best Γ, which ignores their scales.</summary>
    ProcrustesShape,

    /// <summary>‖A − B‖.</summary>
    Euclidean,
}

public static class CovarianceDistance
{
    /// <summary>The metrics that take a logarithm or a Cholesky factor.</summary>
    /// <remarks>The others count a negative eigenvalue as 0, or need no roots.</remarks>
    public static bool NeedsPositiveDefinite(CovarianceMetric metric) =>
        metric is CovarianceMetric.Riemannian or CovarianceMetric.LogEuclidean or CovarianceMetric.Cholesky;

    /// <summary>Whether the least eigenvalue is positive by more than rounding.</summary>
    public static bool IsPositiveDefinite(ReadOnlyMatrix covariance)
    {
        var values = covariance.ToMatrix().Eigen().Values;
        return values[^1] > 1e-13 * Math.Abs(values[0]);
    }

    public static double Between(ReadOnlyMatrix one, ReadOnlyMatrix other, CovarianceMetric metric = CovarianceMetric.Riemannian)
    {
        if (NeedsPositiveDefinite(metric) && !(IsPositiveDefinite(one) && IsPositiveDefinite(other)))
            throw new InputException($"The {metric} distance needs positive definite matrices.", "Use the Procrustes distance.");
        var (a, b) = (one.ToMatrix(), other.ToMatrix());
        return metric switch
        {
            CovarianceMetric.Riemannian => Riemannian(a, b),
            CovarianceMetric.LogEuclidean => (a.MapEigenvalues(Math.Log) - b.MapEigenvalues(Math.Log)).FrobeniusNorm(),
            CovarianceMetric.Cholesky => (a.Cholesky().Factor - b.Cholesky().Factor).FrobeniusNorm(),
            CovarianceMetric.Power => 2 * (Root(a) - Root(b)).FrobeniusNorm(),
            CovarianceMetric.Procrustes => Misfit(Root(a), Root(b)),
            CovarianceMetric.ProcrustesShape => 2 * Math.Asin(Misfit(Unit(Root(a)), Unit(Root(b))) / 2),
            _ => (a - b).FrobeniusNorm(),
        };
    }

    /// <summary>diag(Σ)^−½ Σ diag(Σ)^−½, or null where a variance is not positive.</summary>
    public static ReadOnlyMatrix? Correlation(ReadOnlyMatrix covariance)
    {
        var a = covariance.ToMatrix();
        if (!a.Diagonal().ForAll(variance => variance > 0))
            return null;
        return a.MapIndexed((row, column, value) => row == column ? 1 : value / Math.Sqrt(a[row, row]) / Math.Sqrt(a[column, column]));
    }

    /// <summary>A centred K × K covariance in the K − 1 Helmert coordinates, scaled to unit trace; null where it is zero.</summary>
    public static ReadOnlyMatrix? Reduced(ReadOnlyMatrix centredCovariance)
    {
        var helmert = MatrixTools.Helmert(centredCovariance.Rows);
        var reduced = (helmert * centredCovariance.ToMatrix()).TransposeAndMultiply(helmert).Symmetrised();
        if (!(reduced.Trace() > 0))
            return null;
        return reduced / reduced.Trace();
    }

    /// <remarks>From the singular values of A^−½ B^½: forming A^−½ B A^−½ would square their condition number.</remarks>
    private static double Riemannian(Matrix<double> a, Matrix<double> b) =>
        2 * (a.MapEigenvalues(value => 1 / Math.Sqrt(value)) * Root(b)).Svd(computeVectors: false).S.PointwiseLog().L2Norm();

    private static Matrix<double> Root(Matrix<double> a) => a.MapEigenvalues(value => Math.Sqrt(Math.Max(value, 0)));

    private static Matrix<double> Unit(Matrix<double> a) => a / a.FrobeniusNorm();

    private static double Misfit(Matrix<double> a, Matrix<double> b) => (a - b * b.RotationOnto(a)).FrobeniusNorm();
}
