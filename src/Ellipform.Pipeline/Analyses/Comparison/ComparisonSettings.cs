using System.Text.Json.Serialization;

namespace Ellipform.Pipeline;

public sealed partial record Study
{
    /// <summary>Empty means every pair of groups, unless the study is about growth.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyList<ComparisonEntry> Comparisons { get; init; } = [];

    [JsonPropertyOrder(1)]
    public IReadOnlyList<ComparisonEntry> Growths { get; init; } = [];

    [JsonPropertyOrder(1)]
    public IReadOnlyList<GrowthDifferenceEntry> GrowthDifferences { get; init; } = [];

    [JsonPropertyOrder(1)]
    public IReadOnlyList<SubsetEntry> Subsets { get; init; } = [];

    /// <summary>Whether some comparison takes specimens of one name for one individual.</summary>
    internal bool IsPaired => Comparisons.Concat(Growths).Any(entry => entry.Paired) || GrowthDifferences.Any(entry => entry.Paired);
}

/// <summary>A form comparison, or a growth with the older group as numerator.</summary>
/// <param name="Reference">The group that the reference null resamples.</param>
public sealed record ComparisonEntry(
    Mention Numerator,
    Mention Denominator,
    TestSettings Tests,
    bool Paired = false,
    Mention? Reference = null
);

/// <param name="Numerator">The younger group, then the older; likewise <paramref name="Denominator"/>.</param>
public sealed record GrowthDifferenceEntry(IReadOnlyList<Mention> Numerator, IReadOnlyList<Mention> Denominator, bool Paired = false);

public sealed record SubsetEntry(Mention Name, IReadOnlyList<Mention> Landmarks);
