using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>Linear discriminants with equal priors, on features standardised by their pooled deviation within groups.</summary>
internal sealed class Discriminants
{
    private readonly int[] used;
    private readonly double[] origin;
    private readonly double[] deviations;
    private readonly ShrunkenPrecision precision;

    /// <summary>Standardised; null for a group that has no training rows, as in <see cref="directions"/>.</summary>
    private readonly double[]?[] centres;
    private readonly double[]?[] directions;

    private Discriminants(double[][] rows, int[] labels, double[]?[] means, double[] deviations, int[] used, CancellationToken cancellation)
    {
        (this.deviations, this.used, origin) = (deviations, used, means[labels[0]]!);
        var residuals = rows.Select((row, at) => Standardised(row, means[labels[at]]!, missing: 0));
        precision = new([.. residuals], rows.Length - means.Count(mean => mean is not null), cancellation);
        centres = Array.ConvertAll(means, mean => mean is null ? null : Standardised(mean, origin, double.NaN));
        directions = Array.ConvertAll(centres, centre => centre is null ? null : precision.Times(centre));
    }

    public double Shrinkage => precision.Shrinkage;

    /// <param name="rows">NaN where a feature is missing; it then counts as its group's mean.</param>
    /// <returns>Null if no feature is known in every group and varies within them.</returns>
    public static Discriminants? Fit(double[][] rows, int[] labels, int groups, CancellationToken cancellation)
    {
        if (rows.Length == 0)
            return null;
        var (means, squares, df) = (new double[]?[groups], new double[rows[0].Length], new int[rows[0].Length]);
        foreach (var group in Enumerable.Range(0, rows.Length).GroupBy(row => labels[row], row => rows[row]))
            means[group.Key] = Mean([.. group], squares, df);
        double[] deviations = [.. squares.Select((sum, at) => df[at] > 0 ? Math.Sqrt(sum / df[at]) : 0)];
        int[] used = [.. Enumerable.Range(0, df.Length).Where(at => deviations[at] > LinearFit.Rounding)];
        return used.Length == 0 ? null : new(rows, labels, means, deviations, used, cancellation);
    }

    /// <returns>Of each group; empty if the specimen has none of the features that are used.</returns>
    public double[] Probabilities(double[] features)
    {
        var x = Standardised(features, origin, double.NaN);
        if (Array.TrueForAll(x, double.IsNaN))
            return [];
        var complete = !x.Contains(double.NaN);
        double Score(double[]? centre, double[]? direction) =>
            centre is null || direction is null ? double.NegativeInfinity
            : complete ? Products.Inner(direction, x) - Products.Inner(direction, centre) / 2
            : -precision.MarginalLength([.. x.Zip(centre, (value, mean) => value - mean)]) / 2;
        double[] scores = [.. centres.Zip(directions, Score)];
        var best = scores.Max();
        var odds = Array.ConvertAll(scores, score => Math.Exp(score - best));
        Columns.Scale(odds, 1 / odds.Sum());
        return odds;
    }

    /// <summary>One group's means. It adds to the pooled squares, which become NaN for a feature that the whole group lacks.</summary>
    [MethodImpl(LaneMath.Hot)]
    private static double[] Mean(double[][] rows, double[] squares, int[] df)
    {
        var mean = new double[squares.Length];
        for (var at = 0; at < mean.Length; at++)
        {
            var (sum, count) = (0.0, 0);
            foreach (var row in rows)
                (sum, count) = double.IsNaN(row[at]) ? (sum, count) : (sum + row[at], count + 1);
            (mean[at], df[at]) = (sum / count, df[at] + count - 1);
            foreach (var row in rows)
                squares[at] += double.IsNaN(row[at]) && count > 0 ? 0 : (row[at] - mean[at]) * (row[at] - mean[at]);
        }
        return mean;
    }

    [MethodImpl(LaneMath.Hot)]
    private double[] Standardised(double[] row, double[] from, double missing)
    {
        var result = new double[used.Length];
        for (var at = 0; at < used.Length; at++)
            result[at] = double.IsNaN(row[used[at]]) ? missing : (row[used[at]] - from[used[at]]) / deviations[used[at]];
        return result;
    }
}
