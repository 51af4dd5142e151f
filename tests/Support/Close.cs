namespace Ellipform.Testing;

/// <summary>Assertions on numbers, written so that NaN fails them.</summary>
internal static class Close
{
    public static void Absolute(double expected, double actual, double tolerance) =>
        Assert.True(Math.Abs(actual - expected) <= tolerance, $"Expected {expected:R} ± {tolerance:G3}, found {actual:R}.");

    public static void Relative(double expected, double actual, double tolerance) =>
        Absolute(expected, actual, tolerance * Math.Abs(expected));

    /// <summary>Every entry agrees to <paramref name="tolerance"/> times the largest expected entry.</summary>
    public static void All(IReadOnlyList<double> expected, IReadOnlyList<double> actual, double tolerance)
    {
        Assert.Equal(expected.Count, actual.Count);
        var scale = expected.Max(Math.Abs);
        for (var index = 0; index < expected.Count; index++)
            Absolute(expected[index], actual[index], tolerance * scale);
    }
}
