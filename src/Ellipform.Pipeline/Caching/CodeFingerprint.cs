using System.Reflection;
using Ellipform.Formats;

namespace Ellipform.Pipeline;

/// <summary>The code that a kind of step depends on: hashes of source folders, stamped by src/Directory.Build.targets.</summary>
/// <remarks>Each list leaves folders out rather than naming them, so that a new folder reruns too much instead of too little.</remarks>
internal sealed class CodeFingerprint(params IEnumerable<Ingredient>[] parts)
{
    private const string Prefix = "source:";
    private const string Analyses = "Analyses";
    private static readonly Assembly Library = typeof(Sample).Assembly;
    private static readonly Assembly Formats = typeof(ReadOptions).Assembly;
    private static readonly Assembly Pipeline = typeof(Study).Assembly;

    /// <summary>The library's folders that estimation does not call. A step that calls one names it.</summary>
    private static readonly string[] Specialised =
    [
        "Classification",
        "Designs",
        "Exploration",
        "Flip",
        "Inference",
        "Integration",
        "Quality",
        "Repeats",
        "Simulation",
        "Symmetry",
    ];

    private static readonly string[] Estimators = ["Covariance", "Estimation", "Laws", "Likelihood", "Moments", "Selection"];

    public IReadOnlyList<Ingredient> Areas { get; } = [.. parts.SelectMany(part => part)];

    public static CodeFingerprint Ingest { get; } = new(Without(Library, [.. Specialised, .. Estimators]), Without(Formats), Shared);

    public static CodeFingerprint Quality { get; } =
        new(Without(Library, [.. Specialised, .. Estimators]), Only(Library, "Quality"), Shared);

    public static CodeFingerprint Estimate { get; } = new(Without(Library, Specialised), Shared);

    public static CodeFingerprint Resampling { get; } = new(Estimate.Areas, Only(Library, "Inference"));

    /// <summary>Settings enter keys by their values, and tables and output come after every step.</summary>
    private static IEnumerable<Ingredient> Shared => Without(Pipeline, "Studies", "Tables", "Output", Analyses);

    /// <summary>Estimation, an analysis's own folder, and the specialised folders of the library that it calls.</summary>
    public static CodeFingerprint OfAnalysis(string folder, params string[] calls) =>
        new(Estimate.Areas, Only(Library, calls), Only(Pipeline, $"{Analyses}/{folder}"));

    public static CodeFingerprint Typesetting(IReporter reporter) => new(Without(reporter.GetType().Assembly, "Templates"));

    public static CodeFingerprint Everything(IReporter reporter) =>
        new(Without(Library), Without(Formats), Without(Pipeline), Without(reporter.GetType().Assembly));

    private static List<Ingredient> Without(Assembly assembly, params string[] folders) =>
        Stamps(assembly, area => !folders.Contains(area.Split('/')[0]));

    private static List<Ingredient> Only(Assembly assembly, params string[] folders) =>
        Stamps(assembly, folders.Contains) is var found && found.Count == folders.Length
            ? found
            : throw new InvalidOperationException($"Not all of {string.Join(", ", folders)} are source folders.");

    private static List<Ingredient> Stamps(Assembly assembly, Func<string, bool> wanted)
    {
        var name = assembly.FullName![..assembly.FullName!.IndexOf(',')];
        var areas = new List<Ingredient>();
        foreach (var stamp in assembly.GetCustomAttributes<AssemblyMetadataAttribute>())
        {
            if (stamp.Key.StartsWith(Prefix, StringComparison.Ordinal) && wanted(stamp.Key[Prefix.Length..]))
                areas.Add(new Ingredient($"{Ingredient.Code}{name}/{stamp.Key[Prefix.Length..]}", stamp.Value ?? ""));
        }
        areas.Sort((one, other) => string.CompareOrdinal(one.Label, other.Label));
        return areas;
    }
}
