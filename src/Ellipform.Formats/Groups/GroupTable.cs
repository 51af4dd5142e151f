namespace Ellipform.Formats;

/// <summary>One sheet of a group table, joined to the specimens by the column that names most of them.</summary>
internal sealed class GroupTable(GroupTableFile file, Sheet sheet, IReadOnlyList<Member> members, ReadOptions options)
{
    private List<string> headings = [];
    private List<TableRow> rows = [];
    private List<AttributeColumn> attributes = [];
    private int[] groups = [];
    private NameJoin chosen = null!;

    public string Place => file.Place;

    public string SheetName => sheet.Name;

    /// <summary>How many specimens the table names.</summary>
    public int Named { get; private set; }

    /// <summary>The parts of group_by that the table has, or "" for the column that it offers unasked.</summary>
    public string[] GroupKeys { get; private set; } = [];

    /// <summary>The row of each specimen, or null.</summary>
    public GroupRow?[] Rows { get; private set; } = [];

    public List<string> Notes { get; } = [];

    public List<Caveat> Warnings { get; } = [];

    /// <summary>For a message: the column that was joined, and what it holds.</summary>
    public string Described => $"column {Heading(chosen.Column)} has {Wording.List(Cells(chosen.Column).Distinct().Select(Words.Quote), 3)}";

    public void Join()
    {
        var at = TextTable.FirstFullRow(sheet.Rows);
        var joins = NameJoin.All(Enumerable.Range(0, sheet.Rows[at].Width), sheet.Rows[at..], members);
        Named = joins.Select(join => join.Named).DefaultIfEmpty().Max();
        FindHeader(at, joins.FindAll(join => join.Named == Named));
        FindGroups();
        joins = NameJoin.All(Enumerable.Range(0, headings.Count).Except(groups), rows, members);
        chosen = Choose(joins);
        Named = chosen.Named;
        if (GroupKeys is [] && options is { Group: null, GroupBy: null })
            (GroupKeys, groups) = headings.Count == 2 ? (new[] { "" }, new[] { 1 - chosen.Column }) : throw NoGroupColumn();
        attributes = Attributes.Columns(headings, chosen.Column);
        Rows = RowsOf(chosen);
        Report(joins);
    }

    /// <summary>A first row that names a specimen is no header. R's write.table puts one above it that is a cell short.</summary>
    private void FindHeader(int at, List<NameJoin> best)
    {
        var first = sheet.Rows[at];
        var isData = best.Exists(join => join.Cells.Contains(first[join.Column]));
        var above = isData && at > 0 && !sheet.Rows[at - 1][0].StartsWith('#') ? sheet.Rows[at - 1] : null;
        rows = sheet.Rows[(isData ? at : at + 1)..];
        var width = isData ? rows.Max(row => row.Width) : first.Width;
        if (!isData)
            headings = [.. first.Cells.Take(width)];
        else if (above is not null && above.Cells.Count == width - 1 && (width > 2 || options.GroupBy?.Is(above[0]) == true))
            headings = ["", .. above.Cells];
        else if (above is { Filled: > 1 })
            headings = [.. Enumerable.Range(0, width).Select(column => above[column])];
        else
        {
            headings = [.. Words.Numbered(width, "column ")];
            Notes.Add("The group table has no header.");
        }

        // In a workbook no separator can have split a cell, so what stands beside the table is a remark.
        if (sheet.Name.Length == 0 && rows.Find(row => row.Width > (isData ? first.Cells.Count : width)) is { } wide)
            throw wide.Error($"This row has {wide.Width} cells, but the first has {first.Width}.", "Quote any text that holds the separator.");
        rows.RemoveAll(row => row.Cells.SequenceEqual(first.Cells) && !isData);
    }

