namespace Ellipform.Reporting;

/// <summary>Keeps users' names from being read as OxyPlot's markup for subscripts and superscripts, and short enough to fit.</summary>
internal static class FigureText
{
    private const string Shield = "\u2060";

    /// <summary>A name as a plot may hold it. A long one loses its middle, since names often differ only at one end.</summary>
    public static string Of(string name, int longest = 24)
    {
        var fitted = name.Length <= longest ? name : $"{name[..(longest / 2)]}…{name[^((longest - 1) / 2)..]}";
        return Markup.Printable(fitted).Replace("{", Shield + "{", StringComparison.Ordinal);
    }

    public static string Shown(string? text) => text?.Replace(Shield, "", StringComparison.Ordinal) ?? "";

    /// <summary>The room that the longest of these labels needs.</summary>
    public static double Width(IEnumerable<string> labels, double fontSize) =>
        labels.Select(label => PdfPage.Width(Shown(label))).DefaultIfEmpty().Max() * fontSize;
}
