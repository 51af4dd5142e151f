namespace Ellipform.Reporting;

/// <summary>What was read, and what looks wrong in it.</summary>
internal static class DataTables
{
    public static IEnumerable<Table> Of(StudyResults results)
    {
        var data = results.Data;
        if (data.Groups.Count == 0)
            yield break;
        yield return new(
            "files",
            ["file", "format", "specimens", "landmarks", "dimensions", "missing_points"],
            data.Files.Select(file =>
                new object?[] { file.Path, file.Format, file.Specimens, file.Landmarks, file.Dimensions, file.MissingPoints }
            )
        );
        yield return new(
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
        yield return new(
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
}
