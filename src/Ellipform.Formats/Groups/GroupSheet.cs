namespace Ellipform.Formats;

/// <summary>The headings and rows of a group table, and the columns that give the groups.</summary>
/// <param name="HasHeader">If not, the headings are "column 1", "column 2" and so on.</param>
internal sealed record GroupSheet(List<string> Titles, List<TableRow> Rows, bool HasHeader)
{
    /// <summary>The parts of group_by that the table has, or "" for the column that it offers unasked.</summary>
    public string[] GroupKeys { get; init; } = [];

    /// <summary>The column of each of <see cref="GroupKeys"/>.</summary>
    public int[] Groups { get; init; } = [];

    /// <summary>The columns that could hold the names.</summary>
    public IEnumerable<int> Others => Enumerable.Range(0, Titles.Count).Except(Groups);

    /// <summary>A first row that names a specimen is no header. R's write.table puts one above it that is a cell short.</summary>
    /// <param name="at">The first row that is no title.</param>
    /// <param name="isData">Whether that row names a specimen.</param>
    public static GroupSheet Of(Sheet sheet, int at, bool isData, ReadOptions options)
    {
        var first = sheet.Rows[at];
        var rows = isData ? sheet.Rows[at..] : sheet.Rows[(at + 1)..].FindAll(row => !row.Cells.SequenceEqual(first.Cells));

        // In a workbook no separator can have split a cell, so what stands beside the table is a remark.
        if (sheet.Name.Length == 0 && rows.Find(row => row.Width > first.Cells.Count) is { } wide)
        {
            throw wide.Error(
                $"This row has {wide.Width} cells, but the first has {first.Cells.Count}.",
                "Quote any text that holds the separator."
            );
        }
        if (!isData)
            return new([.. first.Cells.Take(first.Width)], rows, HasHeader: true);
        var (width, above) = (rows.Max(row => row.Width), at > 0 && !sheet.Rows[at - 1][0].StartsWith('#') ? sheet.Rows[at - 1] : null);
        if (above is not null && above.Cells.Count == width - 1 && (width > 2 || options.GroupBy?.Is(above[0]) == true))
            return new(["", .. above.Cells], rows, HasHeader: true);
        return above is { Filled: > 1 }
            ? new([.. Enumerable.Range(0, width).Select(column => above[column])], rows, HasHeader: true)
            : new([.. Words.Numbered(width, "column ")], rows, HasHeader: false);
    }

    /// <param name="own">The parts of group_by that the data have.</param>
    public GroupSheet WithGroups(ReadOptions options, string[] own)
    {
        var found = options.GroupBy is { } wanted
            ? Headings.Crossed(wanted, Titles).Select(part => (Key: part, Column: Headings.FindOrCount(Titles, part))).ToList()
            : [("", options.Group is null ? Headings.Known(Titles, Headings.Group) : -1)];
        var absent = found.Find(part =>
            part is { Column: < 0, Key: not "" } && !own.Contains(part.Key) && !GroupAssignment.IsPlace(part.Key)
        );

        // The data may have as one heading what the table would take for two.
        if (absent.Key is not null && !own.Contains(options.GroupBy))
            throw Headings.NotFound(Titles, absent.Key, $"{Option.GroupBy} to the column that holds the group");
        found.RemoveAll(part => part.Column < 0 || absent.Key is not null);
        if (found.Select(part => Titles[part.Column]).FirstOrDefault(title => Titles.Count(title.Equals) > 1) is { Length: > 0 } twice)
            throw new InputException($"Two columns are both headed {Words.Quote(twice)}.", "Rename or remove one.");
        return this with { GroupKeys = [.. found.Select(part => part.Key)], Groups = [.. found.Select(part => part.Column)] };
    }

    /// <summary>R and pandas number the rows in a first column that has no heading.</summary>
    public bool IsRowNumbers(int column) => Titles[column] is "" or "X" or "Unnamed: 0" && Words.IsCounter(Cells(column));

    public IEnumerable<string> Cells(int column) => Rows.Select(row => row[column]).Where(cell => cell.Length > 0);

    public string GroupOf(TableRow row) => string.Join(' ', Groups.Select(column => row[column]));

    /// <summary>A column as messages call it: by its heading, or else its number.</summary>
    public string Name(int column) =>
        HasHeader && Titles.ElementAtOrDefault(column) is { Length: > 0 } title ? Words.Quote(title) : Words.Digits(column + 1);

    public string Examples(int column) => Wording.List(Cells(column).Distinct().Select(Words.Quote).DefaultIfEmpty("nothing"), 3);
}
