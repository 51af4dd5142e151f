namespace Ellipform.Formats;

/// <summary>The <see cref="ReadOptions"/> as messages name them: the study key, then the flag.</summary>
internal static class Option
{
    public const string Curves = "curves = true (--curves)";
    public const string DecimalMark = "decimal_mark = \"point\" or \"comma\" (--decimal-mark)";
    public const string Dimensions = "dimensions = 2 or 3 (--dimensions)";
    public const string DropUngrouped = "ungrouped = \"drop\" (--ungrouped drop)";
    public const string Encoding = "encoding (--encoding)";
    public const string Individual = "individual = \"name\" under [specimens] (compare --individual name)";
    public const string FirstRepeat = "repeats = \"first\" (--repeats first)";
    public const string Format = "format (--format)";
    public const string Group = "group (--group)";
    public const string GroupBy = "group_by (--group-by)";
    public const string GroupSheet = "group_sheet (--group-sheet)";
    public const string GroupTable = "group_table (--group-table)";
    public const string IgnoreScale = "scale = \"ignore\" (--scale ignore)";
    public const string JoinOn = "join_on (--join-on)";
    public const string LandmarkCount = "landmark_count (--landmark-count)";
    public const string LandmarkFrom = "landmark_from (--landmark-from)";
    public const string MatchByLabel = "match = \"label\" (--match label)";
    public const string Millimetres = "scale = \"millimetres\" (--scale millimetres)";
    public const string Missing = "missing (--missing)";
    public const string NameFrom = "name_from (--name-from)";
    public const string Order = "order = \"by_landmark\" or \"by_axis\" (--order)";
    public const string RestoreSize = "scale = \"centroid_size\" (--scale centroid-size)";
    public const string Rows = "rows = \"specimens\" or \"landmarks\" (--rows)";
    public const string Sheet = "sheet (--sheet)";
}
