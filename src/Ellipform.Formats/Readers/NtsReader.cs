namespace Ellipform.Formats;

/// <summary>An NTSYSpc rectangular matrix, which IDAV Landmark's .dta is too. Line breaks among the numbers mean nothing.</summary>
internal static class NtsReader
{
    public static bool Recognises(IReadOnlyList<Line> head) => head.Where(IsContent).Take(1).Any(line => Header.Of(line) is not null);

    public static FileContent Read(string text, Reading reading)
    {
        var lines = reading.Lines(text).SkipWhile(line => !IsContent(line));
        var first = lines.FirstOrDefault(new Line(1, ""));
        var header = Header.Of(first)
            ?? throw first.Error(
                "This is not an NTS file: after any comments, a header such as \"1 20L 36 0 DIM=3\" should follow.",
                $"Give the type, rows, columns and missing-value flag, or set {Option.Format}."
            );
        if (header.Type != 1)
            throw first.Error($"The matrix is of NTS type {header.Type}, and landmarks are type 1.", "Give the file of coordinates.");
        var (d, single) = Layout(header, first, reading);
        var rows = single ? Capacity.Landmarks(header.Rows, first.Number) : Capacity.Specimens(header.Rows, first.Number);
        var columns = d * Capacity.Landmarks(header.Columns / d, first.Number);

        var words = lines
            .Skip(1)
            .Where(line => !IsComment(line))
            .SelectMany(line => line.Words().Select(word => (Text: word, Line: line.Number)));
        var (total, inRows) = (words.LongCount(), (long)rows * (columns + (header.RowLabels is 'B' or 'E' ? 1 : 0)));
        var ahead = total - inRows - (header.ColumnLabels ? columns : 0);
        var labels = ahead < 0 ? null : LeadingLabels([.. words.Take((int)ahead + 1)], header.RowLabels, rows);
        if (labels is null)
        {
            throw first.Error(
                $"The header announces {Wording.Count(rows, "row")} of {Wording.Count(columns, "number")}"
                    + $"{(header.RowLabels is null && !header.ColumnLabels ? "" : ", with labels")}, but {Wording.Count(total, "value")} "
                    + "follow.",
                "Correct the header or the data."
            );
        }

        var matrix = new List<Specimen>();
        foreach (var row in words.Skip((int)(total - inRows)).Chunk((int)(inRows / rows)))
        {
            var name = header.RowLabels switch
            {
                'B' => row[0].Text,
                'E' => row[^1].Text,
                _ => labels.ElementAtOrDefault(matrix.Count),
            };
            var label = single ? "1" : name ?? Words.Digits(matrix.Count + 1);
            var numbers = row.Skip(header.RowLabels == 'B' ? 1 : 0).Take(columns);
            matrix.Add(new(name, row[0].Line, [.. numbers.Select(word => reading.Numbers.Coordinate(word.Text, word.Line, label))]));
        }
        return new("NTS", d, single ? [new(null, first.Number, [.. matrix.SelectMany(point => point.Coordinates)])] : matrix)
        {
            MissingCode = header.MissingCode,
            LayoutAssumed = header.Dimensions is null,
            Landmarks = single && matrix[0].Name is not null ? [.. matrix.Select(point => point.Name!)] : null,
        };
    }

    private static bool IsContent(Line line) => line.Text[0] is not ('"' or '\'');

    /// <summary>Below the header a quoted word is a label.</summary>
    private static bool IsComment(Line line) => !IsContent(line) && line.Text.AsSpan().Count(line.Text[0]) == 1;

    /// <summary>D, and whether the rows are the landmarks of one specimen.</summary>
    private static (int Dimensions, bool Single) Layout(Header header, Line line, Reading reading)
    {
        if (header.Rows == 0 || header.Columns == 0 || header.Dimensions is not (null or 2 or 3))
            throw line.Error(
                $"The header {Words.Quote(line.Text)} cannot describe landmarks.",
                "Give at least one row, and DIM=2 or DIM=3."
            );
        if (header.Flagged && header.MissingCode is null)
        {
            throw line.Error(
                "The header's flag 1 announces a missing code, but none follows it.",
                "Add the code, such as -999, or make the flag 0."
            );
        }
        if (header.Columns <= 3 && header.Dimensions is null && reading.Options.Dimensions is null)
        {
            throw line.Error(
                $"With {Wording.Count(header.Columns, "column")} and no DIM=, "
                    + "this could be a file of links or sizes rather than landmarks.",
                $"If it holds the landmarks of one specimen, set {Option.Dimensions}."
            );
        }
        Capacity.Landmarks(header.Columns / 3, line.Number);
        var d = (int?)header.Dimensions ?? reading.DimensionsOf(header.Columns, line.Number);
        return header.Columns % d == 0
            ? (d, header.Columns == d)
            : throw line.Error(
                $"{Wording.Count(header.Columns, "column")} cannot be divided into points of DIM={d}.",
                "Correct the header."
            );
    }

    /// <summary>The row labels among the words ahead of the numbers; null if they cannot be one for each row.</summary>
    /// <param name="words">Those words, and the one after them.</param>
    private static List<string>? LeadingLabels(List<(string Text, int Line)> words, char? kind, int rows)
    {
        var ahead = words[..^1];
        if (ahead.Count == 0 || kind is 'B' or 'E')
            return ahead.Count == 0 && kind != 'L' ? [] : null;

        // One writer of .dta files gives names without announcing them. Surplus numbers must not pass for such names.
        var lines = ahead.GroupBy(word => word.Line, word => word.Text).ToList();
        if (
            lines.Count == rows
            && ahead[^1].Line != words[^1].Line
            && lines.All(line => !line.All(NumberReader.IsNumber) || (kind == 'L' && line.Count() == 1))
        )
        {
            return [.. lines.Select(line => string.Join(' ', line).Trim('"'))];
        }
        return ahead.Count == rows && (kind == 'L' || !ahead.Any(word => NumberReader.IsNumber(word.Text)))
            ? [.. ahead.Select(word => word.Text.Trim('"'))]
            : null;
    }

    /// <param name="RowLabels">L for ahead of the data, B for the beginning of each row, E for its end.</param>
    private sealed record Header(
        long Type,
        long Rows,
        char? RowLabels,
        long Columns,
        bool ColumnLabels,
        bool Flagged,
        double? MissingCode,
        long? Dimensions
    )
    {
        public static Header? Of(Line line)
        {
            var words = (line with { Text = line.Text.ToUpperInvariant().Replace("=", " = ") }).Words();
            long? dimensions = null;
            if (words is [.., "DIM", "=", var given] && (dimensions = Words.Whole(given)) is not null)
                words = words[..^3];
            if (words is not [[>= '1' and <= '9' and var type], var rows, var columns, "0" or "1", ..] || words.Length > 5)
                return null;
            var (rowLabels, columnLabels) = (rows[^1] is 'L' or 'B' or 'E' ? rows[^1] : (char?)null, columns[^1] == 'L');
            var code = words.Length == 5 ? NumberReader.Lone(words[4]) : null;
            return
                Words.Whole(rowLabels is null ? rows : rows[..^1]) is { } rowCount
                && Words.Whole(columnLabels ? columns[..^1] : columns) is { } columnCount
                ? new(
                    type - '0',
                    rowCount,
                    rowLabels,
                    columnCount,
                    columnLabels,
                    words is [_, _, _, "1"],
                    words[3] == "1" ? code : null,
                    dimensions
                )
                : null;
        }
    }
}
