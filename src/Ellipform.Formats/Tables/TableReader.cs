namespace Ellipform.Formats;

/// <summary>Finds the header and the layout of a table of landmarks.</summary>
internal static class TableReader
{
    public const string Layouts =
        "A table can be long, with a row per point (specimen,landmark,x,y then s1,nasion,1.5,2.5), "
        + "or wide, with a row per specimen (specimen,x1,y1,x2,y2 then s1,1.5,2.5,3.5,4.5). Either may have z and a group column.";

    public static FileContent Read(string text, Reading reading)
    {
        var header = FindHeader(text, reading);
        var separator = header?.Separator ?? DelimitedText.Separator(text);
        return Read(DelimitedText.Rows(text, separator, reading.Cancellation), separator, reading, header?.At);
    }

    /// <summary>The separator with which a header shows, and the header's position among the rows.</summary>
    public static (char Separator, int At)? FindHeader(string text, Reading reading)
    {
        // The first rows settle most files. Only a long preamble needs the others.
        foreach (var rows in (int[])[3, FileFormats.HeadLines])
        {
            foreach (var candidate in DelimitedText.Separators.Where(text.Contains))
            {
                var head = DelimitedText.Head(text, candidate, rows);
                if (FindHeader(head, reading) is { } at && (at + 1 < head.Count || candidate == DelimitedText.Separator(text)))
                    return (candidate, at);
            }
        }
        return null;
    }

    /// <param name="separator">Null for the rows of a workbook.</param>
    /// <param name="headerAt">The position of the header among the rows; null if there is none.</param>
    public static FileContent Read(IEnumerable<TableRow> rows, char? separator, Reading reading, int? headerAt)
    {
        var table = headerAt is { } at ? Headed(rows, at, separator, reading) : Headless(rows, separator, reading);
        if (separator is { } used)
            reading.Notes.Add($"Cells are separated by {DelimitedText.Name(used)}.");
        if (table.Coordinates.Layout != TableLayout.Long)
            return WideTable.Read(table, reading);
        return reading.Options.Scale == ScaleHandling.CentroidSize
            ? throw table.Header.Error("Only a wide table can be multiplied by centroid size.", $"Do not set {Option.RestoreSize}.")
            : LongTable.Read(table, reading);
    }

    /// <summary>The position of the row that names the coordinates. A title may mention x and y too, but no numbers follow it.</summary>
    public static int? FindHeader(IReadOnlyList<TableRow> head, Reading reading)
    {
        int? found = null;
        for (var at = 0; at < head.Count; at++)
        {
            if (CoordinateColumns.Of(head[at].Cells) is not { } columns)
                continue;
            var next = head.Skip(at + 1).FirstOrDefault();
            if (next is not null && next.Cells.Count >= columns.Columns.Length && next.Cells.Count(NumberReader.IsNumber) >= 2)
                return at;
            if (
                next is null
                || (
                    next.Cells.Count == head[at].Cells.Count
                    && (next.Filled == 1 || next.Cells.Any(reading.Numbers.IsMissing) || next.Cells.Any(NumberReader.IsNumber))
                )
            )
                found ??= at;
        }
        return found;
    }

    private static LandmarkTable Headed(IEnumerable<TableRow> rows, int at, char? separator, Reading reading)
    {
        var head = rows.Take(at + 3).ToList();
        var header = head[at] with { Cells = [.. head[at].Cells.Take(head[at].Width)] };
        if (separator is not null && HasRowNames(header, head[(at + 1)..], separator == ' ') && head[at].Cells.Count == header.Cells.Count)
        {
            header = header with { Cells = ["", .. header.Cells] };
            reading.Notes.Add("The header is one cell short, so the first column was taken for row names, as R writes them.");
        }
        else if (head[at].Cells.Count > header.Cells.Count)
        {
            header = head[at];
        }
        var columns = CoordinateColumns.Of(header.Cells) ?? throw header.Error("The header does not line up with the rows.", Layouts);
        if (columns.Fault is { } fault)
            throw header.Error(fault, "Correct the headings, or remove the columns that are not wanted.");
        if (at > 0)
            reading.Notes.Add($"The header is on line {header.Line}.");
        var units =
            at + 1 < head.Count
            && columns.Columns.All(column => CoordinateColumns.IsUnit(head[at + 1][column]) || head[at + 1][column] == "-")
            && (
                head[at + 1][0] is "" or "-" || head[at + 1][0].Begins("unit") || CoordinateColumns.IsUnit(head[at + 1][columns.Columns[0]])
            );
        if (units)
            reading.Notes.Add($"Line {head[at + 1].Line} was taken for a row of units.");
        var body = rows.Skip(at + (units ? 2 : 1));
        var table = new LandmarkTable(header, columns, body, separator) { Above = at > 0 ? head[at - 1] : null };
        return columns.Dimensions == 3 ? WithoutEmptyZ(table, reading) : table;
    }

