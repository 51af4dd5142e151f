namespace Ellipform;

/// <summary>Two landmarks that fit better in each other's place, with their <see cref="TypicalForm.Misfit"/> before and after.</summary>
internal sealed record Swap(int One, int Other, double Before, double After)
{
    /// <summary>Another swap that explains the distances about as well.</summary>
    public Swap? Rival { get; init; }

    public double Gain => Before - After;

    public double[] Undo(ReadOnlySpan<double> points, int dimensions)
    {
        var mended = points.ToArray();
        points.Slice(One * dimensions, dimensions).CopyTo(mended.AsSpan(Other * dimensions));
        points.Slice(Other * dimensions, dimensions).CopyTo(mended.AsSpan(One * dimensions));
        return mended;
    }
}

/// <summary>Finds the two landmarks of a specimen whose exchange brings it back to its group.</summary>
/// <param name="specimens">How many will be searched.</param>
internal sealed class SwapSearch(TypicalForm typical, int dimensions, int specimens)
{
    private const int MostSuspects = 8;
    private const double GainOfBoth = 5,
        GainOfEach = 2,
        RivalShare = 0.7,
        AgreeingShare = 0.8;

    private readonly Lazy<double[]?> usualHand = new(() => UsualHand(typical, dimensions));

    /// <summary>The misfit below which no landmark is suspected: 2 spreads, and more where many specimens give chance many tries.</summary>
    public double LeastMisfit { get; } = 4 + 2 * Math.Log(Math.Max(1, specimens / 30.0));

    public Swap? Best(double[] points)
    {
        var table = typical.Resized(points);
        var misfits = typical.Misfits(table);
        var swaps = new List<Swap>();
        foreach (var suspect in Worst(misfits).Where(landmark => misfits[landmark] > LeastMisfit))
        {
            for (var partner = 0; partner < misfits.Length; partner++)
            {
                if (
                    partner != suspect
                    && Try(table, Math.Min(suspect, partner), Math.Max(suspect, partner)) is { } swap
                    && !swaps.Contains(swap)
                )
                    swaps.Add(swap);
            }
        }
        if (swaps.Count < 2)
            return swaps.FirstOrDefault();

        // In a symmetric form, swapping one left–right pair gives the mirror image of swapping the other, so distances cannot choose.
        swaps = [.. swaps.OrderByDescending(swap => swap.Gain)];
        var (best, mended) = (swaps[0], typical.Resized(swaps[0].Undo(points, dimensions)));
        var rival = swaps
            .Skip(1)
            .FirstOrDefault(swap =>
                swap.Gain > RivalShare * best.Gain
                && Try(mended, swap.One, swap.Other) is null
                && Hand(swap.Undo(points, dimensions), best.Undo(points, dimensions), dimensions) < 0
            );
        if (rival is null)
            return best;
        return usualHand.Value is { } usual && Hand(best.Undo(points, dimensions), usual, dimensions) < 0
            ? rival with
            {
                Rival = best,
            }
            : best with
            {
                Rival = rival,
            };
    }

    /// <summary>The landmarks with the largest misfits, the worst first.</summary>
    public static IEnumerable<int> Worst(double[] misfits) =>
        Enumerable.Range(0, misfits.Length).OrderByDescending(landmark => misfits[landmark]).Take(MostSuspects);

    /// <summary>Both points must gain, or one stray point would be taken for a swap with whichever landmark it fell near.</summary>
    private Swap? Try(double[] table, int one, int other)
    {
        var (oneBefore, otherAfter) = (typical.Misfit(table, one, one, other), typical.Misfit(table, one, other));
        if (!(GainOfEach * otherAfter < oneBefore))
            return null;
        var (otherBefore, oneAfter) = (typical.Misfit(table, other, other, one), typical.Misfit(table, other, one));
        var (before, after) = ((oneBefore + otherBefore) / 2, (oneAfter + otherAfter) / 2);
        return GainOfEach * oneAfter < otherBefore && before > LeastMisfit && GainOfBoth * after < before
            ? new(one, other, before, after)
            : null;
    }

    /// <summary>A specimen that faces the way most do; null if the group is a mixture of mirror images.</summary>
    private static double[]? UsualHand(TypicalForm typical, int dimensions)
    {
        var standard = typical.MostTypical().Points.ToArray();
        var byHand = typical.Members.ToLookup(member => Hand(member.Points, standard, dimensions) > 0);
        return byHand.FirstOrDefault(same => same.Count() >= AgreeingShare * typical.Members.Count - 1) is { } most
            ? (most.Key ? standard : most.First().Points.ToArray())
            : null;
    }

    /// <summary>The determinant of the centred cross-products: negative if the best fit of one to the other needs a reflection.</summary>
    private static double Hand(ReadOnlySpan<double> one, ReadOnlySpan<double> other, int d)
    {
        var (products, oneSum, otherSum, count) = (new double[3, 3], new double[3], new double[3], 0);
        for (var at = 0; at < one.Length; at += d)
        {
            if (double.IsNaN(one[at] + other[at]))
                continue;
            count++;
            for (var row = 0; row < d; row++)
            {
                (oneSum[row], otherSum[row]) = (oneSum[row] + one[at + row], otherSum[row] + other[at + row]);
                for (var column = 0; column < d; column++)
                    products[row, column] += one[at + row] * other[at + column];
            }
        }
        double Cross(int row, int column) => products[row, column] - oneSum[row] * otherSum[column] / count;
        double Minor(int left, int right) => Cross(0, left) * Cross(1, right) - Cross(0, right) * Cross(1, left);
        return d == 2 ? Minor(0, 1) : Cross(2, 0) * Minor(1, 2) - Cross(2, 1) * Minor(0, 2) + Cross(2, 2) * Minor(0, 1);
    }
}
