namespace Ellipform.Formats;

/// <summary>A table whose coordinate columns are known, from text or from a workbook.</summary>
/// <param name="Body">The rows below the header; it can be enumerated more than once.</param>
/// <param name="Separator">Null for a workbook.</param>
internal sealed record LandmarkTable(TableRow Header, CoordinateColumns Coordinates, IEnumerable<TableRow> Body, char? Separator)
{
    /// <summary>The row above the header, which may name the landmarks over x, y, x, y.</summary>
    public TableRow? Above { get; init; }

    public string Kind =>
        Separator switch
        {
            null => "workbook",
            '\t' => "TSV",
            ' ' => "text table",
            _ => "CSV",
        };

    /// <summary>The headings, with those of coordinates left empty.</summary>
    public IReadOnlyList<string> Variables { get; } = Without(Header, Coordinates.Columns);

    /// <summary>
    /// The column that an option names, else the one with a usual heading; −1 if there is none or the option says "position".
    /// </summary>
    public int Column(string? chosen, string option, string[] usual, params int[] taken)
    {
        if (chosen is null)
            return Headings.Known(Variables, usual, taken);
        var column = Headings.Find(Variables, chosen);
        if (column >= 0 || chosen.Is("position") || chosen.Is("file"))
            return column;
        return Headings.FindOrCount(Variables, chosen) is >= 0 and var counted
            ? counted
            : throw Headings.NotFound(Variables, chosen, $"{option} to one that exists");
    }

    /// <summary>A column as messages call it: by its heading, or else its number.</summary>
    public string ColumnName(int column) => Header[column].Length > 0 ? Words.Quote(Header[column]) : Words.Digits(column + 1);

    public int[] GroupColumns(Reading reading) => reading.GroupColumns(Variables, Headings.Known(Variables, Headings.Group));

    /// <summary>The rows of data, each with a cell for every coordinate and every column <paramref name="used"/>.</summary>
    public IEnumerable<TableRow> Rows(Reading reading, params int[] used)
    {
        foreach (var column in used.Where(column => column >= 0 && Header[column].Length > 0))
        {
            if (Variables.Count(Header[column].Equals) > 1)
                throw Header.Error($"Two columns are both headed {Words.Quote(Header[column])}.", "Rename or remove one.");
        }
        var cells = Body.SelectMany(row => Coordinates.Columns.Select(column => (row[column], row.Line)));
        reading.Numbers.Survey(cells, pointMayGroup: Separator == ';');

        var (needed, width, first) = (Coordinates.Columns.Concat(used).Max() + 1, Header.Cells.Count, Coordinates.Columns[0]);
        TableRow? remark = null;
        foreach (var row in Body)
        {
            if (
                (row[first] == Header[first] && row.Cells.SequenceEqual(Header.Cells))
                || (row[0].StartsWith('#') && (row.Cells.Count < needed || row.Filled == 1 || Separator == ' ' && row[0] == "#"))
            )
            {
                continue;
            }
            if (row.Filled == 1 && row.Width == 1 && !reading.Numbers.IsCoordinate(row[0]))
            {
                remark ??= row;
                continue;
            }
            if (remark is not null)
                throw remark.Error($"This row holds only {Words.Quote(remark[0])}, among rows of coordinates.", "Remove it.");
            if (row.Width > width || (Separator is not null && row.Cells.Count < needed))
            {
                throw row.Error(
                    $"This row has {Wording.Count(row.Cells.Count, "cell")}, but {(Header.Filled > 0 ? "the header" : "the first row")} "
                        + $"has {width}.",
                    "Give every row the same cells, with NA for a missing coordinate, and quote any text or number that holds the "
                        + "separator."
                );
            }
            yield return row;
        }
        if (remark is not null)
        {
            reading.Warn(
                "footer",
                $"The text from line {remark.Line} on, {Words.Quote(remark[0])}, has no coordinates and was taken for a footnote."
            );
        }
    }

    private static string[] Without(TableRow header, int[] columns)
    {
        var variables = header.Cells.ToArray();
        foreach (var column in columns)
            variables[column] = "";
        return variables;
    }
}
