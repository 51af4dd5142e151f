namespace Ellipform.Formats;

/// <summary>The columns of a table that hold coordinates, as their headings show.</summary>
/// <param name="Columns">In the order x1 y1 [z1] x2 …, or for a series in the order of its numbers.</param>
internal sealed record CoordinateColumns(TableLayout Layout, int[] Columns)
{
    private static readonly string[] Units = ["mm", "cm", "um", "µm", "μm", "m", "px", "pixel", "pixels", "microns"];
    private static readonly string[] Fillers = ["coord", "coords", "coordinate", "coordinates", "pos", "position", "axis", "value"];

    /// <summary>Zero for a series, whose headings do not tell.</summary>
    public int Dimensions { get; init; }

    /// <summary>What each point of a wide table is called; null where the headings are x, y, x, y.</summary>
    public string[]? Points { get; init; }

    /// <summary>The word before the numbers of a series, in lower case.</summary>
    public string Series { get; init; } = "";

    /// <summary>Why the header, though plainly meant as one, cannot be used.</summary>
    public string? Fault { get; init; }

    /// <summary>Null if the row is not the header of a table of landmarks.</summary>
    public static CoordinateColumns? Of(IReadOnlyList<string> header)
    {
        if (header.Count < 2)
            return null;
        var parts = header.Select(Split).ToList();
        return Slicer(header) ?? Bare(parts) ?? Named(header, parts) ?? Numbered(header);
    }

    public static bool IsUnit(string text) => Units.Contains(Words.Key(text));

    private static CoordinateColumns? Slicer(IReadOnlyList<string> header) =>
        header.Count >= 4 && header[0].Is("label") && Words.Key(header[1] + header[2] + header[3]) is "lps" or "ras"
            ? new(TableLayout.Long, [1, 2, 3]) { Dimensions = 3 }
            : null;

    private static CoordinateColumns? Bare(List<(int Axis, string Point)> parts)
    {
        var axes = Enumerable
            .Range(0, 3)
            .Select(axis => Enumerable.Range(0, parts.Count).Where(at => parts[at] == (axis, "")).ToList())
            .ToList();
        var (k, d) = (axes[0].Count, axes[2].Count == 0 ? 2 : 3);
        if (k == 0 || axes[1].Count == 0 || (k == 1 && parts.Count(part => part.Point.Length > 0) >= 6))
            return null;
        if (axes.Take(d).Any(columns => columns.Count != k))
            return new(TableLayout.Wide, []) { Fault = $"The header has {k} x, {axes[1].Count} y and {axes[2].Count} z columns." };
        int[] ordered = [.. Enumerable.Range(0, k * d).Select(at => axes[at % d][at / d])];
        return new(k == 1 ? TableLayout.Long : TableLayout.Wide, ordered) { Dimensions = d };
    }

    private static CoordinateColumns? Named(IReadOnlyList<string> header, List<(int Axis, string Point)> parts)
    {
        // A lone "max_x" is a covariate, but a lone "x7" is a landmark that has lost a column.
        var points = Enumerable
            .Range(0, parts.Count)
            .Where(column => parts[column].Point.Length > 0)
            .GroupBy(column => parts[column].Point, StringComparer.OrdinalIgnoreCase)
            .Where(point => point.Count() > 1 || char.IsAsciiDigit(point.Key[^1]))
            .Select(point => (Name: point.Key, Columns: point.OrderBy(column => parts[column].Axis).ToArray()))
            .ToList();
        if (!points.Any(point => point.Columns.Length > 1))
            return null;
        var d = points.Any(point => parts[point.Columns[^1]].Axis == 2) ? 3 : 2;
        foreach (var (name, columns) in points)
        {
            if (!columns.Select(column => parts[column].Axis).SequenceEqual(Enumerable.Range(0, d)))
            {
                var found = Wording.List(columns.Select(column => Words.Quote(header[column])));
                return new(TableLayout.Wide, []) { Fault = $"Landmark {name} needs one column for each of {d} axes, but has {found}." };
            }
        }
        return new(points.Count == 1 ? TableLayout.Long : TableLayout.Wide, [.. points.SelectMany(point => point.Columns)])
        {
            Dimensions = d,
            Points = [.. points.Select(point => point.Name)],
        };
    }

    private static CoordinateColumns? Numbered(IReadOnlyList<string> header)
    {
        var series = header
            .Select(Words.Key)
            .Select((key, column) => (Word: key.TrimEnd("0123456789".ToCharArray()), Key: key, Column: column))
            .Where(part => part.Word != part.Key && (part.Word is "v" or "x" || part.Word.EndsWith("coord", StringComparison.Ordinal)))
            .GroupBy(part => part.Word, part => (Number: Words.Whole(part.Key.AsSpan(part.Word.Length)), part.Column))
            .Where(run => run.Count() >= 2)
            .ToList();
        if (series.Count == 0)
            return null;
        var columns = series[0].OrderBy(part => part.Number).ToList();
        var first = Words.Quote(header[columns[0].Column]);
        return new(TableLayout.Series, [.. columns.Select(part => part.Column)])
        {
            Series = series[0].Key,
            Fault =
                series.Count > 1
                    ? "There are several series of coordinates: "
                        + $"{Wording.List(series.Select(run => Words.Quote(header[run.First().Column])))}."
                : columns.Where((part, index) => part.Number != index + 1).Any()
                    ? $"The columns from {first} on are not numbered 1, 2, 3 without a gap."
                : null,
        };
    }

    /// <summary>The axis (0 to 2, or −1) and the point in a heading such as x, "X (mm)", x01, 1.X, x_nasion or nasionX.</summary>
    private static (int Axis, string Point) Split(string heading)
    {
        var text = heading.AsSpan().Trim();
        if (text is [.., ')' or ']'] && text.LastIndexOfAny('(', '[') is > 0 and var open && Axis(text[open + 1]) is var inner)
        {
            if (inner >= 0 && open == text.Length - 3)
                return (inner, text[..open].Trim().ToString());
            if (IsUnit(text[open..].ToString()))
                text = text[..open].Trim();
        }
        else if (
            text.LastIndexOfAny(" _.") is > 0 and var last
            && Units.Contains(text[(last + 1)..].ToString())
            && (last > 1 || text[(last + 1)..] is not "m")
        )
        {
            text = text[..last];
        }
        if (text.IsEmpty)
            return (-1, "");

        var (axis, rest) = (-1, "");
        if (text.Length > 1 && Axis(text[^1]) >= 0 && (!char.IsLetter(text[^2]) || (char.IsUpper(text[^1]) && char.IsLower(text[^2]))))
            (axis, rest) = (Axis(text[^1]), text[..^1].ToString());
        else if (Axis(text[0]) >= 0 && (text.Length == 1 || !char.IsLetter(text[1]) || Fillers.Contains(Words.Key(text[1..].ToString()))))
            (axis, rest) = (Axis(text[0]), text[1..].ToString());
        rest = rest.Trim(' ', '_', '.', '-', ':');
        return (axis, Fillers.Contains(Words.Key(rest)) ? "" : rest);
    }

    private static int Axis(char letter) => "xyz".IndexOf(char.ToLowerInvariant(letter));
}

internal enum TableLayout
{
    /// <summary>A row per point.</summary>
    Long,

    /// <summary>A row per specimen, with an axis in each heading.</summary>
    Wide,

    /// <summary>A row per specimen, with columns that are only numbered.</summary>
    Series,
}
