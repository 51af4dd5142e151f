namespace Ellipform.Reporting;

/// <summary>What templates know as <c>data</c>: what was read, what the study did to it, and what looks wrong.</summary>
internal sealed class DataSection
{
    public DataSection(StudyResults results, ResultTables tables)
    {
        var (study, data) = (results.Study, results.Data);
        Description = study.Report.Data;
        Groups = Wording.List(data.Groups.Select(group => $"{group.Name} (n = {Wording.Whole(group.Count)})"), most: 20);
        GroupCount = data.Groups.Count;
        Specimens = Wording.Count(data.Groups.Sum(group => (long)group.Count), "specimen");
        (Landmarks, Dimensions) = (data.Landmarks.Count, data.Dimensions);
        Distances = Wording.Whole(LandmarkPair.Count(Landmarks));
        HasMissing = data.Groups.Any(group => group.HasMissing);
        Scaling = study.Scaling is { } scaling ? Divisor(scaling) : null;
        SizeRemoved = study.Scaling is { By: not SizeMeasure.Constant } || data.Findings.Any(finding => finding.Code == "unit-size");
        Selections =
        [
            .. Describe(study.Landmarks, "landmarks"),
            .. Describe(study.Specimens, "specimens"),
            .. Describe(study.Groups, "groups"),
        ];
        Notes = [.. data.Files.SelectMany(file => file.Notes).Distinct().Take(study.Report.Rows)];
        FindingCount = data.Findings.Count;
        FileTable = TableView.Of(
            "files",
            "The files that were read.",
            tables["files"],
            tables["files"].Rows,
            [
                Column.Text("File", "file"),
                Column.Text("Format", "format"),
                Column.Fixed("Specimens", "specimens", 0),
                Column.Fixed("Landmarks", "landmarks", 0),
                Column.Fixed("Dimensions", "dimensions", 0),
                Column.Fixed("Missing points", "missing_points", 0),
            ],
            study.Report.Rows
        );
        QualityTable = TableView.Of(
            "data-quality",
            "What the data checks found.",
            tables["data_quality"],
            tables["data_quality"].Rows,
            [Column.Text("Check", "code"), Column.Text("Finding", "message", ColumnKind.Prose)],
            study.Report.Rows
        );
    }

    public string? Description { get; }

    public string Groups { get; }

    public int GroupCount { get; }

    public string Specimens { get; }

    public int Landmarks { get; }

    public int Dimensions { get; }

    public string Distances { get; }

    public bool HasMissing { get; }

    /// <summary>What each specimen's coordinates were divided by.</summary>
    public string? Scaling { get; }

    /// <summary>Whether the specimens were brought to one size, here or before, so that a size ratio means nothing.</summary>
    public bool SizeRemoved { get; }

    public List<string> Selections { get; }

    public List<string> Notes { get; }

    public int FindingCount { get; }

    public TableView? FileTable { get; }

    public TableView? QualityTable { get; }

    private static string Divisor(ScalingEntry scaling) =>
        scaling.By switch
        {
            SizeMeasure.Constant => Wording.Number(scaling.Constant, 10),
            SizeMeasure.Distance => $"its distance {scaling.Between![0].Name}–{scaling.Between[1].Name}",
            SizeMeasure.CentroidSize => "its centroid size",
            SizeMeasure.Sneath => "the root mean square distance of its landmarks from their centroid",
            _ => $"the {Spelling.Of(scaling.By).Replace('_', ' ')} of its distances",
        };

    private static IEnumerable<string> Describe(NameFilter filter, string kind)
    {
        if (filter.Include is { } included)
            yield return $"Only these {kind} were used: {Wording.List(included.Select(name => name.Name), most: 50)}.";
        if (filter.Exclude is { Count: > 0 } excluded)
            yield return $"These {kind} were left out: {Wording.List(excluded.Select(name => name.Name), most: 50)}.";
    }
}
