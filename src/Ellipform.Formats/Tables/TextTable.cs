namespace Ellipform.Formats;

/// <summary>The trimmed cells of one row of a table.</summary>
/// <param name="Line">Where the row starts in its file, counted from 1.</param>
public sealed record TableRow(int Line, IReadOnlyList<string> Cells)
{
    /// <summary>A cell's text without its formula guard; empty for a column that the row does not have.</summary>
    public string this[int column] => column >= 0 && column < Cells.Count ? CsvText.Unguard(Cells[column]) : "";

    internal int Filled => Cells.Count(cell => cell.Length > 0);

    /// <summary>The number of cells up to the last one that is not empty.</summary>
    internal int Width
    {
        get
        {
            var width = Cells.Count;
            while (width > 0 && Cells[width - 1].Length == 0)
                width--;
            return width;
        }
    }

    internal InputException Error(string cause, string remedy) => new(cause, remedy, line: Line);
}

/// <summary>A delimited table with a header, however it was saved. Empty rows and any title above the header are left out.</summary>
public sealed record TextTable(string Path, TableRow Header, IReadOnlyList<TableRow> Rows, char Separator)
{
    public static TextTable Read(string path, string? encoding = null)
    {
        var text = Words.Tidy(TextFile.Read(path, encoding));
        try
        {
            var separator = DelimitedText.Separator(text);
            return Of(path, [.. DelimitedText.Rows(text, separator)], separator);
        }
        catch (InputException error)
        {
            throw error.At(path);
        }
    }

    /// <summary>The position of a column, whatever its case, blanks and punctuation; −1 if there is none.</summary>
    public int Column(string heading) => Headings.Find(Header.Cells, heading);

    /// <summary>A cell as a finite number with a decimal point or comma.</summary>
    public double Number(TableRow row, int column) =>
        NumberReader.Lone(row[column])
        ?? throw new InputException(
            $"Column {Words.Quote(Header[column])} holds {Words.Quote(row[column])}, which is not a number.",
            "Correct it.",
            Path,
            row.Line
        );

    /// <summary>A title fills fewer cells than the rows below it do. R leaves the heading of its row names empty.</summary>
    internal static int FirstFullRow(List<TableRow> rows)
    {
        var usual = rows.Take(FileFormats.HeadLines).CountBy(row => row.Width).MaxBy(same => (same.Value, same.Key)).Key;
        return Math.Max(0, rows.FindIndex(row => row.Width >= usual && !row[0].StartsWith("# ", StringComparison.Ordinal)));
    }

    private static TextTable Of(string path, List<TableRow> rows, char separator)
    {
        if (rows.Count == 0)
            throw new InputException("The file is empty.", "Give a header and at least one row.");

        var at = FirstFullRow(rows);
        var (header, body) = (rows[at], rows[(at + 1)..]);
        return body.Find(row => row.Width > header.Width) is { } wide
            ? throw wide.Error(
                $"This row has {wide.Width} cells, but the header has {header.Width}.",
                "Quote any text that holds the separator."
            )
            : new(path, header, body, separator);
    }
}
