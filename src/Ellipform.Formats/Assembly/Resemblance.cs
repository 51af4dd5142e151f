namespace Ellipform.Formats;

/// <summary>Whether the specimens of a file have one shape, as they do unless its numbers were paired wrongly.</summary>
internal static class Resemblance
{
    /// <summary>The most <see cref="Unlikeness"/> that passes for a sample. Clouds of random points have over 0.3.</summary>
    public const double Plausible = 0.2;

    private const int MostSpecimens = 30,
        MostLandmarks = 30;

    /// <summary>
    /// The root mean square difference between a specimen's distances, scaled to unit length, and their mean over specimens.
    /// Null where fewer than two specimens or three landmarks can be compared.
    /// </summary>
    public static double? Unlikeness(FileContent content)
    {
        var d = content.Dimensions;
        var specimens = Spread(content.Specimens.Count, MostSpecimens).Select(at => content.Specimens[at].Coordinates).ToList();
        var landmarks = Spread(content.LandmarkCount, MostLandmarks)
            .Where(landmark => specimens.TrueForAll(specimen => !double.IsNaN(specimen[landmark * d])))
            .ToList();
        var forms = specimens.ConvertAll(specimen =>
            UnitLength([.. landmarks.SelectMany((one, at) => landmarks.Take(at).Select(other => Distance(specimen, d, one, other)))])
        );
        if (forms.Count < 2 || landmarks.Count < 3)
            return null;
        var mean = forms[0].Select((_, pair) => forms.Average(form => form[pair])).ToArray();
        return Math.Sqrt(forms.Sum(form => form.Zip(mean, (own, usual) => (own - usual) * (own - usual)).Sum()) / (forms.Count - 1));
    }

    public static double Distance(double[] coordinates, int dimensions, int one, int other) =>
        Math.Sqrt(
            Enumerable
                .Range(0, dimensions)
                .Sum(axis => Math.Pow(coordinates[one * dimensions + axis] - coordinates[other * dimensions + axis], 2))
        );

    private static double[] UnitLength(double[] form) =>
        Math.Sqrt(form.Sum(distance => distance * distance)) is > 0 and var norm ? Array.ConvertAll(form, value => value / norm) : form;

    private static IEnumerable<int> Spread(int count, int most) =>
        Enumerable.Range(0, Math.Min(count, most)).Select(step => (int)((long)step * count / Math.Min(count, most)));
}
