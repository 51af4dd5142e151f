namespace Ellipform.Formats;

/// <summary>IMP's rows: x1 y1 x2 y2 …, the centroid size, and perhaps % and a label. Without labels they are read as a table.</summary>
internal static class ImpReader
{
    public static bool Recognises(IReadOnlyList<Line> head) =>
        head.FirstOrDefault(line => line.Text[0] != '%') is { Text: not null } first
        && (head[0] != first || first.Text.Contains('%'))
        && Numbers(first) is { Length: >= 7 } words
        && words.All(NumberReader.IsNumber);

    public static FileContent Read(string text, Reading reading)
    {
        var rows = reading.Lines(text).Where(line => line.Text[0] != '%').Select(line => new TableRow(line.Number, Cells(line))).ToList();
        if (rows is not [{ Cells.Count: >= 8 } first, ..])
            throw new InputException("This is not an IMP file, whose rows hold coordinates and a size.", $"Check {Option.Format}.");
        var header = new TableRow(first.Line, [.. first.Cells.Select((_, column) => column == 0 ? "specimen" : "")]);
        var columns = new CoordinateColumns(TableLayout.Series, [.. Enumerable.Range(1, first.Cells.Count - 1)]);
        return WideTable.Read(new LandmarkTable(header, columns, rows, Separator: ' '), reading);
    }

    private static string[] Numbers(Line line) => (line with { Text = line.Text.Split('%')[0] }).Words();

    private static string[] Cells(Line line) => [line.Text.Split('%', 2) is [_, var label] ? label.Trim() : "", .. Numbers(line)];
}
