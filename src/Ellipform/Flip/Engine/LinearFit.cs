using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>Weighted least squares through an orthonormal basis [Q₀ Q₁]: of the reduced model, and of what a term adds to it.</summary>
/// <remarks>A row of weight 0 is missing. The basis still extends to it, which predicts it. Aliased columns are dropped.</remarks>
internal sealed class LinearFit
{
    /// <summary>Responses are logarithms and forms have unit size, so anything smaller than this is rounding in any units.</summary>
    public const double Rounding = 1e-8;

    public LinearFit(double[][] reduced, double[][] term, double[] weights)
    {
        Weights = weights;
        var basis = new List<double[]>();
        foreach (var column in reduced)
            Extend(basis, column);
        var reducedRank = basis.Count;
        foreach (var column in term)
            TermLength += Extend(basis, column);
        Basis = [.. basis];
        TermBasis = Basis[reducedRank..];

        Leverages = new double[weights.Length];
        for (var row = 0; row < weights.Length; row++)
        {
            Count += weights[row] == 0 ? 0 : 1;
            foreach (var vector in Basis)
                Leverages[row] += weights[row] * vector[row] * vector[row];
        }
    }

    public double[] Weights { get; }

    /// <summary>The columns of [Q₀ Q₁].</summary>
    public double[][] Basis { get; }

    /// <summary>The columns of Q₁.</summary>
    public double[][] TermBasis { get; }

    /// <summary>For a term of one degree of freedom, Q₁ᵀy over this is its coefficient.</summary>
    public double TermLength { get; }

    public double[] Leverages { get; }

    /// <summary>The rows that are not missing.</summary>
    public int Count { get; }

    public int Rank => Basis.Length;

    public void Predict(double[] column, double[] fitted)
    {
        Array.Clear(fitted);
        foreach (var vector in Basis)
            Columns.AddScaled(fitted, Columns.Dot(vector, column, Weights), vector);
    }

    /// <summary>0 in missing rows.</summary>
    [MethodImpl(LaneMath.Hot)]
    public void Residuals(double[] column, double[] residuals)
    {
        Predict(column, residuals);
        for (var row = 0; row < residuals.Length; row++)
            residuals[row] = Weights[row] == 0 ? 0 : column[row] - residuals[row];
    }

    /// <summary>The residual standard deviation. Leaves the residuals in <paramref name="residuals"/>.</summary>
    public double StandardDeviation(double[] column, double[] residuals)
    {
        Residuals(column, residuals);
        return Math.Sqrt(Columns.Dot(residuals, residuals) / (Count - Rank));
    }

    /// <summary>Gram–Schmidt, twice over so that nearly aliased columns still come out orthogonal.</summary>
    /// <returns>The length of what the column added.</returns>
    private double Extend(List<double[]> basis, double[] column)
    {
        var vector = (double[])column.Clone();
        var before = Math.Sqrt(Columns.Dot(vector, vector, Weights));
        for (var pass = 0; pass < 2; pass++)
            foreach (var earlier in basis)
                Columns.AddScaled(vector, -Columns.Dot(earlier, vector, Weights), earlier);
        var length = Math.Sqrt(Columns.Dot(vector, vector, Weights));
        if (!(length > Rounding * before))
            return 0;
        Columns.Scale(vector, 1 / length);
        basis.Add(vector);
        return length;
    }
}
