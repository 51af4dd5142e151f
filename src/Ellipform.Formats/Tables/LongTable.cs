namespace Ellipform.Formats;

/// <summary>A row per point: [group,] specimen, landmark, x, y[, z]. Also a bare stack, and one specimen alone.</summary>
internal sealed class LongTable
{
    private readonly LandmarkTable table;
    private readonly Reading reading;
    private readonly int dimensions,
        group,
        ownGroup,
        specimen,
        landmark,
        defined;
    private readonly List<AttributeColumn> attributes;
    private readonly HashSet<int> varying = [];
    private readonly OrderedDictionary<string, int> landmarks = [];
    private readonly OrderedDictionary<(string Name, string Group, string OwnGroup), Points> specimens = [];

    private LongTable(LandmarkTable table, Reading reading)
    {
        (this.table, this.reading, dimensions) = (table, reading, table.Coordinates.Dimensions);
        var options = reading.Options;
        group = table.GroupColumn(reading);

        // The same name may be used in several of the file's own groups, whichever groups are asked for.
        ownGroup = Headings.Known(table.Variables, Headings.Group);
        var chosen = options.NameFrom is null ? -1 : table.Column(options.NameFrom, Option.NameFrom, []);
        landmark = table.Column(options.LandmarkFrom, Option.LandmarkFrom, Headings.Landmark, group, chosen);
        specimen = chosen >= 0 ? chosen : Headings.Known(table.Variables, Headings.Specimen, group, landmark);
        defined = Headings.Known(table.Variables, ["defined"]);
        attributes = SlicerAxes is null ? Attributes.Columns(table.Variables, specimen, landmark, defined) : [];
    }

    public static FileContent Read(LandmarkTable table, Reading reading) => new LongTable(table, reading).Read();

    private bool IsStack => specimen < 0 && landmark < 0;

    private string? SlicerAxes =>
        Words.Key(string.Concat(table.Coordinates.Columns.Select(column => table.Header[column]))) is ("lps" or "ras") and var axes
            ? axes
            : null;

