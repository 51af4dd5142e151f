namespace Ellipform.Pipeline;

/// <summary>The integration of two regions, with Holm's adjustment across the groups.</summary>
internal sealed class RegionPair(string a, string b, IntegrationResult result, IReadOnlyList<string> landmarks)
{
    private readonly Dictionary<string, double> adjusted = Adjusted([.. result.Groups.Where(group => group.Estimate is not null)]);

    public string A => a;

    public string B => b;

    public IntegrationResult Result => result;

    public Table Coefficients => Of("integration", ["group", "rv", "p"], result.Groups.Select(Coefficient));

    public Table Groups =>
        Of(
            "integration_groups",
            ["group", "specimens", "rv", "lower", "upper", "p_holm", "from_a", "to_a", "from_b", "to_b", "correlation"],
            result.Groups.Select(Details)
        );

    public Table Differences =>
        Of(
            "integration_differences",
            ["first", "second", "difference", "lower", "upper"],
            result.Differences.Select(object?[] (one) => [one.First, one.Second, .. Cells(one.Difference)])
        );

    public Table Distances => Of("integration_distances", ["group", "region", "from", "to", "rv_part"], result.Groups.SelectMany(Parts));

    public double? AdjustedP(GroupIntegration group) => adjusted.TryGetValue(group.Group, out var p) ? p : null;

    /// <summary>With few replicates and many groups, no data could reach the level.</summary>
    public bool CanReach(Study study) => Reaches(adjusted.Count / (study.Replicates + 1.0), study);

    public bool Integrated(GroupIntegration group, Study study) => Reaches(AdjustedP(group), study);

    /// <summary>The landmarks whose distances carry the most of the coefficient: the first, and up to two that come near it.</summary>
    public List<string> Leading(IReadOnlyList<DistancePart> parts)
    {
        const double Near = 0.75;
        var sums = parts
            .SelectMany(one => new[] { (Landmark: one.Pair.From, one.Part), (Landmark: one.Pair.To, one.Part) })
            .AggregateBy(end => end.Landmark, 0.0, (sum, end) => sum + end.Part)
            .OrderByDescending(landmark => landmark.Value)
            .ToList();
        return [.. sums.Take(3).Where((one, rank) => rank == 0 || one.Value >= Near * sums[0].Value).Select(one => landmarks[one.Key])];
    }

    private static bool Reaches(double? p, Study study) => p <= 1 - study.Level + 1e-12;

    private static Dictionary<string, double> Adjusted(List<GroupIntegration> judged) =>
        judged.Select(group => group.Group).Zip(Holm.Adjust(judged.ConvertAll(group => group.Estimate!.P))).ToDictionary();

    private static object?[] Coefficient(GroupIntegration group) => [group.Group, group.Estimate?.Rv.Value, group.Estimate?.P];

    private static object?[] Cells(IntervalEstimate? estimate) => [estimate?.Value, estimate?.Interval?.Lower, estimate?.Interval?.Upper];

    private object?[] Ends(LandmarkPair? pair) => pair is { } ends ? [landmarks[ends.From], landmarks[ends.To]] : [null, null];

    private object?[] Details(GroupIntegration group)
    {
        var (rv, link) = (group.Estimate?.Rv, group.Estimate?.Link);
        return [group.Group, group.Specimens, .. Cells(rv), AdjustedP(group), .. Ends(link?.A), .. Ends(link?.B), link?.Correlation];
    }

    private IEnumerable<object?[]> Parts(GroupIntegration group)
    {
        IEnumerable<object?[]> Rows(string region, IReadOnlyList<DistancePart> parts) =>
            parts.Select(object?[] (one) => [group.Group, region, .. Ends(one.Pair), one.Part]);
        return group.Estimate is { } estimate ? Rows(a, estimate.PartsA).Concat(Rows(b, estimate.PartsB)) : [];
    }

    private Table Of(string name, string[] columns, IEnumerable<object?[]> rows) =>
        new(name, ["region_a", "region_b", .. columns], rows.Select(object?[] (row) => [a, b, .. row]));
}

/// <param name="Design">The one whose terms were taken out.</param>
internal sealed record IntegrationResults(IReadOnlyList<RegionPair> Pairs, DesignEntry? Design, bool Paired) : IResult
{
    public IEnumerable<Table> Tables =>
        Pairs.SelectMany(pair => new[] { pair.Coefficients, pair.Groups, pair.Differences, pair.Distances });

    public IEnumerable<StudyCaveat> Caveats =>
        Pairs.SelectMany(pair => StudyCaveat.About(model: null, $"integration {pair.A}/{pair.B}", pair.Result.Caveats.Concat(Pairing)));

    private IEnumerable<Caveat> Pairing =>
        Paired ? [new Caveat("integration-paired", "The intervals of differences in integration ignore that the groups are paired.")] : [];
}
