using System.Globalization;
using System.Text;
using Ellipform.Formats;

namespace Ellipform.Pipeline;

/// <summary>A tidy table of results. Its CSV file, its views in HTML and LaTeX, and the claims all read this one object.</summary>
/// <param name="Cells">Rows of text, whole numbers, doubles, switches and nulls, made on demand because some tables have millions.</param>
internal sealed record Table(string Name, string[] Columns, IEnumerable<object?[]> Cells)
{
    public IEnumerable<Row> Rows => Cells.Select(cells => new Row(this, cells));

    public string CsvPath => $"tables/{Name}.csv";

    /// <summary>The rows that have these values in the leading columns.</summary>
    public IEnumerable<Row> Starting(params string[] key) => Rows.Where(row => row.StartsWith(key));

    public static string Plain(object? cell) =>
        cell switch
        {
            null => "",
            string text => text,
            bool on => on ? "true" : "false",
            double number when !double.IsFinite(number) => throw new InvalidOperationException($"A table was given the value {number}."),
            double number => (number == 0 ? 0 : number).ToString("R", CultureInfo.InvariantCulture),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture)!,
        };

    public OutputFile ToCsv()
    {
        using var bytes = new MemoryStream();
        using (var writer = new StreamWriter(bytes, new UTF8Encoding(false)))
            CsvText.Write(writer, Cells.Prepend(Columns).Select(cells => Array.ConvertAll(cells, Plain)));
        return new(CsvPath, bytes.ToArray());
    }
}

internal sealed class Row(Table table, object?[] cells)
{
    public string this[string column] => Table.Plain(Cell(column));

    public double? Number(string column) =>
        Cell(column) switch
        {
            double number => number,
            int whole => whole,
            bool on => on ? 1 : 0,
            _ => null,
        };

    public bool StartsWith(string[] key)
    {
        for (var column = 0; column < key.Length; column++)
            if (!Equals(cells[column], key[column]))
                return false;
        return true;
    }

    private object? Cell(string column) => cells[Array.IndexOf(table.Columns, column)];
}
