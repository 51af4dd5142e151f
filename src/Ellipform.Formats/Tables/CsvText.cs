using System.Globalization;

namespace Ellipform.Formats;

/// <summary>Keeps text from being run as a formula when a CSV file is opened in a spreadsheet.</summary>
public static class CsvText
{
    /// <summary>Puts an apostrophe before text that starts with =, +, - or @, unless it is a plain number.</summary>
    public static string Guard(string text) => NeedsGuard(text) ? "'" + text : text;

    /// <summary>The text that <see cref="Guard"/> was given.</summary>
    public static string Unguard(string cell) => cell.StartsWith('\'') && NeedsGuard(cell) ? cell[1..] : cell;

    /// <summary>A whole cell of a comma-separated file: guarded, and quoted where it has to be.</summary>
    public static string Cell(string text)
    {
        var guarded = Guard(text);
        return guarded.Any(letter => letter is '"' or ',' or ';' or '\t' or '\r' or '\n') || guarded.AsSpan().Trim().Length < guarded.Length
            ? $"\"{guarded.Replace("\"", "\"\"")}\""
            : guarded;
    }

    // Apostrophes that the text already has are looked through, so that guarding can always be undone.
    private static bool NeedsGuard(string text) =>
        text.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..] and var rest
        && !(double.TryParse(rest, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number));
}
