namespace Ellipform;

/// <summary>Straightens both sides about one mean, so that exchanging them only changes the sign of their difference.</summary>
internal static class SideDifferences
{
    public static Responses AboutCommonMean(IReadOnlyList<Sample> samples, CancellationToken cancellation)
    {
        var rows = samples.Sum(sample => sample.Count);
        return Straightening.Of(samples, [Columns.Ones(rows)], new int[rows], cancellation);
    }

    /// <summary>A column for each couple of a distance and its mirror image, under the pair of the left one.</summary>
    public static Responses WithinObjects(IReadOnlyList<Sample> groups, MirrorPairs pairs, CancellationToken cancellation)
    {
        var positions = pairs.Landmarks.Select(name => groups[0].Landmarks.ToList().IndexOf(name)).ToList();
        Sample Relabelled(Sample group)
        {
            var exchanged = group.SelectLandmarks(pairs.Partners.Select(partner => positions[partner]));
            return new Sample(group.Name, pairs.Landmarks, group.Specimens, group.Dimensions, exchanged.Coordinates);
        }

        var both = AboutCommonMean(
            [.. groups.Select(group => group.SelectLandmarks(positions)), .. groups.Select(Relabelled)],
            cancellation
        );
        var (rows, columns) = (both.Size.Length / 2, both.Pairs.Zip(both.Shape).ToDictionary());
        var sides = Enumerable.Range(0, pairs.Landmarks.Count).Select(pairs.SideOf).ToArray();

        // Of two that cross the midline, the one whose left end comes first stands for the couple.
        int LeftEnd(LandmarkPair pair) => sides[pair.From] > 0 ? pair.From : pair.To;
        bool Leads(LandmarkPair pair) =>
            pair != pairs.MirrorOf(pair)
            && (sides[pair.From] + sides[pair.To] is not 0 and var side ? side > 0 : LeftEnd(pair) < LeftEnd(pairs.MirrorOf(pair)));
        double[] Difference(LandmarkPair pair) => [.. columns[pair].Take(rows).Zip(columns[pairs.MirrorOf(pair)], (l, r) => l - r)];
        var couples = Array.FindAll(both.Pairs, pair => Leads(pair) && columns.ContainsKey(pairs.MirrorOf(pair)));
        return both with
        {
            Pairs = couples,
            Shape = Array.ConvertAll(couples, Difference),
            Size = new double[rows],
            SizeVaries = false,
            Spread = null,
            TooClose = [.. both.TooClose.Where(Leads)],
            Scarce = [.. both.Scarce.Where(Leads)],
            SparseSpecimens = [.. both.SparseSpecimens.Distinct()],
        };
    }
}
