namespace Ellipform;

/// <summary>Holds the bootstrap tests and intervals of a trial's first two groups against the truth.</summary>
internal sealed class BootstrapScores
{
    private readonly TrialDesign design;
    private readonly double[] distances,
        ratios;
    private readonly double sizeRatio;

    public BootstrapScores(TrialDesign design)
    {
        this.design = design;
        distances = FormMatrix.Of(design.Groups[0].Truth.MeanForm);
        ratios = [.. distances.Zip(FormMatrix.Of(design.Groups[1].Truth.MeanForm), (one, other) => one / other)];
        sizeRatio = Math.Exp(ratios.Average(Math.Log));
    }

    public IEnumerable<Tally> Of(Trial trial)
    {
        var (a, b, execution) = (trial.Samples[0], trial.Samples[1], trial.Execution);
        var plain = trial.Options with
        {
            DetailReplicates = 0,
            TNull = TNull.Centred,
            Intervals = IntervalMethod.Studentised,
            Reference = Side.Numerator,
        };
        Comparison? Compare(BootstrapOptions options) => trial.Attempt(() => Edma.Compare(a, b, options, execution));

        var (runsClassical, runsMaxT) = (design.Runs(TrialTest.ClassicalT), design.Runs(TrialTest.MaxT));
        var classical = runsClassical ? Compare(plain with { TNull = TNull.Reference, Intervals = IntervalMethod.Percentile }) : null;
        var studentised = runsMaxT ? Compare(plain) : null;
        if (runsClassical)
        {
            yield return trial.Rejection("T reference", classical?.T.P);
            var pooled = trial.Attempt(() => Edma.TestT(a, b, plain with { TNull = TNull.Pooled }, execution));
            yield return trial.Rejection("T pooled", pooled?.P);
        }
        if (runsMaxT)
        {
            yield return trial.Rejection("T centred", studentised?.T.P);
            yield return trial.Rejection("Z", studentised?.Z?.P);
            yield return trial.Rejection("max-t", studentised?.MaxT?.P);
        }
        if (runsClassical)
            yield return Tally.Of(Tally.Cover, "percentile", Pointwise(classical?.Ratios, ratios));
        if (runsMaxT)
        {
            yield return Tally.Of(Tally.Cover, "pointwise", Pointwise(studentised?.Ratios, ratios));
            yield return Tally.Of(Tally.Cover, "simultaneous", Simultaneous(studentised?.Ratios, ratios));
            yield return Tally.Of(Tally.Cover, "size ratio", studentised?.SizeRatio.Interval?.Contains(sizeRatio));
        }
        if (design.Runs(TrialTest.Form))
        {
            var form = trial.Attempt(() => Edma.FormIntervals(a, plain, execution));
            yield return Tally.Of(Tally.Cover, "form pointwise", Pointwise(form?.Distances, distances));
            yield return Tally.Of(Tally.Cover, "form simultaneous", Simultaneous(form?.Distances, distances));
        }
        if (runsMaxT)
            yield return Tally.OfLogError("log size ratio", studentised?.SizeRatio.Value, sizeRatio);
    }

    private static double? Pointwise(IReadOnlyList<PairEstimate>? pairs, double[] truth) => Share(pairs, truth, pair => pair.Pointwise);

    private static bool? Simultaneous(IReadOnlyList<PairEstimate>? pairs, double[] truth) =>
        Share(pairs, truth, pair => pair.Simultaneous) is { } share ? share == 1 : null;

    /// <summary>The share of the intervals that cover their true values; null where there are no intervals.</summary>
    private static double? Share(IReadOnlyList<PairEstimate>? pairs, double[] truth, Func<PairEstimate, Interval?> interval) =>
        pairs?.Select((pair, index) => Tally.Indicator(interval(pair)?.Contains(truth[index]))).Average();
}
