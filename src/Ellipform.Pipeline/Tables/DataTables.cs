namespace Ellipform.Pipeline;

/// <summary>What was read, and what looks wrong in it.</summary>
internal sealed class DataTables(Dataset data)
{
    public IEnumerable<Table> All => data.Groups.Count == 0 ? [] : [Files, Groups, Quality];

    public Table Files =>
        new(
            "files",
            ["file", "format", "specimens", "landmarks", "dimensions", "missing_points"],
            data.Files.Select(file =>
                new object?[] { file.Path, file.Format, file.Specimens, file.Landmarks, file.Dimensions, file.MissingPoints }
            )
        );

    public Table Groups =>
        new(
            "groups",
            ["group", "specimens", "landmarks", "dimensions", "missing_points"],
            data.Groups.Select(group =>
                new object?[]
                {
                    group.Name,
                    group.Count,
                    group.LandmarkCount,
                    group.Dimensions,
                    group.HasMissing ? group.Coordinates.Count(double.IsNaN) / group.Dimensions : 0,
                }
            )
        );

    public Table Quality =>
        new(
            "data_quality",
            ["code", "group", "specimens", "landmarks", "message"],
            data.Findings.Select(finding =>
                new object?[]
                {
                    finding.Code,
                    finding.Group,
                    string.Join("; ", finding.Specimens),
                    string.Join("; ", finding.Landmarks),
                    finding.Message,
                }
            )
        );
}
