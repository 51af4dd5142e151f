using System.Runtime.CompilerServices;
using static Ellipform.LowerTriangle;

namespace Ellipform;

/// <summary>A group's residuals, in a basis of those contrasts of its landmarks that the data reach.</summary>
/// <remarks>
/// The columns of the residuals and of μ, and the missing landmarks, span r ≤ K − 1 dimensions. Outside them a shrunken Σ_K is a
/// multiple of I, so its fit needs r × r matrices only. A block is a matrix of D columns, stored column after column.
/// </remarks>
internal sealed class ResidualSpace
{
    /// <summary>A vector is in the span if less than this share of its squared length is left outside it.</summary>
    private const double Spanned = 1e-24;

    private readonly double[][] residuals;
    private readonly int[][] missing;
    private readonly double[] constant;

    /// <param name="residuals">K × D blocks with a mean square of about 1, and 0 at a missing landmark.</param>
    /// <param name="missing">The landmarks that each specimen lacks.</param>
    /// <param name="mean">μ as a K × D block.</param>
    public ResidualSpace(double[][] residuals, int[][] missing, double[] mean, int dimensions, CancellationToken cancellation)
    {
        (this.residuals, this.missing, Landmarks, Dimensions) = (residuals, missing, mean.Length / dimensions, dimensions);
        constant = new double[Landmarks];
        Array.Fill(constant, 1 / Math.Sqrt(Landmarks));
        Gaps = new double[Landmarks][];
        var lacking = missing.SelectMany(landmarks => landmarks).Distinct().ToArray();
        foreach (var block in lacking.Select(Indicator).Append(mean).Concat(residuals))
        {
            cancellation.ThrowIfCancellationRequested();
            for (var start = 0; start < block.Length && Rank < Landmarks - 1; start += Landmarks)
                Extend(block.AsSpan(start, Landmarks).ToArray());
        }
        Mean = Reduced(mean);
        foreach (var landmark in lacking)
            Gaps[landmark] = Reduced(Indicator(landmark));
    }

    public int Landmarks { get; }

    public int Dimensions { get; }

    public int Count => residuals.Length;

    /// <summary>Orthonormal vectors of K entries that sum to 0.</summary>
    public List<double[]> Basis { get; } = [];

    /// <summary>r.</summary>
    public int Rank => Basis.Count;

    /// <summary>μ as an r × D block.</summary>
    public double[] Mean { get; }

    /// <summary>For each landmark that is ever missing, the direction in which it alone moves.</summary>
    public double[]?[] Gaps { get; }

    /// <summary>The specimens to fit, and the others, all measured from the mean of the former.</summary>
    /// <remarks>From the mean of all, a specimen would lie in the span of the rest, and seem to need no shrinkage.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public (List<ReducedSpecimen> Fitted, List<ReducedSpecimen> HeldOut) Split(Func<int, bool> isHeldOut)
    {
        var (centre, counts) = (new double[Landmarks * Dimensions], new int[Landmarks]);
        var (fitted, heldOut) = (new List<ReducedSpecimen>(), new List<ReducedSpecimen>());
        for (var specimen = 0; specimen < Count; specimen++)
        {
            if (isHeldOut(specimen))
                continue;
            AddScaled(centre, 1, residuals[specimen]);
            for (var landmark = 0; landmark < Landmarks; landmark++)
                counts[landmark]++;
            foreach (var landmark in missing[specimen])
                counts[landmark]--;
        }
        for (var at = 0; at < centre.Length; at++)
            centre[at] /= Math.Max(1, counts[at % Landmarks]);
        for (var specimen = 0; specimen < Count; specimen++)
        {
            var residual = (double[])residuals[specimen].Clone();
            AddScaled(residual, -1, centre);
            (isHeldOut(specimen) ? heldOut : fitted).Add(new ReducedSpecimen(Reduced(residual), missing[specimen]));
        }
        return (fitted, heldOut);
    }

    private double[] Indicator(int landmark)
    {
        var indicator = new double[Landmarks];
        indicator[landmark] = 1;
        return indicator;
    }

    /// <summary>Gram–Schmidt, twice over, since one pass leaves a nearly dependent vector far from orthogonal.</summary>
    private void Extend(double[] vector)
    {
        var whole = Dot(vector, vector);
        for (var pass = 0; pass < 2; pass++)
        {
            AddScaled(vector, -Dot(vector, constant), constant);
            foreach (var earlier in Basis)
                AddScaled(vector, -Dot(vector, earlier), earlier);
        }
        var left = Dot(vector, vector);
        if (!(left > Spanned * whole))
            return;
        Scale(vector, 1 / Math.Sqrt(left));
        Basis.Add(vector);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private double[] Reduced(double[] block)
    {
        var reduced = new double[block.Length / Landmarks * Rank];
        for (var at = 0; at < reduced.Length; at++)
            reduced[at] = Dot(Basis[at % Rank], block.AsSpan(at / Rank * Landmarks, Landmarks));
        return reduced;
    }
}

/// <param name="Residual">An r × D block, whose part along the missing landmarks is arbitrary.</param>
internal sealed record ReducedSpecimen(double[] Residual, int[] Missing);
