using Ellipform.Formats;

namespace Ellipform.Pipeline;

/// <summary>A value that a study claims to reproduce: one cell of one result table.</summary>
/// <param name="Where">The row, as column=value pairs separated by semicolons.</param>
/// <param name="Known">Why the value is known not to reproduce; null for a claim that must hold.</param>
public sealed record Claim(
    string Source,
    string Table,
    string Where,
    string Column,
    double Value,
    double Tolerance,
    string? Known,
    string File,
    int Line
)
{
    private static readonly string[] Required = ["source", "table", "where", "column", "value", "tolerance"];

    internal static List<Claim> Read(string path)
    {
        var table = TextTable.Read(path);
        var columns = Array.ConvertAll(Required, heading =>
            table.Column(heading) is >= 0 and var column
                ? column
                : throw new InputException(
                    $"There is no column \"{heading}\".",
                    $"Start with the header {string.Join(',', Required)}.",
                    path,
                    table.Header.Line
                )
        );
        var known = table.Column("known");
        return
        [
            .. table.Rows.Select(row => new Claim(
                row[columns[0]],
                row[columns[1]],
                Filled(row[columns[2]]) ?? "",
                row[columns[3]],
                table.Number(row, columns[4]),
                table.Number(row, columns[5]) is >= 0 and var tolerance
                    ? tolerance
                    : throw new InputException("The tolerance is negative.", "Give 0 or more.", path, row.Line),
                Filled(row[known]),
                path,
                row.Line
            )),
        ];
    }

    /// <summary>R writes an empty cell as NA, and a "no" under known must not excuse a claim.</summary>
    private static string? Filled(string cell) =>
        cell.ToUpperInvariant() is "" or "-" or "NA" or "N/A" or "#N/A" or "NAN" or "NULL" or "NONE" or "NO" or "FALSE" ? null : cell;
}
