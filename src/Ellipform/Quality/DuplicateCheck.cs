namespace Ellipform;

/// <summary>Finds specimens with the same form, even if one was moved, turned or mirrored, within and across groups.</summary>
internal static class DuplicateCheck
{
    // Far below any digitising error, and above the rounding of a copy that was rotated and saved.
    private const double Tolerance = 1e-6;

    // Copies sort next to each other; the window only has to bridge unrelated specimens with nearly the same key.
    private const int Window = 16;

    public static void Run(List<Sample> groups, FindingList findings)
    {
        var all = groups.SelectMany(group => Enumerable.Range(0, group.Count).Select(index => new Member(group, index))).ToArray();
        var (keys, order) = (Array.ConvertAll(all, Key), Enumerable.Range(0, all.Length).ToArray());
        Array.Sort(keys, order);
        var (originals, copies) = (new List<int>(), new Dictionary<int, List<int>>());
        for (var at = 0; at < all.Length; at++)
        {
            if (!(keys[at] > 0))
                continue;
            var original = -1;
            for (var back = originals.Count - 1; original < 0 && back >= 0 && back >= originals.Count - Window; back--)
            {
                if (keys[at] - keys[originals[back]] > Tolerance * keys[at])
                    break;
                original = Same(all[order[at]], all[order[originals[back]]]) ? order[originals[back]] : -1;
            }
            if (original < 0)
                originals.Add(at);
            else if (!copies.TryAdd(original, [original, order[at]]))
                copies[original].Add(order[at]);
        }
        foreach (var set in copies.Values.OrderBy(set => set.Min()))
            Report([.. set.Order().Select(index => all[index])], findings);
    }

    private static void Report(List<Member> same, FindingList findings)
    {
        var group = same.All(member => member.Group == same[0].Group) ? same[0].Group.Name : null;
        var names = group is null
            ? Wording.List(same.Select(member => $"{member.Name} of {member.Group.Name}"), 8)
            : $"{Wording.List(same.Select(member => member.Name), 8)} of {group}";
        var evidence = same.All(member => member.Points.SequenceEqual(same[0].Points))
            ? "coordinates"
            : "distances between their landmarks";
        findings.Add(
            "duplicate",
            group,
            same.Select(member => member.Name),
            [],
            $"Specimens {names} have the same {evidence}. If one specimen was entered more than once, exclude the copies."
        );
    }

    /// <summary>
    /// A sum of distances with unequal weights, so that it also tells apart specimens of one size. Zero with under 3 points.
    /// </summary>
    private static double Key(Member member)
    {
        var (sum, previous, present) = (0.0, -1, 0);
        for (var landmark = 0; landmark < member.Group.LandmarkCount; landmark++)
        {
            if (member.Group.IsMissing(member.Index, landmark))
                continue;
            if (present++ > 0)
                sum += Math.Sqrt(1 + landmark % 7) * member.Distance(previous, landmark);
            previous = landmark;
        }
        return present < 3 ? 0 : sum;
    }

    /// <summary>Each point is tied to the four before it, which fixes a configuration in 3D.</summary>
    private static bool Same(Member one, Member other)
    {
        var (present, largest, difference) = (new List<int>(), 0.0, 0.0);
        for (var landmark = 0; landmark < one.Group.LandmarkCount; landmark++)
        {
            if (one.Group.IsMissing(one.Index, landmark) != other.Group.IsMissing(other.Index, landmark))
                return false;
            if (one.Group.IsMissing(one.Index, landmark))
                continue;
            for (var back = Math.Max(0, present.Count - 4); back < present.Count; back++)
            {
                var distance = one.Distance(present[back], landmark);
                largest = Math.Max(largest, distance);
                difference = Math.Max(difference, Math.Abs(distance - other.Distance(present[back], landmark)));
            }
            present.Add(landmark);
        }
        return difference <= Tolerance * largest;
    }
}
