using MathNet.Numerics.LinearAlgebra;

namespace Ellipform.Testing;

/// <summary>Mean forms and covariances without symmetry, since square or identity cases hide transpositions.</summary>
internal static class Forms
{
    /// <summary>K × D landmarks scattered some 10 units apart.</summary>
    public static ReadOnlyMatrix Scattered(int landmarks, int dimensions, int seed = 1)
    {
        var random = new RandomStream(seed, "form");
        return Matrix<double>.Build.Dense(landmarks, dimensions, (_, axis) => (12 - 2 * axis) * random.NextGaussian());
    }

    /// <summary>A full covariance with unequal variances, whose mean is about <paramref name="variance"/>.</summary>
    public static ReadOnlyMatrix Covariance(int size, double variance, int seed = 1)
    {
        var random = new RandomStream(seed, "covariance");
        var factor = Matrix<double>.Build.Dense(size, 3 * size, (_, _) => random.NextGaussian());
        return factor.TransposeAndMultiply(factor) * (variance / (3 * size));
    }

    public static Sample Draw(int landmarks, int dimensions, int specimens, int seed, double variance = 0.25) =>
        new PerturbationModel(Scattered(landmarks, dimensions), Covariance(landmarks, variance)).Draw(specimens, new(seed));

    public static Sample MovedAtRandom(this Sample sample, int seed)
    {
        var random = new RandomStream(seed, "moves");
        return Sample.Of(
            sample.Name,
            Enumerable.Range(0, sample.Count).Select(specimen => PerturbationModel.Move(sample[specimen], random)),
            sample.Landmarks
        );
    }

    /// <summary>The sample with each coordinate replaced by a function of (specimen, landmark, axis, value).</summary>
    public static Sample Edited(this Sample sample, Func<int, int, int, double, double> edit)
    {
        var (k, d) = (sample.LandmarkCount, sample.Dimensions);
        return new(
            sample.Name,
            sample.Landmarks,
            sample.Specimens,
            d,
            [.. sample.Coordinates.Select((value, at) => edit(at / (k * d), at / d % k, at % d, value))]
        );
    }
}
