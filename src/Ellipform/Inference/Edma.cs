namespace Ellipform;

/// <summary>Euclidean distance matrix analysis: bootstrap tests and intervals for form, shape and growth.</summary>
/// <remarks>
/// Every method throws <see cref="InputException"/> for samples or options that it cannot use. docs/inference.md has the definitions.
/// </remarks>
public static class Edma
{
    /// <summary>The form difference matrix numerator/denominator, which is the growth matrix if they are old and young.</summary>
    public static Comparison Compare(Sample numerator, Sample denominator, BootstrapOptions? options = null, Execution? execution = null) =>
        Compare([numerator, denominator], options ?? new(), execution ?? new());

    /// <summary>The growth difference matrix: the numerator's old/young over the denominator's old/young.</summary>
    /// <remarks><see cref="BootstrapOptions.Paired"/> pairs the two ages within each group.</remarks>
    public static Comparison CompareGrowth(
        Sample numeratorYoung,
        Sample numeratorOld,
        Sample denominatorYoung,
        Sample denominatorOld,
        BootstrapOptions? options = null,
        Execution? execution = null
    ) => Compare([numeratorOld, numeratorYoung, denominatorYoung, denominatorOld], options ?? new(), execution ?? new());

    /// <summary>One group's form matrix with pointwise and simultaneous intervals.</summary>
    public static FormIntervals FormIntervals(Sample sample, BootstrapOptions? options = null, Execution? execution = null)
    {
        (options, execution) = (options ?? new(), execution ?? new());
        var (design, observed) = Observe([sample], options, execution);
        using var arena = new Arena();
        var errors = new StandardErrors(design, observed.Pairs, arena, execution.Cancellation);
        var plan = new BootstrapPlan(design, observed.Pairs, observed.Logs, options) { Errors = errors };
        var replicates = Bootstrap.Run(plan, execution, share: 1);
        var summary = new BootstrapSummary(plan, observed, errors, replicates);
        return new(
            summary.Ratios(),
            options.Replicates,
            new BootstrapCaveats(plan, observed, errors).Of(replicates, null, summary.Unbounded)
        );
    }

    /// <summary>The T test of <see cref="Compare(Sample, Sample, BootstrapOptions, Execution)"/> alone, for simulation studies.</summary>
    public static TestResult TestT(Sample numerator, Sample denominator, BootstrapOptions? options = null, Execution? execution = null)
    {
        (options, execution) = (options ?? new(), execution ?? new());
        var (design, observed) = Observe([numerator, denominator], options, execution);
        return NullDistribution.TestT(observed.Range, Bootstrap.Run(PlanForT(design, observed, options), execution, share: 1).Range);
    }

    /// <summary>An upper estimate of the peak memory of a process that runs one bootstrap on samples of these sizes.</summary>
    public static long EstimateBytes(int landmarks, IReadOnlyList<int> sampleSizes, BootstrapOptions options, int threads)
    {
        BootstrapLimits.CheckOptions(options, threads);
        return (long)BootstrapLimits.Bytes(landmarks, sampleSizes, options, threads);
    }

    private static Comparison Compare(Sample[] samples, BootstrapOptions options, Execution execution)
    {
        var twoSamples = samples.Length == 2;
        if (twoSamples)
            BootstrapLimits.CheckScalePair(options, samples[0].LandmarkCount);
        var (design, observed) = Observe(samples, options, execution);
        using var arena = new Arena();
        var errors = new StandardErrors(design, observed.Pairs, arena, execution.Cancellation);
        var plan = new BootstrapPlan(design, observed.Pairs, observed.Logs, options)
        {
            Errors = errors,
            Shape = twoSamples ? new(observed, options, design.Landmarks) : null,
            Detail = Math.Min(options.DetailReplicates, options.Replicates),
        };

        var nullShare = options.TNull == TNull.Centred ? 0 : 0.375;
        var replicates = Bootstrap.Run(plan, execution, 1 - nullShare);
        var underNull = nullShare == 0 ? null : Bootstrap.Run(PlanForT(design, observed, options), execution, nullShare);

        var summary = new BootstrapSummary(plan, observed, errors, replicates);
        var t = NullDistribution.TestT(observed.Range, (underNull ?? replicates).Range);
        var comparison = new Comparison(
            summary.Ratios(),
            summary.SizeRatio(),
            summary.MaxT(),
            t,
            summary.Z(),
            summary.Shape(),
            summary.Influence(),
            []
        );
        return comparison with { Caveats = new BootstrapCaveats(plan, observed, errors).Of(replicates, underNull, summary.Unbounded) };
    }

    private static (Design Design, ObservedRatios Observed) Observe(Sample[] samples, BootstrapOptions options, Execution execution)
    {
        BootstrapLimits.Check(samples, options, execution);
        var design = Design.Of(samples, options, execution.Cancellation);
        return (design, new(design));
    }

    private static BootstrapPlan PlanForT(Design design, ObservedRatios observed, BootstrapOptions options) =>
        options.TNull == TNull.Centred
            ? new(design, observed.Pairs, observed.Logs, options)
            : new(design.UnderNull(options.TNull, options.Reference), observed.Pairs, new double[observed.Pairs.Length], options);
}
