namespace Ellipform;

/// <summary>How far the shapes of two regions vary together within each group.</summary>
/// <param name="Differences">Of each two groups that could be judged, the earlier less the later.</param>
public sealed record IntegrationResult(
    IReadOnlyList<GroupIntegration> Groups,
    IReadOnlyList<IntegrationDifference> Differences,
    IReadOnlyList<Caveat> Caveats
);

/// <param name="Specimens">Those that were used.</param>
/// <param name="Estimate">Null where the group is too small or a region does not vary, and a caveat then says so.</param>
public sealed record GroupIntegration(string Group, int Specimens, IntegrationEstimate? Estimate);

/// <param name="Rv">Without its small-sample bias, so that it scatters about 0 where the regions are independent.</param>
/// <param name="PartsA">Each distance's part of <paramref name="Rv"/>, to which they sum; likewise <paramref name="PartsB"/>.</param>
public sealed record IntegrationEstimate(
    IntervalEstimate Rv,
    double P,
    IReadOnlyList<DistancePart> PartsA,
    IReadOnlyList<DistancePart> PartsB,
    RegionLink Link
);

/// <param name="Pair">By position among all the landmarks.</param>
public readonly record struct DistancePart(LandmarkPair Pair, double Part);

/// <summary>The first region's leading distance, and the one of the second's leading three that covaries with it most.</summary>
/// <param name="Correlation">Overstated, since the two were chosen for it.</param>
public sealed record RegionLink(LandmarkPair A, LandmarkPair B, double Correlation);

/// <param name="Difference">Its interval holds for all the pairs of groups at once.</param>
public sealed record IntegrationDifference(string First, string Second, IntervalEstimate Difference);
