namespace Ellipform.Formats;

/// <summary>A table in which no row names the coordinates: a list of points, or a row of numbers for each specimen.</summary>
internal static class HeadlessTable
{
    /// <param name="separator">Null for the rows of a workbook.</param>
    public static LandmarkTable Of(IEnumerable<TableRow> rows, char? separator, Reading reading)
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
        var labelled = width is 3 or 4 && (named ? reading.IsOneSpecimen(rows.Skip(at)) : CountsPoints(body, width, options));
        if (labelled || (!named && width <= 3))
        {
            // A first row with a damaged number must not pass for a title.
            if (head[..at].Find(row => row.Cells.Count == first.Cells.Count && row.Cells.Any(NumberReader.IsNumber)) is { } damaged)
            {
                var text = Words.Quote(string.Join(' ', damaged.Cells));
                throw damaged.Error($"No landmarks were recognised: the row {text} is neither a header nor a point.", "Correct it.");
            }
            if (labelled && !named)
                reading.Notes.Add("The first column counts the points.");
            int[] axes = [.. Enumerable.Range(0, width).Skip(labelled ? 1 : 0)];
            return new(header, new CoordinateColumns(TableLayout.Long, axes) { Dimensions = axes.Length }, rows.Skip(at), separator);
        }

        // So few columns are more likely a long table without its header than specimens of two landmarks.
        var above = head[..at].Find(row => row.Width >= width - 1);
        if (width < 6 || (above is not null && (above.Cells.Skip(1).Any(NumberReader.IsNumber) || (!morphoJ && options.Order is null))))
        {
            throw reading.Ask(
                (above ?? first).Error("No header names the coordinate columns.", TableReader.Layouts),
                width < 6 ? [options with { NameFrom = "file" }] : WideTable.Layouts(options)
            );
        }
        if (!named && options.NameFrom is null && StartsWithNumbering(body))
        {
            throw reading.Ask(
                first.Error(
                    "There is no header, and the whole numbers in the first column could be names or coordinates.",
                    $"Set {Option.NameFrom} to \"1\" if they are names, or to \"position\" if they are coordinates."
                ),
                ((string[])["1", "position"]).SelectMany(source => WideTable.Layouts(options with { NameFrom = source }))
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

    private static bool StartsWithNumbering(List<TableRow> body) =>
        body.All(row => Words.Whole(row[0]) is not null) && body.DistinctBy(row => row[0]).Count() == body.Count;

    /// <summary>Whether the first column runs 1, 2, 3 …, perhaps afresh for each specimen, and so is no coordinate.</summary>
    private static bool CountsPoints(List<TableRow> body, int width, ReadOptions options)
    {
        var period = 1 + body.Skip(1).TakeWhile(row => row[0] != body[0][0]).Count();
        return period >= 3
            && (options.Dimensions ?? width - 1) == width - 1
            && body.Chunk(period).All(run => Words.IsCounter(run.Select(row => row[0])));
    }

    private static InputException Unrecognised(int? line) =>
        new("No landmarks were recognised: this is no known format, nor a table with x and y columns.", TableReader.Layouts, line: line);
}
