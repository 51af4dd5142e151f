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
        (
            separator == ' ' || !text.Contains('"') ? PlainRows(text, separator, cancellation) : QuotedRows(text, separator, cancellation)
        ).Where(row => row.Cells.Any(cell => cell.Length > 0) && !(row.Line == 1 && Declared(text) is not null));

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

    private static IEnumerable<TableRow> PlainRows(string text, char separator, CancellationToken cancellation)
    {
        using var reader = new StringReader(text);
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return new(number, separator == ' ' ? QuotedWords(line) : line.Split(separator, StringSplitOptions.TrimEntries));
        }
    }

    private static IEnumerable<TableRow> QuotedRows(string text, char separator, CancellationToken cancellation)
    {
        var options = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
        };
        using var reader = CsvReader.FromText(text, options);
        while (reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            var (line, cells) = ((int)reader.LineNumber, new string[reader.FieldCount]);
            if (reader.RawRecord.Contains((byte)'\n') && !QuotesClose(Encoding.UTF8.GetString(reader.RawRecord), separator))
                throw new InputException("A quotation mark on this line is never closed.", "Close it or remove it.", line: line);
            for (var column = 0; column < cells.Length; column++)
                cells[column] = reader.GetString(column).Trim();
            yield return new(line, cells);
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

    /// <summary>Words between blanks, as R's write.table quotes them.</summary>
    private static List<string> QuotedWords(string line)
    {
        var (words, word, quoted, started) = (new List<string>(), new StringBuilder(), false, false);
        foreach (var letter in line + " ")
        {
            if (quoted || !char.IsWhiteSpace(letter))
            {
                started = true;
                if (letter == '"' && (quoted || word.Length == 0))
                    quoted = !quoted;
                else
                    word.Append(letter);
            }
            else if (started)
            {
                words.Add(word.ToString().Trim());
                (started, word.Length) = (false, 0);
            }
        }
        return started ? [.. words, word.ToString().Trim()] : words;
    }
}
