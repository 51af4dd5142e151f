namespace Ellipform.Pipeline;

public enum ComparisonKind
{
    Form,
    Subset,
    Growth,
    GrowthDifference,
}

/// <param name="Numerator">
/// One group, or for a growth difference the younger and the older; likewise <paramref name="Denominator"/>.
/// </param>
/// <param name="Landmarks">What the result's landmark positions refer to: fewer than the data's for a subset.</param>
public sealed record ComparisonResult(
    ComparisonKind Kind,
    string Model,
    IReadOnlyList<string> Numerator,
    IReadOnlyList<string> Denominator,
    string? Subset,
    IReadOnlyList<string> Landmarks,
    BootstrapOptions Options,
    Comparison Result
)
{
    /// <summary>The leading test, the same under every model; null under the published method.</summary>
    public FlipResult? Flip { get; init; }

    /// <summary>Where the groups differ in size: whether shape varies with size within them, and differs at equal size.</summary>
    public AllometryCheck? Allometry { get; init; }

    /// <summary>Whether their difference in size could account for a difference in shape.</summary>
    internal bool Allometric => Allometry is { Size: { Judged: true } size } && TestResult.Rejects(size.P, Options.Level);

    /// <summary>The values of its tables' leading columns.</summary>
    internal string[] Key => [Model, .. Subset is null ? Array.Empty<string>() : [Subset], NumeratorName, DenominatorName];

    internal string NumeratorName => NameOf(Numerator);

    internal string DenominatorName => NameOf(Denominator);

    internal IEnumerable<TestResult> ClassicalTests => new[] { Result.T, Result.MaxT, Result.Z }.OfType<TestResult>();

    /// <summary>A growth difference's sides are themselves ratios, older over younger.</summary>
    private static string NameOf(IReadOnlyList<string> groups) => string.Join('/', groups.Reverse());
}

public sealed partial record AnalysisResults
{
    public IReadOnlyList<ComparisonResult> Comparisons
    {
        get => Result<ComparisonResults>()?.All ?? [];
        init => Analyses = Replacing(new ComparisonResults(value, Result<ComparisonResults>()?.AllGroups?.Flip));
    }
}
