namespace Ellipform;

/// <summary>The usual test of geometric morphometrics: Goodall's F of superimposed specimens, their labels permuted.</summary>
/// <remarks>It assumes that the groups are equally variable. Specimens may be mirrored, and must have every landmark.</remarks>
internal static class ProcrustesPermutation
{
    private const int MostIterations = 100;
    private const double Settled = 1e-8;

    /// <summary>A permutation that regroups the same specimens must tie with the data, in whatever order it adds them.</summary>
    private const double Tie = 1 - 1e-9;

    /// <remarks>No permutation changes the total sum of squares, so F ranks them as the sum between groups does.</remarks>
    public static double P(IReadOnlyList<Sample> groups, BootstrapOptions options, CancellationToken cancellation)
    {
        var (rows, sizes) = (TangentCoordinates(groups), groups.Select(group => group.Count).ToArray());
        var (observed, reached) = (Between(rows, sizes), 0);
        var random = new RandomStream(options.Seed, "procrustes");
        for (var replicate = 0; replicate < options.Replicates; replicate++)
        {
            cancellation.ThrowIfCancellationRequested();

            // Not Random.Shuffle, whose use of the stream may change between versions of .NET.
            for (var last = rows.Length - 1; last > 0; last--)
            {
                var other = random.Next(last + 1);
                (rows[last], rows[other]) = (rows[other], rows[last]);
            }
            reached += Between(rows, sizes) >= Tie * observed ? 1 : 0;
        }
        return (1.0 + reached) / (1 + options.Replicates);
    }

    /// <summary>Each specimen at unit size, turned onto the consensus and projected on its tangent space. The rows sum to 0.</summary>
    internal static double[][] TangentCoordinates(IReadOnlyList<Sample> groups)
    {
        var specimens = groups
            .SelectMany(group =>
                Enumerable.Range(0, group.Count).Select(at => new Configuration([.. group.Specimen(at)], group.Dimensions))
            )
            .ToList();
        specimens.ForEach(specimen => specimen.Normalise());
        double[] consensus = [.. specimens[0].Values];
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var previous = consensus;
            consensus = new double[previous.Length];
            foreach (var specimen in specimens)
            {
                specimen.TurnOnto(previous);
                Columns.AddScaled(consensus, 1, specimen.Values);
            }
            Columns.Scale(consensus, 1 / Math.Sqrt(Columns.Dot(consensus, consensus)));
            Columns.AddScaled(previous, -1, consensus);
            if (Columns.Dot(previous, previous) <= Settled * Settled)
                break;
        }
        foreach (var specimen in specimens)
            Columns.AddScaled(specimen.Values, -Columns.Dot(specimen.Values, consensus), consensus);
        return [.. specimens.Select(specimen => specimen.Values)];
    }

    /// <summary>The sum of squares between groups, for rows that sum to 0 and stand group after group.</summary>
    internal static double Between(double[][] rows, int[] sizes)
    {
        var (sum, total, row) = (new double[rows[0].Length], 0.0, 0);
        foreach (var size in sizes)
        {
            Array.Clear(sum);
            for (var end = row + size; row < end; row++)
                Columns.AddScaled(sum, 1, rows[row]);
            total += Columns.Dot(sum, sum) / size;
        }
        return total;
    }
}
