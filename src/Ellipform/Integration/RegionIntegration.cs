namespace Ellipform;

/// <summary>Whether the shapes of two regions vary together among specimens. docs/integration.md has the definitions.</summary>
public static class RegionIntegration
{
    /// <summary>Each permutation's work grows with the square of this.</summary>
    private const int MostSpecimens = 500;

    /// <param name="regionA">Positions of landmarks, none of which is in <paramref name="regionB"/>.</param>
    /// <param name="formula">A design whose terms are taken out within each group. See <see cref="Formula"/>.</param>
    /// <param name="cluster">The attribute that related specimens share. Integration is then measured within clusters.</param>
    /// <param name="options">The number of permutations, their seed, and the level of the intervals.</param>
    public static IntegrationResult Between(
        IReadOnlyList<Sample> groups,
        IReadOnlyList<int> regionA,
        IReadOnlyList<int> regionB,
        string? formula = null,
        string? cluster = null,
        FlipOptions? options = null,
        Execution? execution = null
    )
    {
        (options, execution) = (options ?? new(), execution ?? new());
        FlipLimits.CheckOptions(options, execution.Threads);
        Check(Sample.Concatenate("the study", groups).Landmarks, [.. regionA, .. regionB]);
        var cancellation = execution.Cancellation;
        var model = new IntegrationModel(groups, formula, cluster, cancellation);

        // Each region is superimposed alone: one superimposition of both would make independent regions covary.
        Responses Straightened(IReadOnlyList<int> region) =>
            Straightening.Of([.. model.Samples.Select(sample => sample.SelectLandmarks(region))], model.Matrix, model.Groups, cancellation);
        var (a, b) = (Straightened(regionA), Straightened(regionB));
        var caveats = LeftOut(a).Concat(LeftOut(b)).ToList();
        var usable = Enumerable.Range(0, model.Groups.Length).Where(row => HasShape(a, row) && HasShape(b, row));
        var byGroup = usable.ToLookup(row => model.Samples[model.Groups[row]].Name);

        var (results, judged) = (new List<GroupIntegration>(), new List<(string Group, GroupRv Rv)>());
        foreach (var name in groups.Select(group => group.Name))
        {
            int[] all = [.. byGroup[name]];
            var rows = model.WithResiduals(Array.ConvertAll(Spacing.Evenly(all.Length, MostSpecimens), at => all[at]));
            var within = model.Within(rows);
            RegionResiduals Residuals(Responses responses, IReadOnlyList<int> region) => new(responses, region, rows, within, cancellation);
            var own = options with { Stream = $"{options.Stream}/{name}" };
            var rv = rows.Length == 0 ? null : GroupRv.Of(Residuals(a, regionA), Residuals(b, regionB), within, own, execution);
            results.Add(new(name, rows.Length, rv?.Estimate));
            if (rv is not null)
                judged.Add((name, rv));
            if (all.Length > MostSpecimens)
                caveats.Add(new("integration-subset", $"Integration in {name} uses an even spread of {MostSpecimens} of its specimens."));
            execution.Progress?.Invoke(1.0 / groups.Count);
        }

        caveats.AddRange(Doubts(results, model, [.. regionA, .. regionB]));
        return new(results, Differences(judged, options.Level), caveats);
    }

    private static void Check(IReadOnlyList<string> landmarks, int[] both)
    {
        if (Array.Exists(both, landmark => landmark < 0 || landmark >= landmarks.Count))
            throw new InputException("A region names a landmark that the data lack.", $"Give positions from 0 to {landmarks.Count - 1}.");
        if (both.CountBy(landmark => landmark).Where(seen => seen.Value > 1).Select(seen => landmarks[seen.Key]).ToList() is [_, ..] shared)
            throw new InputException($"The regions share {Wording.List(shared)}.", "Give each landmark to one region only.");
    }

    private static bool HasShape(Responses region, int row) => region.Shape.Any(column => !double.IsNaN(column[row]));

    private static IEnumerable<Caveat> LeftOut(Responses region)
    {
        static Caveat? Of(string reason, IEnumerable<string> names) =>
            names.Any() ? new("integration-left-out", $"Integration leaves out {reason}: {Wording.List(names, 6)}.") : null;
        Caveat?[] caveats =
        [
            Of("specimens with under 3 landmarks in a region", region.SparseSpecimens),
            Of("landmarks that too few specimens of some group have", region.AbsentLandmarks),
            Of("distances whose landmarks are too close to judge", region.TooClose.Select(pair => pair.Label(region.Landmarks))),
        ];
        return caveats.OfType<Caveat>();
    }

    private static IEnumerable<Caveat> Doubts(List<GroupIntegration> groups, IntegrationModel model, int[] landmarks)
    {
        if (groups.FindAll(group => group.Estimate is null) is [_, ..] small)
        {
            yield return new(
                "integration-not-judged",
                $"Integration cannot be judged in {Wording.List(small.Select(group => group.Group))}. It needs both regions to vary among "
                    + "at least 5 specimens, and about one more for each coefficient or cluster of a design."
            );
        }
        if (model.Samples.Any(sample => sample.SelectLandmarks(landmarks).HasMissing))
            yield return new("integration-missing", "In integration a missing distance counts as average, which lowers the RV.");
        if (model.GroupsAreRelated)
            yield return new("integration-related", "The intervals of differences in integration ignore that the groups share clusters.");
    }

    private static List<IntegrationDifference> Differences(List<(string Group, GroupRv Rv)> groups, double level) =>
        [
            .. from pair in LandmarkPair.All(groups.Count)
            let first = groups[pair.From]
            let second = groups[pair.To]
            let difference = first.Rv.Estimate.Rv.Value - second.Rv.Estimate.Rv.Value
            let error = second.Rv.Error is { } other ? first.Rv.Error?.Plus(other) : null
            let bonferroni = 1 - (1 - level) / LandmarkPair.Count(groups.Count)
            let estimate = new IntervalEstimate(difference, error?.About(difference, bonferroni))
            select new IntegrationDifference(first.Group, second.Group, estimate),
        ];
}
