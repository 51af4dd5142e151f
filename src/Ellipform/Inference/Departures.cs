namespace Ellipform;

/// <summary>Finds the distances and landmarks at which two shapes differ.</summary>
/// <remarks>Influence on T cannot say: T is ruled by the shortest, noisiest distances, wherever the real difference lies.</remarks>
public static class Departures
{
    private const double ShareOfTheLargest = 0.6;
    private const int MostNamed = 3;

    /// <summary>The ratios whose simultaneous interval excludes the overall size ratio.</summary>
    public static IReadOnlyList<PairEstimate> Distances(Comparison comparison) =>
        [.. comparison.Ratios.Where(pair => pair.Value is not null && pair.Simultaneous?.Contains(comparison.SizeRatio.Value) == false)];

    /// <summary>
    /// Up to three landmarks, the clearest first. Each scores the squared log departures of its own <see cref="Distances"/> from the
    /// size ratio, and those that reach 60% of the top score are named.
    /// </summary>
    public static IReadOnlyList<int> Landmarks(Comparison comparison)
    {
        var scores = new Dictionary<int, double>();
        foreach (var (pair, ratio, _, _) in Distances(comparison))
        {
            var departure = Math.Log(ratio!.Value / comparison.SizeRatio.Value);
            scores[pair.From] = scores.GetValueOrDefault(pair.From) + departure * departure;
            scores[pair.To] = scores.GetValueOrDefault(pair.To) + departure * departure;
        }
        var least = ShareOfTheLargest * scores.Values.DefaultIfEmpty().Max();
        return
        [
            .. scores
                .Where(score => score.Value > least)
                .OrderByDescending(score => score.Value)
                .Take(MostNamed)
                .Select(score => score.Key),
        ];
    }
}
