using System.Runtime.CompilerServices;
using static Ellipform.LowerTriangle;

namespace Ellipform;

/// <summary>The directions in which a specimen's residual is not observed: its missing landmarks on every axis, and rotations.</summary>
/// <remarks>
/// They are made orthonormal under V⁻¹, for V = Σ_D ⊗ Σ_K. Taking them out of a residual then leaves its conditional mean, and
/// their outer products sum to its conditional covariance.
/// </remarks>
internal sealed class UnseenDirections
{
    private readonly int rows;

    /// <param name="gaps">One column for each missing landmark. They are changed and kept, as are the rotations.</param>
    /// <param name="rotations">D columns each.</param>
    public UnseenDirections(List<WhitenedBlock> gaps, List<WhitenedBlock> rotations, int rows, int dimensions)
    {
        this.rows = rows;
        foreach (var gap in gaps)
        {
            RemoveFrom(gap);
            LogDeterminant += dimensions * Math.Log(gap.Normalise());
            Gaps.Add(gap);
        }
        foreach (var rotation in rotations)
        {
            RemoveFrom(rotation);
            LogDeterminant += Math.Log(rotation.Normalise());
            Rotations.Add(rotation);
        }
    }

    public List<WhitenedBlock> Gaps { get; } = [];

    public List<WhitenedBlock> Rotations { get; } = [];

    /// <summary>log|JᵀV⁻¹J|, where J holds the directions as they were given, a gap once for each whitened axis.</summary>
    public double LogDeterminant { get; }

    public void RemoveFrom(WhitenedBlock block)
    {
        foreach (var gap in Gaps)
            for (var start = 0; start < block.White.Length; start += rows)
                block.Remove(gap, start);
        foreach (var rotation in Rotations)
            block.Remove(rotation, start: 0);
    }
}

/// <summary>Columns X with their axes whitened, as they are (<paramref name="Plain"/>) and as L⁻¹X, for Σ_K = LLᵀ.</summary>
/// <remarks>Inner products are taken of the white columns, and each change is made to both, so nothing is ever multiplied back.</remarks>
internal sealed record WhitenedBlock(double[] Plain, double[] White)
{
    public WhitenedBlock Copy() => new((double[])Plain.Clone(), (double[])White.Clone());

    /// <summary>Takes out the part along a unit vector, from the entries at <paramref name="start"/> onwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Remove(WhitenedBlock unit, int start)
    {
        var white = White.AsSpan(start, unit.White.Length);
        var share = Dot(white, unit.White);
        AddScaled(white, -share, unit.White);
        AddScaled(Plain.AsSpan(start, white.Length), -share, unit.Plain);
    }

    /// <returns>The squared length that it had.</returns>
    public double Normalise()
    {
        var squaredLength = Dot(White, White);
        Scale(White, 1 / Math.Sqrt(squaredLength));
        Scale(Plain, 1 / Math.Sqrt(squaredLength));
        return squaredLength;
    }
}