    private void FindGroups()
    {
        var found = options.GroupBy is { } wanted
            ? Headings.Crossed(wanted, headings).Select(part => (Key: part, Column: Headings.FindOrCount(headings, part))).ToList()
            : [("", options.Group is null ? Headings.Known(headings, Headings.Group) : -1)];
        var own = members[0].File.GroupKeys;
        if (found.Find(part => part is { Column: < 0, Key: not "" } && !own.Contains(part.Key) && !GroupAssignment.IsPlace(part.Key)).Key is { } absent)
        {
            // The data may have as one heading what the table would take for two.
            if (!own.Contains(options.GroupBy))
                throw Headings.NotFound(headings, absent, $"{Option.GroupBy} to the column that holds the group");
            found = [];
        }
        found.RemoveAll(part => part.Column < 0);
        (GroupKeys, groups) = ([.. found.Select(part => part.Key)], [.. found.Select(part => part.Column)]);
        if (groups.Select(column => headings[column]).FirstOrDefault(heading => headings.Count(heading.Equals) > 1) is { Length: > 0 } twice)
            throw new InputException($"Two columns are both headed {Words.Quote(twice)}.", "Rename or remove one.");
    }

    private NameJoin Choose(List<NameJoin> joins)
    {
        var usual = Headings.Known(headings, Headings.Specimen, groups) is >= 0 and var known ? known : groups.Contains(0) ? 1 : 0;
        if (options.JoinOn is { } wanted)
        {
            usual = Headings.FindOrCount(headings, wanted);
            if (usual < 0)
                throw Headings.NotFound(headings, wanted, $"{Option.JoinOn} to the column that holds the specimens' names");
            joins = NameJoin.All([usual], rows, members);
            if (joins is [] && NameJoin.ByPart(usual, rows, members) is { Named: > 0 } part)
                return part;
        }
        return joins.MaxBy(join => (join.Named, !IsRowNumbers(join.Column), join.Source == NameJoin.Names, join.Column == usual))
            ?? throw NoNames(usual);
    }

    /// <summary>Rows that repeat a name must agree on the group. Other attributes count where they agree.</summary>
    private GroupRow?[] RowsOf(NameJoin join)
    {
        var (byName, made) = (rows.ToLookup(row => row[join.Column]), new Dictionary<string, GroupRow>());
        GroupRow Make(string name)
        {
            var (same, first) = (byName[name], byName[name].First());
            if (same.FirstOrDefault(row => GroupOf(row) != GroupOf(first)) is { } other)
            {
                throw other.Error(
                    $"Specimen {name} is in group {Words.Quote(GroupOf(other))} here, but in {Words.Quote(GroupOf(first))} on line {first.Line}.",
                    "Keep one row for each specimen."
                );
            }
            var agreed = attributes.Where(column => same.All(row => row[column.Index] == first[column.Index]));
            return made[name] = new(first.Line, Array.ConvertAll(groups, column => first[column]), Attributes.Of(agreed, first));
        }
        return Array.ConvertAll(join.Cells, name => name is null ? null : made.GetValueOrDefault(name) ?? Make(name));
    }

    private void Report(List<NameJoin> joins)
    {
        var where = sheet.Name.Length == 0 ? file.Shown : $"{file.Shown}, sheet {Words.Quote(sheet.Name)},";
        Notes.Add($"Column {Heading(chosen.Column)} of {where} was joined to the specimens' {chosen.Source}.");
        Warnings.AddRange(file.Warnings.Select(warning => warning.Of(file.Shown)));
        var loose = chosen.Keys.Zip(chosen.Cells).Where(pair => pair.Second is { } cell && !NameIndex.Agree(pair.First!, cell)).ToList();
        if (chosen.Source != NameJoin.Parts && loose.Count > 0)
        {
            var pairs = loose.Select(pair => $"{Words.Quote(pair.First!)} to {Words.Quote(pair.Second!)}");
            Warn("names-differ", $"Names that differ in case or punctuation were joined: {Wording.List(pairs, 2)}.");
        }
        var headed = Headings.Known(headings, Headings.Specimen) == chosen.Column && Named == members.Count;
        if (chosen.Source == NameJoin.Names && Words.IsCounter(members.Select(member => member.Name)) && Words.IsCounter(Cells(chosen.Column)))
        {
            if (!headed || members[0].Specimen.Name is null)
                Warn("joined-by-number", $"Column {Heading(chosen.Column)} and the specimens' names only count, so both must be in one order.");
        }
        if (options.JoinOn is null && joins.Find(other => other.Named >= Named && JoinsDifferently(other)) is { } rival)
        {
            Warn(
                "other-join",
                $"Column {Heading(chosen.Column)} was joined to the specimens' {chosen.Source}, but column {Heading(rival.Column)} matches "
                    + $"their {rival.Source} as well, and gives other {(groups is [] ? "rows" : "groups")}. Choose with {Option.JoinOn}."
            );
        }
        if (Cells(chosen.Column).Except(chosen.Cells).OfType<string>().ToList() is [_, ..] unused)
            Warn("unused-group-rows", $"No landmarks were read for {Wording.List(unused, 5)}.");
        var overruled = members
            .Zip(Rows)
            .SelectMany(pair => pair.Second?.Attributes.Where(entry => pair.First.Specimen.Attributes.GetValueOrDefault(entry.Key, entry.Value) != entry.Value) ?? [])
            .Select(entry => Words.Quote(entry.Key));
        if (overruled.Distinct().ToList() is [_, ..] columns)
            Warn("attributes-differ", $"The table and the data disagree on {Wording.List(columns, 5)}. The table's values are used.");
    }

