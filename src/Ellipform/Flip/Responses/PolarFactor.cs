using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>The orthogonal matrix nearest to a 2 × 2 or 3 × 3 one: UVᵀ of its singular value decomposition.</summary>
/// <remarks>
/// Every specimen needs one in every round of a superimposition. Newton's iteration X ← (X + X⁻ᵀ)/2 finds it for a small part of the cost
/// of the decomposition, which is kept for flat forms, whose X has no inverse.
/// </remarks>
internal static class PolarFactor
{
    private const double LeastDeterminant = 1e-8;

    /// <summary>Convergence is quadratic, so after a step with this squared length the error is rounding.</summary>
    private const double Settled = 1e-18;

    /// <summary>Both matrices run column after column.</summary>
    [MethodImpl(LaneMath.Hot)]
    public static double[] Of(double[] matrix, int size)
    {
        var (x, cofactors) = ((double[])matrix.Clone(), new double[matrix.Length]);
        Columns.Scale(x, 1 / Math.Sqrt(Columns.Dot(x, x)));
        for (var step = double.PositiveInfinity; step > Settled;)
        {
            var determinant = Cofactors(x, size, cofactors);
            if (!(Math.Abs(determinant) > LeastDeterminant))
                return ByDecomposition(matrix, size);

            // Giving X and its inverse the same norm saves the many steps that would only halve the larger.
            var balance = Math.Sqrt(Math.Sqrt(Columns.Dot(cofactors, cofactors) / Columns.Dot(x, x)) / Math.Abs(determinant));
            step = 0;
            for (var at = 0; at < x.Length; at++)
            {
                var next = (balance * x[at] + cofactors[at] / (balance * determinant)) / 2;
                step += (next - x[at]) * (next - x[at]);
                x[at] = next;
            }
        }
        return x;
    }

    /// <returns>The determinant.</returns>
    [MethodImpl(LaneMath.Hot)]
    private static double Cofactors(double[] x, int size, double[] cofactors)
    {
        if (size == 2)
        {
            (cofactors[0], cofactors[1], cofactors[2], cofactors[3]) = (x[3], -x[2], -x[1], x[0]);
            return x[0] * x[3] - x[1] * x[2];
        }
        for (var column = 0; column < 3; column++)
        {
            var (a, b) = ((column + 1) % 3 * 3, (column + 2) % 3 * 3);
            cofactors[3 * column] = x[a + 1] * x[b + 2] - x[a + 2] * x[b + 1];
            cofactors[3 * column + 1] = x[a + 2] * x[b] - x[a] * x[b + 2];
            cofactors[3 * column + 2] = x[a] * x[b + 1] - x[a + 1] * x[b];
        }
        return x[0] * cofactors[0] + x[1] * cofactors[1] + x[2] * cofactors[2];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double[] ByDecomposition(double[] matrix, int size)
    {
        var svd = Matrix<double>.Build.Dense(size, size, matrix).Svd();
        return (svd.U * svd.VT).ToColumnMajorArray();
    }
}
