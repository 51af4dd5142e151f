namespace Ellipform;

/// <summary>What one run of the kernel computes. It always finds the range of z = log ratio − <paramref name="Centre"/>.</summary>
internal sealed record BootstrapPlan(Design Design, LandmarkPair[] Pairs, double[] Centre, BootstrapOptions Options)
{
    /// <summary>Given for max-t and the intervals of the ratios.</summary>
    public StandardErrors? Errors { get; init; }

    /// <summary>Given for Z and C.</summary>
    public ShapeScaling? Shape { get; init; }

    /// <summary>How many of the first replicates serve influence and single shape differences.</summary>
    public int Detail { get; init; }
}
