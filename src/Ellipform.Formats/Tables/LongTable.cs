using System.Runtime.InteropServices;

namespace Ellipform.Formats;

/// <summary>A row per point: [group,] specimen, landmark, x, y[, z]. Also a bare stack, and one specimen alone.</summary>
internal sealed class LongTable
{
    // Stands between the values of crossed columns. No text holds it.
    private const char Between = '\0';

    private readonly LandmarkTable table;
    private readonly Reading reading;
    private readonly LongColumns columns;
    private readonly int dimensions,
        specimen,
        landmark,
        defined;
    private readonly List<AttributeColumn> attributes;
    private readonly HashSet<int> varying = [];
    private readonly OrderedDictionary<string, int> landmarks = [];
    private readonly OrderedDictionary<Key, PointRows> specimens = [];
    private readonly Dictionary<(Key Specimen, string Landmark), int> repeats = [];

    private LongTable(LandmarkTable table, Reading reading)
    {
        (this.table, this.reading, dimensions) = (table, reading, table.Coordinates.Dimensions);
        columns = LongColumns.Of(table, reading);
        (specimen, landmark) = (columns.Specimen, columns.Landmark);
        defined = Headings.Known(table.Variables, ["defined"]);
        attributes = SlicerAxes is null ? Attributes.Columns(table.Variables, specimen, landmark, defined) : [];
    }

    public static FileContent Read(LandmarkTable table, Reading reading) => new LongTable(table, reading).Read();

    private string? SlicerAxes =>
        Words.Key(string.Concat(table.Coordinates.Columns.Select(column => table.Header[column]))) is ("lps" or "ras") and var axes
            ? axes
            : null;

    private FileContent Read()
    {
        var (count, previous) = (0L, new Key("", "", ""));
        foreach (var row in table.Rows(reading, [.. columns.Groups, specimen, landmark]))
        {
            var name = columns.IsStack ? Words.Digits(count++ / reading.Options.LandmarkCount!.Value + 1) : columns.NameIn(row);
            var key = new Key(name, GroupOf(row), row[columns.OwnGroup]);

            // Sheets often give the name and the group on a specimen's first row only.
            if ((key.Name.Length == 0 || key.Name == previous.Name) && key.Group.Length + key.OwnGroup.Length == 0)
                key = previous;
            else if (key.Name.Length == 0 && (key.Group, key.OwnGroup) == (previous.Group, previous.OwnGroup))
                key = previous;
            if (specimen >= 0 && key.Name.Length == 0)
                throw Unnamed(row, specimen, "specimen");
            var points = PointsOf(key, row);
            DropVarying(row, points);
            Add(row, key.Name.Length > 0 ? key.Name : "1", points);
            previous = key;
        }
        if (specimens.Count == 0)
            throw table.Header.Error("The table has a header but no coordinates.", "Add a row for each point.");
        CheckComplete();
        Capacity.CheckValues((long)specimens.Count * landmarks.Count * dimensions);
        if (specimen >= 0)
            reading.Notes.Add($"Specimens are named by column {Words.Quote(table.Header[specimen])}.");
        if (landmark >= 0)
            reading.Notes.Add($"Landmarks are named by column {table.ColumnName(landmark)}.");
        if (columns.OneSpecimen && reading.Options is { NameFrom: null, LandmarkCount: null })
            reading.Notes.Add($"The file was taken for one specimen. If it is a stack of several, set {Option.LandmarkCount}.");

        var format =
            columns.IsStack ? "stack of coordinates"
            : columns.OneSpecimen ? "list of points"
            : columns.FromImageJ ? "ImageJ results"
            : $"long {table.Kind}";
        var content = new FileContent(format, dimensions, [.. specimens.Select(Finish)]) { LayoutAssumed = columns.IsStack };
        if (SlicerAxes is { } axes)
            content = SlicerPoints.InLps(content with { Format = "3D Slicer table" }, axes, table.Header.Line, reading);
        return landmark < 0 ? content
            : table.Header[landmark].Is("label") && specimen < 0 ? SlicerPoints.Labelled(content, [.. landmarks.Keys], reading)
            : content with { Landmarks = [.. landmarks.Keys] };
    }

