namespace Ellipform;

/// <summary>Finds the specimens that must not be used to classify each other.</summary>
internal static class RelatedSpecimens
{
    private const int MostDistances = 200;
    private const int MostComparisons = 2_000_000;

    /// <summary>A twin is judged against this neighbour, so that up to five digitisations of one specimen are noticed.</summary>
    private const int FarNeighbour = 5;

    /// <summary>Each specimen's unit, numbered from 0 in order of appearance. Relation is transitive.</summary>
    public static int[] Units(IReadOnlyList<Sample> groups, ClassificationOptions options)
    {
        var table = new AttributeTable(groups);
        var parents = Enumerable.Range(0, table.Rows).ToArray();
        int Root(int row)
        {
            while (parents[row] != row)
                row = parents[row] = parents[parents[row]];
            return row;
        }

        void Join(Func<int, string?> label)
        {
            var first = new Dictionary<string, int>();
            for (var row = 0; row < table.Rows; row++)
            {
                if (label(row) is { } shared && !first.TryAdd(shared, row))
                    parents[Root(row)] = Root(first[shared]);
            }
        }

        foreach (var heading in options.Clusters.Select(name => table.Resolve(name.Trim().Trim('`'), "The cluster")))
            Join(row => table.Value(heading, row));
        if (options.Paired)
            Join(table.Specimen);
        int[] roots = [.. Enumerable.Range(0, table.Rows).Select(Root)];
        var numbers = roots.Distinct().Index().ToDictionary(root => root.Item, root => root.Index);
        return Array.ConvertAll(roots, root => numbers[root]);
    }

    /// <summary>Pairs in different units that are far more alike than their other neighbours, as repeat digitisations are.</summary>
    /// <param name="freedom">The dimension of the space of shapes.</param>
    public static List<(int Row, int Twin)> Twins(double[][] features, int[] units, int freedom, CancellationToken cancellation)
    {
        var (n, chosen) = (features.Length, Spacing.Evenly(features[0].Length, MostDistances));
        var columns = Array.ConvertAll(chosen, at => Standardised(Array.ConvertAll(features, row => row[at])));
        var rows = Products.Transposed(columns);
        var lengths = Array.ConvertAll(rows, row => Products.Inner(row, row));

        // In d dimensions chance brings a neighbour within this ratio about ratio^d of the time. Real shapes fill about half of theirs.
        var ratio = Math.Min(0.4, Math.Pow(0.01 / n, 2.0 / freedom));
        var twins = new List<(int, int)>();
        foreach (var row in Spacing.Evenly(n, Math.Max(20, MostComparisons / n)))
        {
            cancellation.ThrowIfCancellationRequested();
            var nearest = Enumerable
                .Range(0, n)
                .Where(other => units[other] != units[row])
                .Select(other => (Row: other, Squared: lengths[row] + lengths[other] - 2 * Products.Inner(rows[row], rows[other])))
                .OrderBy(other => other.Squared)
                .Take(FarNeighbour)
                .ToList();
            if (nearest.Count == FarNeighbour && nearest[0].Squared < ratio * ratio * nearest[^1].Squared)
                twins.Add((Math.Min(row, nearest[0].Row), Math.Max(row, nearest[0].Row)));
        }
        return [.. twins.Distinct()];
    }

    private static double[] Standardised(double[] column)
    {
        var mean = column.Where(double.IsFinite).DefaultIfEmpty().Average();
        var centred = Array.ConvertAll(column, value => double.IsNaN(value) ? 0 : value - mean);
        Columns.Scale(centred, 1 / Math.Max(Math.Sqrt(Products.Inner(centred, centred)), LinearFit.Rounding));
        return centred;
    }
}
