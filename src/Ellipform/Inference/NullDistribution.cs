using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>Turns a statistic and its replicates under the null into a test.</summary>
internal static class NullDistribution
{
    private const int Bins = 40;

    /// <summary>The kernel and the estimator round differently, and a replicate that ties with the data must count.</summary>
    private const double Tie = 1e-9;

    /// <param name="statistic">Compared by its absolute value.</param>
    /// <param name="replicates">NaN counts as an exceedance.</param>
    /// <param name="unit">The statistic's natural scale, for ties near 0.</param>
    [MethodImpl(LaneMath.Hot)]
    public static TestResult Test(string name, double statistic, double[] replicates, double unit = 1)
    {
        var threshold = Math.Abs(statistic) - Tie * Math.Max(Math.Abs(statistic), unit);
        var (exceedances, failed) = (0, 0);
        foreach (var value in replicates)
        {
            exceedances += value < threshold ? 0 : 1;
            failed += value < double.PositiveInfinity ? 0 : 1;
        }
        var p = (1.0 + exceedances) / (1.0 + replicates.Length);
        return new TestResult(name, statistic, p, replicates.Length, Bin(replicates, unit)) { Failed = failed };
    }

    public static TestResult TestT(double logT, double[] logReplicates) =>
        Test("T", Math.Exp(logT), Array.ConvertAll(logReplicates, Math.Exp));

    /// <remarks>A studentised statistic has a long tail in small groups, which would squeeze the rest into one bin.</remarks>
    [MethodImpl(LaneMath.Hot)]
    private static Histogram Bin(double[] values, double unit)
    {
        var (start, end) = OrderStatistics.Extremes(values);
        if (start > end)
            (start, end) = (0, unit);
        end = Math.Min(end, start + 4 * (OrderStatistics.Upper(values, 0.1) - start));
        if (end - start < Tie * Math.Max(unit, end))
            end = start + 0.01 * Math.Max(unit, end);

        var (counts, beyond) = (new int[Bins], 0);
        foreach (var value in values)
        {
            if (value <= end)
                counts[Math.Min((int)((value - start) / (end - start) * Bins), Bins - 1)]++;
            else
                beyond++;
        }
        return new(start, end, counts, beyond);
    }
}
