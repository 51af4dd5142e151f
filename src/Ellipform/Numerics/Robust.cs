namespace Ellipform;

/// <summary>Summaries that a few wild values cannot move. They skip NaN, and may overwrite the values given.</summary>
internal static class Robust
{
    // Makes the median absolute deviation of a Gaussian sample estimate its standard deviation.
    private const double MadToDeviation = 1.4826;

    /// <summary>NaN if there are no values.</summary>
    public static double Median(Span<double> values) => MedianOfSorted(Sorted(values));

    public static (double Median, double Deviation, int Count) Summary(Span<double> values)
    {
        var present = Sorted(values);
        var median = MedianOfSorted(present);
        foreach (ref var value in present)
            value = Math.Abs(value - median);
        return (median, MadToDeviation * Median(present), present.Length);
    }

    private static double MedianOfSorted(Span<double> values) =>
        values.IsEmpty ? double.NaN : (values[(values.Length - 1) / 2] + values[values.Length / 2]) / 2;

    private static Span<double> Sorted(Span<double> values)
    {
        // NaN sorts first.
        values.Sort();
        while (!values.IsEmpty && double.IsNaN(values[0]))
            values = values[1..];
        return values;
    }
}
