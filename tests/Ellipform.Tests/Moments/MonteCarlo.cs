using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Ellipform.Tests;

/// <summary>The mean of simulated values, with its standard error.</summary>
internal readonly record struct MonteCarlo(double Mean, double Error)
{
    public static MonteCarlo Of(IEnumerable<double> values)
    {
        var running = new RunningStatistics(values);
        return new(running.Mean, running.StandardDeviation / Math.Sqrt(running.Count));
    }

    /// <summary>Centred specimens, each column after column.</summary>
    public static double[][] Centred(Sample sample) =>
        [.. Enumerable.Range(0, sample.Count).Select(specimen => sample[specimen].ToMatrix().Centred().ToColumnMajorArray())];

    /// <summary>b_ij of a specimen laid out column after column.</summary>
    public static double Gram(double[] y, int landmarks, int i, int j)
    {
        var sum = 0.0;
        for (var start = 0; start < y.Length; start += landmarks)
            sum += y[start + i] * y[start + j];
        return sum;
    }

    public static Vector<double> Vec(Matrix<double> matrix) => Vector<double>.Build.Dense(matrix.ToColumnMajorArray());

    public double ErrorsFrom(double value) => Math.Abs(value - Mean) / Error;

    /// <summary>Within 4.5 standard errors, since a test may check some hundreds of means at once.</summary>
    public void Matches(double expected) => Close.Absolute(expected, Mean, 4.5 * Error + 1e-12 * Math.Abs(expected));
}
