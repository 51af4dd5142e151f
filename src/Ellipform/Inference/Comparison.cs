namespace Ellipform;

/// <summary>A distance, or a ratio of distances, with its intervals.</summary>
/// <param name="Value">Null where it does not exist (a ratio of coincident landmarks); a caveat then says why.</param>
/// <param name="Pointwise">Covers this one value at the chosen level; null where the data cannot support it.</param>
/// <param name="Simultaneous">Covers all pairs' values at once at the chosen level.</param>
public readonly record struct PairEstimate(LandmarkPair Pair, double? Value, Interval? Pointwise, Interval? Simultaneous);

/// <summary>Counts in equal bins from <paramref name="Start"/> to <paramref name="End"/>, and of the replicates beyond them.</summary>
public sealed record Histogram(double Start, double End, IReadOnlyList<int> Counts, int Beyond);

/// <summary>A bootstrap test of equal shape, with p = (1 + exceedances)/(1 + replicates).</summary>
/// <param name="Name">"T", "max-t" or "Z".</param>
public sealed record TestResult(string Name, double Statistic, double P, int Replicates, Histogram Null)
{
    /// <summary>The replicates without a finite statistic. They count as exceedances, so many of them leave nothing to judge.</summary>
    public int Failed { get; init; }

    /// <summary>Whether a p-value is at most 1 − <paramref name="level"/>.</summary>
    /// <remarks>With slack for one on the boundary, since 1 − 0.9 falls just short of 0.1.</remarks>
    public static bool Rejects(double p, double level) => p <= 1 - level + 1e-12;
}

/// <summary>Lele and Cole's (1996) comparison of C·numerator with the denominator.</summary>
/// <param name="Z">The shape difference furthest from 0, with its sign and a percentile interval.</param>
/// <param name="Scale">C, with a percentile interval.</param>
public sealed record ShapeDifference(IReadOnlyList<PairEstimate> Differences, IntervalEstimate Z, IntervalEstimate Scale);

/// <summary>The statistics without one landmark's distances (the mean forms are not refitted), with percentile intervals.</summary>
public sealed record LandmarkInfluence(int Landmark, IntervalEstimate T, IntervalEstimate? Z, IntervalEstimate? Scale);

/// <summary>Numerator over denominator, distance by distance: a form difference, growth or growth difference matrix.</summary>
/// <param name="SizeRatio">The geometric mean of the ratios.</param>
/// <param name="MaxT">Null where standard errors vanish, and a caveat then says why.</param>
/// <param name="T">Max ratio over min ratio, which the growth literature calls G.</param>
/// <param name="Z">Null for a growth difference, as is <paramref name="Shape"/>.</param>
public sealed record Comparison(
    IReadOnlyList<PairEstimate> Ratios,
    IntervalEstimate SizeRatio,
    TestResult? MaxT,
    TestResult T,
    TestResult? Z,
    ShapeDifference? Shape,
    IReadOnlyList<LandmarkInfluence> Influence,
    IReadOnlyList<Caveat> Caveats
);

/// <summary>One group's form matrix with intervals.</summary>
public sealed record FormIntervals(IReadOnlyList<PairEstimate> Distances, int Replicates, IReadOnlyList<Caveat> Caveats);
