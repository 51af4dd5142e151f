namespace Ellipform.Formats;

/// <summary>The reading of one file: its options, and what there is to say about it.</summary>
internal sealed class Reading(ReadOptions options, CancellationToken cancellation)
{
    public ReadOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public NumberReader Numbers { get; set; } = new(options);

    public List<string> Notes { get; } = [];

    public List<Caveat> Warnings { get; } = [];

    /// <summary>The column or label of this file that the user chose for groups.</summary>
    public string? GroupVariable => options.GroupTable is null ? options.GroupBy : null;

    /// <summary>Whether the file's own groups count, as they do unless an option gives others.</summary>
    public bool UsesOwnGroups => options is { Group: null, GroupBy: null, GroupTable: null };

    public void Warn(string code, string message) => Warnings.Add(new(code, message));

    public IEnumerable<Line> Lines(string text) => Line.All(text, cancellation).Where(line => !line.IsBlank);

    /// <summary>The position of <see cref="GroupVariable"/> among a file's variables; −1 if none of them is wanted.</summary>
    public int FindGroupVariable(IReadOnlyList<string> variables)
    {
        if (GroupVariable is not { } wanted)
            return -1;
        var index = Headings.Find(variables, wanted);
        return index >= 0 || wanted.Is("file") || wanted.Is("folder")
            ? index
            : throw Headings.NotFound(variables, wanted, $"{Option.GroupBy} to one that exists, or give a {Option.GroupTable}");
    }

    /// <summary>The position of the sheet or point list that the user chose, by name or else by number; null if none was chosen.</summary>
    public int? Choose(IReadOnlyList<string> names, string kind)
    {
        if (options.Sheet is not { } wanted)
            return null;
        var index = Headings.Find(names, wanted);
        return index >= 0 ? index
            : Words.Whole(wanted) is { } number && number >= 1 && number <= names.Count ? (int)number - 1
            : throw new InputException(
                $"There is no {kind} {Words.Quote(wanted)}; the file has {Wording.List(names.Select(Words.Quote))}.",
                $"Set {Option.Sheet} to one of them."
            );
    }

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
            _ => throw new InputException(
                $"A specimen has {values} coordinates, which could be {values / 2} landmarks in 2D or {values / 3} in 3D.",
                $"Set {Option.Dimensions}.",
                line: line
            ),
        };
    }
}
