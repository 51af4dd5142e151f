using System.Globalization;
using Ellipform.Formats;
using Microsoft.VisualBasic.FileIO;

namespace Ellipform.Reporting.Tests;

/// <summary>Compares two CSV tables cell by cell, and says in the table's own terms what moved.</summary>
internal static class TableDiff
{
    // Processors differ in the last digits (fused multiply-add, the maths library), and iterated fits magnify that.
    private const double Relative = 1e-7,
        OfColumn = 1e-10;
    private const int MostShown = 8;

    public static List<string[]> Parse(string csv)
    {
        using var parser = new TextFieldParser(new StringReader(csv)) { Delimiters = [","], TrimWhiteSpace = false };
        var rows = new List<string[]>();
        while (parser.ReadFields() is { } fields)
            rows.Add(fields);
        return rows;
    }

    public static string Rounded(string csv) =>
        string.Concat(
            Parse(csv)
                .Select(row =>
                    string.Join(
                        ',',
                        row.Select(cell =>
                            cell.Contains('.') && Number(cell) is { } value ? Wording.Number(value, 9) : CsvText.Cell(CsvText.Unguard(cell))
                        )
                    ) + "\n"
                )
        );

    /// <summary>The table without the columns after the first <paramref name="count"/>.</summary>
    public static string Leading(string csv, int count) =>
        string.Concat(Parse(csv).Select(row => string.Join(',', row.Take(count).Select(CsvText.Unguard).Select(CsvText.Cell)) + "\n"));

    /// <returns>Null where they agree.</returns>
    public static string Between(string approved, string found)
    {
        var (before, after) = (Parse(approved), Parse(found));
        if (!before[0].SequenceEqual(after[0]))
            return $"columns were {string.Join(", ", before[0])}, and are {string.Join(", ", after[0])}";
        var scales = before[0].Select((_, column) => before.Max(row => Math.Abs(Number(row[column]) ?? 0))).ToList();
        bool Agree(string one, string other, int column) =>
            one == other
            || Math.Abs(Number(one) - Number(other) ?? double.NaN) <= Relative * Math.Abs(Number(one) ?? 0) + OfColumn * scales[column];

        var changes = before
            .Zip(after)
            .SelectMany(
                (rows, line) =>
                    Enumerable
                        .Range(0, rows.First.Length)
                        .Where(column => !Agree(rows.First[column], rows.Second[column], column))
                        .Select(column =>
                            $"  line {line + 1} ({string.Join(", ", rows.First.Take(column).TakeWhile(cell => !cell.Contains('.')))}): "
                            + $"{before[0][column]} was {rows.First[column]}, is {rows.Second[column]}"
                        )
            )
            .ToList();
        return changes.Count == 0 && before.Count == after.Count
            ? null
            : $"{changes.Count} cells differ; {before.Count - 1} rows were approved, {after.Count - 1} found\n"
                + string.Join('\n', changes.Take(MostShown));
    }

    private static double? Number(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;
}
