namespace Ellipform;

/// <summary>Refuses, before any work, a flip test that makes no sense or would not fit in memory.</summary>
internal static class FlipLimits
{
    private const double Megabyte = 1e6;

    /// <summary>The youngest garbage. Missing landmarks make much, since each distance then has a fit of its own.</summary>
    private const double GarbageBytes = 150 * Megabyte;

    public static void Check(IReadOnlyList<Sample> groups, bool paired, FlipOptions options, Execution execution)
    {
        CheckOptions(options, execution.Threads);
        if (groups.Count < 2)
            throw new InputException($"A comparison was given {Wording.Count(groups.Count, "group")}.", "Give at least two.");
        foreach (var group in groups)
            CheckGroup(group, groups[0]);
        for (var second = 1; paired && second < groups.Count; second += 2)
            CheckPaired(groups[second - 1], groups[second]);

        CheckMemory(Bytes(groups[0].LandmarkCount, [.. groups.Select(group => group.Count)], options, execution.Threads));
    }

    public static void CheckMemory(double needed)
    {
        var available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (needed > available)
        {
            throw new InputException(
                $"The flip test of these groups needs up to {Wording.Whole((long)(needed / Megabyte))} MB, "
                    + $"and this machine has {Wording.Whole((long)(available / Megabyte))} MB.",
                "Use fewer landmarks or specimens."
            );
        }
    }

    public static void CheckOptions(FlipOptions options, int threads) =>
        BootstrapLimits.CheckOptions(new BootstrapOptions { Replicates = options.Replicates, Level = options.Level }, threads);

    /// <summary>Allows for copies of the responses: paired differences, and residuals for the intervals.</summary>
    public static double Bytes(int landmarks, IReadOnlyList<int> sampleSizes, FlipOptions options, int threads)
    {
        var (pairs, specimens, groups) = (landmarks * (landmarks - 1.0) / 2, 0.0, (double)sampleSizes.Count);
        foreach (var size in sampleSizes)
            specimens += size;
        var responses = pairs * (20 * specimens + 600);
        var fits = 8 * specimens * ((12 + groups) * landmarks + 8 * groups);
        var wave = FlipReplicates.WaveBytes + 8 * LaneMath.LargestBatch * (specimens + groups * groups);
        var workers = Math.Min(threads, Math.Ceiling((double)options.Replicates / FlipSigns.Batch));
        var workspace = FlipSigns.Batch * (8 * LaneMath.LargestBatch * (groups + 2) + specimens / 8);
        return GarbageBytes + responses + fits + wave + workers * workspace + 200.0 * options.Replicates;
    }

    /// <summary>A design keeps more copies of its model than groups do, two sums for each column of it, and many results.</summary>
    public static double DesignBytes(int landmarks, int specimens, int rank, int results, FlipOptions options, int threads)
    {
        var models = 8.0 * specimens * rank * (16 + 2 * LaneMath.LargestBatch);
        var sums = 8.0 * threads * FlipSigns.Batch * LaneMath.LargestBatch * 2 * rank;
        var fits = 8.0 * specimens * rank * landmarks;
        return Bytes(landmarks, [specimens], options, threads) + models + sums + fits + 100.0 * results * landmarks * landmarks;
    }

    public static void CheckLandmarks(Sample group, Sample first)
    {
        if (group.Dimensions != first.Dimensions || !group.Landmarks.SequenceEqual(first.Landmarks))
        {
            throw new InputException(
                $"Groups {first.Name} and {group.Name} differ in their landmarks or axes.",
                "Give them the same landmarks, in the same order and the same number of dimensions."
            );
        }
    }

    private static void CheckGroup(Sample group, Sample first)
    {
        CheckLandmarks(group, first);
        if (group.Count < FlipDesign.FewestInCell)
        {
            throw new InputException(
                $"Group {group.Name} has {Wording.Count(group.Count, "specimen")}.",
                $"Give at least {FlipDesign.FewestInCell} to compare it."
            );
        }
    }

    private static void CheckPaired(Sample one, Sample other)
    {
        if (one.Count != other.Count)
        {
            throw new InputException(
                $"Paired groups must be equally large, but {one.Name} has {Wording.Count(one.Count, "specimen")} "
                    + $"and {other.Name} has {Wording.Whole(other.Count)}.",
                "Give the same individuals in the same order, or compare the groups unpaired."
            );
        }
    }
}
