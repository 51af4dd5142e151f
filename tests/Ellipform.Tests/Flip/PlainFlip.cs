using MathNet.Numerics.LinearAlgebra;

namespace Ellipform.Tests;

/// <summary>The engine's definitions, one column and one replicate at a time, with projection matrices and no short cuts.</summary>
internal sealed class PlainFlip(double[][] reduced, double[][] term, int[] cells, int[] clusters)
{
    public FlipDesign Design { get; } = new(reduced, term, cells, clusters);

    /// <summary>Each row's multiplier in one replicate.</summary>
    public double[] Signs(FlipOptions options, int replicate)
    {
        var (packing, signs) = (new FlipSigns(Design), new double[cells.Length]);
        var random = new RandomStream(options.Seed, options.Stream, replicate);
        foreach (var word in packing.Words)
        {
            var bits = Design.SixWeights ? 0 : random.NextInt64(1L << 32);
            for (var at = 0; at < word.Count; at++)
            {
                var sign = Design.SixWeights ? FlipSigns.Webb[random.Next(6)] : 1 - 2 * ((bits >> at) & 1);
                Array.ForEach(Design.Units[packing.Order[word.First + at]], row => signs[row] = sign);
            }
        }
        return signs;
    }

    /// <summary>F as a function of a column that has the same rows as this one.</summary>
    public Func<double[], double> Statistic(double[] column)
    {
        var rows = Present(column);
        var hat = Projection([.. reduced, .. term], rows);
        var added = hat - Projection(reduced, rows);
        var free = Matrix<double>.Build.DenseIdentity(rows.Length) - hat;
        var blocks = Matrix<double>.Build.Dense(rows.Length, rows.Length, (i, j) => Together(rows[i], rows[j]) ? free[i, j] : 0);
        var adjustment = blocks.MapEigenvalues(value => 1 / Math.Sqrt(value));
        var sandwich = added.MapIndexed((i, j, value) => Together(rows[i], rows[j]) ? value : 0);
        return values =>
        {
            var y = Take(values, rows);
            var adjusted = adjustment * (free * y);
            return y * (added * y) / (adjusted * (sandwich * adjusted));
        };
    }

    public double[][] NullResiduals(double[][] columns)
    {
        var all = Enumerable.Range(0, cells.Length).ToArray();
        var free = 1 - Projection([.. reduced, .. term], all).Diagonal();
        var shares = columns.Select(column => Residuals([.. reduced, .. term], column, [.. all.Select(_ => 1.0)]))
            .Select(e => e.Select(value => value * value / e.Where(double.IsFinite).Average(other => other * other)).ToArray())
            .ToList();
        var z = all.Select(row => shares.Select(share => share[row]).Where(double.IsFinite).Average()).ToArray();
        var weights = all.Select(row => all.Where(other => cells[other] == cells[row]).ToList())
            .Select(cell => (1 + cell.Sum(row => free[row])) / (z.Sum() / free.Sum() + cell.Sum(row => z[row])))
            .ToArray();
        return [.. columns.Select(column => Residuals(reduced, column, weights))];
    }

    /// <summary>The data come first in both lists.</summary>
    public static double CombinedP(double[] maxima, double[] means)
    {
        var ranks = maxima.Zip(means, (max, mean) => (Max: Tail(maxima, max), Mean: Tail(means, mean)))
            .Select(tails => (Math.Min(tails.Max, tails.Mean), Math.Max(tails.Max, tails.Mean)))
            .ToList();
        return (double)ranks.Count(rank => rank.CompareTo(ranks[0]) <= 0) / ranks.Count;
    }

    public static int Tail(double[] values, double statistic) => values.Count(value => value >= statistic * (1 - 1e-9));

    private static int[] Present(double[] column) => [.. Enumerable.Range(0, column.Length).Where(row => !double.IsNaN(column[row]))];

    private static Vector<double> Take(double[] column, int[] rows) => Vector<double>.Build.Dense(rows.Length, at => column[rows[at]]);

    private static Matrix<double> Take(double[][] model, int[] rows) =>
        Matrix<double>.Build.DenseOfColumnVectors(model.Select(column => Take(column, rows)));

    private static Matrix<double> Projection(double[][] model, int[] rows) =>
        model.Length == 0 ? Matrix<double>.Build.Dense(rows.Length, rows.Length) : Take(model, rows) * Take(model, rows).PseudoInverse();

    private static double[] Residuals(double[][] model, double[] column, double[] weights)
    {
        if (model.Length == 0)
            return column;
        var rows = Present(column);
        var (x, w) = (Take(model, rows), Matrix<double>.Build.DenseOfDiagonalVector(Take(weights, rows)));
        var coefficients = (x.Transpose() * w * x).Solve(x.Transpose() * w * Take(column, rows));
        return [.. column.Select((value, row) => value - model.Select((predictor, j) => predictor[row] * coefficients[j]).Sum())];
    }

    private bool Together(int one, int other) => clusters is null ? one == other : clusters[one] == clusters[other];
}
