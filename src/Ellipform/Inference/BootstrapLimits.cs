namespace Ellipform;

/// <summary>Refuses, before any work, a bootstrap that makes no sense or would not fit in memory.</summary>
internal static class BootstrapLimits
{
    private const double Megabyte = 1e6;

    /// <summary>The runtime, its compiled code and the youngest garbage.</summary>
    private const double RuntimeBytes = 100 * Megabyte;

    public static void Check(Sample[] samples, BootstrapOptions options, Execution execution)
    {
        CheckOptions(options, execution.Threads);
        CheckSamples(samples, options);

        var sizes = Array.ConvertAll(samples, sample => sample.Count);
        var needed = Bytes(samples[0].LandmarkCount, sizes, options, execution.Threads);
        var available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (needed > available)
        {
            throw new InputException(
                $"A bootstrap of {Wording.Count(samples[0].LandmarkCount, "landmark")}, {Wording.Count(sizes.Sum(), "specimen")} and "
                    + $"{Wording.Count(options.Replicates, "replicate")} on {Wording.Count(execution.Threads, "thread")} needs up to "
                    + $"{Wording.Whole((long)(needed / Megabyte))} MB, "
                    + $"and this machine has {Wording.Whole((long)(available / Megabyte))} MB.",
                "Use fewer landmarks, replicates or threads."
            );
        }
    }

    public static void CheckOptions(BootstrapOptions options, int threads)
    {
        if (options.Replicates is < 1 or > Limits.Replicates)
        {
            throw new InputException(
                $"The number of replicates is {Wording.Whole(options.Replicates)}.",
                $"Give between 1 and {Wording.Whole(Limits.Replicates)}."
            );
        }
        if (options.DetailReplicates < 0)
            throw new InputException($"The number of detail replicates is {Wording.Whole(options.DetailReplicates)}.", "Give 0 or more.");
        if (!(options.Level > 0 && options.Level < 1))
            throw new InputException($"The level is {Wording.Number(options.Level)}.", "Give a level between 0 and 1, such as 0.95.");
        if (threads < 1)
            throw new InputException($"The number of threads is {Wording.Whole(threads)}.", "Give 1 or more.");
        if (
            options
            is not
            {
                TNull: >= TNull.Centred and <= TNull.Pooled,
                Reference: Side.Numerator or Side.Denominator,
                Intervals: IntervalMethod.Studentised or IntervalMethod.Percentile,
                ShapeScale: >= ShapeScale.TotalLeastSquares and <= ShapeScale.None,
            }
        )
        {
            throw new InputException(
                "The null, reference, interval method or shape scale is none of its named values.",
                "Choose a named one."
            );
        }
    }

    public static void CheckScalePair(BootstrapOptions options, int landmarks)
    {
        if (options.ShapeScale != ShapeScale.Distance)
            return;
        if (options.ScalePair is not var (from, to))
            throw new InputException("Shapes are to be scaled by a distance, but none is chosen.", "Name the distance's two landmarks.");
        if (from == to || Math.Min(from, to) < 0 || Math.Max(from, to) >= landmarks)
        {
            throw new InputException(
                $"The scaling distance joins the landmarks at positions {Wording.Whole(from)} and {Wording.Whole(to)}.",
                $"Choose two different positions from 0 to {Wording.Whole(landmarks - 1)}."
            );
        }
    }

    /// <summary>An upper estimate, which allows for landmarks that are nearly always missing.</summary>
    public static double Bytes(int landmarks, IReadOnlyList<int> sampleSizes, BootstrapOptions options, int threads)
    {
        double k = landmarks,
            rows = k * (k + 1) / 2,
            specimens = 0,
            terms = sampleSizes.Count,
            tail = 1 - options.Level;
        foreach (var size in sampleSizes)
            specimens += size;
        var (replicates, detail) = (options.Replicates, Math.Min(options.DetailReplicates, options.Replicates));

        var tables = 2 * rows * (12 * specimens + 40 * terms);
        var coordinates = 8 * 24 * k * specimens;
        var estimates = (8 * 16 * k * k + 50 * rows) * terms + 300 * rows;
        var pointwise =
            options.Intervals == IntervalMethod.Percentile
                ? 2 * QuantileWindows.Bytes(OrderStatistics.Rank(replicates, tail / 2), replicates)
                : QuantileWindows.Bytes(OrderStatistics.Rank(replicates, tail), replicates);
        var windows = rows * (pointwise + 2 * QuantileWindows.Bytes(OrderStatistics.Rank(detail, tail / 2), detail));
        var statistics = 8 * (24.0 * replicates + 9 * k * detail);
        var workers = Math.Min(threads, Math.Ceiling((double)replicates / LaneMath.LargestBatch));
        var workspace = 8 * LaneMath.LargestBatch * (2 * rows + (3 * terms + 8) * k + 2 * specimens + 500);
        return RuntimeBytes + tables + coordinates + estimates + windows + statistics + workers * workspace;
    }

    private static void CheckSamples(Sample[] samples, BootstrapOptions options)
    {
        var first = samples[0];
        foreach (var sample in samples.AsSpan(1))
        {
            if (sample.Dimensions != first.Dimensions || sample.LandmarkCount != first.LandmarkCount)
            {
                throw new InputException(
                    $"Group {first.Name} has {Wording.Count(first.LandmarkCount, "landmark")} in {first.Dimensions} dimensions, "
                        + $"but {sample.Name} has {Wording.Whole(sample.LandmarkCount)} in {sample.Dimensions}.",
                    "Compare groups on the same landmarks and axes."
                );
            }
            for (var landmark = 0; landmark < first.LandmarkCount; landmark++)
            {
                if (first.Landmarks[landmark] == sample.Landmarks[landmark])
                    continue;
                throw new InputException(
                    $"Landmark {landmark + 1} is {first.Landmarks[landmark]} in group {first.Name}, "
                        + $"but {sample.Landmarks[landmark]} in {sample.Name}.",
                    "Give the groups the same landmarks in the same order."
                );
            }
        }
        if (!options.Paired)
            return;
        for (var term = 1; term < samples.Length; term += 2)
        {
            var (one, other) = (samples[term - 1], samples[term]);
            if (one.Count != other.Count)
            {
                throw new InputException(
                    $"Groups {one.Name} and {other.Name} are paired, "
                        + $"but have {Wording.Whole(one.Count)} and {Wording.Whole(other.Count)} specimens.",
                    "Give the same individuals in the same order, or do not pair them."
                );
            }
        }
        if (samples.Length == 2 && options.TNull != TNull.Centred)
        {
            throw new InputException(
                $"Groups {first.Name} and {samples[1].Name} are paired, "
                    + "but the reference and pooled nulls of T draw independent resamples.",
                "Use the centred null, or do not pair the groups."
            );
        }
    }
}
