namespace Ellipform;

/// <summary>Two clusters joined. Items are clusters 0 to n − 1, and merge m makes cluster n + m.</summary>
public readonly record struct Merge(int Left, int Right, double Height);

/// <summary>Ward's hierarchical clustering, with heights on the scale of the dissimilarities (R's "ward.D2").</summary>
public static class WardClustering
{
    public static IReadOnlyList<Merge> Of(ReadOnlyMatrix dissimilarities)
    {
        var n = dissimilarities.Rows;
        var squared = dissimilarities.ToMatrix().PointwisePower(2).ToRowArrays();
        var (cluster, size) = (Enumerable.Range(0, n).ToArray(), Enumerable.Repeat(1, n).ToArray());
        var open = Enumerable.Range(0, n).ToList();
        var merges = new List<Merge>();
        while (open.Count > 1)
        {
            var (a, b) = (open[0], open[1]);
            for (var first = 0; first < open.Count; first++)
                for (var second = first + 1; second < open.Count; second++)
                    if (squared[open[first]][open[second]] < squared[a][b])
                        (a, b) = (open[first], open[second]);

            merges.Add(new(cluster[a], cluster[b], Math.Sqrt(squared[a][b])));
            open.Remove(b);
            foreach (var c in open.Where(other => other != a))
            {
                // Lance and Williams's update.
                squared[a][c] = squared[c][a] =
                    ((size[a] + size[c]) * squared[a][c] + (size[b] + size[c]) * squared[b][c] - size[c] * squared[a][b])
                    / (size[a] + size[b] + size[c]);
            }
            (cluster[a], size[a]) = (n + merges.Count - 1, size[a] + size[b]);
        }
        return merges;
    }
}
