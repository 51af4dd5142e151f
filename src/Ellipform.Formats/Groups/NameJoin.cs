namespace Ellipform.Formats;

/// <summary>One way to join specimens to a group table: a column, against their names or something else that they are known by.</summary>
/// <param name="Source">What of the specimens is looked up, as messages call it.</param>
/// <param name="Keys">That of each specimen, or null.</param>
/// <param name="Cells">The column's cell for each specimen, or null.</param>
internal sealed record NameJoin(int Column, string Source, IReadOnlyList<string?> Keys, string?[] Cells)
{
    public const string Names = "names";
    public const string Parts = "names, of which it holds a part";

    public int Named { get; } = Cells.Count(cell => cell is not null);

    /// <summary>Every column against every source, as far as any specimen is found.</summary>
    public static List<NameJoin> All(IEnumerable<int> columns, IReadOnlyList<TableRow> rows, IReadOnlyList<Member> members)
    {
        (string Source, Func<Member, string?> Key)[] sources =
        [
            (Names, member => member.Name),
            ("images", member => member.Specimen.Attributes.GetValueOrDefault("image")),
            ("file names", member => member.File.Specimens.Count == 1 ? Words.Stem(member.File.Place) : null),
        ];
        var keys = sources
            .Select(source => (source.Source, Keys: members.Select(source.Key).ToList()))
            .Where(source => source.Source == Names || source.Keys.Zip(members).Any(one => one.First is { } key && key != one.Second.Name))
            .ToList();
        return
        [
            .. from column in columns
            let index = new NameIndex(rows.Select(row => row[column]))
            from source in keys
            let found = new NameJoin(column, source.Source, source.Keys, index.Find(source.Keys))
            where found.Named > 0
            select found,
        ];
    }

    public static NameJoin ByPart(int column, IReadOnlyList<TableRow> rows, IReadOnlyList<Member> members)
    {
        var index = new NameIndex(rows.Select(row => row[column]));
        return new(column, Parts, [.. members.Select(member => member.Name)], [.. members.Select(member => index.FindPart(member.Name))]);
    }
}
