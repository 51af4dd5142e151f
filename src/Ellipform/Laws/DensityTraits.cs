namespace Ellipform;

/// <summary>What the likelihood's quadrature must know of a generator h(u), and cannot safely read from its values.</summary>
public sealed record DensityTraits
{
    /// <summary>Positive for every u above 0, with tails no lighter than exp(−ru).</summary>
    public static DensityTraits Smooth { get; } = new();

    /// <summary>For a law that ends at u = 1, the m above −1 with which h(u) behaves there as (1 − u)^m; otherwise null.</summary>
    public double? EdgeExponent { get; init; }

    /// <summary>The s, at least 1, with which log h(u) falls as −uˢ. A law with an edge gives a large one, such as 200.</summary>
    public double Steepness { get; init; } = 1;
}
