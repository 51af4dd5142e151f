using System.Globalization;

namespace Ellipform.Formats.Tests;

/// <summary>Small samples of one shape, and the text of each in the formats that Ellipform reads but does not write.</summary>
internal static class Skulls
{
    private static readonly double[][] Shape =
    [
        [10, 10, 3],
        [22, 34, 27],
        [52, 36, 19],
        [30, 55, 5],
        [8, 38, 16],
        [41, 12, 30],
        [60, 58, 9],
    ];

    public static readonly string[] Landmarks = ["tip", "base", "crest", "notch", "pit"];

    /// <summary>The shape with noise, each specimen in a place of its own; specimen × landmark × axis.</summary>
    public static double[][][] Of(int specimens, int landmarks, int dimensions, double spread = 100)
    {
        var random = new Random(1);
        double[][] Specimen()
        {
            var shift = Enumerable.Range(0, dimensions).Select(_ => spread * random.NextDouble()).ToArray();
            double Moved(double value, int axis) => Math.Round(value + shift[axis] + random.NextDouble(), 2);
            return [.. Shape.Take(landmarks).Select(point => point.Take(dimensions).Select(Moved).ToArray())];
        }
        return [.. Enumerable.Range(0, specimens).Select(_ => Specimen())];
    }

    public static double[] Flat(IEnumerable<double[][]> specimens) => [.. specimens.SelectMany(one => one.SelectMany(point => point))];

    public static string Join(string separator, IEnumerable<double> values) =>
        string.Join(separator, values.Select(value => value.ToString("R", CultureInfo.InvariantCulture)));

    public static string Lines<T>(IEnumerable<T> items, Func<T, int, string> line) =>
        string.Concat(items.Select((item, index) => line(item, index) + "\n"));

    public static double CentroidSize(double[][] points) =>
        Math.Sqrt(points.Sum(one => points.Sum(other => one.Zip(other, (a, b) => (a - b) * (a - b)).Sum())) / (2 * points.Length));

    /// <summary>Centred and of unit size, as after a Procrustes fit.</summary>
    public static double[][] Aligned(double[][] points) =>
        [.. points.Select(point => point.Select((value, axis) => (value - points.Average(p => p[axis])) / CentroidSize(points)).ToArray())];

    /// <summary>A file of one specimen in three dimensions.</summary>
    public static string File(string format, double[][] points) =>
        format switch
        {
            "avizo" => $"# Avizo 3D ASCII 2.0\ndefine Markers {points.Length}\nParameters {{\n NumSets 1\n}}\n"
                + $"Markers {{ float[3] Coordinates }} @1\n# Data section follows\n@1\n{Lines(points, (p, _) => Join(" ", p))}",
            "meshlab" => "<!DOCTYPE PickedPoints>\n<PickedPoints>\n"
                + Lines(points, (p, at) => $"<point z='{Join("", p[2..])}' y='{Join("", p[1..2])}' x='{Join("", p[..1])}' name='p{at}'/>")
                + "</PickedPoints>\n",
            "stereomorph" => $"<shapes type=list>\n<landmarks type=matrix rownames=TRUE colnames=TRUE nrow={points.Length} ncol=3 >\n"
                + $"\tx\ty\tz\n{Lines(points, (p, at) => $"point {at}\t{Join("\t", p)}")}</landmarks>\n</shapes>\n",
            "checkpoint" => $"Version 1.0\n{points.Length + 2}\n{Lines(points, (p, at) => $"S.{at + 1} {Join(" ", p)}")}"
                + "C.1.01 1 2 3\nP.1.01.02 4 5 6\n",
            "xyz.csv" => "x,y,z\n" + Lines(points, (p, _) => Join(",", p)),
            "named" => Lines(points, (p, at) => $"p{at}\t{Join("\t", p)}"),
            "counted" => Lines(points, (p, at) => $"{at + 1} {Join(" ", p)}"),
            "name.csv" => "Name,X,Y,Z\n" + Lines(points, (p, at) => $"p{at},{Join(",", p)}"),
            "write.table" => "\"V1\" \"V2\" \"V3\"\n" + Lines(points, (p, at) => $"\"{at + 1}\" {Join(" ", p)}"),
            "imagej" => " ,Area,X,Y,Z\n" + Lines(points, (p, at) => $"{at + 1},0,{Join(",", p)}"),
            _ => Lines(points, (p, _) => Join(" ", p)),
        };

    public static readonly string[] FileFormats =
    [
        .. "avizo meshlab stereomorph checkpoint xyz.csv named counted name.csv write.table imagej bare".Split(' '),
    ];

    /// <summary>A wide table of specimens s0, s1 … in two dimensions.</summary>
    public static string Wide(double[][][] specimens, string headings = "", Func<int, string> cells = null) =>
        $"specimen,{headings}{string.Join(',', specimens[0].Select((_, at) => $"x{at + 1},y{at + 1}"))}\n"
        + Lines(specimens, (one, at) => $"s{at},{cells?.Invoke(at)}{Join(",", Flat([one]))}");
}
