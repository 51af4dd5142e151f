namespace Ellipform.Pipeline;

/// <summary>A classical test with its p-value adjusted by Holm's method.</summary>
internal sealed record AdjustedTest(ComparisonResult Comparison, TestResult Test, double AdjustedP);

/// <summary>Whether a comparison's leading test rejects equal shape, after Holm's adjustment.</summary>
internal sealed record Verdict(ComparisonResult Comparison, TestResult Test, double AdjustedP)
{
    public bool Differs => TestResult.Rejects(AdjustedP, Comparison.Options.Level);
}

/// <summary>The comparisons of one kind. Holm's family is one test under one model, across these.</summary>
internal sealed class ComparisonSet
{
    public ComparisonSet(ComparisonKind kind, IReadOnlyList<ComparisonResult> comparisons)
    {
        (Kind, Comparisons) = (kind, comparisons);
        var tests = comparisons.SelectMany(one => one.ClassicalTests.Select(test => (Comparison: one, Test: test))).ToList();
        var adjusted = HolmFamilies.Adjust(tests, entry => (entry.Comparison.Model, entry.Test.Name), entry => entry.Test.P);
        Tests = [.. tests.Select((entry, index) => new AdjustedTest(entry.Comparison, entry.Test, adjusted[index]!.Value))];
        Tables = new ComparisonTables(kind, comparisons, Tests);
    }

    public ComparisonKind Kind { get; }

    public IReadOnlyList<ComparisonResult> Comparisons { get; }

    public IReadOnlyList<AdjustedTest> Tests { get; }

    public ComparisonTables Tables { get; }

    public AdjustedTest? Test(ComparisonResult comparison, TestResult? test) =>
        Tests.FirstOrDefault(entry => ReferenceEquals(entry.Comparison, comparison) && ReferenceEquals(entry.Test, test));

    public Verdict VerdictOn(ComparisonResult comparison)
    {
        var (result, published) = (comparison.Result, comparison.Options.Model.Estimator == Estimator.Published);
        var leading = Test(comparison, published ? result.T : result.MaxT ?? result.T)!;
        return new Verdict(comparison, leading.Test, leading.AdjustedP);
    }
}
