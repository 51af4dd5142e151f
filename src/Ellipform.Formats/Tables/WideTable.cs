namespace Ellipform.Formats;

/// <summary>A row per specimen, as spreadsheets, R and MorphoJ write it; or R's transposed array, with a row per landmark.</summary>
internal static class WideTable
{
    /// <summary>The <see cref="CoordinateColumns.Series"/> of MorphoJ's input, whose order is x1 y1 x2 y2 by definition.</summary>
    public const string MorphoJInput = "coord";

    public static FileContent Read(LandmarkTable table, Reading reading)
    {
        table = SizeColumn.SplitOff(table, reading);
        var (options, transposed) = (reading.Options, IsTransposed(table, reading));
        var columns = transposed ? table.Coordinates : InNumberOrder(table.Coordinates);
        var d = columns.Dimensions > 0 ? columns.Dimensions : SeriesDimensions(table, reading);
        var order =
            columns.Dimensions == 0 && options.Order == CoordinateOrder.ByAxis
                ?
                [
                    .. Enumerable
                        .Range(0, columns.Columns.Length)
                        .Select(at => columns.Columns[at % d * (columns.Columns.Length / d) + at / d]),
                ]
                : columns.Columns;
        if (!transposed)
            Capacity.Landmarks(order.Length / d, table.Header.Line);

        var groups = transposed ? [] : table.GroupColumns(reading);
        var name = transposed
            ? table.Column(options.LandmarkFrom, Option.LandmarkFrom, Headings.Landmark)
            : NameColumn(table, options, groups);
        name = transposed && name < 0 && options.LandmarkFrom is null && !order.Contains(0) ? 0 : name;
        var size = SizeColumn.Of(table, reading);
        var (rows, attributes) = (new List<Specimen>(), Attributes.Columns(table.Variables, name));
        foreach (var row in table.Rows(reading, [name, .. groups, size.Used]))
        {
            var label = row[name].Length > 0 ? row[name] : Words.Digits(rows.Count + 1);
            _ = transposed ? Capacity.Landmarks(rows.Count + 1, row.Line) : Capacity.Specimens(rows.Count + 1, row.Line);
            var coordinates = Array.ConvertAll(order, at => reading.Numbers.Coordinate(row[at], row.Line, label));
            rows.Add(
                new(row[name].Length > 0 ? label : null, row.Line, coordinates)
                {
                    Groups = Array.ConvertAll(groups, column => row[column]),
                    Attributes = Attributes.Of(attributes, row),
                    Scale = size.Scale(row, coordinates, d, label),
                }
            );
        }
        if (rows.Count == 0)
            throw table.Header.Error("The table has a header but no coordinates.", "Add a row for each specimen.");
        if (transposed)
            return Transpose(rows, columns.Points, d, table.Kind) with { LayoutAssumed = true };

        if (name >= 0)
            reading.Notes.Add($"Specimens are named by column {table.ColumnName(name)}.");
        var format = columns.Series.EndsWith(MorphoJInput, StringComparison.Ordinal) ? "MorphoJ" : $"wide {table.Kind}";
        return new(columns.Series == SizeColumn.Imp ? "IMP" : format, d, rows)
        {
            Landmarks = columns.Points ?? NamesAbove(table),
            LayoutAssumed = columns.Dimensions == 0,
            IsWide = true,
        };
    }

    /// <summary>Every way to read columns that do not name their axes, as far as the options leave it open.</summary>
    public static IEnumerable<ReadOptions> Layouts(ReadOptions options) =>
        from rows in options.Rows is null ? [null, RowContent.Landmarks] : new[] { options.Rows }
        from order in options.Order is null ? [CoordinateOrder.ByLandmark, CoordinateOrder.ByAxis] : new[] { options.Order }
        from d in options.Dimensions is null ? [2, 3] : new[] { options.Dimensions }
        select options with { Rows = rows, Order = order, Dimensions = d };

