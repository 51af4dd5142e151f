namespace Ellipform.Pipeline;

/// <summary>What was read, and what looks wrong in it.</summary>
internal sealed class DataTables(Dataset data)
{
    public IEnumerable<Table> All => data.Groups.Count == 0 ? [] : [Files, Groups, Specimens, Quality];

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

    public Table Specimens
    {
        get
        {
            string[] identity = ["group", "specimen", "id", "file"];
            var specimens = data.Groups.SelectMany(group => group.Records.Select(record => (Group: group.Name, Record: record)));
            var attributes = specimens.SelectMany(one => one.Record.Attributes.Keys).Distinct().ToList();
            if (specimens.All(one => one.Record.Attributes.GetValueOrDefault("group", one.Group) == one.Group))
                attributes.Remove("group");
            object?[] Row(string group, SpecimenRecord record) =>
                [group, record.Name, record.Id, record.Source, .. attributes.Select(record.Attributes.GetValueOrDefault)];
            return new Table(
                "specimens",
                [.. identity, .. attributes.Select(name => identity.Contains(name) ? $"attribute_{name}" : name)],
                specimens.Select(one => Row(one.Group, one.Record))
            );
        }
    }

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
