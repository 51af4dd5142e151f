namespace Ellipform.Pipeline;

/// <summary>Ordination and clustering of the specimens of all groups.</summary>
/// <param name="Ordination">Null where the specimens share too few distances, and a caveat then says so.</param>
public sealed record SpecimenMap(
    IReadOnlyList<MappedSpecimen> Specimens,
    Ordination? Ordination,
    IReadOnlyList<Merge> Merges,
    IReadOnlyList<Caveat> Caveats
);

public sealed record MappedSpecimen(string Group, string Specimen);

internal sealed class OrdinationResult(SpecimenMap map) : IResult
{
    public SpecimenMap Map => map;

    public IEnumerable<Table> Tables => map.Ordination is { } ordination ? [Scores(ordination.Scores), Clustering()] : [];

    public IEnumerable<StudyCaveat> Caveats => StudyCaveat.About(model: null, "ordination", map.Caveats);

    private Table Scores(ReadOnlyMatrix scores) =>
        new(
            "ordination",
            ["item", "group", "specimen", "axis_1", "axis_2"],
            map.Specimens.Select((one, index) => new object?[] { index + 1, one.Group, one.Specimen, scores[index, 0], scores[index, 1] })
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
