namespace Ellipform;

/// <summary>Every setting that can move a flip test's numbers.</summary>
public sealed record FlipOptions
{
    public int Replicates { get; init; } = 9_999;

    public double Level { get; init; } = 0.95;

    public long Seed { get; init; } = 1;

    /// <summary>Replicate r draws its signs from the <see cref="RandomStream"/> (seed, stream, r).</summary>
    public string Stream { get; init; } = "flip";
}
