namespace Ellipform.Formats;

/// <summary>An Excel workbook with a sheet in one of the table layouts.</summary>
internal static class WorkbookReader
{
    public static FileContent Read(byte[] bytes, Reading reading)
    {
        reading.Numbers = new(reading.Options, marksMayMix: true);
        var sheets = Workbook.Sheets(bytes, reading.Cancellation);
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
}
