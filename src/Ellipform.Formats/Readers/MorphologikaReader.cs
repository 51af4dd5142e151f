namespace Ellipform.Formats;

/// <summary>Morphologika: sections under [headings], with comments that start with an apostrophe.</summary>
internal static class MorphologikaReader
{
    private static readonly string[] Used =
    [
        "individuals",
        "landmarks",
        "dimensions",
        "rawpoints",
        "names",
        "labels",
        "labelvalues",
        "groups",
    ];

    public static bool Recognises(IReadOnlyList<Line> head) =>
        head.Any(line => Heading(line) is "individuals" or "dimensions" or "rawpoints");

    public static FileContent Read(string text, Reading reading)
    {
        var sections = Sections(text, reading);
        var n = Capacity.Specimens(Count(sections, "individuals"), sections["individuals"].Heading.Number);
        var k = Capacity.Landmarks(Count(sections, "landmarks"), sections["landmarks"].Heading.Number);
        var d = Count(sections, "dimensions") is (2 or 3) and var given
            ? (int)given
            : throw sections["dimensions"]
                .Lines[0]
                .Error($"There cannot be {sections["dimensions"].Lines[0].Text} dimensions.", "Give 2 or 3.");
        var rows = Required(sections, "rawpoints")
            .Exactly((long)n * k, $"{Wording.Count(n, "specimen")} of {Wording.Count(k, "landmark")}");
        var names = sections.GetValueOrDefault("names")?.Exactly(n, Wording.Count(n, "specimen"));
        var (variables, values, groups) = Variables(sections, n, reading);
        if (sections.ContainsKey("pixelspermm"))
            reading.Warn(
                "pixels-per-mm",
                "[pixelspermm] was not applied. For millimetres, divide each specimen's coordinates by its value."
            );

        var specimens = new List<Specimen>();
        foreach (var lines in rows.Chunk(k))
        {
            var (name, coordinates) = (names?[specimens.Count].Text, new List<double>());
            var label = name ?? Words.Digits(specimens.Count + 1);
            foreach (var line in lines)
                reading.AddPoint(coordinates, line, line.Words(), d, label);
            var row = values[specimens.Count];
            specimens.Add(
                new(name, lines[0].Number, [.. coordinates])
                {
                    Groups = Array.ConvertAll(groups, column => row[column]),
                    Attributes = Attributes.Of(variables.Select(column => (column.Heading, (string?)row[column.Index]))),
                }
            );
        }
        return new("Morphologika", d, specimens);
    }

    private static string? Heading(Line line) =>
        line.Text is ['[', .. var word, ']'] && word.Length > 0 && word.All(char.IsAsciiLetter) ? word.ToLowerInvariant() : null;

    private static Dictionary<string, Section> Sections(string text, Reading reading)
    {
        var sections = new Dictionary<string, Section>();
        List<Line>? current = null;
        foreach (var line in reading.Lines(text).Where(line => line.Text[0] is not ('\'' or '‘' or '’')))
        {
            if (Heading(line) is not { } heading)
                current?.Add(line);
            else if (sections.TryAdd(heading, new(line, [])))
                current = Used.Contains(heading) ? sections[heading].Lines : null;
            else
                throw line.Error(
                    $"{line.Text} already appeared on line {sections[heading].Heading.Number}.",
                    "Keep one data set to a file."
                );
        }
        return sections;
    }

    private static Section Required(Dictionary<string, Section> sections, string name) =>
        sections.GetValueOrDefault(name)
        ?? throw new InputException($"This Morphologika file has no section [{name}].", "Add it, with its heading on a line of its own.");

    private static long Count(Dictionary<string, Section> sections, string name) =>
        Required(sections, name).Lines is [var line] && Words.Whole(line.Text) is > 0 and var count
            ? count
            : throw sections[name].Heading.Error($"[{name}] should be followed by one positive whole number.", "Put it on the next line.");

    /// <summary>The labels and [groups] as a table with a row for each specimen, and the columns that give its groups.</summary>
    private static (List<AttributeColumn> Columns, List<string[]> Rows, int[] Groups) Variables(
        Dictionary<string, Section> sections,
        int n,
        Reading reading
    )
    {
        var labels = sections.GetValueOrDefault("labels")?.Lines.SelectMany(Cells).ToList() ?? [];
        var values = sections
            .GetValueOrDefault("labelvalues")
            ?.Exactly(n, Wording.Count(n, "specimen"))
            .Select(line =>
                (labels.Count <= 1 ? [line.Text] : Cells(line)) is var cells && (labels.Count == 0 || cells.Length == labels.Count)
                    ? cells
                    : throw line.Error(
                        $"There are {Wording.Count(cells.Length, "value")} for {labels.Count} labels.",
                        "Give one value for each label."
                    )
            )
            .ToList();
        var runs = sections.TryGetValue("groups", out var section) ? Runs(section, n) : null;
        List<string> variables = [.. values is null ? [] : labels, .. runs is null ? [] : (string[])["groups"]];
        if (values is not null && labels.Count > 0 && (reading.Options.GroupBy is null || reading.Options.GroupTable is not null))
            reading.Notes.Add($"To group by the label {string.Join(" or ", labels.Select(Words.Quote))}, set {Option.GroupBy}.");
        var chosen = reading.GroupColumns(variables, runs is not null ? variables.Count - 1 : Headings.Known(variables, Headings.Group));
        string[] Row(int index) => [.. values is null || labels.Count == 0 ? [] : values[index], .. runs?.GetRange(index, 1) ?? []];
        return (Attributes.Columns(variables), [.. Enumerable.Range(0, n).Select(Row)], chosen);
    }

    private static string[] Cells(Line line) =>
        line.Text.Contains('\t')
            ? line.Text.Split('\t', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            : line.Words();

    /// <summary>"name count name count …" assigns consecutive specimens.</summary>
    private static List<string> Runs(Section section, int n)
    {
        var (groups, name) = (new List<string>(), new List<string>());
        var wrong = section.Heading.Error(
            $"The sizes under [groups] do not add up to {Wording.Count(n, "specimen")}.",
            "Give each group's name and then its size."
        );
        foreach (var word in section.Lines.SelectMany(line => line.Words()))
        {
            if (name.Count == 0 || Words.Whole(word) is not { } size)
            {
                name.Add(word);
                continue;
            }
            groups.AddRange(Enumerable.Repeat(string.Join(' ', name), size <= n - groups.Count ? (int)size : throw wrong));
            name.Clear();
        }
        return groups.Count == n && name.Count == 0 ? groups : throw wrong;
    }

    private sealed record Section(Line Heading, List<Line> Lines)
    {
        public List<Line> Exactly(long count, string reason) =>
            Lines.Count == count
                ? Lines
                : throw Heading.Error(
                    $"{Heading.Text} has {Wording.Count(Lines.Count, "line")}, but needs {Wording.Whole(count)} for {reason}.",
                    "Correct the counts or the lines."
                );
    }
}
