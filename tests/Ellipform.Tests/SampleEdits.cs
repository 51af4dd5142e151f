namespace Ellipform.Tests;

internal static class SampleEdits
{
    /// <summary>Each specimen times a lognormal factor, whose logarithm has the standard deviation <paramref name="spread"/>.</summary>
    public static Sample WithSizes(this Sample sample, double spread, int seed)
    {
        var random = new RandomStream(seed, "sizes");
        var factors = sample.Specimens.Select(_ => Math.Exp(spread * random.NextGaussian())).ToArray();
        return sample.Edited((specimen, _, _, value) => factors[specimen] * value);
    }

    /// <summary>Each landmark of each specimen is missing with the chance <paramref name="share"/>.</summary>
    public static Sample WithGaps(this Sample sample, double share, int seed)
    {
        var random = new RandomStream(seed, "gaps");
        return sample.Edited((_, _, axis, value) => axis == 0 && random.NextDouble() < share ? double.NaN : value);
    }
}
