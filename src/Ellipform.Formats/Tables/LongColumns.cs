namespace Ellipform.Formats;

/// <summary>Which columns of a long table name the specimen, the landmark and the groups; −1 where there is none.</summary>
internal sealed record LongColumns(int Specimen, int Landmark, int[] Groups)
{
    private const int MostColumnsTried = 6;

    private static readonly string[] Images = [".jpg:", ".jpeg:", ".tif:", ".tiff:", ".png:", ".bmp:"];

    /// <summary>The same name may be used in several of the file's own groups, whichever groups are asked for.</summary>
    public int OwnGroup { get; init; }

    /// <summary>Whether the specimen column is the Label of ImageJ's results, which names the image.</summary>
    public bool FromImageJ { get; init; }

    /// <summary>Whether the rows are the points of one specimen.</summary>
    public bool OneSpecimen { get; init; }

    public bool IsStack => Specimen < 0 && Landmark < 0 && !OneSpecimen;

    public static LongColumns Of(LandmarkTable table, Reading reading)
    {
        var (options, groups) = (reading.Options, table.GroupColumns(reading));
        var chosen = options.NameFrom is null ? -1 : table.Column(options.NameFrom, Option.NameFrom, []);
        var landmark = table.Column(options.LandmarkFrom, Option.LandmarkFrom, Headings.Landmark, [.. groups, chosen]);
        var specimen = chosen >= 0 ? chosen : Headings.Known(table.Variables, Headings.Specimen, [.. groups, landmark]);
        var columns = new LongColumns(specimen, landmark, groups) { OwnGroup = Headings.Known(table.Variables, Headings.Group) };

        var label = Headings.Known(table.Variables, ["label"], groups);
        if (label >= 0 && (specimen < 0 || specimen == label) && (landmark < 0 || landmark == label) && NamesImages(table, label))
            return columns with { Specimen = label, Landmark = -1, FromImageJ = true };
        if (landmark < 0 && chosen < 0 && reading.IsOneSpecimen(table.Body) && AsOneSpecimen(columns, table, options) is { } single)
            return single;
        columns.Check(table, reading);
        return columns;
    }

    /// <summary>ImageJ adds the name of the selection to that of the image, after a colon.</summary>
    public string NameIn(TableRow row) => FromImageJ ? ImageOf(row[Specimen]) : row[Specimen];

    /// <summary>The other columns and counts that could tell the specimens and their landmarks apart.</summary>
    public static IEnumerable<ReadOptions> Alternatives(LandmarkTable table, ReadOptions options)
    {
        string?[] headings = [null, .. table.Variables.Where(heading => heading.Length > 0).Take(MostColumnsTried)];
        var rows = table.Body.Count();
        return
        [
            .. from landmark in options.LandmarkFrom is null ? headings.Append("position") : [options.LandmarkFrom]
            from name in options.NameFrom is null ? headings : [options.NameFrom]
            where name is null || name != landmark
            select options with { NameFrom = name, LandmarkFrom = landmark },
            .. Enumerable
                .Range(2, Limits.Landmarks - 1)
                .Where(k => options.LandmarkCount is null && rows % k == 0 && k < rows)
                .Select(k => options with { LandmarkCount = k }),
            options with { NameFrom = options.NameFrom ?? "file" },
        ];
    }

    private static string ImageOf(string label) =>
        Images.Select(image => label.IndexOf(image, StringComparison.OrdinalIgnoreCase)).Max() is >= 0 and var at
            ? label[..label.IndexOf(':', at)]
            : label;

    private static bool NamesImages(LandmarkTable table, int label) =>
        table.Body.Take(3).Select(row => ImageOf(row[label])).ToList() is [[_, ..] first, var second, var third]
        && first == second
        && first == third;

    /// <summary>A column in which every row differs names the landmarks, whatever its heading. Null if one names specimens.</summary>
    private static LongColumns? AsOneSpecimen(LongColumns columns, LandmarkTable table, ReadOptions options)
    {
        var column = Math.Max(0, columns.Specimen);
        var cells = table.Body.Take(Limits.Landmarks + 1).Select(row => row[column]).ToList();
        var distinct = !table.Coordinates.Columns.Contains(column) && !cells.Contains("") && Words.FirstRepeated(cells) is null;

        // A first column that repeats, under a heading that is not known, may well name several specimens.
        if (!distinct && (columns.Specimen >= 0 || (!table.Coordinates.Columns.Contains(0) && cells.Distinct().Count() > 1)))
            return null;
        var named = distinct && options.LandmarkFrom is null && !Words.IsCounter(cells);
        var words = columns.Specimen >= 0 || !cells.All(NumberReader.IsNumber);
        return columns with { Specimen = -1, Landmark = named && words ? column : -1, OneSpecimen = true };
    }

    private void Check(LandmarkTable table, Reading reading)
    {
        var options = reading.Options;
        if (IsStack && options.LandmarkCount is null)
        {
            throw reading.Ask(
                table.Header.Error(
                    "No column names the specimen or the landmark, so it is not known where one specimen ends.",
                    $"Set {Option.NameFrom} and {Option.LandmarkFrom}, or for a bare stack {Option.LandmarkCount}."
                ),
                Alternatives(table, options)
            );
        }
        var unknown = table.Variables.Where(
            (heading, column) => heading.Length > 0 && column != Specimen && !Groups.Contains(column) && column != OwnGroup
        );
        if (Specimen >= 0 && Landmark < 0 && options.LandmarkFrom is null && unknown.Any())
        {
            throw reading.Ask(
                table.Header.Error(
                    $"No column is headed \"landmark\"; the others are {Wording.List(unknown.Select(Words.Quote))}.",
                    $"Set {Option.LandmarkFrom} to the one that names the landmarks, or to \"position\"."
                ),
                Alternatives(table, options)
            );
        }
    }
}
