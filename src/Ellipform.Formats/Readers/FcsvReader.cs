namespace Ellipform.Formats;

/// <summary>A 3D Slicer fiducial list: # lines, then a row for each point of one specimen.</summary>
internal static class FcsvReader
{
    private const int LabelField = 11,
        DescriptionField = 12,
        StatusField = 14,
        MostFields = 16;

    private static readonly string[] Signatures = ["markupsfiducialfile", "fiduciallistfile", "columnsidxyz", "columnslabelxyz"];

    public static bool Recognises(IReadOnlyList<Line> head) =>
        head.TakeWhile(line => line.Text.TrimStart('"').StartsWith('#')).Any(line => Signatures.Any(Words.Key(line.Text).Begins));

    public static FileContent Read(string text, Reading reading)
    {
        // A file that has been through a spreadsheet may have lost its commas.
        var firstRow = reading.Lines(text).FirstOrDefault(line => !line.Text.TrimStart('"').StartsWith('#'), new(1, "")).Text;
        var separator = "\t;".FirstOrDefault(candidate => firstRow.AsSpan().Count(candidate) >= 3, ',');
        var (system, systemLine, columns) = ("RAS", (int?)null, new List<string>());
        var (labels, coordinates) = (new List<string>(), new List<double>());
        foreach (var row in DelimitedText.Rows(text, separator, reading.Cancellation))
        {
            if (row[0].StartsWith('#') && !NumberReader.IsNumber(row[1]))
            {
                var setting = string.Join(',', row.Cells.Take(row.Width)).Split('=', 2);
                if (setting is [var key, var value] && Words.Key(key) == "coordinatesystem")
                    (system, systemLine) = (value.Trim(), row.Line);
                else if (setting is [var other, var names] && Words.Key(other) == "columns")
                    columns = [.. names.Split(',').Select(Words.Key)];
            }
            else if (labels.Count == 0 && Words.Key(row[1] + row[2] + row[3]) == "xyz")
            {
                columns = [.. row.Cells.Select(Words.Key)];
            }
            else
            {
                Capacity.Landmarks(labels.Count + 1, row.Line);
                labels.Add(Label(row, columns, reading.Options));
                coordinates.AddRange(Position(row, columns, reading));
            }
        }
        var content = new FileContent("3D Slicer fcsv", 3, [new(null, null, [.. coordinates])]);
        return SlicerPoints.Labelled(SlicerPoints.InLps(content, system, systemLine, reading), labels, reading);
    }

    /// <summary>The id field is never the name. Slicer 3 and hand-written files put the label first.</summary>
    private static string Label(TableRow row, List<string> columns, ReadOptions options) =>
        options.LandmarkFrom?.Is("description") == true ? row[DescriptionField]
        : row.Cells.Count > LabelField ? row[LabelField]
        : row[Math.Max(0, columns.IndexOf("label"))];

    private static double[] Position(TableRow row, List<string> columns, Reading reading)
    {
        int[] axes =
            columns.Contains("x") && columns.Contains("y") && columns.Contains("z")
                ? [columns.IndexOf("x"), columns.IndexOf("y"), columns.IndexOf("z")]
                : [1, 2, 3];
        if (
            row.Cells.Count <= axes.Max()
            || row.Width > MostFields
            || (row[StatusField].Length > 0 && Words.Whole(row[StatusField]) is null)
        )
        {
            throw row.Error(
                $"The row that starts with {Words.Quote(row[0])} has {Wording.Count(row.Cells.Count, "field")}, and is not a Slicer point.",
                "Give id, x, y and z first, write decimal points, and quote any label that holds a comma."
            );
        }

        // Unplaced and skipped points keep plausible old coordinates.
        return row[StatusField] is "" or "2"
            ? Array.ConvertAll(axes, column => reading.Numbers.Coordinate(row[column], row.Line, "1"))
            : [double.NaN, double.NaN, double.NaN];
    }
}
