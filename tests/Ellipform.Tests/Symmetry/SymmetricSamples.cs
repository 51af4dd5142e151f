namespace Ellipform.Tests;

/// <summary>Objects of 12 landmarks in 3D: positions 0 to 4 on the left, their mirror images 5 to 9, and two on the midline.</summary>
internal static class SymmetricSamples
{
    public static List<(int, int)> Pairs { get; } = [.. Enumerable.Range(0, 5).Select(left => (left, left + 5))];

    private static ReadOnlyMatrix Form { get; } = Mirrored(Forms.Scattered(7, 3, seed: 3));

    private static MirrorPairs Checked { get; } = MirrorPairs.Of([Objects(20, seed: 1)], Pairs);

    /// <param name="shift">How much further out the left landmark at position 2 lies.</param>
    /// <param name="fluctuation">The noise of each landmark, on top of an individual's symmetric variation.</param>
    public static Sample Objects(int count, int seed, double shift = 0, double fluctuation = 0.2)
    {
        var random = new RandomStream(seed, "objects");
        var own = Enumerable.Range(0, count * 36).Select(_ => 0.5 * random.NextGaussian()).ToArray();
        double Symmetric(int row, int landmark, int axis) =>
            own[36 * row + 3 * (landmark < 10 ? landmark % 5 : landmark) + axis] * (axis > 0 ? 1 : Math.Sign(Form[landmark, 0]));
        return Sample
            .Of($"g{seed}", Enumerable.Repeat(Form, count))
            .Edited((row, landmark, axis, x) =>
                x + Symmetric(row, landmark, axis) + fluctuation * random.NextGaussian() + ((landmark, axis) == (2, 0) ? shift : 0)
            );
    }

    /// <summary>Left wings and then right ones, mirrored, under their individuals' names.</summary>
    public static Sample Wings(int count, int seed, double shift = 0, double scale = 1, double fluctuation = 0.2)
    {
        var own = FlipSamples.Draw(count, seed, noise: 0.5, dimensions: 2);
        var left = own.Again(2 * seed, fluctuation, shift).Edited((_, _, _, x) => scale * x);
        var right = own.Again(2 * seed + 1, fluctuation).Edited((_, _, axis, x) => axis == 0 ? -x : x);
        return Sample.Concatenate("wings", [left, right]).With("side", row => row < count ? "L" : "R");
    }

    public static Asymmetry OfObjects(params Sample[] groups) => Asymmetry.OfObjects(groups, Checked);

    public static Asymmetry OfWings(params Sample[] groups) => Asymmetry.OfSides(groups, MatchedSides.Of(groups, "side"));

    public static Sample Renamed(this Sample sample, IEnumerable<string> landmarks) =>
        new(sample.Name, [.. landmarks], sample.Specimens, sample.Dimensions, sample.Coordinates);

    public static Sample Exchanged(this Sample sample, Func<int, bool> which) =>
        sample.Edited((row, landmark, axis, x) => which(row) && landmark < 10 ? sample[row][(landmark + 5) % 10, axis] : x);

    private static ReadOnlyMatrix Mirrored(ReadOnlyMatrix half)
    {
        double At(int landmark, int axis) =>
            axis > 0 ? half[landmark < 10 ? landmark % 5 : landmark - 5, axis]
            : landmark < 10 ? (landmark < 5 ? 1 : -1) * (3 + Math.Abs(half[landmark % 5, 0]))
            : 0;
        return new ReadOnlyMatrix(12, 3, [.. Enumerable.Range(0, 36).Select(at => At(at / 3, at % 3))]);
    }
}
