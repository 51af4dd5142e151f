namespace Ellipform.Formats;

/// <summary>One specimen as a file gives it.</summary>
/// <param name="Name">Null where the file gives none.</param>
/// <param name="Coordinates">K × D values, landmark after landmark.</param>
internal sealed record Specimen(string? Name, int? Line, double[] Coordinates)
{
    /// <summary>Its value for each of <see cref="Reading.GroupKeys"/>.</summary>
    public string[] Groups { get; init; } = [];

    /// <summary>The other columns or labels, that of the group among them.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init; } = Formats.Attributes.None;

    public double Scale { get; init; } = 1;
}

/// <summary>What a reader found in one file, with its missing codes and scales still to be applied.</summary>
internal sealed record FileContent(string Format, int Dimensions, IReadOnlyList<Specimen> Specimens)
{
    public int LandmarkCount => Specimens[0].Coordinates.Length / Dimensions;

    /// <summary>Null where the file does not name its landmarks.</summary>
    public IReadOnlyList<string>? Landmarks { get; init; }

    public LabelKind Labels { get; init; }

    /// <summary>Put before the numbers that stand in for names; specimens then get S.</summary>
    public string LandmarkPrefix { get; init; } = "";

    /// <summary>The missing code that the format or the file declares.</summary>
    public double? MissingCode { get; init; }

    public bool? HasScale { get; init; }

    /// <summary>The unit of the scaled coordinates, where the file states one.</summary>
    public string? Unit { get; init; }

    /// <summary>Whether a landmark that was not placed has no entry, so that the files of a folder are matched by name.</summary>
    public bool OmitsMissing { get; init; }

    /// <summary>What the program adds to the specimen's name to name the file.</summary>
    public string FileSuffix { get; init; } = "";

    /// <summary>Whether the file itself does not show which number is which, so that an option or a custom decided.</summary>
    public bool LayoutAssumed { get; init; }

    /// <summary>Whether each specimen is a row of a table, below which spreadsheets often have totals.</summary>
    public bool IsWide { get; init; }

    /// <summary>Whether x and y are to change sign, from RAS to LPS.</summary>
    public bool HalfTurn { get; init; }
}

/// <summary>How far landmark labels can be trusted to be the same from file to file.</summary>
internal enum LabelKind
{
    /// <summary>Names that must agree.</summary>
    Names,

    /// <summary>Free text, which often holds the specimen's name.</summary>
    Free,

    /// <summary>The counter that a program appended to each point as it was placed.</summary>
    Counter,
}
