namespace Ellipform;

/// <summary>Each specimen's centroid size, √(Σd²/K) over its squared distances d², estimated where it lacks landmarks.</summary>
/// <remarks>
/// The size of what is left would be too small. So the Σd² that a specimen has is divided by the share that the same distances
/// take in the group's mean shape. That shape depends on the sizes in turn, and the two are iterated.
/// </remarks>
internal static class CentroidSizes
{
    private const int MostRounds = 100;
    private const double Tolerance = 1e-13;

    /// <returns>NaN for a specimen with fewer than two landmarks, and 0 for one whose landmarks coincide.</returns>
    public static double[] Of(Sample sample)
    {
        var sizes = new double[sample.Count];
        var partial = new List<int>();
        for (var specimen = 0; specimen < sample.Count; specimen++)
        {
            (sizes[specimen], var present) = OfPresent(sample.Specimen(specimen), sample.Dimensions);
            if (present < sample.LandmarkCount && sizes[specimen] > 0)
                partial.Add(specimen);
        }
        if (partial.Count > 0)
            AllowForGaps(sample, sizes, partial);
        return sizes;
    }

    /// <summary>The centroid size of the landmarks that are there, and their number.</summary>
    public static (double Size, int Present) OfPresent(ReadOnlySpan<double> points, int dimensions)
    {
        var moments = new RunningMoments(dimensions);
        for (var start = 0; start < points.Length; start += dimensions)
            moments.Add(points.Slice(start, dimensions));
        var (present, squares) = (moments.Counts[0], 0.0);
        for (var axis = 0; axis < dimensions; axis++)
            squares += moments.Variance(axis) * (present - 1);
        return (present < 2 ? double.NaN : Math.Sqrt(squares), present);
    }

    private static void AllowForGaps(Sample sample, double[] sizes, List<int> partial)
    {
        var squared = new double[LandmarkPair.Count(sample.LandmarkCount)];
        for (var (round, change) = (0, 1.0); round < MostRounds && change > Tolerance; round++)
        {
            var shape = MeanShape(sample, sizes, squared);
            var whole = shape.Sum();
            change = 0;
            foreach (var specimen in partial)
            {
                sample.SquaredDistances(specimen, squared);
                var (own, typical) = (0.0, 0.0);
                for (var pair = 0; pair < squared.Length; pair++)
                {
                    if (!double.IsNaN(squared[pair]))
                        (own, typical) = (own + squared[pair], typical + shape[pair]);
                }
                var size = Math.Sqrt(own * (whole / typical) / sample.LandmarkCount);
                (change, sizes[specimen]) = (Math.Max(change, Math.Abs(size / sizes[specimen] - 1)), size);
            }
        }
    }

    /// <summary>The mean of each squared distance at unit size; 0 for one that no specimen has.</summary>
    private static double[] MeanShape(Sample sample, double[] sizes, double[] squared)
    {
        var moments = new RunningMoments(squared.Length);
        for (var specimen = 0; specimen < sample.Count; specimen++)
        {
            if (!(sizes[specimen] > 0))
                continue;
            sample.SquaredDistances(specimen, squared);
            foreach (ref var value in squared.AsSpan())
                value /= sizes[specimen] * sizes[specimen];
            moments.Add(squared);
        }
        return moments.Means;
    }
}
