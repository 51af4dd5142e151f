namespace Ellipform;

/// <summary>Where the null distribution of T = max ratio / min ratio comes from.</summary>
public enum TNull
{
    /// <summary>Each group resampled apart, less the observed log ratios. Valid when the groups' noise differs.</summary>
    Centred,

    /// <summary>Both resamples from the reference group (Lele and Richtsmeier 1991).</summary>
    Reference,

    /// <summary>Both resamples from the two groups together.</summary>
    Pooled,
}

public enum Side
{
    Numerator,
    Denominator,
}

public enum IntervalMethod
{
    Studentised,
    Percentile,
}

/// <summary>How the factor C that brings the numerator to the denominator's size is found (Lele and Cole 1996).</summary>
public enum ShapeScale
{
    TotalLeastSquares,

    /// <summary>The ratio of <see cref="BootstrapOptions.ScalePair"/>.</summary>
    Distance,

    /// <summary>C = 1.</summary>
    None,
}

/// <summary>Every setting that can move a bootstrap's numbers.</summary>
public sealed record BootstrapOptions
{
    public Model Model { get; init; } = Model.Gaussian;

    public int Replicates { get; init; } = 9_999;

    /// <summary>At most this many of the replicates serve the intervals of influence and of single shape differences.</summary>
    public int DetailReplicates { get; init; } = 1_999;

    public double Level { get; init; } = 0.95;

    public long Seed { get; init; } = 1;

    /// <summary>Replicate r draws from the <see cref="RandomStream"/> (seed, stream, r).</summary>
    public string Stream { get; init; } = "bootstrap";

    public TNull TNull { get; init; } = TNull.Centred;

    /// <summary>The group that <see cref="TNull.Reference"/> resamples.</summary>
    public Side Reference { get; init; } = Side.Denominator;

    public IntervalMethod Intervals { get; init; } = IntervalMethod.Studentised;

    /// <summary>The same individuals stand at the same positions in both samples (at both ages), and are resampled as pairs.</summary>
    public bool Paired { get; init; }

    /// <summary>Whether to estimate under <see cref="SizeVariation.Scale"/>. Give the samples unscaled.</summary>
    /// <remarks>Each resample takes its own geometric mean size, so intervals of form and size carry the uncertainty of that.</remarks>
    public bool ScaleModel { get; init; }

    public ShapeScale ShapeScale { get; init; } = ShapeScale.TotalLeastSquares;

    public LandmarkPair? ScalePair { get; init; }

    /// <summary>Whether shape differences are taken between logarithms of distances.</summary>
    public bool LogShapeDifference { get; init; } = true;
}
