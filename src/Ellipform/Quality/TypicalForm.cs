namespace Ellipform;

/// <summary>The median and the spread of each distance in a group, once every specimen is brought to one size.</summary>
/// <remarks>
/// Tables are K landmarks × M anchors. The anchors are all the landmarks or, past 48, an even selection of them, and the medians
/// come from at most 100 specimens, so that time and memory grow with K and not with n or K².
/// </remarks>
internal sealed class TypicalForm
{
    /// <summary>The fewest among which a majority can show one to be wrong.</summary>
    public const int FewestSpecimens = 3;

    private const int MostAnchors = 48,
        MostSpecimens = 100,
        MostRatios = 200;

    // From here on, two swapped landmarks touch under a third of the distances, and a median of ratios is a safe measure of size.
    private const int ManyLandmarks = 12;

    // A spread from few specimens is drawn towards that of all distances, as if it came from this many more.
    private const double BorrowedSpecimens = 8;

    private readonly int dimensions;
    private readonly double[] medians,
        spreads;

    public TypicalForm(IReadOnlyList<Sample> groups)
    {
        (LandmarkCount, dimensions) = (groups[0].LandmarkCount, groups[0].Dimensions);
        Anchors = Spacing.Evenly(LandmarkCount, MostAnchors);
        var all = groups.SelectMany(group => Enumerable.Range(0, group.Count).Select(index => new Member(group, index))).ToList();
        Members = Array.ConvertAll(Spacing.Evenly(all.Count, MostSpecimens), index => all[index]);
        var tables = Members.Select(member => Distances(member.Points)).ToArray();
        (medians, spreads) = (new double[tables[0].Length], new double[tables[0].Length]);

        // Sizes are first taken against the fullest specimen, which need not be typical, and then against the medians that result.
        tables.MinBy(table => table.AsSpan().Count(double.NaN))!.CopyTo(medians, 0);
        var sizes = Array.ConvertAll(tables, table => SizeOf(table));
        Summarise(tables, sizes, withSpreads: false);
        Summarise(tables, Array.ConvertAll(tables, table => SizeOf(table)), withSpreads: true);
        Size = Robust.Median([.. medians]);
        BorrowSpread();
    }

    public int LandmarkCount { get; }

    public int[] Anchors { get; }

    /// <summary>The specimens that the medians come from.</summary>
    public IReadOnlyList<Member> Members { get; }

    /// <summary>The median distance between landmarks; NaN if no specimen has two.</summary>
    public double Size { get; }

    /// <summary>The usual spread of a distance, as a share of <see cref="Size"/>.</summary>
    public double Variation { get; private set; }

    /// <summary>A specimen's table of distances; NaN from a landmark to itself or to a missing one.</summary>
    public double[] Distances(ReadOnlySpan<double> points)
    {
        var (anchors, table, at) = (Anchors, new double[LandmarkCount * Anchors.Length], 0);
        for (var landmark = 0; landmark < LandmarkCount; landmark++)
            foreach (var anchor in anchors)
                table[at++] = landmark == anchor ? double.NaN : Member.Distance(points, dimensions, landmark, anchor);
        return table;
    }

    /// <summary>The table of a specimen brought to the typical size.</summary>
    public double[] Resized(ReadOnlySpan<double> points)
    {
        var table = Distances(points);
        var size = SizeOf(table);
        for (var at = 0; at < table.Length; at++)
            table[at] /= size;
        return table;
    }

    /// <summary>A specimen's size as a multiple of the typical one, unmoved by one wild landmark. NaN if it has none.</summary>
    public double MedianRatio(double[] table)
    {
        Span<double> ratios = stackalloc double[Math.Min(table.Length, MostRatios)];
        for (var pick = 0; pick < ratios.Length; pick++)
        {
            // A prime stride visits every row and column alike.
            var at = (int)(pick * 7919L % table.Length);
            ratios[pick] = medians[at] > 0 ? table[at] / medians[at] : double.NaN;
        }
        return Robust.Median(ratios) is > 0 and var ratio ? ratio : double.NaN;
    }

    /// <summary>
    /// How badly a point would do as a landmark: the mean square of its distances' deviations, in spreads. Zero if unknown.
    /// </summary>
    /// <param name="table">From <see cref="Resized"/>.</param>
    /// <param name="ignored">A landmark whose distances do not count.</param>
    public double Misfit(double[] table, int point, int landmark, int ignored = -1)
    {
        var (anchors, sum, count) = (Anchors, 0.0, 0);
        for (var column = 0; column < anchors.Length; column++)
        {
            var at = landmark * anchors.Length + column;
            var deviation = (table[point * anchors.Length + column] - medians[at]) / spreads[at];
            if (anchors[column] != ignored && double.IsFinite(deviation))
            {
                sum += deviation * deviation;
                count++;
            }
        }
        return count == 0 ? 0 : sum / count;
    }

    /// <summary>The <see cref="Misfit"/> of each landmark where it stands.</summary>
    public double[] Misfits(double[] table)
    {
        var misfits = new double[LandmarkCount];
        for (var landmark = 0; landmark < misfits.Length; landmark++)
            misfits[landmark] = Misfit(table, landmark, landmark);
        return misfits;
    }

    /// <summary>The specimen that lies nearest the medians, complete if any is.</summary>
    public Member MostTypical() => Members.MinBy(member => (member.Points.Count(double.NaN), Misfits(Resized(member.Points)).Sum()))!;

    /// <summary>With few landmarks, the ratio of root mean square distances, which no swap can change.</summary>
    private double SizeOf(double[] table)
    {
        if (LandmarkCount >= ManyLandmarks && MedianRatio(table) is > 0 and var ratio)
            return ratio;
        var (own, typical) = (0.0, 0.0);
        for (var at = 0; at < table.Length; at++)
        {
            if (!double.IsNaN(table[at] + medians[at]))
                (own, typical) = (own + table[at] * table[at], typical + medians[at] * medians[at]);
        }
        return own > 0 && typical > 0 ? Math.Sqrt(own / typical) : double.NaN;
    }

    private void Summarise(double[][] tables, double[] sizes, bool withSpreads)
    {
        var (values, usualSize) = (new double[tables.Length], Robust.Median([.. sizes]));
        for (var at = 0; at < medians.Length; at++)
        {
            var (row, column) = Math.DivRem(at, Anchors.Length);
            if (Anchors.Length == LandmarkCount && column < row)
            {
                (medians[at], spreads[at]) = (medians[column * LandmarkCount + row], spreads[column * LandmarkCount + row]);
                continue;
            }
            for (var specimen = 0; specimen < tables.Length; specimen++)
                values[specimen] = tables[specimen][at] * (usualSize / sizes[specimen]);
            var (median, deviation, count) = withSpreads ? Robust.Summary(values) : (Robust.Median(values), 0, 0);

            // The deviations of a few values from their own median run small.
            (medians[at], spreads[at]) = (median, count < FewestSpecimens ? double.NaN : deviation * count / (count - 1));
        }
    }

    private void BorrowSpread()
    {
        var (usual, n) = (Robust.Median([.. spreads]), Members.Count);
        Variation = usual / Size;

        // Rounded or copied coordinates can have no spread at all, and a handful of specimens can agree by chance.
        var least = Size * Math.Max(0.001, 0.2 / (n * n));
        for (var at = 0; at < spreads.Length; at++)
            spreads[at] = Math.Max(
                least,
                Math.Sqrt((n * spreads[at] * spreads[at] + BorrowedSpecimens * usual * usual) / (n + BorrowedSpecimens))
            );
    }
}
