using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Ellipform.Formats;

/// <summary>An Excel workbook with a sheet in one of the table layouts.</summary>
internal static class WorkbookReader
{
    // Real sheets pack some 5 to 20 times; only padding packs hundreds of times.
    private const int MostPacking = 200;
    private const long HarmlessBytes = 50_000_000;
    private const long MostCells = 250_000_000;

    public static FileContent Read(byte[] bytes, Reading reading)
    {
        reading.Numbers = new(reading.Options, marksMayMix: true);
        var sheets = Sheets(bytes, reading.Cancellation);
        var sheet = reading.Choose([.. sheets.Select(one => one.Name)], "sheet") is { } chosen
            ? sheets[chosen]
            : OnlyLandmarkSheet(sheets, reading);
        reading.Notes.Add($"Read from sheet {Words.Quote(sheet.Name)}.");
        if (sheet.HiddenRows > 0)
        {
            reading.Warn(
                "hidden-rows",
                $"Sheet {Words.Quote(sheet.Name)} has {Wording.Count(sheet.HiddenRows, "hidden row")}, read like the others."
            );
        }
        try
        {
            return TableReader.Read(sheet.Rows, separator: null, reading, HeaderOf(sheet, reading));
        }
        catch (InputException error)
        {
            throw new InputException($"Sheet {Words.Quote(sheet.Name)}: {error.Cause}", error.Remedy, line: error.Line);
        }
    }

    private static int? HeaderOf(Sheet sheet, Reading reading) =>
        TableReader.FindHeader([.. sheet.Rows.Take(FileFormats.HeadLines)], reading);

    private static Sheet OnlyLandmarkSheet(List<Sheet> sheets, Reading reading)
    {
        var filled = sheets.FindAll(sheet => sheet.Visible && sheet.Rows.Count > 0);
        var headed = filled.FindAll(sheet => HeaderOf(sheet, reading) is not null);
        return (headed.Count > 0 ? headed : filled) switch
        {
            [] => throw new InputException("The workbook has no visible sheet with data.", $"To read a hidden one, set {Option.Sheet}."),
            [var only] => only,
            var several => throw Reading.Several([.. several.Select(sheet => sheet.Name)], "sheet"),
        };
    }

    private static List<Sheet> Sheets(byte[] bytes, CancellationToken cancellation)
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

            // The format 000 is how a sheet keeps the zeros of a name such as 007.
            double number
                when double.IsInteger(number)
                    && reader.GetNumberFormatString(column) is ['0', '0', ..] and var zeros
                    && zeros.All('0'.Equals) => number.ToString(zeros, CultureInfo.InvariantCulture),
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            var value => Words.Tidy(Convert.ToString(value, CultureInfo.InvariantCulture)!).Trim(),
        };

    private sealed record Sheet(string Name, bool Visible, List<TableRow> Rows, int HiddenRows);
}
