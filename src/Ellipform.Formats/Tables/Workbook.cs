using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Ellipform.Formats;

internal sealed record Sheet(string Name, bool Visible, List<TableRow> Rows, int HiddenRows);

/// <summary>The sheets of an Excel workbook as rows of text.</summary>
internal static class Workbook
{
    // Real sheets pack some 5 to 20 times; only padding packs hundreds of times.
    private const int MostPacking = 200;
    private const long HarmlessBytes = 50_000_000;
    private const long MostCells = 250_000_000;

    public static bool Recognises(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Sheet> Sheets(byte[] bytes, CancellationToken cancellation)
    {
        try
        {
            if (bytes[0] == 'P')
                CheckArchive(bytes);
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var (sheets, cells) = (new List<Sheet>(), 0L);
            do
            {
                if ((cells += (long)reader.RowCount * reader.FieldCount) > MostCells)
                {
                    throw new InputException(
                        $"The workbook's sheets span {Wording.Whole(cells)} cells, and the limit is {Wording.Whole(MostCells)}.",
                        "Clear any stray cell far from the table, or save the sheet as CSV."
                    );
                }
                sheets.Add(ReadSheet(reader, cancellation));
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            // A damaged workbook can fail in the zip, XML or Excel layer, each with exceptions of its own.
            throw new InputException(
                "The file cannot be read as an Excel workbook: it is damaged, protected by a password, or another kind of archive.",
                "Save it as .xlsx without a password, or as CSV."
            );
        }
    }

    /// <summary>The declared sizes can be trusted, as a zip entry is never unpacked beyond its own.</summary>
    private static void CheckArchive(byte[] bytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        var unpacked = archive.Entries.Sum(entry => Math.Clamp(entry.Length, 0, 1000 * Limits.FileBytes));
        var limit = Math.Clamp(MostPacking * bytes.LongLength, HarmlessBytes, Limits.FileBytes);
        if (unpacked > limit)
        {
            throw new InputException(
                $"The workbook unpacks to {Wording.Whole(unpacked)} bytes, and the limit for a file of its size is {Wording.Whole(limit)}.",
                "Save the sheet of landmarks as CSV."
            );
        }
        TextFile.CheckSize(unpacked);
    }

    private static Sheet ReadSheet(IExcelDataReader reader, CancellationToken cancellation)
    {
        var (rows, hidden, held) = (new List<TableRow>(), 0, 0L);

        // A name merged down the rows of a specimen belongs to each of them.
        var merged = (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow);
        var carried = new Dictionary<int, (string Text, int LastRow)>();
        for (var index = 0; reader.Read(); index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var cells = new string[reader.FieldCount];
            for (var column = 0; column < cells.Length; column++)
                cells[column] = Cell(reader, column);
            if (Array.TrueForAll(cells, cell => cell.Length == 0))
                continue;
            foreach (var (column, above) in carried.Where(entry => entry.Value.LastRow >= index))
                cells[column] = above.Text;
            foreach (var range in merged[index].Where(range => range.FromColumn < cells.Length))
                carried[range.FromColumn] = (cells[range.FromColumn], range.ToRow);
            hidden += reader.RowHeight == 0 ? 1 : 0;
            rows.Add(new(index + 1, cells));
            if (rows.Count % 1024 == 0)
                Capacity.CheckValues(held += 1024L * cells.Length);
        }

        // A table need not start in column A.
        var margin = rows.Count == 0 ? 0 : rows.Min(row => row.Cells.TakeWhile(cell => cell.Length == 0).Count());
        if (margin > 0)
            rows = rows.ConvertAll(row => row with { Cells = [.. row.Cells.Skip(margin)] });
        return new(reader.Name ?? "", reader.VisibleState is null or "visible", rows, hidden);
    }

    private static string Cell(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => "",

            double number when Shown(number, reader.GetNumberFormatString(column)) is { } shown => shown,
            DateTime date => Moment(date),
            var value => Words.Tidy(Convert.ToString(value, CultureInfo.InvariantCulture)!).Trim(),
        };

    /// <summary>Formats such as 000 and 0.00 keep the zeros of the names 007 and 1.10. Null if digits would be lost.</summary>
    private static string? Shown(double number, string? format) =>
        format is ['0', _, ..]
        && !format.AsSpan().ContainsAnyExcept('0', '.')
        && number.ToString(format, CultureInfo.InvariantCulture) is var text
        && double.TryParse(text, CultureInfo.InvariantCulture, out var back)
        && back == number
            ? text
            : null;

    /// <summary>As much of the date and the time as the cell holds. A time alone comes with a day before Excel's first.</summary>
    private static string Moment(DateTime moment)
    {
        var time =
            moment.Millisecond != 0 ? "HH:mm:ss.fff"
            : moment.Second != 0 ? "HH:mm:ss"
            : "HH:mm";
        var format =
            moment.Year < 1900 ? time
            : moment.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd"
            : $"yyyy-MM-dd {time}";
        return moment.ToString(format, CultureInfo.InvariantCulture);
    }
}
