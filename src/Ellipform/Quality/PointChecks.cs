namespace Ellipform;

/// <summary>Checks that need no other specimen to compare with.</summary>
internal static class PointChecks
{
    private const int MostCoincidentPairs = 2 * Limits.Landmarks;

    public static void Missing(Sample group, FindingList findings)
    {
        for (var specimen = 0; group.HasMissing && specimen < group.Count; specimen++)
        {
            if (!group.Specimen(specimen).Contains(double.NaN))
                continue;
            var name = group.Specimens[specimen];
            List<string> absent = [.. group.Landmarks.Where((_, landmark) => group.IsMissing(specimen, landmark))];
            findings.Add(
                "missing",
                group.Name,
                [name],
                absent,
                $"Specimen {name} of {group.Name} lacks {FindingList.Named("landmark", absent)}. "
                    + (
                        absent.Count == 1
                            ? "Digitise it, or exclude the specimen or the landmark."
                            : "Digitise them, or exclude the specimen or the landmarks."
                    )
            );
        }
    }

    public static void Coincident(Sample group, FindingList findings)
    {
        var (k, d) = (group.LandmarkCount, group.Dimensions);
        var (order, firstAxis) = (new int[k], new double[k]);
        var pairs = new Dictionary<int, List<string>>();
        for (var specimen = 0; specimen < group.Count; specimen++)
        {
            // Sorting along x brings equal points together. NaN equals nothing, so missing points drop out.
            var points = group.Specimen(specimen);
            for (var landmark = 0; landmark < k; landmark++)
                (order[landmark], firstAxis[landmark]) = (landmark, points[landmark * d]);
            Array.Sort(firstAxis, order);
            for (int start = 0, end; start < k; start = end)
            {
                for (end = start + 1; end < k && firstAxis[end] == firstAxis[start];)
                    end++;
                if (end - start > 1)
                    AddEqual(group, specimen, order[start..end], pairs);
            }
        }
        foreach (var pair in pairs.Keys.Order())
        {
            var (one, other, specimens) = (group.Landmarks[pair / k], group.Landmarks[pair % k], pairs[pair]);
            var where = specimens.Count == group.Count && group.Count > 1 ? "every specimen" : FindingList.Named("specimen", specimens);
            findings.Add(
                "coincident",
                group.Name,
                specimens,
                [one, other],
                $"Landmarks {one} and {other} are at the same point in {where} of {group.Name}. A ratio to a distance of 0 has no meaning: "
                    + "correct the point, or exclude one of the two landmarks."
            );
        }
    }

    /// <summary>Pairs each repeat of a point with its first occurrence.</summary>
    private static void AddEqual(Sample group, int specimen, int[] landmarks, Dictionary<int, List<string>> pairs)
    {
        var points = group.Specimen(specimen);
        var (d, first) = (group.Dimensions, new Dictionary<(double, double), int>());
        Array.Sort(landmarks);
        foreach (var landmark in landmarks)
        {
            var rest = (points[landmark * d + 1], points[landmark * d + d - 1]);
            if (first.TryAdd(rest, landmark))
                continue;
            var pair = first[rest] * group.LandmarkCount + landmark;
            if (pairs.TryGetValue(pair, out var specimens))
                specimens.Add(group.Specimens[specimen]);
            else if (pairs.Count < MostCoincidentPairs)
                pairs.Add(pair, [group.Specimens[specimen]]);
        }
    }
}
