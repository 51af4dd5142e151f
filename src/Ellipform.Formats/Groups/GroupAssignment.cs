namespace Ellipform.Formats;

/// <summary>Gives each specimen its group, and settles what becomes of those that have none.</summary>
/// <param name="searched">Whether the files came from a folder or a glob.</param>
internal sealed class GroupAssignment(ReadOptions options, bool searched, Func<string, bool> isExcused)
{
    private const string Unknown = "NA",
        Excused = "(excluded)";

    private readonly Dictionary<string, string[]> crossings = [];

    public List<Caveat> Warnings { get; } = [];

    /// <summary>Whether a value of group_by can mean where a file lies, rather than a column.</summary>
    public static bool IsPlace(string key) => key.Is("file") || key.Is("folder");

    public List<Member> Assign(List<Member> members, GroupTable? table)
    {
        var byFolder = searched && members.Exists(member => member.File.Specimens.Count == 1);
        var (kept, excused, lacking, unknown) = (new List<Member>(), new List<Member>(), new List<Member>(), new List<Member>());
        foreach (var member in members)
        {
            var values = Values(member, table, byFolder);
            var rowless = table is not null && member.Row is null;
            var (empty, doubtful) = (values.Contains(""), options.Group is null && values.Any(IsUnknown));
            if (!empty && !doubtful && !rowless)
                kept.Add(member with { Group = Crossed(values) });
            else if (isExcused(member.Name))
                excused.Add(member with { Group = empty ? Excused : Crossed(values) });
            else if (options.Ungrouped == UngroupedSpecimens.Drop || (empty && options.Ungrouped is null))
                lacking.Add(member);
            else
            {
                kept.Add(member with { Group = empty ? Unknown : Crossed(values) });
                unknown.Add(kept[^1]);
            }
        }
        if (lacking.Count > 0 && (options.Ungrouped is null || kept.Count == 0))
            throw Refusal(lacking, kept.Count, table);
        if (lacking.Count > 0)
            Warnings.Add(new("ungrouped-left-out", $"Left out for want of a group: {Counted(lacking)}."));
        if (options.Ungrouped is null)
            WarnOfUnknown(unknown, table);
        return [.. kept, .. excused];
    }

    private static bool IsUnknown(string value) => value is "" or "-" || NumberReader.IsMissingWord(value);

    private static string Counted(List<Member> members) =>
        $"{Wording.Count(members.Count, "specimen")} ({Wording.List(members.Select(member => member.Label), 5)})";

    private static string Folder(LoadedFile file) =>
        Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(file.Place))) is { Length: > 0 } name ? Words.Tidy(name) : "all";

    /// <summary>The specimen's value in each column that makes its group; empty where it has none.</summary>
    private string[] Values(Member member, GroupTable? table, bool byFolder)
    {
        if (options.Group is { } name)
            return [Words.Tidy(name).Trim()];
        var (own, joined) = (member.File.GroupKeys, table?.GroupKeys ?? []);
        var keys =
            options.GroupBy is not { } wanted ? [own is [] && joined is [] ? (byFolder ? "folder" : "file") : ""]
            : own.Contains(wanted) || joined.Contains(wanted) ? [wanted]
            : Headings.Crossed(wanted, []);
        return Array.ConvertAll(keys, key =>
            Array.IndexOf(joined, key) is >= 0 and var column ? member.Row?.Groups[column] ?? ""
            : Array.IndexOf(own, key) is >= 0 and var at ? member.Specimen.Groups[at]
            : key.Is("folder") ? Folder(member.File)
            : key.Is("file") ? Words.Stem(member.File.Place)
            : ""
        );
    }

    private string Crossed(string[] values)
    {
        if (values is [var only])
            return only;
        var name = string.Join('_', values);
        return crossings.TryAdd(name, values) || crossings[name].SequenceEqual(values)
            ? name
            : throw new InputException(
                $"Two combinations of values would both be named {Words.Quote(name)}.",
                $"Name the columns of {Option.GroupBy} in another order."
            );
    }

    private void WarnOfUnknown(List<Member> members, GroupTable? table)
    {
        if (members.FindAll(member => table is not null && member.Row is null) is [_, ..] rowless)
        {
            Warnings.Add(new("no-table-row", $"The group table has no row, and so no attributes, for {Counted(rowless)}."));
            members = [.. members.Except(rowless)];
        }
        if (members.Count > 0)
        {
            Warnings.Add(
                new(
                    "group-unknown",
                    $"{Wording.List(members.Select(member => Words.Quote(member.Group)).Distinct(), 3)} was taken for the name of a group, "
                        + $"with {Counted(members)}. If it means that the group is not known, set {Option.DropUngrouped}."
                )
            );
        }
    }

    private static InputException Refusal(List<Member> lacking, int others, GroupTable? table)
    {
        var without = others == 0 ? "" : $", or to go on with the other {Wording.Whole(others)} set {Option.DropUngrouped}";
        if (table is not null && lacking.FindAll(member => member.Row is null) is [_, ..] rowless)
        {
            return new(
                $"The table has no row for specimen {Wording.List(rowless.Select(member => Words.Quote(member.Label)).Distinct(), 5)}; its "
                    + $"{table.Described}.",
                $"Add a row for each{without}.",
                table.Place
            );
        }
        var (first, inTable) = (lacking[0], table is not null && lacking[0].Row!.Groups.Any(IsUnknown));
        return new(
            $"Specimen {Wording.List(lacking.Select(member => member.Label), 5)} has no group.",
            $"Fill in its group{without}.",
            inTable ? table!.Place : first.File.Place,
            inTable ? first.Row!.Line : first.Specimen.Line
        );
    }
}