    private string GroupOf(TableRow row) =>
        columns.Groups switch
        {
            [] => "",
            [var only] => row[only],
            var several => string.Join(Between, several.Select(column => row[column])).TrimEnd(Between),
        };

    /// <summary>Where repeats are expected, a landmark that a specimen already has belongs to its next digitisation.</summary>
    private PointRows PointsOf(Key key, TableRow row)
    {
        if (reading.Options.Repeats is not null && landmark >= 0)
            key = key with { Repeat = CollectionsMarshal.GetValueRefOrAddDefault(repeats, (key, row[landmark]), out _)++ };
        if (!specimens.TryGetValue(key, out var points))
        {
            Capacity.Specimens(specimens.Count + 1, row.Line);
            specimens.Add(key, points = new(row.Line, AttributeCells(row)));
        }
        return points;
    }

    private void Add(TableRow row, string name, PointRows points)
    {
        var label = landmark >= 0 ? row[landmark] : Words.Digits(points.Landmarks.Count + 1);
        if (label.Length == 0)
            throw Unnamed(row, landmark, "landmark");
        if (!landmarks.TryGetValue(label, out var index))
        {
            Capacity.Landmarks(landmarks.Count + 1, row.Line);
            landmarks.Add(label, index = landmarks.Count);
        }
        if (!points.TryAdd(index))
        {
            var options = reading.Options;
            var others = varying.Order().Take(6).Select(column => table.Header[column]).ToList();
            throw reading.Ask(
                row.Error(
                    $"Specimen {name}, which starts on line {points.Line}, has landmark {label} twice.",
                    $"Remove one row, or name the column that tells them apart with {Option.NameFrom} or {Option.GroupBy}."
                ),
                [
                    .. others.Where(_ => options.Group is null).Select(heading => options with { GroupBy = heading }),
                    options with { Repeats = RepeatedSpecimens.First },
                    .. others.Select(heading => options with { NameFrom = heading }),
                ],
                otherwise: "Remove one of the rows."
            );
        }
        foreach (var column in table.Coordinates.Columns)
            points.Values.Add(row[defined] == "0" ? double.NaN : reading.Numbers.Coordinate(row[column], row.Line, name));
    }

    private (int, string)[] AttributeCells(TableRow row) => [.. attributes.Select(column => (column.Index, row[column.Index]))];

    /// <summary>A column describes the specimen if each of its rows repeats the first or leaves the cell empty.</summary>
    private void DropVarying(TableRow row, PointRows points)
    {
        foreach (var (column, first) in points.FirstCells)
        {
            if (row[column] is { Length: > 0 } cell && cell != first && varying.Add(column))
                attributes.RemoveAll(attribute => varying.Contains(attribute.Index));
        }
    }

    private InputException Unnamed(TableRow row, int column, string noun) =>
        row.Error(
            $"The row that starts with {Words.Quote(row.Cells.First(cell => cell.Length > 0))} has nothing in column "
                + $"{Words.Quote(table.Header[column])}.",
            $"Name its {noun}, or if it is a total or a remark remove it."
        );

    private InputException Misread(string cause, string remedy) =>
        reading.Ask(table.Header.Error(cause, remedy), LongColumns.Alternatives(table, reading.Options));

