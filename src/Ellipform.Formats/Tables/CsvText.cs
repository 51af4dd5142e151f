using System.Buffers;
using System.Globalization;
using CsvHelper;

namespace Ellipform.Formats;

/// <summary>Writes comma-separated text, and keeps it from being run as a formula when it is opened in a spreadsheet.</summary>
public static class CsvText
{
    // A spreadsheet may split at semicolons and tabs as well.
    private static readonly SearchValues<char> Special = SearchValues.Create("\",;\t\r\n");
    private static readonly CsvWriterOptions Layout = new() { NewLine = "\n", ValidateFieldCount = false };

    /// <summary>Writes each cell as <see cref="Cell"/> gives it, and \n after each row. The writer is flushed and left open.</summary>
    public static void Write(TextWriter output, IEnumerable<IEnumerable<string>> rows)
    {
        using var writer = CsvWriter.Create(output, Layout, leaveOpen: true);
        foreach (var row in rows)
        {
            foreach (var text in row)
            {
                var guarded = Guard(text);
                writer.WriteField(guarded, NeedsQuotes(guarded) ? CsvQuoting.Always : CsvQuoting.WhenNeeded);
            }
            writer.EndRecord();
        }
    }

    /// <summary>Puts an apostrophe before text that starts with =, +, - or @, unless it is a plain number.</summary>
    public static string Guard(string text) => NeedsGuard(text) ? "'" + text : text;

    /// <summary>The text that <see cref="Guard"/> was given.</summary>
    public static string Unguard(string cell) => cell.StartsWith('\'') && NeedsGuard(cell) ? cell[1..] : cell;

    /// <summary>A whole cell of a comma-separated file: guarded, and quoted where it has to be.</summary>
    public static string Cell(string text)
    {
        var guarded = Guard(text);
        return NeedsQuotes(guarded) ? $"\"{guarded.Replace("\"", "\"\"")}\"" : guarded;
    }

    private static bool NeedsQuotes(ReadOnlySpan<char> text) => text.ContainsAny(Special) || text.Trim().Length < text.Length;

    // Apostrophes that the text already has are looked through, so that guarding can always be undone.
    private static bool NeedsGuard(string text) =>
        text.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..] and var rest
        && !(double.TryParse(rest, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number));
}
