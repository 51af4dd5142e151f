namespace Ellipform;

/// <summary>Tests a term of any linear model on many columns at once, by a wild bootstrap of the residuals under its null.</summary>
/// <remarks>An elliptical perturbation is as likely as its negative, so a specimen's residuals may change sign together.</remarks>
internal static class FlipEngine
{
    /// <param name="columns">The response: each column has the design's rows, with NaN where one is missing.</param>
    /// <param name="share">This test's part in the progress that <paramref name="execution"/> is told.</param>
    /// <param name="nullInflation">Multiplies the replicates, for a response whose rows are known to be slightly correlated.</param>
    /// <param name="contrasts">False saves the work of the intervals.</param>
    public static TermTest Test(
        FlipDesign design,
        double[][] columns,
        FlipOptions options,
        Execution execution,
        double share = 1,
        double nullInflation = 1,
        bool contrasts = true
    )
    {
        var observed = new ObservedTerm(design, columns, execution.Cancellation);
        if (observed.Tested.Count == 0)
        {
            execution.Progress?.Invoke(share);
            return new(null, [], observed.Scarce, observed.Constant, design.Units.Length);
        }

        var replicates = FlipReplicates.Run(design, columns, observed, options, execution, share);
        Columns.Scale(replicates.MaxF, nullInflation);
        Columns.Scale(replicates.MeanF, nullInflation);
        var units = observed.CountUnits();
        var leastP = design.LeastP(units);
        var judged = TestResult.Rejects(P(replicates.Reproductions), options.Level);

        var max = NullDistribution.Test("max F", observed.MaxF, replicates.MaxF);
        var single = observed.Tested.Count == 1;
        var mean = single ? max : NullDistribution.Test("mean F", observed.MeanF, replicates.MeanF);
        var effect = new FlipEffect(
            design.Df,
            observed.RSquared,
            observed.MaxF,
            observed.MeanF,
            PMax: Math.Max(max.P, leastP),
            PMean: Math.Max(mean.P, leastP),
            P: single ? Math.Max(max.P, leastP) : P(FlipRanks.AsExtreme(observed, replicates)),
            judged,
            max.Null,
            mean.Null
        )
        {
            LeastP = P(replicates.Reproductions),
        };
        return new(effect, contrasts && design.Df == 1 ? Contrasts() : [], observed.Scarce, observed.Constant, units);

        // Luck in the draw must not give a p-value that the full set of sign patterns could not.
        double P(int exceedances) => Math.Max((1.0 + exceedances) / (1.0 + options.Replicates), leastP);

        ColumnContrast[] Contrasts()
        {
            if (judged)
                Columns.Scale(replicates.MaxF, IntervalWidening.Factor(design, columns, observed, replicates.MaxF, options, execution));
            var critical = judged ? Math.Sqrt(OrderStatistics.Upper(replicates.MaxF, 1 - options.Level)) : double.PositiveInfinity;
            var exceedances = FlipRanks.Exceedances(observed.F, replicates.MaxF);
            var found = new ColumnContrast[observed.Tested.Count];
            for (var at = 0; at < found.Length; at++)
            {
                var column = observed.Tested[at];
                var error = observed.StandardErrors[column];
                found[at] = new(column, observed.Estimates[column], error, critical * error, P(exceedances[column]));
            }
            return found;
        }
    }
}
