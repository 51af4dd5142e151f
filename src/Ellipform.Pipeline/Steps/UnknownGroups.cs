using Ellipform.Formats;

namespace Ellipform.Pipeline;

/// <summary>In a study that classifies, lets specimens of unknown group be read, and then keeps them apart from the groups.</summary>
internal static class UnknownGroups
{
    /// <summary>Not "null" or "-", which are genotypes as often as not.</summary>
    private static readonly string[] Marks = ["unknown", "NA", "N/A", "#N/A", "<NA>", "NaN", "?", "."];

    /// <summary>The readers then give the group NA to a specimen whose own is empty, or that the group table lacks.</summary>
    public static DataEntry Admitting(Study study, DataEntry entry) =>
        study.Classify && entry.Options.Ungrouped is null
            ? entry with { Options = entry.Options with { Ungrouped = UngroupedSpecimens.Keep } }
            : entry;

    /// <returns>The groups, and one sample of all the specimens of unknown group if there are any.</returns>
    public static (IReadOnlyList<Sample> Known, IReadOnlyList<Sample> Unknown) Split(
        Study study,
        IReadOnlyList<Sample> groups,
        List<Caveat> warnings
    )
    {
        // Crossed columns are joined by "_", and one unknown part leaves the group unknown.
        var crossed = study.Data.Any(entry => entry.Options.GroupBy?.Contains(',') == true);
        bool IsUnknown(Sample group) =>
            (crossed ? group.Name.Split('_') : [group.Name]).Any(part => Marks.Contains(part, StringComparer.OrdinalIgnoreCase));
        if (!study.Classify || groups.Where(IsUnknown).ToList() is not [_, ..] held)
            return (groups, []);
        if (held.Count == groups.Count)
            throw new InputException("No specimen has a known group.", "Add specimens of known group, to classify the others by.");

        var unknown = Sample.Concatenate("unknown", held);
        warnings.Add(
            Caveat.Note(
                "unknown-held-out",
                $"Classified, but left out of every other analysis for want of a group: {Wording.Count(unknown.Count, "specimen")} "
                    + $"({Wording.List(unknown.Specimens, 5)})."
            )
        );
        return ([.. groups.Except(held)], [unknown]);
    }
}
