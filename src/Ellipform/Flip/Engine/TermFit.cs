using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>A term's F = ‖Q₁ᵀy‖² / Σ_c ‖A_c e_c‖², for columns that have the same rows.</summary>
/// <remarks>
/// A_c = Q₁[c]ᵀ(I − H_cc)^(−½) for each cluster c (Bell and McCaffrey 2002). For a single row that is Q₁[i]ᵀ/√(1 − h_i), and for two
/// groups F is then Welch's t².
/// </remarks>
internal sealed class TermFit
{
    private readonly int[][] units;

    private TermFit(int[][] units, LinearFit fit, double[][] adjusted) => (this.units, Fit, Adjusted) = (units, fit, adjusted);

    public LinearFit Fit { get; }

    /// <summary>The A_cᵀ one above another, as columns like those of Q₁. Missing rows are 0.</summary>
    public double[][] Adjusted { get; }

    /// <summary>Null if the term adds nothing, or rests on a unit that the model fits exactly, whose noise no residual shows.</summary>
    public static TermFit? Of(FlipDesign design, LinearFit fit)
    {
        if (fit.TermBasis.Length == 0)
            return null;
        var adjusted = Array.ConvertAll(fit.TermBasis, vector => new double[vector.Length]);
        foreach (var unit in design.Units)
        {
            if (!(unit.Length == 1 ? AdjustRow(fit, unit[0], adjusted) : AdjustCluster(fit, unit, adjusted)))
                return null;
        }
        return new(design.Units, fit, adjusted);
    }

    /// <summary>Σ_c ‖A_c e_c‖².</summary>
    public double Variance(double[] residuals)
    {
        var sum = 0.0;
        foreach (var vector in Adjusted)
            sum += SquaresByUnit(vector, residuals);
        return sum;
    }

    private static bool AdjustRow(LinearFit fit, int row, double[][] adjusted)
    {
        var free = 1 - fit.Leverages[row];
        for (var k = 0; k < adjusted.Length; k++)
        {
            var value = fit.Weights[row] * fit.TermBasis[k][row];
            if (free > LinearFit.Rounding)
                adjusted[k][row] = value / Math.Sqrt(free);
            else if (value * value > LinearFit.Rounding)
                return false;
        }
        return true;
    }

    /// <remarks>(I − QQᵀ)^(−½)Q = Q(I − QᵀQ)^(−½), so the cost does not grow with the cube of a cluster's size.</remarks>
    private static bool AdjustCluster(LinearFit fit, int[] rows, double[][] adjusted)
    {
        var q = Matrix<double>.Build.Dense(rows.Length, fit.Rank, (at, j) => fit.Weights[rows[at]] * fit.Basis[j][rows[at]]);
        var (values, vectors) = q.TransposeThisAndMultiply(q).Eigen();
        var scores = q * vectors;
        for (var j = 0; j < values.Length; j++)
        {
            var free = 1 - values[j];
            for (var k = 0; k < adjusted.Length; k++)
            {
                var loading = vectors[fit.Rank - adjusted.Length + k, j];
                if (free <= LinearFit.Rounding && loading * loading > LinearFit.Rounding)
                    return false;
                for (var at = 0; free > LinearFit.Rounding && at < rows.Length; at++)
                    adjusted[k][rows[at]] += scores[at, j] * loading / Math.Sqrt(free);
            }
        }
        return true;
    }

    [MethodImpl(LaneMath.Hot)]
    private double SquaresByUnit(double[] vector, double[] residuals)
    {
        var squares = 0.0;
        foreach (var unit in units)
        {
            var sum = 0.0;
            foreach (var row in unit)
                sum += vector[row] * residuals[row];
            squares += sum * sum;
        }
        return squares;
    }
}
