namespace Ellipform.Formats;

/// <summary>Tells Ellipform's own reports from data, in and below the folder of a search.</summary>
internal sealed class OwnOutput(string root)
{
    private const string Provenance = "provenance.json";

    private readonly Dictionary<string, bool> known = [];

    /// <summary>Only a report's own files count, since a report may have been written into the folder of its data.</summary>
    /// <param name="path">From the root, with forward slashes.</param>
    public bool Holds(string path)
    {
        var parts = path.Split('/');
        return Enumerable
            .Range(0, parts.Length)
            .Any(at => IsPartOfReport(parts[at], isFolder: at < parts.Length - 1) && IsReport(Path.Combine([root, .. parts[..at]])));
    }

    private static bool IsPartOfReport(string name, bool isFolder) =>
        isFolder ? name is "tables" or "figures" : name == Provenance || name.Begins("report.");

    private bool IsReport(string folder)
    {
        if (!known.ContainsKey(folder))
            known[folder] = File.Exists(Path.Combine(folder, ".ellipform", "outputs")) || NamesEllipform(Path.Combine(folder, Provenance));
        return known[folder];
    }

    /// <summary>A copy of a report often lacks the hidden folder, but its provenance starts with the programs' versions.</summary>
    private static bool NamesEllipform(string provenance) =>
        File.Exists(provenance) && File.ReadLines(provenance).Take(20).Any(line => line.Contains("\"Ellipform\""));
}
