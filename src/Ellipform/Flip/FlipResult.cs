namespace Ellipform;

/// <summary>The test of one term for one response.</summary>
/// <param name="RSquared">The term's sum of squares over the total, each summed over the response's columns.</param>
/// <param name="MaxF">The largest F of any distance, which finds a local difference. Size and spread have a single F.</param>
/// <param name="MeanF">The mean F, which finds a diffuse difference.</param>
/// <param name="P">The one p-value to quote. It allows for having looked at both statistics.</param>
/// <param name="Judged">False if no data could have reached the level, for want of specimens or replicates. A caveat says which.</param>
public sealed record FlipEffect(
    int Df,
    double RSquared,
    double MaxF,
    double MeanF,
    double PMax,
    double PMean,
    double P,
    bool Judged,
    Histogram MaxNull,
    Histogram MeanNull
)
{
    /// <summary>The least p-value that so many specimens and replicates allow.</summary>
    public double LeastP { get; init; }
}

/// <summary>Numerator over denominator. The interval excludes 1 exactly when the p-value is significant at the same level.</summary>
/// <param name="StandardError">Of the ratio's logarithm.</param>
/// <param name="Interval">Simultaneous over a response's ratios; null where the data cannot bound it, and a caveat then says why.</param>
/// <param name="PAdjusted">Adjusted for the response's other ratios.</param>
public readonly record struct FlipRatio(double Value, double StandardError, Interval? Interval, double PAdjusted);

/// <summary>The ratio of one distance, each specimen's taken relative to its centroid size.</summary>
public readonly record struct FlipDistance(LandmarkPair Pair, FlipRatio Ratio);

/// <summary>Each interval's bound furthest from 1, as a factor: 1.08 allows either group's distance to be 8% the longer.</summary>
/// <param name="Median">Over the distances.</param>
public sealed record PossibleDifference(double Median, double Largest, LandmarkPair LargestAt);

/// <summary>A flip test of one term. An effect that could not be tested is null, and a caveat says why.</summary>
public sealed record FlipResult
{
    private const double ShareOfTheLargest = 0.6;
    private const int MostNamed = 3;

    public required double Level { get; init; }

    public required int Replicates { get; init; }

    public FlipEffect? Shape { get; init; }

    /// <summary>Of log centroid size.</summary>
    public FlipEffect? Size { get; init; }

    /// <summary>Of how far specimens lie from their group's shape. Only comparisons of independent groups have it.</summary>
    public FlipEffect? Spread { get; init; }

    /// <summary>The pairs that could be judged, in the order of <see cref="LandmarkPair.All"/>; none if the term has several df.</summary>
    public IReadOnlyList<FlipDistance> Distances { get; init; } = [];

    /// <summary>Of geometric mean centroid sizes.</summary>
    public FlipRatio? SizeRatio { get; init; }

    public FlipRatio? SpreadRatio { get; init; }

    public IReadOnlyList<Caveat> Caveats { get; init; } = [];

    /// <summary>Whether a difference in shape could have been found at all.</summary>
    public bool Judged => Shape is { Judged: true };

    /// <summary>The distances whose simultaneous interval excludes 1.</summary>
    public IReadOnlyList<FlipDistance> ClearDistances() =>
        [.. Distances.Where(distance => TestResult.Rejects(distance.Ratio.PAdjusted, Level))];

    /// <summary>
    /// Up to three landmarks, the clearest first. Each scores the F of its own <see cref="ClearDistances"/>, and those that reach 60% of
    /// the top score are named.
    /// </summary>
    /// <remarks>F rather than the ratio, which is largest for the shortest distances wherever the difference lies.</remarks>
    public IReadOnlyList<int> CentralLandmarks()
    {
        var clear = ClearDistances();
        if (clear.Count == 0)
            return [];
        var scores = new double[clear.Max(distance => distance.Pair.To) + 1];
        foreach (var (pair, ratio) in clear)
        {
            var t = Math.Log(ratio.Value) / ratio.StandardError;
            scores[pair.From] += t * t;
            scores[pair.To] += t * t;
        }
        var least = ShareOfTheLargest * scores.Max();
        var named = Enumerable.Range(0, scores.Length).Where(landmark => scores[landmark] > least);
        return [.. named.OrderByDescending(landmark => scores[landmark]).Take(MostNamed)];
    }

    /// <summary>How large a difference in shape the intervals leave possible; null unless every distance has one.</summary>
    public PossibleDifference? PossibleDifference()
    {
        if (Distances.Count == 0)
            return null;
        var (factors, largest) = (new double[Distances.Count], 0);
        for (var at = 0; at < factors.Length; at++)
        {
            if (Distances[at].Ratio.Interval is not var (lower, upper))
                return null;
            factors[at] = Math.Max(upper, 1 / lower);
            largest = factors[at] > factors[largest] ? at : largest;
        }
        Array.Sort(factors);
        return new((factors[(factors.Length - 1) / 2] + factors[factors.Length / 2]) / 2, factors[^1], Distances[largest].Pair);
    }
}
