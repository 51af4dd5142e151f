using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>Ranks statistics among their replicates. Values that differ by rounding alone tie, and count against a finding.</summary>
internal static class FlipRanks
{
    /// <summary>As in <see cref="NullDistribution"/>, which gives the p-values of max F and mean F.</summary>
    private const double Tie = 1e-9;

    /// <summary>For each statistic, the replicates that reach it.</summary>
    [MethodImpl(LaneMath.Hot)]
    public static int[] Exceedances(double[] statistics, double[] replicates)
    {
        var thresholds = new double[statistics.Length];
        for (var at = 0; at < thresholds.Length; at++)
            thresholds[at] = Lowered(statistics[at]);
        Array.Sort(thresholds);

        // First those that reach exactly so many thresholds, and then at least so many.
        var reaching = new int[thresholds.Length + 1];
        foreach (var value in replicates)
            reaching[CountUpTo(thresholds, value)]++;
        for (var at = thresholds.Length - 1; at >= 0; at--)
            reaching[at] += reaching[at + 1];

        var counts = new int[statistics.Length];
        for (var at = 0; at < counts.Length; at++)
            counts[at] = reaching[CountUpTo(thresholds, Lowered(statistics[at]))];
        return counts;
    }

    /// <summary>The replicates that rank with or before the data, by the smaller of their two tail shares and then by the larger.</summary>
    /// <remarks>Only a comparison with the data's own two shares is needed, so a few order statistics do the work of sorting.</remarks>
    [MethodImpl(LaneMath.Hot)]
    public static int AsExtreme(ObservedTerm observed, FlipReplicates replicates)
    {
        var (maxima, means) = (Pool(observed.MaxF, replicates.MaxF, out var byMax), Pool(observed.MeanF, replicates.MeanF, out var byMean));
        var (smaller, larger) = (Math.Min(byMax, byMean), Math.Max(byMax, byMean));
        var (maxBefore, meanBefore) = (Bar(maxima, smaller - 1), Bar(means, smaller - 1));
        var (maxLevel, meanLevel) = (Bar(maxima, smaller), Bar(means, smaller));
        var (maxWithin, meanWithin) = (Bar(maxima, larger), Bar(means, larger));

        var count = 0;
        for (var at = 0; at < replicates.MaxF.Length; at++)
        {
            var (max, mean) = (Lowered(replicates.MaxF[at]), Lowered(replicates.MeanF[at]));
            if (max > maxBefore || mean > meanBefore || ((max > maxLevel || mean > meanLevel) && max > maxWithin && mean > meanWithin))
                count++;
        }
        return count;
    }

    [MethodImpl(LaneMath.Inline)]
    private static double Lowered(double value) => value - Tie * (value > 1 ? value : 1);

    /// <summary>The replicates with the data, and how many of them all reach the data.</summary>
    [MethodImpl(LaneMath.Hot)]
    private static double[] Pool(double statistic, double[] replicates, out int tail)
    {
        var pool = new double[replicates.Length + 1];
        replicates.CopyTo(pool, 1);
        (pool[0], tail) = (statistic, 0);
        foreach (var value in pool)
            tail += value < Lowered(statistic) ? 0 : 1;
        return pool;
    }

    /// <summary>What a value must exceed for at most <paramref name="tail"/> of the pool to reach it. Reorders the pool.</summary>
    private static double Bar(double[] pool, int tail) =>
        tail < pool.Length ? OrderStatistics.Largest(pool, tail + 1) : double.NegativeInfinity;

    [MethodImpl(LaneMath.Inline)]
    private static int CountUpTo(double[] sorted, double value)
    {
        var start = 0;
        for (var length = sorted.Length; length > 1; length -= length / 2)
            start += length / 2 * (sorted[start + length / 2] <= value ? 1 : 0);
        return start + (sorted[start] <= value ? 1 : 0);
    }
}
