namespace Ellipform;

/// <summary>Looks for digitising and bookkeeping errors. It reports them, and changes nothing.</summary>
public static class DataQuality
{
    /// <summary>Findings by kind, gravest first. Past 25 of one kind, a last finding stands for the rest.</summary>
    /// <remarks>Time is about linear in the number of coordinates.</remarks>
    public static IReadOnlyList<Finding> Check(IReadOnlyList<Sample> groups)
    {
        var findings = new FindingList();
        foreach (var group in groups)
        {
            PointChecks.Missing(group, findings);
            PointChecks.Coincident(group, findings);
        }

        // Only groups with the same landmarks can be set against each other.
        foreach (var comparable in groups.Where(group => group.Count > 0).GroupBy(group => $"{group.LandmarkCount} × {group.Dimensions}"))
        {
            List<Sample> alike = [.. comparable];
            if (alike[0].LandmarkCount < 2)
                continue;
            DuplicateCheck.Run(alike, findings);
            CheckForms(alike, findings);
        }
        return findings.ToList();
    }

    private static void CheckForms(List<Sample> groups, FindingList findings)
    {
        var largest = groups.MaxBy(group => group.Count)!;
        var standard = new TypicalForm([largest]);
        var pooled = new Lazy<TypicalForm>(() => new(groups));
        var sizes = new List<double>();
        foreach (var group in groups)
        {
            var typical = group == largest ? standard : new TypicalForm([group]);
            sizes.Add(typical.Size);
            var sizeClasses = SizeChecks.WithinGroup(group, typical, findings);
            SizeChecks.UnitSize(group, typical, findings);

            // One or two specimens cannot outvote each other, but the other groups can still show their landmarks to be swapped.
            if (group.Count < TypicalForm.FewestSpecimens)
            {
                ShapeChecks.Specimens(group, pooled.Value, findings);
                continue;
            }
            if (sizeClasses.Count == 0)
                ShapeChecks.Specimens(group, typical, findings);
            else
                CheckClassByClass(group, sizeClasses, findings);
            if (group != largest)
                ShapeChecks.WholeGroup(group, typical, largest, standard, findings);
        }
        SizeChecks.BetweenGroups(groups, sizes, findings);
    }

    /// <summary>Shape changes with growth, so a few young among adults are held against each other, and not against the adults.</summary>
    private static void CheckClassByClass(Sample group, List<int[]> sizeClasses, FindingList findings)
    {
        var rest = Enumerable.Range(0, group.Count).Except(sizeClasses.SelectMany(specimens => specimens));
        foreach (var part in sizeClasses.Prepend(rest).Select(group.SelectSpecimens))
            ShapeChecks.Specimens(part, new TypicalForm([part]), findings);
    }
}
