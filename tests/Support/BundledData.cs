using System.Globalization;

namespace Ellipform.Testing;

/// <summary>The bundled data sets, read without the product's own readers.</summary>
internal static class BundledData
{
    public static IReadOnlyDictionary<string, Sample> Mice { get; } = Read("mouse-vertebrae");

    public static IReadOnlyDictionary<string, Sample> Macaques { get; } = Read("macaque-skulls");

    public static IReadOnlyDictionary<string, Sample> Rats { get; } = Read("rat-growth");

    /// <summary>The rows of a CSV file without quotes, less its header.</summary>
    public static List<string[]> Rows(string relativePath) =>
        [.. File.ReadLines(Repository.File(relativePath)).Skip(1).Select(line => line.Split(','))];

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Dictionary<string, Sample> Read(string name) =>
        Rows($"data/{name}/landmarks.csv")
            .GroupBy(row => row[0])
            .ToDictionary(
                group => group.Key,
                group => new Sample(
                    group.Key,
                    [.. group.Select(row => row[2]).Distinct()],
                    [.. group.Select(row => row[1]).Distinct()],
                    group.First().Length - 3,
                    [.. group.SelectMany(row => row[3..]).Select(Number)]
                )
            );
}
