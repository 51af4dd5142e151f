namespace Ellipform.Pipeline;

/// <summary>Ordinates and clusters the specimens of all groups, or an even spread of them where there are too many to draw.</summary>
internal static class SpecimenMapper
{
    public const int MostAxes = 5;

    /// <summary>The work grows with the cube of this, and a dendrogram of more cannot be read.</summary>
    private const int MostSpecimens = 300;

    public static SpecimenMap Map(IReadOnlyList<Sample> groups, Dissimilarity measure, CancellationToken cancellation)
    {
        var total = groups.Sum(group => (long)group.Count);
        var shown = groups
            .SelectMany(group =>
            {
                var count = total <= MostSpecimens ? group.Count : (int)Math.Max(1, group.Count * (long)MostSpecimens / total);
                return Spacing.Evenly(group.Count, count).Select(specimen => (Group: group, Specimen: specimen));
            })
            .ToList();

        var caveats = new List<Caveat>();
        if (shown.Count < total)
            caveats.Add(
                Caveat.Note(
                    "ordination-subset",
                    $"The ordination and dendrogram show {shown.Count} of the {Wording.Whole(total)} specimens, "
                        + "evenly spread through each group."
                )
            );
        if (groups.Any(group => group.HasMissing))
            caveats.Add(Caveat.Note("ordination-missing", "The ordination and dendrogram use only the distances that every specimen has."));
        var names = shown.ConvertAll(one => new MappedSpecimen(one.Group.Name, one.Group.Specimens[one.Specimen]));
        try
        {
            var specimens = shown.ConvertAll(one => one.Group[one.Specimen]);
            var dissimilarities = SpecimenDissimilarity.Of(specimens, measure, cancellation);
            var all = Ordination.Of(dissimilarities, MostAxes);
            var plane = new Ordination(all.Scores.ToMatrix().SubMatrix(0, shown.Count, 0, 2), [.. all.Shares.Take(2)]);
            return new(names, plane, WardClustering.Of(dissimilarities), caveats)
            {
                Axes = OrdinationAxis.Of(all, specimens),
                Landmarks = groups[0].Landmarks,
            };
        }
        catch (InputException error)
        {
            var reason = new Caveat("no-ordination", $"There is no ordination or dendrogram. {error.Message}");
            return new SpecimenMap(Specimens: [], Ordination: null, Merges: [], [reason]);
        }
    }
}
