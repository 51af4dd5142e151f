namespace Ellipform;

/// <summary>Sizes that point to a mix of units, or to coordinates whose size was taken out.</summary>
internal static class SizeChecks
{
    // Growth and sex seldom leave a fivefold gap with nothing in it; the usual slips of unit are 10 and more.
    private const double UnitRatio = 5,
        ClusterGap = 2,
        Inch = 2.54;
    private const double OutlyingDeviations = 6,
        OutlyingRatio = 1.3;
    private const int FewestForOutliers = 5,
        FewestForAgeClass = 3;

    private static readonly (double Ratio, string Units)[] Conversions =
    [
        (Inch, "inches and cm"),
        (10, "cm and mm"),
        (25.4, "inches and mm"),
        (100, "m and cm"),
        (1000, "mm and µm, or m and mm"),
    ];

    /// <returns>The specimens of each size class, smaller or larger, that stands apart from the rest as another age would.</returns>
    public static List<int[]> WithinGroup(Sample group, TypicalForm typical, FindingList findings)
    {
        var logs = new double[group.Count];
        for (var specimen = 0; specimen < group.Count; specimen++)
            logs[specimen] = Math.Log(typical.MedianRatio(typical.Distances(group.Specimen(specimen))));
        var clusters = Clusters(logs, ClusterGap);
        if (clusters.MaxBy(cluster => cluster.Count) is not { } main)
            return [];
        var (centre, spread, count) = Robust.Summary([.. main.Select(specimen => logs[specimen])]);
        var medians = clusters.ConvertAll(cluster => Robust.Median([.. cluster.Select(specimen => logs[specimen])]));
        var (home, outlying) = (clusters.IndexOf(main), new List<int>());
        var limit = Math.Max(Math.Log(OutlyingRatio), (OutlyingDeviations + 20.0 / count) * spread);
        foreach (var (at, cluster) in clusters.Index())
        {
            var ratio = Math.Exp(medians[at] - centre);
            var (factor, apart) = (Math.Max(ratio, 1 / ratio), Math.Abs(Math.Log(ratio)) > OutlyingDeviations * spread);
            var (low, high) = (Math.Min(at, home), Math.Max(at, home));
            var leaps = Enumerable.Range(low, high - low).Any(IsLeapAfter);
            if (apart && (leaps || (count >= FewestForOutliers && IsNear(factor, Inch))))
            {
                List<string> names = [.. cluster.Order().Select(specimen => group.Specimens[specimen])];
                findings.Add(
                    "mixed-units",
                    group.Name,
                    names,
                    [],
                    $"In {group.Name}, {FindingList.Named("specimen", names)} {(names.Count == 1 ? "is" : "are")} {Times(ratio)} than "
                        + $"{(count == 1 ? $"specimen {group.Specimens[main[0]]}" : "the others")}{Conversion(factor)}. "
                        + "Unless that is real, as between ages, check the units and the scale of each."
                );
            }
            else if (count >= FewestForOutliers)
            {
                outlying.AddRange(cluster.Order().Where(specimen => Math.Abs(logs[specimen] - centre) > limit));
            }
        }
        Outlying(group, outlying.ConvertAll(specimen => (group.Specimens[specimen], Math.Exp(logs[specimen] - centre))), findings);
        var sides = outlying.GroupBy(specimen => logs[specimen] > centre).Select(side => side.ToArray());
        return [.. sides.Where(side => side.Length >= FewestForAgeClass)];

        // A growth series may span any ratio, but by steps. A slip of units leaves a wide gap, or the ratio between two units.
        bool IsLeapAfter(int at) =>
            logs[clusters[at + 1][0]] - logs[clusters[at][^1]] >= Math.Log(UnitRatio)
            || (Math.Exp(medians[at + 1] - medians[at]) is >= UnitRatio and var step && Conversion(step) != "");
    }

    public static void BetweenGroups(List<Sample> groups, List<double> sizes, FindingList findings)
    {
        var clusters = Clusters([.. sizes.Select(size => Math.Log(size))], UnitRatio);
        foreach (var (smaller, larger) in clusters.Zip(clusters.Skip(1)))
        {
            var ratio = sizes[larger[0]] / sizes[smaller[^1]];
            string Names(List<int> cluster) => FindingList.Named("group", [.. cluster.Order().Select(index => groups[index].Name)]);
            findings.Add(
                "mixed-units",
                null,
                [],
                [],
                $"The specimens of {Names(larger)} are {Times(ratio)} than those of {Names(smaller)}{Conversion(ratio)}. "
                    + "Unless they really are, convert the files to one unit."
            );
        }
    }

