namespace Ellipform.Formats;

public enum ScaleHandling
{
    /// <summary>Multiply by each specimen's recorded scale.</summary>
    Apply,

    /// <summary>Keep the numbers as they stand in the file.</summary>
    Ignore,

    /// <summary>Multiply Procrustes coordinates by the file's centroid size column.</summary>
    CentroidSize,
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

/// <summary>What a file cannot say for itself. Null means "find out from the file, and refuse if it is ambiguous".</summary>
/// <remarks>
/// Each property is also a key of a study's [[data]] entry and a command-line flag, spelt as the property is:
/// <see cref="GroupBy"/> is <c>group_by</c> and <c>--group-by</c>. Enumeration values are spelt likewise.
/// </remarks>
public sealed record ReadOptions
{
    /// <summary>Puts every specimen in this group.</summary>
    public string? Group { get; init; }

    /// <summary>The column or label that holds the group.</summary>
    public string? GroupBy { get; init; }

    /// <summary>A table of specimen names and groups, joined by name.</summary>
    public string? GroupTable { get; init; }

    public string? Format { get; init; }

    public string? Encoding { get; init; }

    public int? Dimensions { get; init; }

    /// <summary>K, for a bare stack of coordinates.</summary>
    public int? LandmarkCount { get; init; }

    public CoordinateOrder? Order { get; init; }

    /// <summary>The number that marks a missing landmark, or "none" to take every number as a coordinate.</summary>
    public string? Missing { get; init; }

    public ScaleHandling Scale { get; init; }

    /// <summary>Whether the points of curves and outlines count as landmarks.</summary>
    public bool Curves { get; init; }

    /// <summary>Where specimen names come from: a column, or for TPS "id", "image" or "position".</summary>
    public string? NameFrom { get; init; }

    public LandmarkMatching Match { get; init; }

    /// <summary>The sheet of a workbook, or the point list of a Slicer file, by name or by number from 1.</summary>
    public string? Sheet { get; init; }
}
