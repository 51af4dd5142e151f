namespace Ellipform;

/// <summary>Tests of shape, size and spread that flip the signs of residuals, for few specimens and many landmarks.</summary>
/// <remarks>
/// Every method throws <see cref="InputException"/> for samples or options that it cannot use. docs/flip-test.md has the definitions.
/// </remarks>
public static class FlipTest
{
    /// <summary>Two independent groups, whose noise may differ.</summary>
    public static FlipResult Compare(Sample numerator, Sample denominator, FlipOptions? options = null, Execution? execution = null) =>
        CompareAll([numerator, denominator], options, execution);

    /// <summary>Whether any of the groups differ. Only two groups have ratios: the first over the second.</summary>
    public static FlipResult CompareAll(IReadOnlyList<Sample> groups, FlipOptions? options = null, Execution? execution = null)
    {
        var analysis = Begin(groups, paired: false, options, execution);
        return analysis.Test(FlipDesign.OneWay(Counts(groups)), spread: true);
    }

    /// <summary>As <see cref="CompareAll"/>, where specimens of one name are one individual, measured in several groups.</summary>
    public static FlipResult CompareRepeated(IReadOnlyList<Sample> groups, FlipOptions? options = null, Execution? execution = null)
    {
        var (analysis, sizes) = (Begin(groups, paired: false, options, execution), Counts(groups));
        var names = groups.SelectMany(group => group.Specimens).ToList();
        var numbers = names.Distinct().Index().ToDictionary(name => name.Item, name => name.Index);
        var design = new FlipDesign(
            reduced: [Columns.Ones(names.Count)],
            term: FlipDesign.Indicators(sizes)[..^1],
            FlipDesign.Runs(sizes),
            clusters: [.. names.Select(name => numbers[name])]
        );
        return analysis.Test(design, spread: false);
    }

    /// <summary>The same individuals, at the same positions in both samples. Growth is old over young.</summary>
    public static FlipResult ComparePaired(Sample numerator, Sample denominator, FlipOptions? options = null, Execution? execution = null)
    {
        var analysis = Begin([numerator, denominator], paired: true, options, execution);
        return analysis.OfDifferences([numerator.Count]).Test(FlipDesign.Mean(numerator.Count), spread: false);
    }

    /// <summary>The numerator's old/young over the denominator's old/young, from four independent groups.</summary>
    public static FlipResult CompareGrowth(
        Sample numeratorYoung,
        Sample numeratorOld,
        Sample denominatorYoung,
        Sample denominatorOld,
        FlipOptions? options = null,
        Execution? execution = null
    )
    {
        Sample[] groups = [numeratorOld, numeratorYoung, denominatorOld, denominatorYoung];
        return Begin(groups, paired: false, options, execution).Test(FlipDesign.Interaction(Counts(groups)), spread: false);
    }

    /// <summary>As <see cref="CompareGrowth"/>, where each population has the same individuals in the same order at both ages.</summary>
    public static FlipResult ComparePairedGrowth(
        Sample numeratorYoung,
        Sample numeratorOld,
        Sample denominatorYoung,
        Sample denominatorOld,
        FlipOptions? options = null,
        Execution? execution = null
    )
    {
        var analysis = Begin([numeratorOld, numeratorYoung, denominatorOld, denominatorYoung], paired: true, options, execution);
        int[] individuals = [numeratorOld.Count, denominatorOld.Count];
        return analysis.OfDifferences(individuals).Test(FlipDesign.OneWay(individuals), spread: false);
    }

    /// <summary>An upper estimate of the memory that one test of samples of these sizes adds to a process.</summary>
    public static long EstimateBytes(int landmarks, IReadOnlyList<int> sampleSizes, FlipOptions options, int threads)
    {
        FlipLimits.CheckOptions(options, threads);
        return (long)FlipLimits.Bytes(landmarks, sampleSizes, options, threads);
    }

    private static FlipAnalysis Begin(IReadOnlyList<Sample> groups, bool paired, FlipOptions? options, Execution? execution)
    {
        (options, execution) = (options ?? new(), execution ?? new());
        FlipLimits.Check(groups, paired, options, execution);
        var sizes = Counts(groups);
        var responses = Straightening.Of(groups, FlipDesign.Indicators(sizes), FlipDesign.Runs(sizes), execution.Cancellation);
        return new(responses, Wording.List(groups.Select(group => group.Name)), options, execution);
    }

    private static int[] Counts(IReadOnlyList<Sample> groups) => [.. groups.Select(group => group.Count)];
}
