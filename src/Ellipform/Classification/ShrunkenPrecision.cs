using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Ellipform;

/// <summary>The inverse of (1 − λ)S + λμI, for S = ZᵀZ/df and μ its mean variance, with λ from Ledoit and Wolf (2004).</summary>
/// <remarks>With fewer specimens than distances it needs only the n × n matrix ZZᵀ, by Woodbury's identity.</remarks>
internal sealed class ShrunkenPrecision
{
    /// <summary>Distances are functions of far fewer coordinates, so S alone is nearly singular however many the specimens.</summary>
    private const double LeastShrinkage = 1e-6;

    private readonly double[][]? wide;
    private readonly Cholesky<double> factor;
    private readonly double weight;
    private readonly double ridge;

    /// <param name="residuals">Z: n rows of P.</param>
    public ShrunkenPrecision(double[][] residuals, int df, CancellationToken cancellation)
    {
        var (n, p) = (residuals.Length, residuals[0].Length);
        wide = n <= p ? residuals : null;
        var gram = Products.Gram(wide ?? Products.Transposed(residuals), cancellation);
        var lengths = Array.ConvertAll(residuals, row => Products.Inner(row, row));
        var (trace, squares) = (lengths.Sum(), Products.Inner(gram, gram));

        // Their b² and d², each times n²P.
        var (noise, spread) = (Products.Inner(lengths, lengths) - squares / n, squares - trace * trace / p);
        Shrinkage = noise < spread ? Math.Max(noise / spread, LeastShrinkage) : 1;
        (weight, ridge) = ((1 - Shrinkage) / df, Shrinkage * trace / df / p);
        for (var row = 0; row < gram.Length; row++)
        {
            Columns.Scale(gram[row], weight);
            gram[row][row] += ridge;
        }
        factor = Matrix<double>.Build.DenseOfColumnArrays(gram).Cholesky();
    }

    public double Shrinkage { get; }

    public double[] Times(double[] vector)
    {
        if (wide is null)
            return Solve(vector);
        var (result, coefficients) = ((double[])vector.Clone(), Solve(Products.Times(wide, vector)));
        for (var row = 0; row < wide.Length; row++)
            Columns.AddScaled(result, -weight * coefficients[row], wide[row]);
        Columns.Scale(result, 1 / ridge);
        return result;
    }

    /// <summary>The squared Mahalanobis length of the entries that are not NaN: the least that any values of the others give.</summary>
    public double MarginalLength(double[] partial)
    {
        int[] gaps = [.. Enumerable.Range(0, partial.Length).Where(at => double.IsNaN(partial[at]))];
        double[] Filled(double[] whole, double[] values)
        {
            for (var gap = 0; gap < gaps.Length; gap++)
                whole[gaps[gap]] = values[gap];
            return whole;
        }

        double[] AtGaps(double[] whole) => Array.ConvertAll(gaps, at => whole[at]);
        var known = Filled([.. partial], new double[gaps.Length]);
        var fill = Products.Solve(values => AtGaps(Times(Filled(new double[partial.Length], values))), AtGaps(Times(known)));
        Columns.Scale(fill, -1);
        var best = Filled(known, fill);
        return Products.Inner(best, Times(best));
    }

    private double[] Solve(double[] vector) => factor.Solve(Vector<double>.Build.Dense(vector)).AsArray();
}
