using System.Reflection;
using Ellipform.Formats;

namespace Ellipform.Pipeline;

/// <summary>The code that each kind of step depends on, by source folder, from hashes stamped at build time (src/Directory.Build.targets).</summary>
/// <remarks>Each list leaves folders out rather than naming them, so that a new folder reruns too much instead of too little.</remarks>
internal static class CodeFingerprint
{
    private const string Prefix = "source:";
    private static readonly Assembly Library = typeof(Sample).Assembly;
    private static readonly Ingredient[] Steps = Of(typeof(Study).Assembly, "Studies", "Output");

    private static readonly string[] Statistics =
    [
        "Laws",
        "Estimation",
        "Covariance",
        "Moments",
        "Likelihood",
        "Selection",
        "Exploration",
        "Inference",
        "Simulation",
    ];

    public static Ingredient[] Ingest { get; } =
    [.. Of(Library, [.. Statistics, "Quality"]), .. Of(typeof(ReadOptions).Assembly), .. Steps];

    public static Ingredient[] Quality { get; } = [.. Of(Library, Statistics), .. Steps];

    public static Ingredient[] Estimate { get; } = [.. Of(Library, "Inference", "Simulation", "Quality"), .. Steps];

    public static Ingredient[] Resampling { get; } = [.. Of(Library, "Quality"), .. Steps];

    public static Ingredient[] Typesetting(IReporter reporter) => Of(reporter.GetType().Assembly, "Templates");

    public static Ingredient[] Everything(IReporter reporter) =>
        [.. Of(Library), .. Of(typeof(ReadOptions).Assembly), .. Of(typeof(Study).Assembly), .. Of(reporter.GetType().Assembly)];

    private static Ingredient[] Of(Assembly assembly, params string[] except)
    {
        var name = assembly.FullName![..assembly.FullName!.IndexOf(',')];
        var areas = new List<Ingredient>();
        foreach (var stamp in assembly.GetCustomAttributes<AssemblyMetadataAttribute>())
        {
            if (stamp.Key.StartsWith(Prefix, StringComparison.Ordinal) && !except.Contains(stamp.Key[Prefix.Length..]))
                areas.Add(new($"{Ingredient.Code}{name}/{stamp.Key[Prefix.Length..]}", stamp.Value ?? ""));
        }
        areas.Sort((one, other) => string.CompareOrdinal(one.Label, other.Label));
        return [.. areas];
    }
}
