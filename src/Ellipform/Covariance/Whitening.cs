using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>The coordinates in which a centred perturbation with Cov(vec E) = Σ_D ⊗ Σ_K is spherical.</summary>
/// <param name="Landmarks">W, (K − 1) × K, with WΣ_K Wᵀ = I and W1 = 0.</param>
/// <param name="Axes">The principal axes of Σ_D, as columns.</param>
/// <param name="AxisVariances">The variance along each.</param>
/// <param name="LogDeterminant">log|Σ_D ⊗ Σ_K| over the (K − 1)D centred coordinates.</param>
internal sealed record Whitening(Matrix<double> Landmarks, Matrix<double> Axes, double[] AxisVariances, double LogDeterminant)
{
    private const double Singular = 1e-14;

    /// <summary>Null unless Σ_D, and Σ_K on the contrasts of the landmarks, are positive definite.</summary>
    public static Whitening? Of(KroneckerCovariance covariance, int landmarks, int dimensions)
    {
        var helmert = MatrixTools.Helmert(landmarks);
        var contrasts = helmert * Checked(covariance.Landmark, landmarks, "landmark").TransposeAndMultiply(helmert);
        var (axisVariances, axes) = Checked(covariance.Axis, dimensions, "axis").Eigen();
        var (variances, vectors) = contrasts.Eigen();
        if (!(variances[^1] > Singular * variances[0] && axisVariances[^1] > Singular * axisVariances[0]))
            return null;
        var whitener = vectors
            .TransposeThisAndMultiply(helmert)
            .MapIndexed((row, _, value) => value / Math.Sqrt(variances[row]), Zeros.Include);
        return new(whitener, axes, axisVariances, dimensions * variances.Sum(Math.Log) + (landmarks - 1) * axisVariances.Sum(Math.Log));
    }

    /// <summary>A finite symmetric matrix of the given size, or an error that calls it the <paramref name="kind"/> covariance.</summary>
    public static Matrix<double> Checked(ReadOnlyMatrix covariance, int size, string kind)
    {
        var matrix = covariance.ToMatrix();
        if (matrix.RowCount != size || matrix.ColumnCount != size)
            throw new InputException(
                $"The {kind} covariance is {matrix.RowCount} × {matrix.ColumnCount}.",
                $"Give a {size} × {size} matrix."
            );
        return matrix.IsFinite() && (matrix - matrix.Transpose()).InfinityNorm() <= 1e-10 * matrix.InfinityNorm()
            ? matrix
            : throw new InputException($"The {kind} covariance is not finite and symmetric.", "Give a covariance matrix.");
    }

    /// <summary>A K × D perturbation as (K − 1) × D uncorrelated coordinates of unit variance.</summary>
    public Matrix<double> Apply(Matrix<double> perturbation) =>
        (Landmarks * perturbation * Axes).MapIndexed((_, axis, value) => value / Math.Sqrt(AxisVariances[axis]), Zeros.Include);
}