    private void CheckComplete()
    {
        var partial = specimens.Where(one => one.Value.Landmarks.Count < landmarks.Count).ToList();
        if (landmark < 0)
        {
            var expected = reading.Options.LandmarkCount ?? landmarks.Count;
            if (specimens.FirstOrDefault(one => one.Value.Landmarks.Count != expected) is { Value: { } odd } found)
            {
                throw new InputException(
                    $"Specimen {found.Key.Name} has {Wording.Count(odd.Landmarks.Count, "row")}, not {expected}.",
                    $"Give every specimen a row for each landmark, with NA for a missing one, and check {Option.LandmarkCount}.",
                    line: odd.Line
                );
            }
            if (expected == 1)
                throw Misread("Every specimen has only one point.", $"If the rows are one specimen's, set {Option.LandmarkFrom}.");
        }
        if (partial.Count == 0)
            return;
        if (specimens.Values.All(points => points.Landmarks.Count == 1))
        {
            throw Misread(
                $"By column {table.ColumnName(specimen >= 0 ? specimen : columns.Groups.FirstOrDefault(columns.OwnGroup))}, "
                    + "every row is a specimen of its own.",
                $"Set {Option.NameFrom} to the column that names the specimens."
            );
        }
        CheckLandmarkSpellings();
        foreach (var pieces in partial.GroupBy(one => Words.Key(one.Key.Name)).Select(same => same.ToList()).Where(same => same.Count > 1))
        {
            var held = pieces.SelectMany(piece => piece.Value.Landmarks).ToList();
            if (held.Count == landmarks.Count && held.Distinct().Count() == held.Count)
            {
                var labels = pieces.Select(piece =>
                    Words.Quote(piece.Key.Name)
                    + (piece.Key.AnyGroup is { Length: > 0 } name ? $" in group {Words.Quote(name)}" : "")
                );
                throw new InputException(
                    $"The rows of one specimen are divided between {Wording.List(labels)}.",
                    "Give all its rows the same name and group.",
                    line: pieces[1].Value.Line
                );
            }
        }
        var examples = partial.Select(
            (one, index) =>
                index >= 5
                    ? ""
                    : $"{one.Key.Name} (landmark "
                        + $"{Wording.List(landmarks.Where(label => !one.Value.Has(label.Value)).Select(label => label.Key), 3)})"
        );
        reading.Warn("absent-rows", $"Landmarks that have no row are taken as missing, in specimen {Wording.List(examples, 5)}.");
    }

    /// <summary>Names that differ only in case or punctuation, and that no specimen has together, are one landmark mistyped.</summary>
    private void CheckLandmarkSpellings()
    {
        foreach (var alike in landmarks.GroupBy(label => Words.Key(label.Key)).Select(same => same.ToList()).Where(same => same.Count > 1))
        {
            if (!specimens.Values.Any(points => points.Has(alike[0].Value) && points.Has(alike[1].Value)))
            {
                throw new InputException(
                    $"One landmark is spelt both {Words.Quote(alike[0].Key)} and {Words.Quote(alike[1].Key)}.",
                    "Spell it one way in every specimen.",
                    line: specimens.Values.First(points => points.Has(alike[1].Value)).Line
                );
            }
        }
    }

    private Specimen Finish(KeyValuePair<Key, PointRows> entry)
    {
        var (key, points) = entry;
        var coordinates = new double[landmarks.Count * dimensions];
        Array.Fill(coordinates, double.NaN);
        for (var row = 0; row < points.Landmarks.Count; row++)
            points.Values.CopyTo(row * dimensions, coordinates, points.Landmarks[row] * dimensions, dimensions);
        var constant = points.FirstCells.Where(cell => !varying.Contains(cell.Column));
        return new(specimen >= 0 ? key.Name : null, points.Line, coordinates)
        {
            Groups = [.. key.Group.Split(Between).Concat(columns.Groups.Select(_ => "")).Take(columns.Groups.Length)],
            Attributes = Attributes.Of(attributes.Zip(constant, (column, cell) => (column.Heading, (string?)cell.Text))),
        };
    }

    private readonly record struct Key(string Name, string Group, string OwnGroup, int Repeat = 0)
    {
        public string AnyGroup => Group.Length > 0 ? Group : OwnGroup;
    }
}
