using System.Text;
using CsvHelper;

namespace Ellipform.Formats;

/// <summary>Splits delimited text into rows of trimmed cells, and finds its separator.</summary>
internal static class DelimitedText
{
    /// <summary>The separators in order of preference; a blank stands for any run of blanks.</summary>
    public const string Separators = "\t;,| ";

    private const int HeadCharacters = 1 << 19;
    private const int HeadRows = 20;

    /// <summary>The rows that are not empty, parsed afresh on each enumeration.</summary>
    public static IEnumerable<TableRow> Rows(string text, char separator, CancellationToken cancellation = default) =>
        Parsed(separator == ' ' ? WithPlainBlanks(text) : text, separator, cancellation)
            .Where(row => row.Width > 0 && !(row.Line == 1 && Declared(text) is not null));

    /// <summary>The first rows, as far as they can be parsed with this separator.</summary>
    public static List<TableRow> Head(string text, char separator, int count)
    {
        var rows = new List<TableRow>();
        try
        {
            foreach (var row in Rows(text.Length > HeadCharacters ? text[..HeadCharacters] : text, separator).Take(count))
                rows.Add(row);
        }
        catch (InputException)
        {
            // A fault that is more than the wrong separator is met again when the whole table is read.
        }
        return rows;
    }

    /// <summary>The separator that gives most rows the same number of cells, and among equals the one that gives most numbers.</summary>
    public static char Separator(string text)
    {
        if (Declared(text) is { } declared)
            return declared;
        var (best, bestRows, bestNumbers) = (',', 0, 0);
        foreach (var separator in Separators.Where(text.Contains))
        {
            var head = Head(text, separator, HeadRows);
            var rows = head.Where(row => row.Cells.Count > 1)
                .CountBy(row => row.Cells.Count)
                .Select(same => same.Value)
                .DefaultIfEmpty()
                .Max();
            var numbers = head.Sum(row => row.Cells.Count(NumberReader.IsNumber));

            // Names hold blanks, so blanks separate only if nothing else does, or if the commas were decimal marks.
            var better =
                separator == ' '
                    ? rows > 2 * bestRows || (best == ',' && numbers >= bestNumbers && rows > 0 && IsNumbersAfterAName(head[^1]))
                    : rows > bestRows || (rows == bestRows && numbers > bestNumbers);
            if (rows > 0 && better)
                (best, bestRows, bestNumbers) = (separator, rows, numbers);
        }
        return best;
    }

    public static string Name(char separator) =>
        separator switch
        {
            '\t' => "tabs",
            ';' => "semicolons",
            ',' => "commas",
            ' ' => "blanks",
            _ => $"\"{separator}\"",
        };

    private static bool IsNumbersAfterAName(TableRow row) =>
        row.Cells.Skip(1).All(NumberReader.IsNumber) && row.Cells.Count(cell => NumberReader.IsNumber(cell) && !cell.EndsWith(',')) >= 2;

    /// <summary>Excel's hint on the first line.</summary>
    private static char? Declared(string text) =>
        text.Length > 5 && text.Begins("sep=") && text[5] == '\n' && Separators.Contains(text[4]) ? text[4] : null;

    private static string WithPlainBlanks(string text) =>
        string.Create(text.Length, text, (plain, source) =>
        {
            for (var at = 0; at < plain.Length; at++)
                plain[at] = source[at] != '\n' && char.IsWhiteSpace(source[at]) ? ' ' : source[at];
        });

    private static IEnumerable<TableRow> Parsed(string text, char separator, CancellationToken cancellation)
    {
        var blanks = separator == ' ';
        var options = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = !blanks,
            AllowLineBreaksInQuotes = !blanks,
            TrackLineNumbers = true,
        };
        using var reader = CsvReader.FromText(text, options);
        var cells = new List<string>();
        while (reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            var line = (int)reader.LineNumber;
            if (reader.RawRecord.Contains((byte)'\n') && !QuotesClose(Encoding.UTF8.GetString(reader.RawRecord), separator))
                throw new InputException("A quotation mark on this line is never closed.", "Close it or remove it.", line: line);
            cells.Clear();
            for (var column = 0; column < reader.FieldCount; column++)
            {
                // A run of blanks is one separator, but R's "" is a cell.
                if (!blanks || !reader.GetRawSpan(column).IsEmpty)
                    cells.Add(reader.GetString(column).Trim());
            }
            yield return new(line, cells.ToArray());
        }
    }

    /// <summary>A stray quote would otherwise swallow every row up to the next one.</summary>
    private static bool QuotesClose(string record, char separator)
    {
        var pieces = record.Split('"');
        return pieces.Length % 2 == 1
            && pieces
                .Where((_, index) => index > 0 && index % 2 == 0)
                .All(after => after.TrimStart(' ') is var rest && (rest.Length == 0 || rest[0] == separator || rest[0] == '\n'));
    }
}
