namespace Ellipform.Pipeline;

/// <summary>A classical test with its p-value adjusted by Holm's method.</summary>
internal sealed record AdjustedTest(ComparisonResult Comparison, TestResult Test, double AdjustedP)
{
    public bool Differs => TestResult.Rejects(AdjustedP, Comparison.Options.Level);

    /// <summary>Whether its failed resamples alone keep its p-value from reaching the level.</summary>
    public bool Spoilt => Test.Failed > 0 && !TestResult.Rejects((1.0 + Test.Failed) / (1 + Test.Replicates), Comparison.Options.Level);
}

/// <summary>The comparisons of one kind. Holm's family is one test, under one model if it is classical, across these.</summary>
internal sealed class ComparisonSet
{
    /// <summary>What the tables of the flip test call the design of plain comparisons.</summary>
    public const string Design = "groups";

    private readonly Dictionary<string, TermResult> terms;

    /// <param name="listedTwice">Whether a growth is of the same two groups as a form comparison, and so needs another name.</param>
    public ComparisonSet(ComparisonKind kind, IReadOnlyList<ComparisonResult> comparisons, Func<ComparisonResult, bool> listedTwice)
    {
        (Kind, Comparisons) = (kind, comparisons);
        var tests = comparisons.SelectMany(one => one.ClassicalTests.Select(test => (Comparison: one, Test: test))).ToList();
        var adjusted = HolmFamilies.Adjust(tests, entry => (entry.Comparison.Model, entry.Test.Name), entry => entry.Test.P);
        Tests = [.. tests.Select((entry, index) => new AdjustedTest(entry.Comparison, entry.Test, adjusted[index]!.Value))];
        Tables = new ComparisonTables(kind, comparisons, Tests);

        var flipped = comparisons.Where(one => one.Flip is not null).DistinctBy(Identity).ToList();
        string DesignOf(ComparisonResult one) =>
            one.Subset is { } subset ? $"subset {subset}"
            : listedTwice(one) ? "growth"
            : Design;
        Terms = TermResult.Family(flipped.ConvertAll(one => new NamedFlip(DesignOf(one), TermOf(one), one.Landmarks, one.Flip!)));
        terms = flipped.Select(Identity).Zip(Terms).ToDictionary();
    }

    public ComparisonKind Kind { get; }

    public IReadOnlyList<ComparisonResult> Comparisons { get; }

    /// <summary>The flip test of each; none under the published method.</summary>
    public IReadOnlyList<TermResult> Terms { get; }

    public IReadOnlyList<AdjustedTest> Tests { get; }

    public ComparisonTables Tables { get; }

    public TermResult? Term(ComparisonResult comparison) => terms.GetValueOrDefault(Identity(comparison));

    public AdjustedTest? Test(ComparisonResult comparison, TestResult? test) =>
        Tests.FirstOrDefault(entry => ReferenceEquals(entry.Comparison, comparison) && ReferenceEquals(entry.Test, test));

    private static string Identity(ComparisonResult one) => string.Join('\0', [one.Subset, .. one.Numerator, .. one.Denominator]);

    private static string TermOf(ComparisonResult one) =>
        one.Numerator.Count == 1 ? $"{one.NumeratorName}/{one.DenominatorName}" : $"({one.NumeratorName})/({one.DenominatorName})";
}