    private FileContent Read()
    {
        CheckColumns();
        var (count, previous) = (0L, (Name: "", Group: "", OwnGroup: ""));
        foreach (var row in table.Rows(reading, group, specimen, landmark))
        {
            var key = (Name: row[specimen], Group: row[group], OwnGroup: row[ownGroup]);
            if (IsStack)
                key.Name = Words.Digits(count++ / reading.Options.LandmarkCount!.Value + 1);

            // Sheets often give the name and the group on a specimen's first row only.
            if ((key.Name.Length == 0 || key.Name == previous.Name) && key.Group.Length + key.OwnGroup.Length == 0)
                key = previous;
            else if (key.Name.Length == 0 && (key.Group, key.OwnGroup) == (previous.Group, previous.OwnGroup))
                key = previous;
            if (specimen >= 0 && key.Name.Length == 0)
                throw Unnamed(row, specimen, "specimen");
            if (!specimens.TryGetValue(key, out var points))
            {
                Capacity.Specimens(specimens.Count + 1, row.Line);
                specimens.Add(key, points = new(row.Line, AttributeCells(row)));
            }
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
            reading.Notes.Add($"Landmarks are named by column {Words.Quote(table.Header[landmark])}.");

        var content = new FileContent(IsStack ? "stack of coordinates" : $"long {table.Kind}", dimensions, [.. specimens.Select(Finish)]);
        if (SlicerAxes is { } axes)
            content = SlicerPoints.InLps(content with { Format = "3D Slicer table" }, axes, table.Header.Line, reading);
        return landmark < 0 ? content
            : table.Header[landmark].Is("label") && specimen < 0 ? SlicerPoints.Labelled(content, [.. landmarks.Keys], reading)
            : content with { Landmarks = [.. landmarks.Keys] };
    }

    private void CheckColumns()
    {
        if (IsStack && reading.Options.LandmarkCount is null)
        {
            throw table.Header.Error(
                "No column names the specimen or the landmark, so it is not known where one specimen ends and the next begins.",
                $"Set {Option.NameFrom} and {Option.LandmarkFrom}, or for a bare stack {Option.LandmarkCount}. {TableReader.Layouts}"
            );
        }
        var unknown = table.Variables.Where(
            (heading, column) => heading.Length > 0 && column != specimen && column != group && column != ownGroup
        );
        if (specimen >= 0 && landmark < 0 && reading.Options.LandmarkFrom is null && unknown.Any())
        {
            throw table.Header.Error(
                $"No column is headed \"landmark\"; the others are {Wording.List(unknown.Select(Words.Quote))}.",
                $"Set {Option.LandmarkFrom} to the column that names the landmarks, or to \"position\" if every specimen has them in one "
                    + "order."
            );
        }
    }

    private void Add(TableRow row, string name, Points points)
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
            throw row.Error(
                $"Specimen {name}, which starts on line {points.Line}, has landmark {label} twice.",
                $"Remove one row, or name the column that tells them apart with {Option.NameFrom} or {Option.GroupBy}."
            );
        }
        foreach (var column in table.Coordinates.Columns)
            points.Values.Add(row[defined] == "0" ? double.NaN : reading.Numbers.Coordinate(row[column], row.Line, name));
    }

    private (int, string)[] AttributeCells(TableRow row) => [.. attributes.Select(column => (column.Index, row[column.Index]))];

    /// <summary>A column describes the specimen if each of its rows repeats the first or leaves the cell empty.</summary>
    private void DropVarying(TableRow row, Points points)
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
            $"Name its {noun}, or if it is a total or a remark remove it. {TableReader.Layouts}"
        );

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
            {
                throw table.Header.Error(
                    "Every specimen has only one point.",
                    $"If the rows are the landmarks of one specimen, set {Option.LandmarkFrom}."
                );
            }
        }
        if (partial.Count == 0)
            return;
        if (specimens.Values.All(points => points.Landmarks.Count == 1))
        {
            throw table.Header.Error(
                $"By column {Words.Quote(table.Header[specimen >= 0 ? specimen : group])}, every row is a specimen of its own.",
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
                    + ((group >= 0 ? piece.Key.Group : piece.Key.OwnGroup) is { Length: > 0 } name ? $" in group {Words.Quote(name)}" : "")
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

    private Specimen Finish(KeyValuePair<(string Name, string Group, string OwnGroup), Points> entry)
    {
        var (key, points) = entry;
        var coordinates = new double[landmarks.Count * dimensions];
        Array.Fill(coordinates, double.NaN);
        for (var row = 0; row < points.Landmarks.Count; row++)
            points.Values.CopyTo(row * dimensions, coordinates, points.Landmarks[row] * dimensions, dimensions);
        var constant = points.FirstCells.Where(cell => !varying.Contains(cell.Column));
        return new(specimen >= 0 ? key.Name : null, points.Line, coordinates)
        {
            Group = group >= 0 ? key.Group : null,
            Attributes = Attributes.Of(attributes.Zip(constant, (column, cell) => (column.Heading, (string?)cell.Text))),
        };
    }

    /// <summary>The rows of one specimen as they came, so that memory follows the file and not specimens × landmarks.</summary>
    private sealed class Points(int line, (int Column, string Text)[] firstCells)
    {
        private ulong[] seen = [];

        public int Line => line;

        public (int Column, string Text)[] FirstCells => firstCells;

        public List<int> Landmarks { get; } = [];

        public List<double> Values { get; } = [];

        public bool Has(int landmark) => landmark / 64 < seen.Length && (seen[landmark / 64] >> (landmark % 64) & 1) != 0;

        public bool TryAdd(int landmark)
        {
            if (Has(landmark))
                return false;
            if (landmark / 64 >= seen.Length)
                Array.Resize(ref seen, landmark / 64 + 1);
            seen[landmark / 64] |= 1UL << (landmark % 64);
            Landmarks.Add(landmark);
            return true;
        }
    }
}
