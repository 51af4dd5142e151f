namespace Ellipform;

/// <summary>Keeps simultaneous intervals honest when the difference is large.</summary>
/// <remarks>
/// Residuals under the null contain the real difference. A large one makes the columns flip alike, as if there were fewer of them, so the
/// null of max F comes out too small for the intervals. Replicates of the data with the difference taken out show by how much.
/// </remarks>
internal static class IntervalWidening
{
    private const int MostReplicates = 1_999;

    /// <summary>The furthest tail that so few replicates can measure.</summary>
    private const double LeastTail = 0.01;

    /// <summary>Well clear of the allowance for ties.</summary>
    private const double JustUnder = 1 - 1e-6;

    /// <summary>The factor for the null of max F. It is 1 unless max F is significant, and it always leaves max F so.</summary>
    public static double Factor(
        FlipDesign design,
        double[][] columns,
        ObservedTerm observed,
        double[] nullMaxima,
        FlipOptions options,
        Execution execution
    )
    {
        var most = JustUnder * observed.MaxF / OrderStatistics.Upper(nullMaxima, 1 - options.Level);
        if (observed.Tested.Count == 1 || !(most > 1))
            return 1;

        var residuals = new double[observed.Tested.Count][];
        for (var at = 0; at < residuals.Length; at++)
        {
            var column = residuals[at] = (double[])columns[observed.Tested[at]].Clone();
            var fit = design.For(column)!.Fit;
            Columns.AddScaled(column, -Columns.Dot(fit.TermBasis[0], column, fit.Weights), fit.TermBasis[0]);
        }
        var fewer = options with { Replicates = Math.Min(options.Replicates, MostReplicates) };
        var without = new ObservedTerm(design, residuals, execution.Cancellation);
        var maxima = FlipReplicates.Run(design, residuals, without, fewer, execution with { Progress = null }, share: 0).MaxF;

        // The same signs serve both, which cancels some of the Monte Carlo error.
        var tail = Math.Max(1 - options.Level, LeastTail);
        var factor = OrderStatistics.Upper(maxima, tail) / OrderStatistics.Upper(nullMaxima.AsSpan(0, maxima.Length), tail);
        return factor > 1 ? Math.Min(factor, most) : 1;
    }
}
