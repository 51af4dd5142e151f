namespace Ellipform;

/// <summary>Measures how often each test rejects equal shape, and how often each interval covers the truth.</summary>
public static class TestingTrials
{
    /// <param name="options">Its model is also the law that specimens are drawn from. The reference null resamples the first group.</param>
    public static IReadOnlyList<Tally> Run(
        (Population Truth, int Specimens) first,
        (Population Truth, int Specimens) second,
        BootstrapOptions options,
        Repetitions repetitions,
        CancellationToken cancellation = default
    )
    {
        var (firstSource, secondSource) = (first.Truth.Sampler(options.Model), second.Truth.Sampler(options.Model));
        var distances = FormMatrix.Of(first.Truth.MeanForm);
        var ratios = distances.Zip(FormMatrix.Of(second.Truth.MeanForm), (one, other) => one / other).ToArray();
        var sizeRatio = Math.Exp(ratios.Average(Math.Log));
        var execution = new Execution { Threads = 1, Cancellation = cancellation };

        Tally Rejects(string test, TestResult? result) =>
            Tally.Of(
                Tally.Rejection,
                test,
                result is null ? null
                    : TestResult.Rejects(result.P, options.Level) ? 1
                    : 0
            );

        return repetitions.Run(
            random =>
            {
                var (a, b) = (firstSource(first.Specimens, random, "first"), secondSource(second.Specimens, random, "second"));
                var plain = options with
                {
                    Seed = random.NextInt64(),
                    DetailReplicates = 0,
                    TNull = TNull.Centred,
                    Intervals = IntervalMethod.Studentised,
                    Reference = Side.Numerator,
                };
                var studentised = Edma.Compare(a, b, plain, execution);
                var classical = Edma.Compare(
                    a,
                    b,
                    plain with
                    {
                        TNull = TNull.Reference,
                        Intervals = IntervalMethod.Percentile,
                    },
                    execution
                );
                var form = Edma.FormIntervals(a, plain, execution);
                return
                [
                    Rejects("T reference", classical.T),
                    Rejects("T pooled", Edma.TestT(a, b, plain with { TNull = TNull.Pooled }, execution)),
                    Rejects("T centred", studentised.T),
                    Rejects("Z", studentised.Z),
                    Rejects("max-t", studentised.MaxT),
                    Tally.Of(Tally.Cover, "percentile", Share(classical.Ratios, ratios, pair => pair.Pointwise)),
                    Tally.Of(Tally.Cover, "pointwise", Share(studentised.Ratios, ratios, pair => pair.Pointwise)),
                    Tally.Of(Tally.Cover, "simultaneous", All(Share(studentised.Ratios, ratios, pair => pair.Simultaneous))),
                    Tally.Of(
                        Tally.Cover,
                        "size ratio",
                        studentised.SizeRatio.Interval is { } size
                            ? size.Contains(sizeRatio)
                                ? 1
                                : 0
                            : null
                    ),
                    Tally.Of(Tally.Cover, "form pointwise", Share(form.Distances, distances, pair => pair.Pointwise)),
                    Tally.Of(Tally.Cover, "form simultaneous", All(Share(form.Distances, distances, pair => pair.Simultaneous))),
                ];
            },
            cancellation
        );
    }

    /// <summary>The share of the intervals that cover their true values; null where there are no intervals.</summary>
    private static double? Share(IReadOnlyList<PairEstimate> pairs, double[] truth, Func<PairEstimate, Interval?> interval) =>
        pairs
            .Select(
                (pair, index) =>
                    interval(pair) is { } bounds
                        ? bounds.Contains(truth[index])
                            ? 1
                            : 0
                        : (double?)null
            )
            .Average();

    private static double? All(double? share) => share is { } value ? Math.Floor(value) : null;
}
