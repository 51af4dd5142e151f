namespace Ellipform;

/// <summary>Welford's mean and variance of many quantities at once, each skipping its own NaNs.</summary>
internal sealed class RunningMoments(int length)
{
    private readonly double[] squares = new double[length];

    public int[] Counts { get; } = new int[length];

    public double[] Means { get; } = new double[length];

    public void Add(ReadOnlySpan<double> values)
    {
        for (var index = 0; index < values.Length; index++)
        {
            if (double.IsNaN(values[index]))
                continue;
            var step = values[index] - Means[index];
            Means[index] += step / ++Counts[index];
            squares[index] += step * (values[index] - Means[index]);
        }
    }

    /// <summary>Dividing by n − <paramref name="lostDegrees"/>.</summary>
    public double Variance(int index, int lostDegrees = 1) => squares[index] / (Counts[index] - lostDegrees);
}
