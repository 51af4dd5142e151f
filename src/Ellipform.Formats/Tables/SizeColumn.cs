namespace Ellipform.Formats;

/// <summary>The centroid size that an export of aligned coordinates keeps beside them.</summary>
internal sealed class SizeColumn(TableRow header, int column, bool logarithm, Reading reading)
{
    /// <summary>The <see cref="CoordinateColumns.Series"/> of unnamed columns that end in a size.</summary>
    public const string Imp = "imp";

    private const int RowsTested = 20;

    // Exports round their numbers, and a projection on the tangent space leaves sizes a little off 1.
    private const double Rounding = 2e-3,
        NearlyUnit = 0.05;

    private bool judged;

    /// <summary>The column if it is to be multiplied by, else −1.</summary>
    public int Used => reading.Options.Scale == ScaleHandling.CentroidSize ? column : -1;

    public static SizeColumn Of(LandmarkTable table, Reading reading)
    {
        var plain = Headings.Known(table.Variables, Headings.CentroidSize);
        var column = plain >= 0 ? plain : Headings.Known(table.Variables, ["logcentroidsize", "logcsize", "logcs"]);
        var size = new SizeColumn(table.Header, column, logarithm: plain < 0, reading);
        if (reading.Options.Scale != ScaleHandling.CentroidSize)
        {
            if (table.Coordinates.Series == "proccoord")
                size.WarnOfLostSize();
            return size;
        }
        if (column < 0)
            throw table.Header.Error("There is no column \"Centroid Size\" to multiply by.", $"Do not set {Option.RestoreSize}.");
        if (table.Coordinates.Series == "rawcoord")
            throw table.Header.Error("Raw coordinates already have their size.", $"Do not set {Option.RestoreSize}.");
        reading.Notes.Add($"Coordinates were multiplied by the size in column {Words.Quote(table.Header[column])}.");
        return size;
    }

    /// <summary>IMP ends each row of unnamed columns with the centroid size, which must not pass for a coordinate.</summary>
    public static LandmarkTable SplitOff(LandmarkTable table, Reading reading)
    {
        var (columns, options) = (table.Coordinates.Columns, reading.Options);
        if (table.Coordinates.Layout != TableLayout.Series || columns.Length < 7 || options.Rows == RowContent.Landmarks)
            return table;
        var rows = table
            .Body.Take(RowsTested)
            .Select(row => Array.ConvertAll(columns, at => NumberReader.Lone(row[at]) ?? double.NaN))
            .Where(row => row.All(double.IsFinite))
            .ToList();
        var d = Array.Find([2, 3], axes => (columns.Length - 1) % axes == 0 && rows.Count > 0 && rows.All(row => EndsInSize(row, axes)));
        if (d == 0 && options.Format?.Is(Imp) != true)
            return table;
        d = d > 0 ? d : reading.DimensionsOf(columns.Length - 1, table.Header.Line);
        reading.Notes.Add("The last column is the centroid size, as IMP writes it.");
        var header = table.Header with { Cells = [.. table.Header.Cells.Select((cell, at) => at == columns[^1] ? "Centroid Size" : cell)] };
        var coordinates = new CoordinateColumns(TableLayout.Series, columns[..^1]) { Dimensions = d, Series = Imp };
        return new(header, coordinates, table.Body, table.Separator);
    }

    /// <summary>What a row's coordinates are to be multiplied by. The first complete row shows whether they have lost their size.</summary>
    public double Scale(TableRow row, double[] coordinates, int dimensions, string specimen)
    {
        var scale = Used < 0 ? 1 : Value(row, specimen);
        if (!judged && column >= 0 && Measure(coordinates, dimensions).Size is >= 0 and var own)
            Judge(row, own, scale);
        return scale;
    }

    private void Judge(TableRow row, double own, double scale)
    {
        judged = true;
        if (Math.Abs(own - 1) < NearlyUnit)
        {
            if (Used < 0 && NumberReader.Lone(row[column]) is { } given && Math.Abs(given - own) > Rounding)
                WarnOfLostSize();
        }
        else if (Used >= 0 && Math.Abs(own / scale - 1) < NearlyUnit)
        {
            throw row.Error("The coordinates already have their size.", $"Do not set {Option.RestoreSize}.");
        }
        else if (Used >= 0)
        {
            reading.Warn(
                "not-unit-size",
                $"The coordinates on line {row.Line} have a centroid size of {Wording.Number(own)}, not 1, so multiplying them by "
                    + $"{Words.Quote(header[column])} does not give the specimen's size."
            );
        }
    }

    private void WarnOfLostSize()
    {
        judged = true;
        var remedy = column >= 0 ? $"To restore it, set {Option.RestoreSize}." : "To compare form, export the raw coordinates or the size.";
        reading.Warn("procrustes", $"Procrustes coordinates have lost their size, so a comparison of form becomes one of shape. {remedy}");
    }

    private double Value(TableRow row, string specimen) =>
        NumberReader.Lone(row[column]) is { } value && (logarithm ? Math.Exp(value) : value) is > 0 and < double.MaxValue and var size
            ? size
            : throw row.Error($"The centroid size of specimen {specimen} is {Words.Quote(row[column])}.", "Give a positive number.");

    /// <summary>The last value is the size of the rest, or the rest are Procrustes or baseline coordinates, which have none.</summary>
    private static bool EndsInSize(double[] row, int dimensions)
    {
        var (size, offset) = Measure(row.AsSpan(..^1), dimensions);
        bool Has(int x) => row[..^1].Chunk(2).Any(point => point[0] == x && point[1] == 0);
        return row[^1] > 0
            && (
                Math.Abs(size / row[^1] - 1) < Rounding
                || (Math.Abs(size - 1) < NearlyUnit && offset < Rounding)
                || (dimensions == 2 && Has(0) && Has(1) && row[^1] > 2 * row[..^1].Max())
            );
    }

    /// <summary>The centroid size, and the distance of the centroid from the origin.</summary>
    private static (double Size, double Offset) Measure(ReadOnlySpan<double> coordinates, int dimensions)
    {
        var (centroid, squares) = (new double[dimensions], 0.0);
        for (var at = 0; at < coordinates.Length; at++)
            centroid[at % dimensions] += coordinates[at] * dimensions / coordinates.Length;
        for (var at = 0; at < coordinates.Length; at++)
            squares += Math.Pow(coordinates[at] - centroid[at % dimensions], 2);
        return (Math.Sqrt(squares), Math.Sqrt(centroid.Sum(axis => axis * axis)));
    }
}
