using System.Globalization;
using System.IO.Compression;
using System.Security;

namespace Ellipform.Formats.Tests;

/// <summary>Builds small .xlsx files from XML.</summary>
internal static class Workbooks
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>Rows from column B on. A double is a number, an int a number in the format 000, and null an empty cell.</summary>
    public static string Rows(params object[][] rows) => $"<sheetData>{string.Concat(rows.Select(Row))}</sheetData>";

    public static byte[] Of(params (string Name, string Content)[] sheets) => Formatted("000", sheets);

    /// <param name="format">That of the cells that were given as an int.</param>
    public static byte[] Formatted(string format, params (string Name, string Content)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            void Add(string path, string xml)
            {
                var entry = zip.CreateEntry(path);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using var writer = new StreamWriter(entry.Open());
                writer.Write(xml);
            }

            var listed = sheets.Select((sheet, index) => $"<sheet name='{sheet.Name}' sheetId='{index + 1}' r:id='r{index}'/>");
            var linked = sheets.Select(
                (_, index) => $"<Relationship Id='r{index}' Type='{Links}/worksheet' Target='worksheets/sheet{index + 1}.xml'/>"
            );
            Add("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets>{string.Concat(listed)}</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='{Package}'>{string.Concat(linked)}</Relationships>");
            Add(
                "xl/styles.xml",
                $"<styleSheet xmlns='{Main}'><numFmts><numFmt numFmtId='164' formatCode='{format}'/></numFmts>"
                    + "<cellXfs><xf numFmtId='0'/><xf numFmtId='164' applyNumberFormat='1'/></cellXfs></styleSheet>"
            );
            foreach (var (index, sheet) in sheets.Index())
                Add($"xl/worksheets/sheet{index + 1}.xml", $"<worksheet xmlns='{Main}'>{sheet.Content}</worksheet>");
        }
        return bytes.ToArray();
    }

    private static string Row(object[] row, int index) =>
        $"<row r='{index + 1}'>{string.Concat(row.Select((value, column) => Cell($"{(char)('B' + column)}{index + 1}", value)))}</row>";

    private static string Cell(string place, object value) =>
        value switch
        {
            double number => $"<c r='{place}'><v>{number.ToString("R", CultureInfo.InvariantCulture)}</v></c>",
            int padded => $"<c r='{place}' s='1'><v>{padded}</v></c>",
            string text => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            _ => "",
        };
}
