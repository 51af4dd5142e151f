using System.ComponentModel;

namespace Ellipform.Formats;

public enum ScaleHandling
{
    /// <summary>Multiply by each specimen's recorded scale.</summary>
    Apply,

    /// <summary>Keep the numbers as they stand in the file.</summary>
    Ignore,

    /// <summary>Multiply Procrustes coordinates by the file's centroid size column.</summary>
    CentroidSize,

    /// <summary>Convert from the unit that the file states.</summary>
    Millimetres,
}

/// <summary>What becomes of a specimen whose group is empty, NA or not in the group table.</summary>
public enum UngroupedSpecimens
{
    Drop,

    /// <summary>Gather them in a group named NA.</summary>
    Keep,
}

/// <summary>What becomes of specimens of one group that share a name.</summary>
public enum RepeatedSpecimens
{
    /// <summary>Take each for a specimen of its own.</summary>
    Keep,
    First,
}

public enum LandmarkMatching
{
    /// <summary>By position, refusing files that have the same labels in another order.</summary>
    Position,
    Label,
}

public enum CoordinateOrder
{
    /// <summary>x1 y1 x2 y2 ….</summary>
    ByLandmark,

    /// <summary>x1 x2 … y1 y2 ….</summary>
    ByAxis,
}

public enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>What one row of a wide table holds.</summary>
public enum RowContent
{
    Specimens,
    Landmarks,
}

/// <summary>What a file cannot say for itself. Null means "find out from the file, and refuse if it is ambiguous".</summary>
/// <remarks>
/// Each property is also a key of a study's [[data]] entry and a command-line flag, spelt as the property is:
/// <see cref="GroupBy"/> is <c>group_by</c> and <c>--group-by</c>. Enumeration values are spelt likewise.
/// </remarks>
public sealed record ReadOptions
{
    [Description("Put every specimen in this group.")]
    public string? Group { get; init; }

    [Description("The column or label that holds the group, or \"file\" or \"folder\". Commas cross several.")]
    public string? GroupBy { get; init; }

    [Description("A table of specimen names and groups, joined by name.")]
    public string? GroupTable { get; init; }

    [Description("Read in this format, such as tps, nts, morphoj, imp or csv, whatever the content suggests.")]
    public string? Format { get; init; }

    [Description("The encoding of text without a byte-order mark, such as windows-1250.")]
    public string? Encoding { get; init; }

    [Description("The decimal mark, where a number such as 1,234 could be read two ways.")]
    public DecimalMark? DecimalMark { get; init; }

    [Description("2 or 3, where the file does not say.")]
    public int? Dimensions { get; init; }

    [Description("The number of landmarks per specimen, for a bare stack of coordinates.")]
    public int? LandmarkCount { get; init; }

    [Description("The order of unnamed coordinate columns: x1 y1 x2 y2 (by landmark) or x1 x2 y1 y2 (by axis).")]
    public CoordinateOrder? Order { get; init; }

    [Description("Whether the rows of a wide table are specimens or landmarks.")]
    public RowContent? Rows { get; init; }

    [Description("The code that marks a missing landmark, or \"none\" to take every number as a coordinate.")]
    public string? Missing { get; init; }

    [Description("Apply the recorded scales, ignore them, multiply by a centroid size column, or convert the stated unit.")]
    public ScaleHandling Scale { get; init; }

    [Description("Count the points of curves and outlines as landmarks.")]
    public bool Curves { get; init; }

    [Description("Where specimen names come from: a column, \"file\" or \"position\"; for TPS also \"id\", \"count\" or \"image\".")]
    public string? NameFrom { get; init; }

    [Description("Where landmark names come from: a column or \"position\"; for 3D Slicer also \"description\".")]
    public string? LandmarkFrom { get; init; }

    [Description("Match the landmarks of several files by position or by label.")]
    public LandmarkMatching Match { get; init; }

    [Description("The sheet of a workbook, or the point list of a 3D Slicer file, by name or by number from 1.")]
    public string? Sheet { get; init; }

    [Description("The column of the group table that holds the specimens' names, or a part of them.")]
    public string? JoinOn { get; init; }

    [Description("The sheet of the group table's workbook, by name or by number from 1.")]
    public string? GroupSheet { get; init; }

    [Description("Leave out the specimens that have no group, or keep them in a group named NA.")]
    public UngroupedSpecimens? Ungrouped { get; init; }

    [Description("Of the specimens of a group that share a name, keep all or only the first.")]
    public RepeatedSpecimens? Repeats { get; init; }
}
