namespace Ellipform.Formats;

/// <summary>The reading of one file: its options, and what there is to say about it.</summary>
internal sealed class Reading(ReadOptions options, CancellationToken cancellation)
{
    public ReadOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public NumberReader Numbers { get; set; } = new(options);

    public List<string> Notes { get; } = [];

    public List<Caveat> Warnings { get; } = [];

    /// <summary>Whether the file was found in a folder or by a pattern.</summary>
    public bool InFolder { get; init; }

    /// <summary>The parts of group_by that the file has, or "" for a group column of its own; null until they are looked for.</summary>
    public string[]? GroupKeys { get; private set; }

    /// <summary>The readings worth trying after a refusal; see <see cref="Ask"/>.</summary>
    public (IEnumerable<ReadOptions> Options, string Otherwise)? Alternatives { get; private set; }

    /// <summary>Whether the file's own groups count, as they do unless an option gives others.</summary>
    public bool UsesOwnGroups => options is { Group: null, GroupBy: null, GroupTable: null };

    public void Warn(string code, string message) => Warnings.Add(new(code, message));

    public IEnumerable<Line> Lines(string text) => Line.All(text, cancellation).Where(line => !line.IsBlank);

    /// <summary>Whether a plain list of points is one specimen, rather than a stack of them.</summary>
    public bool IsOneSpecimen(IEnumerable<TableRow> points) =>
        options.NameFrom?.Is("file") == true || (options.LandmarkCount is { } k ? points.Take(k + 1).Count() == k : InFolder);

    /// <summary>Marks a refusal as one that other options may settle, so that they are tried before they are advised.</summary>
    /// <param name="otherwise">The remedy if none of them works. The refusal's own stands where a file is too large to try them.</param>
    public InputException Ask(InputException refusal, IEnumerable<ReadOptions> alternatives, string? otherwise = null)
    {
        Alternatives = (alternatives, otherwise ?? $"No option gives specimens that resemble each other. {TableReader.Layouts}");
        return refusal;
    }

    /// <summary>The positions among a file's variables of those that give its groups, in the order of <see cref="GroupKeys"/>.</summary>
    /// <param name="own">The variable that gives the groups unless an option says otherwise, or −1.</param>
    public int[] GroupColumns(IReadOnlyList<string> variables, int own)
    {
        (string Key, int Column)[] found =
            options.GroupBy is { } wanted ? [.. Headings.Crossed(wanted, variables).Select(part => (part, Headings.Find(variables, part)))]
            : UsesOwnGroups && own >= 0 ? [("", own)]
            : [];
        var absent = Array.Find(found, part => part.Column < 0 && !GroupAssignment.IsPlace(part.Key)).Key;
        if (absent is not null && options.GroupTable is null)
            throw Headings.NotFound(variables, absent, $"{Option.GroupBy} to one that exists, or give a {Option.GroupTable}");
        found = Array.FindAll(found, part => part.Column >= 0);
        GroupKeys = Array.ConvertAll(found, part => part.Key);
        return Array.ConvertAll(found, part => part.Column);
    }

    /// <summary>The position of the sheet or point list that the user chose, by name or else by number; null if none was chosen.</summary>
    public int? Choose(IReadOnlyList<string> names, string kind) => Choose(names, kind, options.Sheet, Option.Sheet);

    public static int? Choose(IReadOnlyList<string> names, string kind, string? wanted, string option) =>
        wanted is null ? null
        : Headings.FindOrCount(names, wanted) is >= 0 and var index ? index
        : throw new InputException(
            $"There is no {kind} {Words.Quote(wanted)}; the file has {Wording.List(names.Select(Words.Quote))}.",
            $"Set {option} to one of them."
        );

    public static InputException Several(IReadOnlyList<string> names, string kind) =>
        new($"Several {kind}s could hold the landmarks: {Wording.List(names.Select(Words.Quote))}.", $"Choose one with {Option.Sheet}.");

    /// <summary>Appends a line of exactly D coordinates.</summary>
    public void AddPoint(List<double> coordinates, Line line, ReadOnlySpan<string> words, int dimensions, string specimen)
    {
        if (words.Length != dimensions)
        {
            throw line.Error(
                $"Specimen {specimen} should have {dimensions} coordinates on this line, but it reads {Words.Quote(line.Text)}.",
                "Give one landmark to a line, with blanks between its coordinates and NA for a missing one."
            );
        }
        foreach (var word in words)
            coordinates.Add(Numbers.Coordinate(word, line.Number, specimen));
    }

    /// <summary>D for a run of coordinates that does not state it.</summary>
    public int DimensionsOf(long values, int line)
    {
        var fitting = Enumerable.Range(2, 2).Where(axes => values % axes == 0 && axes == (options.Dimensions ?? axes)).ToList();
        return fitting switch
        {
            [var only] => only,
            [] => throw new InputException(
                $"A specimen has {Wording.Count(values, "value")}, which is not a multiple of "
                    + $"{(options.Dimensions is { } given ? Words.Digits(given) : "2 or 3")}.",
                $"Check for a stray or absent column, and check {Option.Dimensions}.",
                line: line
            ),
            _ => throw Ask(
                new InputException(
                    $"A specimen has {values} coordinates, which could be {values / 2} landmarks in 2D or {values / 3} in 3D.",
                    $"Set {Option.Dimensions}.",
                    line: line
                ),
                fitting.Select(axes => options with { Dimensions = axes })
            ),
        };
    }
}
