using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>Bootstrap quantiles: of B replicates, the ⌊(B + 1)α⌋-th from the end leaves a tail of at most α.</summary>
internal static class OrderStatistics
{
    /// <summary>0 where there are too few replicates. The allowance keeps 20 × (1 − 0.95) from rounding down.</summary>
    public static int Rank(int replicates, double tail) => Math.Min((int)((replicates + 1.0) * tail * (1 + 1e-12)), replicates);

    /// <summary>The value that cuts off the upper tail, with NaN as +∞; +∞ too if there are too few replicates.</summary>
    public static double Upper(ReadOnlySpan<double> values, double tail) => Cut(values, tail, 1);

    public static double Lower(ReadOnlySpan<double> values, double tail) => Cut(values, tail, -1);

    /// <summary>Of the finite values; +∞ and −∞ if there are none.</summary>
    [MethodImpl(LaneMath.Hot)]
    public static (double Least, double Greatest) Extremes(ReadOnlySpan<double> values)
    {
        var (least, greatest) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var value in values)
        {
            if (double.IsFinite(value))
                (least, greatest) = (double.MinNative(least, value), double.MaxNative(greatest, value));
        }
        return (least, greatest);
    }

    /// <summary>Quickselect: moves the <paramref name="rank"/> largest values to the front, and returns the least of them.</summary>
    /// <remarks>No value may be NaN. Partitions do not branch on the values, which the processor could not predict.</remarks>
    [MethodImpl(LaneMath.Hot)]
    public static double Largest(Span<double> values, int rank)
    {
        while (true)
        {
            double a = values[0],
                b = values[values.Length / 2],
                c = values[^1];
            var pivot = double.MaxNative(double.MinNative(a, b), double.MinNative(double.MaxNative(a, b), c));
            var larger = MoveToFront(values, pivot);
            if (rank <= larger)
            {
                values = values[..larger];
                continue;
            }

            // Ties with the pivot are set apart only when nothing else shrinks the range.
            if (larger == 0)
            {
                larger = double.IsNegativeInfinity(pivot) ? values.Length : MoveToFront(values, Math.BitDecrement(pivot));
                if (rank <= larger)
                    return pivot;
            }
            values = values[larger..];
            rank -= larger;
        }
    }

    [MethodImpl(LaneMath.Inline)]
    private static int MoveToFront(Span<double> values, double bound)
    {
        var moved = 0;
        for (var at = 0; at < values.Length; at++)
        {
            var value = values[at];
            values[at] = values[moved];
            values[moved] = value;
            moved += value > bound ? 1 : 0;
        }
        return moved;
    }

    [MethodImpl(LaneMath.Hot)]
    private static double Cut(ReadOnlySpan<double> values, double tail, double sign)
    {
        var rank = Rank(values.Length, tail);
        if (rank == 0)
            return sign * double.PositiveInfinity;
        var copy = new double[values.Length];
        for (var at = 0; at < copy.Length; at++)
            copy[at] = double.IsNaN(values[at]) ? double.PositiveInfinity : sign * values[at];
        return sign * Largest(copy, rank);
    }
}