    /// <summary>2D data are often typed into a sheet that was laid out for 3D.</summary>
    private static LandmarkTable WithoutEmptyZ(LandmarkTable table, Reading reading)
    {
        var points = table.Coordinates.Columns.Chunk(3).ToList();
        if (!table.Body.All(row => points.All(point => reading.Numbers.IsMissing(row[point[2]]))))
            return table;
        reading.Notes.Add("No point has a z, so the data are 2D.");
        return table with
        {
            Coordinates = table.Coordinates with { Dimensions = 2, Columns = [.. points.SelectMany(point => point[..2])] },
        };
    }

    private static bool HasRowNames(TableRow header, List<TableRow> first, bool blanks) =>
        first.Count > 0
        && first.All(row => row.Width == header.Width + 1)
        && first.DistinctBy(row => row[0]).Count() == first.Count
        && (blanks || first[0][0] == "1" || !Headings.Specimen.Concat(Headings.Group).Contains(Words.Key(header[0])));

    private static LandmarkTable Headless(IEnumerable<TableRow> rows, char? separator, Reading reading)
    {
        var options = reading.Options;
        var morphoJ = options.Format?.Is("morphoj") == true;
        var head = rows.Take(FileFormats.HeadLines).ToList();
        var at = head.FindIndex(row =>
            row.Width >= 2 && row.Cells.Any(NumberReader.IsNumber) && row.Cells.Skip(1).All(reading.Numbers.IsCoordinate)
        );
        if (at < 0)
            throw Unrecognised(head.FirstOrDefault()?.Line);
        var (first, body) = (head[at], head[at..]);
        var width = body.Max(row => row.Cells.Count == first.Cells.Count || separator is null ? row.Width : 0);
        var header = new TableRow(first.Line, [.. Enumerable.Repeat("", width)]);
        var named = morphoJ || options.NameFrom == "1" || body.Any(row => row.Filled > 1 && !reading.Numbers.IsCoordinate(row[0]));
        if (!named && width <= 3)
        {
            // A first row with a damaged number must not pass for a title.
            if (head[..at].Find(row => row.Cells.Count == first.Cells.Count && row.Cells.Any(NumberReader.IsNumber)) is { } damaged)
                throw Unrecognised(damaged.Line);
            return new(header, new(TableLayout.Long, [.. Enumerable.Range(0, width)]) { Dimensions = width }, rows.Skip(at), separator);
        }

        // So few columns are more likely a long table without its header than specimens of two landmarks.
        var above = head[..at].Find(row => row.Width >= width - 1);
        if (width < 6 || (above is not null && (above.Cells.Skip(1).Any(NumberReader.IsNumber) || (!morphoJ && options.Order is null))))
        {
            throw new InputException(
                "No header names the coordinate columns.",
                $"{Layouts}{(width < 6 ? "" : $" If every column but the names is a coordinate, set {Option.Order}.")}",
                line: (above ?? first).Line
            );
        }
        if (
            !named
            && options.NameFrom is null
            && body.All(row => Words.Whole(row[0]) is not null)
            && body.DistinctBy(row => row[0]).Count() == body.Count
        )
        {
            throw first.Error(
                "There is no header, and the whole numbers in the first column could be names or coordinates.",
                $"Set {Option.NameFrom} to \"1\" if they are names, or to \"position\" if they are coordinates."
            );
        }
        if (named && !morphoJ && options.Order is null)
        {
            reading.Warn(
                "order-assumed",
                $"There is no header, so the order is taken to be MorphoJ's, x1 y1 x2 y2. To be sure, set {Option.Order}."
            );
        }
        var columns = new CoordinateColumns(TableLayout.Series, [.. Enumerable.Range(0, width).Skip(named ? 1 : 0)])
        {
            Series = named ? WideTable.MorphoJInput : "",
        };
        return new(header, columns, rows.Skip(at), separator);
    }

    private static InputException Unrecognised(int? line) =>
        new(
            "No landmarks were recognised: this is not TPS, NTS, IDAV, Morphologika, WinEDMA, 3D Slicer or MorphoJ, "
                + "nor a table with x and y columns.",
            Layouts,
            line: line
        );
}