    public static void UnitSize(Sample group, TypicalForm typical, FindingList findings)
    {
        var (smallest, largest, centred, count) = (double.PositiveInfinity, 0.0, true, 0);
        for (var specimen = 0; specimen < group.Count; specimen++)
        {
            var (size, offset) = CentroidSize(group.Specimen(specimen), group.Dimensions);
            if (size > 0)
            {
                (smallest, largest, count) = (Math.Min(smallest, size), Math.Max(largest, size), count + 1);
                centred &= offset < 0.001 * size;
            }
        }

        // Full Procrustes fits and tangent projections leave sizes a little off 1, but always centred.
        var slack =
            centred && count > 1 ? 0.15
            : count >= TypicalForm.FewestSpecimens ? 0.002
            : 0.0001;
        var evidence =
            count == 0 ? null
            : smallest > 1 - slack && largest < 1 + slack ? "has a centroid size of about 1, as after a Procrustes fit"
            : largest / smallest - 1 < 0.005 * typical.Variation && count >= FewestForOutliers
                ? $"has the same centroid size, {Wording.Number(largest)}"
            : Baseline(group, typical);
        if (evidence is not null)
        {
            findings.Add(
                "unit-size",
                group.Name,
                [],
                [],
                $"Every specimen of {group.Name} {evidence}. Size has been taken out, so a comparison of form is one of shape only. "
                    + "To compare size too, use the raw coordinates."
            );
        }
    }

    /// <summary>A stray or two are named singly. More are as likely to be another age, and share one finding.</summary>
    private static void Outlying(Sample group, List<(string Name, double Ratio)> specimens, FindingList findings)
    {
        if (specimens.Count >= FewestForAgeClass)
        {
            var (names, ratios) = (specimens.ConvertAll(one => one.Name), specimens.ConvertAll(one => one.Ratio));
            findings.Add(
                "outlier",
                group.Name,
                names,
                [],
                $"In {group.Name}, {FindingList.Named("specimen", names)} stand apart in size, at {Wording.Number(ratios.Min(), 3)} to "
                    + $"{Wording.Number(ratios.Max(), 3)} times the median. That is to be expected if the group mixes ages. "
                    + "If it does not, check their scale, their units and their group."
            );
            return;
        }
        foreach (var (name, ratio) in specimens)
        {
            findings.Add(
                "outlier",
                group.Name,
                [name],
                [],
                $"Specimen {name} of {group.Name} is outlying in size: it is {Times(ratio)} than the median. "
                    + "Unless it is of another age, check its scale and its group."
            );
        }
    }

    /// <summary>Two landmarks exactly 1 apart throughout, as in Bookstein coordinates.</summary>
    private static string? Baseline(Sample group, TypicalForm typical)
    {
        var table = typical.Distances(group.Specimen(0));
        for (var at = 0; at < table.Length && typical.Variation > 0; at++)
        {
            var (from, to) = (at / typical.Anchors.Length, typical.Anchors[at % typical.Anchors.Length]);
            if (
                Math.Abs(table[at] - 1) < 1e-6
                && typical.Size < 10
                && !typical.Members.Any(member => Math.Abs(member.Distance(from, to) - 1) > 1e-6)
            )
            {
                return $"has landmarks {group.Landmarks[from]} and {group.Landmarks[to]} exactly 1 apart, as in Bookstein coordinates";
            }
        }
        return null;
    }

    /// <summary>Centroid size and the centroid's distance from the origin; NaN with a missing landmark.</summary>
    private static (double Size, double Offset) CentroidSize(ReadOnlySpan<double> points, int dimensions)
    {
        var (squares, offset) = (0.0, 0.0);
        for (var axis = 0; axis < dimensions; axis++)
        {
            var mean = 0.0;
            for (var at = axis; at < points.Length; at += dimensions)
                mean += points[at] * dimensions / points.Length;
            for (var at = axis; at < points.Length; at += dimensions)
                squares += (points[at] - mean) * (points[at] - mean);
            offset += mean * mean;
        }
        return (Math.Sqrt(squares), Math.Sqrt(offset));
    }

    /// <summary>Positions from the smallest size to the largest, cut wherever one is <paramref name="gap"/> times the last.</summary>
    private static List<List<int>> Clusters(double[] logs, double gap)
    {
        var clusters = new List<List<int>>();
        foreach (var index in Enumerable.Range(0, logs.Length).Where(index => double.IsFinite(logs[index])).OrderBy(index => logs[index]))
        {
            if (clusters.Count == 0 || logs[index] - logs[clusters[^1][^1]] > Math.Log(gap))
                clusters.Add([]);
            clusters[^1].Add(index);
        }
        return clusters;
    }

    private static bool IsNear(double ratio, double conversion) => Math.Abs(Math.Log(ratio / conversion)) < 0.15;

    private static string Conversion(double ratio) =>
        string.Concat(Conversions.Where(known => IsNear(ratio, known.Ratio)).Select(known => $", about the ratio between {known.Units}"));

    private static string Times(double ratio)
    {
        var factor = Math.Max(ratio, 1 / ratio);
        var number = factor is >= 100 and < 1e15 ? Wording.Whole((long)Math.Round(factor)) : Wording.Number(factor, 3);
        return $"{number} times {(ratio > 1 ? "larger" : "smaller")}";
    }
}
