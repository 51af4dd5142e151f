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
        var keys = Sources(members).ToList();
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

    /// <summary>The names, the files' names, and each attribute that is text and differs for every specimen.</summary>
    private static IEnumerable<(string Source, List<string?> Keys)> Sources(IReadOnlyList<Member> members)
    {
        yield return (Names, [.. members.Select(member => member.Name)]);
        if (members.All(member => member.File.Specimens.Count == 1) && members.Any(member => member.Name != Words.Stem(member.File.Place)))
            yield return ("file names", [.. members.Select(member => Words.Stem(member.File.Place))]);
        foreach (var heading in members[0].Specimen.Attributes.Keys)
        {
            var values = members.Select(member => member.Specimen.Attributes.GetValueOrDefault(heading)).ToList();
            if (heading == "image")
                yield return ("images", values);
            else if (values.TrueForAll(value => value is not null && !NumberReader.IsNumber(value)) && Words.FirstRepeated(values!) is null)
                yield return (Words.Quote(heading), values);
        }
    }

    public static NameJoin ByPart(int column, IReadOnlyList<TableRow> rows, IReadOnlyList<Member> members)
    {
        var index = new NameIndex(rows.Select(row => row[column]));
        return new(column, Parts, [.. members.Select(member => member.Name)], [.. members.Select(member => index.FindPart(member.Name))]);
    }
}
