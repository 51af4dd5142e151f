namespace Ellipform.Formats;

/// <summary>A table that gives each specimen its group, joined by name and never by position.</summary>
internal sealed class GroupTable
{
    private readonly string place,
        shown;
    private readonly OrderedDictionary<string, GroupRow> rows = [];
    private readonly ILookup<string, string> byStem;
    private readonly HashSet<string> used = [];

    public GroupTable(string path, string? baseFolder, ReadOptions options)
    {
        path = path.Replace('\\', '/');
        (place, shown) = (FileSearch.Locate(path, baseFolder), LoadedFile.Shown(path));
        try
        {
            Fill(TextTable.Read(place, options.Encoding), options.GroupBy);
        }
        catch (InputException error)
        {
            throw error.At(place);
        }
        byStem = rows.Keys.ToLookup(Words.Stem);
    }

    /// <summary>The group of each specimen. The table may give a file's name for a specimen that is named after its file.</summary>
    public GroupRow[] Join(IReadOnlyList<string> specimens)
    {
        var keys = specimens
            .Select(name =>
                rows.ContainsKey(name) ? name
                : byStem[name].Take(2).ToList() is [var only] ? only
                : null
            )
            .ToList();
        var unknown = specimens.Where((_, index) => keys[index] is null).Distinct().ToList();
        if (unknown.Count > 0)
        {
            throw new InputException(
                $"The table has no row for specimen {Wording.List(unknown.Select(Words.Quote), 5)}; its names are "
                    + $"{Wording.List(rows.Keys.Select(Words.Quote), 3)}.",
                $"Add a row for each specimen, or take the specimens' names from elsewhere with {Option.NameFrom}.",
                place
            );
        }
        used.UnionWith(keys!);
        return
        [
            .. keys.Select(key =>
                rows[key!] is var row && row.Group.Length > 0
                    ? row
                    : throw new InputException($"Specimen {key} has no group.", "Fill in its group.", place, row.Line)
            ),
        ];
    }

    public IEnumerable<Caveat> Warnings() =>
        rows.Count == used.Count
            ? []
            :
            [
                new(
                    "unused-group-rows",
                    $"{shown}: No landmarks were read for {Wording.List(rows.Keys.Where(name => !used.Contains(name)), 5)}."
                ),
            ];

    private void Fill(TextTable table, string? groupBy)
    {
        var headings = table.Header.Cells.Take(table.Header.Width).ToList();
        var group = groupBy is null ? Headings.Known(headings, Headings.Group) : table.Column(groupBy);
        var name =
            Headings.Known(headings, Headings.Specimen, group) is >= 0 and var known ? known
            : group == 0 ? 1
            : 0;
        if (group < 0 && groupBy is null && headings.Count == 2)
            group = 1 - name;
        if (group < 0)
            throw Headings.NotFound(headings, groupBy ?? "group", $"{Option.GroupBy} to the column that holds the group");
        var columns = Attributes.Columns(headings, name);
        foreach (var row in table.Rows.Where(row => row[name].Length > 0))
        {
            var entry = new GroupRow(row[group], row.Line, Attributes.Of(columns, row));
            if (!rows.TryAdd(row[name], entry) && rows[row[name]] is var earlier && earlier.Group != row[group])
            {
                throw row.Error(
                    $"Specimen {row[name]} is in group {Words.Quote(row[group])} here, but in {Words.Quote(earlier.Group)} on line "
                        + $"{earlier.Line}.",
                    "Keep one row for each specimen."
                );
            }
        }
    }
}

internal sealed record GroupRow(string Group, int Line, IReadOnlyDictionary<string, string> Attributes);
