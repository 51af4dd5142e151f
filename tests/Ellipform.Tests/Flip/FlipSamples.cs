namespace Ellipform.Tests;

/// <summary>Samples of one form with landmarks some 15 units apart, whose first landmark can be moved.</summary>
internal static class FlipSamples
{
    public static FlipOptions Quick { get; } = new() { Replicates = 199 };

    public static Execution OneThread { get; } = new() { Threads = 1 };

    public static Sample Draw(int specimens, int seed, double noise = 0.3, double shift = 0, int landmarks = 8, int dimensions = 3)
    {
        var random = new RandomStream(seed, "flip samples");
        return Sample.Of($"g{seed}", Enumerable.Repeat(Forms.Scattered(landmarks, dimensions), specimens))
            .Edited((_, landmark, _, value) => value + noise * random.NextGaussian() + (landmark == 0 ? shift : 0));
    }

    /// <summary>The same individuals measured again, with fresh noise.</summary>
    public static Sample Again(this Sample sample, int seed, double noise, double shift = 0)
    {
        var random = new RandomStream(seed, "again");
        return sample.Edited((_, landmark, _, value) => value + noise * random.NextGaussian() + (landmark == 0 ? shift : 0));
    }

    public static Sample Missing(this Sample sample, double share, int seed)
    {
        var random = new RandomStream(seed, "missing");
        return sample.Edited((_, _, axis, value) => axis == 0 && random.NextDouble() < share ? double.NaN : value);
    }

    public static Sample Times(this Sample sample, double factor) => sample.Edited((_, _, _, value) => factor * value);

    /// <summary>Each distance over the centroid size, in the mean form with this shift.</summary>
    public static double[] TrueShape(double shift) => Shape(Draw(1, 0, noise: 0, shift));

    public static double[] Shape(Sample form)
    {
        var squared = new double[LandmarkPair.Count(8)];
        form.SquaredDistances(0, squared);
        return [.. squared.Select(value => Math.Sqrt(8 * value / squared.Sum()))];
    }
}