    /// <summary>x1 is the first landmark wherever its column stands, as after sorting headings into x1, x10, x2.</summary>
    private static CoordinateColumns InNumberOrder(CoordinateColumns columns)
    {
        if (columns.Points is not { } points || points.Any(point => Words.Whole(point) is null))
            return columns;
        var sorted = points.Zip(columns.Columns.Chunk(columns.Dimensions)).OrderBy(point => Words.Whole(point.First)).ToList();
        return columns with { Points = [.. sorted.Select(point => point.First)], Columns = [.. sorted.SelectMany(point => point.Second)] };
    }

    private static int SeriesDimensions(LandmarkTable table, Reading reading)
    {
        var (options, values) = (reading.Options, table.Coordinates.Columns.Length);
        if (options.Order is null && !table.Coordinates.Series.EndsWith(MorphoJInput, StringComparison.Ordinal))
        {
            throw reading.Ask(
                table.Header.Error(
                    $"The {values} coordinate columns do not name their axes, so their order is open.",
                    $"Set {Option.Order} and {Option.Dimensions}."
                ),
                Layouts(options)
            );
        }
        return reading.DimensionsOf(values, table.Header.Line);
    }

    private static int NameColumn(LandmarkTable table, ReadOptions options, int[] groups)
    {
        var name = table.Column(options.NameFrom, Option.NameFrom, Headings.Specimen, groups);
        var firstIsFree = !groups.Concat(table.Coordinates.Columns).Contains(0) && !Headings.Group.Contains(Words.Key(table.Header[0]));
        return name < 0 && options.NameFrom is null && firstIsFree ? 0 : name;
    }

    /// <summary>R's write.csv on an array heads its columns X.specimen, Y.specimen, which could as well be X.landmark.</summary>
    private static bool IsTransposed(LandmarkTable table, Reading reading)
    {
        if (reading.Options.Rows is { } rows)
            return rows == RowContent.Landmarks;
        if (
            table.Coordinates.Points is not { } points
            || table.Coordinates.Columns.Any(column => table.Header[column] is not ['X' or 'Y' or 'Z', '.', ..])
        )
            return false;
        if (table.Variables.Any(heading => heading.Length > 0))
            return Headings.Known(table.Variables, Headings.Landmark) >= 0 && Headings.Known(table.Variables, Headings.Specimen) < 0;
        if (points.All(point => Words.Whole(point) is not null))
        {
            throw reading.Ask(
                table.Header.Error(
                    "Headings such as X.1 and Y.1 can number the landmarks or, from an R array, the specimens.",
                    $"Set {Option.Rows}."
                ),
                Enum.GetValues<RowContent>().Select(content => reading.Options with { Rows = content })
            );
        }
        reading.Warn(
            "transposed",
            $"Read as an R array, with a row per landmark and specimens {Wording.List(points, 3)}. To be sure, set {Option.Rows}."
        );
        return true;
    }

    private static FileContent Transpose(List<Specimen> rows, string[]? names, int d, string kind)
    {
        var specimens = Enumerable
            .Range(0, Capacity.Specimens(rows[0].Coordinates.Length / d))
            .Select(index => new Specimen(names?[index], null, [.. rows.SelectMany(row => row.Coordinates[(index * d)..(index * d + d)])]));
        return new($"transposed {kind}", d, [.. specimens])
        {
            Landmarks = rows.All(row => row.Name is not null) ? [.. rows.Select(row => row.Name!)] : null,
        };
    }

    private static string[]? NamesAbove(LandmarkTable table)
    {
        if (table is not { Above: { } above, Coordinates: { Dimensions: > 0 and var d } columns })
            return null;
        var names = columns
            .Columns.Chunk(d)
            .Select(point => point.Select(column => above[column]).FirstOrDefault(cell => cell.Length > 0, ""))
            .ToArray();
        return names.Contains("") ? null : names;
    }
}
