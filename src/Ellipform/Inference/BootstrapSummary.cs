namespace Ellipform;

/// <summary>Joins the observed statistics and their replicates into estimates with intervals.</summary>
internal sealed class BootstrapSummary(BootstrapPlan plan, ObservedRatios observed, StandardErrors errors, Replicates replicates)
{
    private readonly double level = plan.Options.Level;

    /// <summary>Whether an interval that the data and the number of replicates should support came out without a bound.</summary>
    public bool Unbounded { get; private set; }

    public PairEstimate[] Ratios()
    {
        var band = OrderStatistics.Upper(replicates.Band, 1 - level);
        var enough = OrderStatistics.Rank(plan.Options.Replicates, 1 - level) > 0;
        return ForAllPairs(pair =>
        {
            var (log, error) = (observed.Logs[pair], Math.Sqrt(errors.Form[pair]));
            Interval? pointwise = null;
            if (replicates is { LowerLog: { } lower, UpperLog: { } upper })
                pointwise = Exponentiated(lower.Quantiles[pair], upper.Quantiles[pair]);
            else if (replicates.SquaredT is { } squaredT && error > 0)
                pointwise = Around(log, Math.Sqrt(squaredT.Quantiles[pair]) * error);
            var simultaneous = enough && error > 0 ? Around(log, band * error) : null;
            return new(observed.Pairs[pair], observed.Numerators[pair] / observed.Denominators[pair], pointwise, simultaneous);
        });
    }

    /// <remarks>Specimens scaled to one size leave no standard error, and the interval is then a percentile one.</remarks>
    public IntervalEstimate SizeRatio()
    {
        var (log, tail) = (observed.MeanLog, 1 - level);
        var studentised = plan.Options.Intervals == IntervalMethod.Studentised && errors.Size > 0;
        if (OrderStatistics.Rank(plan.Options.Replicates, studentised ? tail : tail / 2) == 0)
            return new(Math.Exp(log), null);
        return new(
            Math.Exp(log),
            studentised
                ? Around(log, OrderStatistics.Upper(replicates.SizeT, tail) * Math.Sqrt(errors.Size))
                : Exponentiated(
                    log + OrderStatistics.Lower(replicates.Size, tail / 2),
                    log + OrderStatistics.Upper(replicates.Size, tail / 2)
                )
        );
    }

    public TestResult? MaxT()
    {
        var greatest = -1.0;
        for (var pair = 0; pair < observed.Logs.Length; pair++)
        {
            if (errors.Shape[pair] > 0)
                greatest = Math.Max(greatest, Math.Abs(observed.Logs[pair] - observed.MeanLog) / Math.Sqrt(errors.Shape[pair]));
        }
        return greatest < 0 ? null : NullDistribution.Test("max-t", greatest, replicates.MaxT);
    }

    public TestResult? Z() => plan.Shape is { } shape ? NullDistribution.Test("Z", shape.Z, replicates.ZNull, shape.Unit) : null;

    public ShapeDifference? Shape()
    {
        if (plan.Shape is not { } shape)
            return null;
        var differences = ForAllPairs(pair =>
            new(
                observed.Pairs[pair],
                shape.Differences[pair],
                replicates is { LowerDifference: { } lower, UpperDifference: { } upper }
                    ? Bounded(lower.Quantiles[pair], upper.Quantiles[pair])
                    : null,
                null
            )
        );
        return new(differences, Percentile(shape.Z, replicates.Z), Percentile(shape.Scale, replicates.Scale));
    }

    /// <remarks>A landmark without which no distance is left has no entry.</remarks>
    public List<LandmarkInfluence> Influence()
    {
        var without = new InfluenceCalculator(observed.Pairs, plan.Design.Landmarks.Count, plan.Shape);
        without.Compute(observed.Logs, observed.Numerators, observed.Denominators);
        var influence = new List<LandmarkInfluence>();
        for (var landmark = 0; landmark < without.T.Length; landmark++)
        {
            if (double.IsNaN(without.T[landmark]))
                continue;
            var scaled = plan.Shape is not null && !double.IsNaN(without.Scale[landmark]);
            influence.Add(
                new(
                    landmark,
                    Percentile(without.T[landmark], replicates.InfluenceT[landmark]),
                    scaled ? Percentile(without.Z[landmark], replicates.InfluenceZ[landmark]) : null,
                    scaled ? Percentile(without.Scale[landmark], replicates.InfluenceScale[landmark]) : null
                )
            );
        }
        return influence;
    }

    /// <summary>Puts the coincident pairs back in their places, without values.</summary>
    private PairEstimate[] ForAllPairs(Func<int, PairEstimate> estimate)
    {
        var k = plan.Design.Landmarks.Count;
        var all = new PairEstimate[LandmarkPair.Count(k)];
        for (var pair = 0; pair < observed.Pairs.Length; pair++)
            all[observed.Pairs[pair].Index(k)] = estimate(pair);
        foreach (var pair in observed.Coincident)
            all[pair.Index(k)] = new(pair, plan.Design.Terms.Length == 1 ? 0 : null, null, null);
        return all;
    }

    private IntervalEstimate Percentile(double value, double[] values)
    {
        var tail = (1 - level) / 2;
        var enough = OrderStatistics.Rank(values.Length, tail) > 0;
        return new(value, enough ? Bounded(OrderStatistics.Lower(values, tail), OrderStatistics.Upper(values, tail)) : null);
    }

    private Interval? Around(double log, double reach) => Exponentiated(log - reach, log + reach);

    private Interval? Exponentiated(double lower, double upper) => Bounded(Math.Exp(lower), Math.Exp(upper));

    private Interval? Bounded(double lower, double upper)
    {
        var bounded = double.IsFinite(lower) && double.IsFinite(upper);
        Unbounded |= !bounded;
        return bounded ? new(lower, upper) : null;
    }
}
