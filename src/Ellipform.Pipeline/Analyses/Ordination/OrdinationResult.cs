namespace Ellipform.Pipeline;

/// <summary>Ordination and clustering of the specimens of all groups.</summary>
/// <param name="Ordination">Null where the specimens share too few distances, and a caveat then says so.</param>
public sealed record SpecimenMap(
    IReadOnlyList<MappedSpecimen> Specimens,
    Ordination? Ordination,
    IReadOnlyList<Merge> Merges,
    IReadOnlyList<Caveat> Caveats
)
{
    /// <summary>The leading axes, the two of <see cref="Ordination"/> among them, as far as the specimens vary along them.</summary>
    public IReadOnlyList<OrdinationAxis> Axes { get; init; } = [];

    /// <summary>What the pairs of <see cref="OrdinationAxis.Ratios"/> are made of.</summary>
    public IReadOnlyList<string> Landmarks { get; init; } = [];
}

public sealed record MappedSpecimen(string Group, string Specimen);

internal sealed class OrdinationResult(SpecimenMap map) : IResult
{
    public SpecimenMap Map => map;

    public IEnumerable<Table> Tables => map.Ordination is { } ordination ? [Scores(ordination.Scores), Axes, Ratios(), Clustering()] : [];

    public Table Axes =>
        new(
            "ordination_axes",
            ["axis", "share", "size_ratio", "size_share"],
            map.Axes.Select((axis, index) => new object?[] { index + 1, axis.Share, axis.SizeRatio, axis.SizeShare })
        );

    public IEnumerable<StudyCaveat> Caveats => StudyCaveat.About(model: null, "ordination", map.Caveats);

    private Table Scores(ReadOnlyMatrix scores)
    {
        var axes = Enumerable.Range(0, SpecimenMapper.MostAxes).ToList();
        object? Score(int item, int axis) => axis < scores.Columns ? scores[item, axis] : map.Axes.ElementAtOrDefault(axis)?.Scores[item];
        return new(
            "ordination",
            ["item", "group", "specimen", .. axes.Select(axis => $"axis_{Wording.Whole(axis + 1)}")],
            map.Specimens.Select(object?[] (one, item) => [item + 1, one.Group, one.Specimen, .. axes.Select(axis => Score(item, axis))])
        );
    }

    private Table Ratios() =>
        new(
            "ordination_distances",
            ["axis", "from", "to", "ratio"],
            from axis in map.Axes.Index()
            from one in LandmarkPair.All(map.Landmarks.Count).Zip(axis.Item.Ratios)
            where !double.IsNaN(one.Second)
            select new object?[] { axis.Index + 1, map.Landmarks[one.First.From], map.Landmarks[one.First.To], one.Second }
        );

    private Table Clustering() =>
        new(
            "clustering",
            ["item", "left", "right", "height"],
            map.Merges.Select(
                (merge, index) => new object?[] { map.Specimens.Count + index + 1, merge.Left + 1, merge.Right + 1, merge.Height }
            )
        );
}
