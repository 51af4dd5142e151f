using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>Tests independence by giving each specimen's first region the second region of another.</summary>
/// <remarks>
/// The statistic is Σ a_ij·b_ij over the root of Σ (a_ij·b_ij)². Without the divisor, specimens that are merely noisy in both regions,
/// as under any heavy-tailed elliptical law, would pass for integration.
/// </remarks>
internal static class RvPermutations
{
    private const int Batch = 250;

    /// <param name="a">From <see cref="HollowProjection"/>, as are <paramref name="b"/> and <paramref name="dimension"/>.</param>
    public static double P(double[][] a, double[][] b, int dimension, FlipOptions options, Execution execution)
    {
        // A shuffle spreads b over all n(n − 3)/2 dimensions, where the data's b shares the model's fewer ones with a.
        var n = a.Length;
        var observed = Statistic(a, b, [.. Enumerable.Range(0, n)]) * Math.Sqrt(dimension / (n * (n - 3) / 2.0));
        var reached = 1;
        var threads = new ParallelOptions { MaxDegreeOfParallelism = execution.Threads, CancellationToken = execution.Cancellation };
        Parallel.For(0, (options.Replicates + Batch - 1) / Batch, threads, batch =>
        {
            var (random, order) = (new RandomStream(options.Seed, options.Stream, batch), Enumerable.Range(0, n).ToArray());
            for (var replicate = batch * Batch; replicate < Math.Min(options.Replicates, (batch + 1) * Batch); replicate++)
            {
                for (var last = n - 1; last > 0; last--)
                {
                    var pick = random.Next(last + 1);
                    (order[last], order[pick]) = (order[pick], order[last]);
                }
                if (!(Statistic(a, b, order) < observed - LinearFit.Rounding))
                    Interlocked.Increment(ref reached);
            }
        });
        return reached / (options.Replicates + 1.0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Statistic(double[][] a, double[][] b, int[] order)
    {
        var (sum, squares) = (0.0, 0.0);
        for (var row = 1; row < order.Length; row++)
        {
            var (own, given) = (a[row], b[order[row]]);
            for (var other = 0; other < row; other++)
            {
                var product = own[other] * given[order[other]];
                (sum, squares) = (sum + product, squares + product * product);
            }
        }
        return sum / Math.Sqrt(squares);
    }
}
