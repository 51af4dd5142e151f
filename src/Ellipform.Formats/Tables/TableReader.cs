namespace Ellipform.Formats;

/// <summary>Finds the header and the layout of a table of landmarks.</summary>
internal static class TableReader
{
    public const string Layouts = "Head it specimen,landmark,x,y with a row per point, or specimen,x1,y1,x2,y2 with a row per specimen.";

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
        var table = headerAt is { } at ? Headed(rows, at, separator, reading) : HeadlessTable.Of(rows, separator, reading);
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
        WarnOfOtherPoints(columns, reading);
        if (at > 0)
            reading.Notes.Add($"The header is on line {header.Line}.");
        var units =
            at + 1 < head.Count
            && columns.Columns.All(column => AxisHeading.IsUnit(head[at + 1][column]) || head[at + 1][column] == "-")
            && (
                head[at + 1][0] is "" or "-" || head[at + 1][0].Begins("unit") || AxisHeading.IsUnit(head[at + 1][columns.Columns[0]])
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

    private static void WarnOfOtherPoints(CoordinateColumns columns, Reading reading)
    {
        if (columns.PassedOver.Length > 0)
        {
            reading.Warn(
                "not-landmarks",
                $"Columns {Wording.List(columns.PassedOver.Select(Words.Quote))} look like a place on a map, and were not taken for a "
                    + "landmark. If they are one, head them like the others."
            );
        }
        if (columns.Unlike.Length > 0)
        {
            reading.Warn(
                "unlike-landmarks",
                $"Columns {Wording.List(columns.Unlike.Select(Words.Quote))} were taken for coordinates of landmarks, though the others "
                    + "are numbered. If they are not, leave them out with `exclude` under [landmarks] in a study file."
            );
        }
    }
}
