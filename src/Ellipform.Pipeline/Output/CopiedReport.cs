using System.Text.RegularExpressions;

namespace Ellipform.Pipeline;

/// <summary>A report that has lost its manifest, as one does that is copied without hidden folders or cloned from git.</summary>
internal static partial class CopiedReport
{
    public const string Provenance = "provenance.json";
    private static readonly string[] Documents = [Provenance, "report.html", "report.tex", "report.pdf"];

    public static bool IsIn(string folder) => OwnVersion().IsMatch(Head(Path.Combine(folder, Provenance)));

    /// <summary>Whether a page says that Ellipform made it.</summary>
    public static bool IsSigned(string page) =>
        Path.GetExtension(page) == ".html" && Head(page).Contains("Ellipform", StringComparison.Ordinal);

    /// <summary>The files that are surely the report's: its documents, and the tables and figures that its page links to.</summary>
    public static IEnumerable<string> Files(string folder)
    {
        var page = Path.Combine(folder, "report.html");
        var linked = Link().Matches(File.Exists(page) ? File.ReadAllText(page) : "").Select(link => link.Groups[1].Value);
        return linked.Concat(Documents).Where(name => File.Exists(Path.Combine(folder, name)));
    }

    /// <summary>Everything in the folders of tables and figures, whoever put it there.</summary>
    public static IEnumerable<string> Exhibits(string folder) =>
        from part in (string[])["figures", "tables"]
        where Directory.Exists(Path.Combine(folder, part))
        from file in Directory.GetFiles(Path.Combine(folder, part)).Order(StringComparer.Ordinal)
        select $"{part}/{Path.GetFileName(file)}";

    private static string Head(string path)
    {
        if (!File.Exists(path))
            return "";
        using var reader = new StreamReader(path);
        var head = new char[4_096];
        return new(head, 0, reader.ReadBlock(head));
    }

    [GeneratedRegex("""
        "versions":\s*\[\s*\{\s*"name":\s*"Ellipform"
        """)]
    private static partial Regex OwnVersion();

    [GeneratedRegex("""
        href="((?:tables|figures)/[^"/\\]+)"
        """)]
    private static partial Regex Link();
}