    private bool JoinsDifferently(NameJoin other)
    {
        var byName = rows.ToLookup(row => row[other.Column]);
        bool Differs(TableRow row, GroupRow own) => groups is [] ? row.Line != own.Line : GroupOf(row) != string.Join(' ', own.Groups);
        return other.Cells.Zip(Rows).Any(pair => pair is ({ } cell, { } own) && byName[cell].All(row => Differs(row, own)));
    }

    private InputException NoNames(int usual)
    {
        // A column of lots or catalogue numbers is offered only if it gives each specimen one group.
        var part = Enumerable
            .Range(0, headings.Count)
            .Except(groups)
            .Where(column => options.JoinOn is null && !IsRowNumbers(column))
            .Select(column => NameJoin.ByPart(column, rows, members))
            .Where(join => 2 * join.Named > members.Count && IsConsistent(join))
            .MaxBy(join => (join.Named, join.Cells.Distinct().Count()));
        return new(
            $"No column names the specimens {Wording.List(members.Select(member => Words.Quote(member.Name)), 3)}; column {Heading(usual)} has "
                + $"{Wording.List(Cells(usual).Select(Words.Quote).DefaultIfEmpty("nothing"), 3)}.",
            part is null
                ? "Give each specimen a row with its name."
                : $"Column {Heading(part.Column)} holds a part of {Wording.Whole(part.Named)} of the {Wording.Count(members.Count, "name")}; "
                    + $"to join by that, set {Option.JoinOn} to it."
        );
    }

    private bool IsConsistent(NameJoin join) =>
        rows.GroupBy(row => row[join.Column]).IntersectBy(join.Cells, same => same.Key).All(same => same.DistinctBy(GroupOf).Count() == 1);

    private InputException NoGroupColumn()
    {
        var columns = Attributes.Columns(headings, chosen.Column);
        var possible = Attributes.PossibleGroups(rows.ConvertAll(row => Attributes.Of(columns, row)));
        return new(
            "No column is headed \"group\".",
            possible.Count > 0
                ? $"Set {Option.GroupBy} to one that could be: {Wording.List(possible)}."
                : $"Set {Option.GroupBy} to a column, or to use the table only for its attributes set {Option.Group} to a name."
        );
    }

    /// <summary>R and pandas number the rows in a first column that has no heading.</summary>
    private bool IsRowNumbers(int column) => headings[column] is "" or "X" or "Unnamed: 0" && Words.IsCounter(Cells(column));

    private IEnumerable<string> Cells(int column) => rows.Select(row => row[column]).Where(cell => cell.Length > 0);

    private string GroupOf(TableRow row) => string.Join(' ', groups.Select(column => row[column]));

    private string Heading(int column) =>
        headings.ElementAtOrDefault(column) is { Length: > 0 } heading && heading != $"column {column + 1}"
            ? Words.Quote(heading)
            : Words.Digits(column + 1);

    private void Warn(string code, string message) => Warnings.Add(new Caveat(code, message).Of(file.Shown));
}
