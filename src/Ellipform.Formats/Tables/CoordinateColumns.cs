namespace Ellipform.Formats;

/// <summary>The columns of a table that hold coordinates, as their headings show.</summary>
/// <param name="Columns">In the order x1 y1 [z1] x2 …, or for a series in the order of its numbers.</param>
internal sealed record CoordinateColumns(TableLayout Layout, int[] Columns)
{
    /// <summary>Zero for a series, whose headings do not tell.</summary>
    public int Dimensions { get; init; }

    /// <summary>What each point of a wide table is called; null where the headings are x, y, x, y.</summary>
    public string[]? Points { get; init; }

    /// <summary>The word before the numbers of a series, in lower case.</summary>
    public string Series { get; init; } = "";

    /// <summary>Points that are headed like landmarks, but were taken for something else.</summary>
    public string[] PassedOver { get; init; } = [];

    /// <summary>Points that are headed in another style than the rest.</summary>
    public string[] Unlike { get; init; } = [];

    /// <summary>Why the header, though plainly meant as one, cannot be used.</summary>
    public string? Fault { get; init; }

    /// <summary>Null if the row is not the header of a table of landmarks.</summary>
    public static CoordinateColumns? Of(IReadOnlyList<string> header)
    {
        if (header.Count < 2)
            return null;
        var parts = header.Select(AxisHeading.Split).ToList();
        if ((Slicer(header) ?? Bare(parts)) is { } plain)
            return plain;
        var named = Named(header, parts);
        return RunTogether(header, named?.Points?.Length ?? 0) ?? named ?? Numbered(header);
    }

    /// <summary>Xbas, Ybas. Words such as "year" and "sex" have that form too, so it must fit three points more than others do.</summary>
    private static CoordinateColumns? RunTogether(IReadOnlyList<string> header, int otherwise)
    {
        foreach (var axisFirst in (bool[])[true, false])
        {
            var parts = header.Select(heading => AxisHeading.SplitWord(heading, axisFirst)).ToList();
            var sizes = parts.Where(part => part.Point.Length > 0).CountBy(part => part.Point, StringComparer.OrdinalIgnoreCase);
            var paired = sizes.Where(point => point.Value > 1).Select(point => point.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);
            if (paired.Count(point => !AxisHeading.IsOnMap(point)) >= otherwise + 3 && parts.Any(part => part.Axis == 1))
            {
                var words = parts.ConvertAll(part => paired.Contains(part.Point) ? part : (Axis: -1, Point: ""));
                if (Named(header, words) is { } found && (found.Fault is null || words.Count(part => part.Axis == 1) >= 3))
                    return found;
            }
        }
        return null;
    }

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

        // Among numbered landmarks, a pair of columns with a name is likely to be something else, and surely so if it lacks their z.
        var numbered = points.FindAll(point => point.Name.Any(char.IsAsciiDigit) && !AxisHeading.IsOnMap(point.Name));
        var unlike = numbered.Count >= 3 && 2 * numbered.Count > points.Count ? points.Except(numbered).ToList() : [];
        var solid = numbered.TrueForAll(point => point.Columns.Length == 3);
        var others = points.FindAll(point =>
            AxisHeading.IsOnMap(point.Name) || (solid && unlike.Contains(point) && point.Columns.Length == 2 && IsPlane(point.Columns))
        );
        if (others.Count == points.Count)
            others = [];
        points = [.. points.Except(others)];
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
            PassedOver = [.. others.SelectMany(point => point.Columns).Select(column => header[column])],
            Unlike = [.. unlike.Except(others).SelectMany(point => point.Columns).Select(column => header[column])],
        };

        bool IsPlane(int[] columns) => parts[columns[^1]].Axis == 1;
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

        // So few columns are the axes of one point, as when R writes the matrix of a specimen.
        var axes = columns.Count <= 3 && series[0].Key is "v" or "x";
        return new(axes ? TableLayout.Long : TableLayout.Series, [.. columns.Select(part => part.Column)])
        {
            Dimensions = axes ? columns.Count : 0,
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
