namespace Ellipform.Formats;

/// <summary>Turns missing codes into NaN, before any scaling, and warns of codes that nobody declared.</summary>
internal static class MissingPoints
{
    private static readonly double[] UsualCodes = [9999, -9999, 999, -999, -99, -1, 0];

    /// <returns>How many points are missing.</returns>
    public static int Mark(FileContent content, IReadOnlyList<string> specimens, IReadOnlyList<string> landmarks, Reading reading)
    {
        var option = reading.Options.Missing;
        var none = option?.Is("none") == true;
        double[] codes = none ? [] : [.. new[] { content.MissingCode, option is null ? null : NumberReader.Lone(option) }.OfType<double>()];
        var (d, missing, partial, suspects) = (content.Dimensions, 0, new List<string>(), new int[UsualCodes.Length]);
        for (var specimen = 0; specimen < specimens.Count; specimen++)
        {
            var atOrigin = 0;
            for (var landmark = 0; landmark < landmarks.Count; landmark++)
            {
                var point = content.Specimens[specimen].Coordinates.AsSpan(landmark * d, d);
                var absent = Absent(point, codes);
                if (absent > 0)
                {
                    missing++;
                    point.Fill(double.NaN);
                    if (absent < d)
                        partial.Add(partial.Count < 5 ? $"landmark {landmarks[landmark]} of specimen {specimens[specimen]}" : "");
                }
                else if (point.Count(point[0]) == d && Array.IndexOf(UsualCodes, point[0]) is >= 0 and var code)
                {
                    // Registration often puts one landmark of every specimen at the origin.
                    suspects[code] +=
                        point[0] != 0 ? 1
                        : ++atOrigin == 2 ? 2
                        : atOrigin > 2 ? 1
                        : 0;
                }
            }
        }
        if (partial.Count > 0)
        {
            reading.Warn(
                "partly-missing",
                $"Only some coordinates are missing from {Wording.List(partial, 5)}; the whole point counts as missing."
            );
        }
        if (!none)
            WarnOfSuspects(suspects, reading);
        return missing;
    }

    private static int Absent(ReadOnlySpan<double> point, double[] codes)
    {
        var absent = 0;
        foreach (var value in point)
        {
            // 0 and −1 are ordinary coordinates, and a code only where they fill the point.
            if (double.IsNaN(value) || (codes.Contains(value) && (value is not (0 or -1) || point.Count(value) == point.Length)))
                absent++;
        }
        return absent;
    }

    private static void WarnOfSuspects(int[] counts, Reading reading)
    {
        foreach (var (code, count) in UsualCodes.Zip(counts).Where(pair => pair.Second >= (Math.Abs(pair.First) >= 999 ? 1 : 2)))
        {
            var text = Wording.Number(code);
            reading.Warn(
                code == 0 ? "points-at-origin" : "undeclared-missing",
                $"Every coordinate of {Wording.Count(count, "point")} is {text}, which often marks a landmark that was not placed. "
                    + $"If it does here, set missing = \"{text}\" (--missing={text}); if not, set it to \"none\"."
            );
        }
    }
}
