using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>How unlike two specimens are, from the logarithms of the ratios of their distances.</summary>
public enum Dissimilarity
{
    /// <summary>Their root mean square: size and shape together.</summary>
    Form,

    /// <summary>Their standard deviation: shape alone.</summary>
    Shape,

    /// <summary>Their range, log T, as in EDMAinR: shape alone, decided by the two most extreme distances.</summary>
    LogT,
}

public static class SpecimenDissimilarity
{
    /// <summary>The n × n dissimilarities, over the distances that are present and positive in every specimen.</summary>
    public static ReadOnlyMatrix Of(
        IReadOnlyList<ReadOnlyMatrix> specimens,
        Dissimilarity measure,
        CancellationToken cancellation = default
    )
    {
        var logs = LogDistances(specimens, centred: measure == Dissimilarity.Shape);
        var result = Matrix<double>.Build.Dense(logs.Length, logs.Length);
        foreach (var (i, j) in LandmarkPair.All(logs.Length))
        {
            cancellation.ThrowIfCancellationRequested();
            result[i, j] = result[j, i] = measure == Dissimilarity.LogT ? Range(logs[i], logs[j]) : RootMeanSquare(logs[i], logs[j]);
        }
        return result;
    }

    private static double[][] LogDistances(IReadOnlyList<ReadOnlyMatrix> specimens, bool centred)
    {
        var logs = specimens.Select(FormMatrix.Of).ToArray();
        var usable = Enumerable.Range(0, logs[0].Length).Where(pair => logs.All(distances => distances[pair] > 0)).ToArray();
        if (usable.Length < 2)
            throw new InputException(
                "Fewer than two distances can be measured on every specimen.",
                "Exclude the most incomplete specimens."
            );
        for (var specimen = 0; specimen < logs.Length; specimen++)
        {
            var distances = logs[specimen];
            logs[specimen] = Array.ConvertAll(usable, pair => Math.Log(distances[pair]));
            var size = centred ? logs[specimen].Average() : 0;
            foreach (ref var value in logs[specimen].AsSpan())
                value -= size;
        }
        return logs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double RootMeanSquare(double[] a, double[] b)
    {
        // Four running sums in a fixed order: quick, yet the same on every processor.
        double s0 = 0,
            s1 = 0,
            s2 = 0,
            s3 = 0;
        var pair = 0;
        for (; pair + 4 <= a.Length; pair += 4)
        {
            s0 += (a[pair] - b[pair]) * (a[pair] - b[pair]);
            s1 += (a[pair + 1] - b[pair + 1]) * (a[pair + 1] - b[pair + 1]);
            s2 += (a[pair + 2] - b[pair + 2]) * (a[pair + 2] - b[pair + 2]);
            s3 += (a[pair + 3] - b[pair + 3]) * (a[pair + 3] - b[pair + 3]);
        }
        for (; pair < a.Length; pair++)
            s0 += (a[pair] - b[pair]) * (a[pair] - b[pair]);
        return Math.Sqrt((s0 + s1 + s2 + s3) / a.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Range(double[] a, double[] b)
    {
        double least = double.PositiveInfinity,
            most = double.NegativeInfinity;
        for (var pair = 0; pair < a.Length; pair++)
            (least, most) = (Math.Min(least, a[pair] - b[pair]), Math.Max(most, a[pair] - b[pair]));
        return most - least;
    }
}
