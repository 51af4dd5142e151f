using static Ellipform.LowerTriangle;

namespace Ellipform;

/// <summary>The step of <see cref="RestrictedEm"/> with Σ_K shrunk, and with missing landmarks as further missing data.</summary>
/// <remarks>
/// A state is the Cholesky factor of Σ_K in the <see cref="ResidualSpace"/>, r × r, followed by that of Σ_D, which has trace D.
/// The update S of Σ_K is replaced by (1 − ρ)S + τI, where τ = ρ·tr(S)/(K − 1).
/// </remarks>
internal sealed class ShrunkenEm(ResidualSpace space, double shrinkage)
{
    private readonly int rows = space.Rank,
        dimensions = space.Dimensions,
        contrasts = space.Landmarks - 1;

    public static double[] Start(ResidualSpace space) => [.. Identity(space.Rank), .. Identity(space.Dimensions)];

    public Span<double> Landmark(double[] state) => state.AsSpan(0, rows * rows);

    public Span<double> Axis(double[] state) => state.AsSpan(rows * rows);

    /// <summary>τ, the variance of the contrasts outside the space. Shrinking keeps the trace, which gives it.</summary>
    public double Floor(double[] state) =>
        shrinkage * Dot(Landmark(state), Landmark(state)) / (contrasts - shrinkage * (contrasts - rows));

    /// <summary>One E step and one flip-flop on specimens measured from their own mean; null if a factor turns singular.</summary>
    public double[]? Step(double[] state, List<ReducedSpecimen> specimens)
    {
        var (blocks, gaps) = SecondMoment(state, specimens);
        var axis = new double[dimensions * dimensions];
        foreach (var (block, weight) in blocks)
            AddAxisProducts(axis, block.White, weight);
        foreach (var (_, weight) in gaps)
            for (var j = 0; j < dimensions; j++)
                axis[j * dimensions + j] += weight;
        if (!TryFactor(axis, dimensions))
            return null;
        var nextAxis = Product(Axis(state).ToArray(), axis, dimensions);
        var toTrace = Math.Sqrt(dimensions / Dot(nextAxis, nextAxis));
        Scale(axis, toTrace);
        Scale(nextAxis, toTrace);
        if (RestrictedEm.IsSingular(nextAxis, dimensions))
            return null;

        var next = new double[state.Length];
        nextAxis.CopyTo(Axis(next));
        foreach (var (block, weight) in blocks)
        {
            SolveRight(axis, dimensions, block.Plain, rows);
            for (var start = 0; start < block.Plain.Length; start += rows)
                AddOuter(Landmark(next), block.Plain.AsSpan(start, rows), weight / dimensions);
        }
        foreach (var (gap, weight) in gaps)
            AddOuter(Landmark(next), gap.Plain, weight);
        Shrink(Landmark(next));
        return TryFactor(Landmark(next), rows) ? next : null;
    }

    /// <summary>−2 times the restricted log-likelihood, less a constant, of specimens measured from the mean of others.</summary>
    /// <param name="fitted">The number of those others, whose mean adds its own variance.</param>
    public double Deviance(double[] state, List<ReducedSpecimen> heldOut, int fitted)
    {
        var landmark = LogDeterminant(Landmark(state), rows) + (contrasts - rows) * Math.Log(Floor(state));
        var axis = LogDeterminant(Axis(state), dimensions);
        var deviance = 0.0;
        foreach (var (residual, unseen) in Expectations(state, heldOut))
        {
            deviance += dimensions * landmark + (contrasts - unseen.Gaps.Count) * axis + unseen.LogDeterminant;
            deviance += Dot(residual.White, residual.White) * fitted / (fitted + 1);
        }
        return deviance;
    }

    private static double LogDeterminant(ReadOnlySpan<double> factor, int size)
    {
        var sum = 0.0;
        for (var k = 0; k < size; k++)
            sum += 2 * Math.Log(factor[k * size + k]);
        return sum;
    }

    /// <summary>Blocks and gaps whose weighted outer products sum to the expected second moment of a residual.</summary>
    private (List<Weighted> Blocks, List<Weighted> Gaps) SecondMoment(double[] state, List<ReducedSpecimen> specimens)
    {
        var (blocks, gaps, n) = (new List<Weighted>(), new List<Weighted>(), specimens.Count);
        var sharing = new Dictionary<UnseenDirections, int>();
        foreach (var (residual, unseen) in Expectations(state, specimens))
        {
            blocks.Add(new Weighted(residual, 1.0 / (n - 1)));
            sharing[unseen] = sharing.GetValueOrDefault(unseen) + 1;
        }
        foreach (var (unseen, count) in sharing)
        {
            foreach (var rotation in unseen.Rotations)
                blocks.Add(new Weighted(rotation, (double)count / n));
            foreach (var gap in unseen.Gaps)
                gaps.Add(new Weighted(gap, (double)count / n));
        }
        return (blocks, gaps);
    }

    /// <summary>Each residual's conditional mean, and what is unseen of it, which the complete specimens share.</summary>
    private IEnumerable<(WhitenedBlock Residual, UnseenDirections Unseen)> Expectations(double[] state, List<ReducedSpecimen> specimens)
    {
        var directions = Superimposition.RotationDirections(space.Mean, dimensions);
        var rotations = new List<WhitenedBlock>();
        for (var start = 0; start < directions.Length; start += space.Mean.Length)
            rotations.Add(Whitened(state, directions.AsSpan(start, space.Mean.Length)));
        var gaps = new WhitenedBlock?[space.Landmarks];
        var complete = Unseen([]);
        foreach (var (block, missing) in specimens)
        {
            var (residual, unseen) = (Whitened(state, block), missing.Length == 0 ? complete : Unseen(missing));
            unseen.RemoveFrom(residual);
            yield return (residual, unseen);
        }

        UnseenDirections Unseen(int[] missing)
        {
            var own = new List<WhitenedBlock>();
            foreach (var landmark in missing)
                own.Add((gaps[landmark] ??= Whitened(state, space.Gaps[landmark])).Copy());
            return new(own, rotations.ConvertAll(rotation => rotation.Copy()), rows, dimensions);
        }
    }

    /// <param name="columns">A block, or the single column of a gap, which is the same on any axes.</param>
    private WhitenedBlock Whitened(double[] state, ReadOnlySpan<double> columns)
    {
        var plain = columns.ToArray();
        if (plain.Length > rows)
            SolveRight(Axis(state), dimensions, plain, rows);
        var white = (double[])plain.Clone();
        SolveLeft(Landmark(state), rows, white);
        return new(plain, white);
    }

    private void AddAxisProducts(double[] axis, double[] block, double weight)
    {
        for (var j = 0; j < dimensions; j++)
            for (var i = j; i < dimensions; i++)
                axis[j * dimensions + i] += weight * Dot(block.AsSpan(i * rows, rows), block.AsSpan(j * rows, rows));
    }

    private void Shrink(Span<double> update)
    {
        var trace = 0.0;
        for (var k = 0; k < rows; k++)
            trace += update[k * rows + k];
        Scale(update, 1 - shrinkage);
        for (var k = 0; k < rows; k++)
            update[k * rows + k] += shrinkage * trace / contrasts;
    }

    private sealed record Weighted(WhitenedBlock Block, double Weight);
}
