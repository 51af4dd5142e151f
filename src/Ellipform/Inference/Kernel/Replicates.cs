namespace Ellipform;

/// <summary>What the kernel keeps of its replicates. One that has no fit is NaN, which counts against every test and interval.</summary>
internal sealed class Replicates
{
    private int failed,
        redrawn,
        withoutError,
        fullSolves;

    public Replicates(BootstrapPlan plan, double windowMargin, Arena arena)
    {
        var (count, tail) = (plan.Options.Replicates, 1 - plan.Options.Level);
        int studentised = plan.Errors is null ? 0 : count,
            scaled = plan.Shape is null ? 0 : count;
        Range = new double[count];
        (MaxT, Band, Size, SizeT) = (new double[studentised], new double[studentised], new double[studentised], new double[studentised]);
        (Z, ZNull, Scale) = (new double[scaled], new double[scaled], new double[scaled]);

        var percentile = plan.Options.Intervals == IntervalMethod.Percentile;
        SquaredT = Windows(percentile ? 0 : studentised, tail, lower: false);
        LowerLog = Windows(percentile ? studentised : 0, tail / 2, lower: true);
        UpperLog = Windows(percentile ? studentised : 0, tail / 2, lower: false);
        LowerDifference = Windows(Math.Min(scaled, plan.Detail), tail / 2, lower: true);
        UpperDifference = Windows(Math.Min(scaled, plan.Detail), tail / 2, lower: false);
        (InfluenceT, InfluenceZ, InfluenceScale) = (ByLandmark(), ByLandmark(), ByLandmark());

        QuantileWindows? Windows(int total, double share, bool lower) =>
            OrderStatistics.Rank(total, share) is > 0 and var rank ? new(plan.Pairs.Length, rank, total, lower, windowMargin, arena) : null;

        double[][] ByLandmark()
        {
            var values = new double[plan.Design.Landmarks.Count][];
            for (var landmark = 0; landmark < values.Length; landmark++)
                values[landmark] = new double[plan.Detail];
            return values;
        }
    }

    /// <summary>max z − min z, the logarithm of T under its null.</summary>
    public double[] Range { get; }

    public double[] MaxT { get; }

    /// <summary>max |z|/se*.</summary>
    public double[] Band { get; }

    /// <summary>The mean of z.</summary>
    public double[] Size { get; }

    /// <summary>|mean z|/se*.</summary>
    public double[] SizeT { get; }

    public double[] Z { get; }

    /// <summary>The largest change in a shape difference.</summary>
    public double[] ZNull { get; }

    public double[] Scale { get; }

    public double[][] InfluenceT { get; }

    public double[][] InfluenceZ { get; }

    public double[][] InfluenceScale { get; }

    /// <summary>Each pair's (z/se*)². Like the other windows, null if unwanted or if there are too few replicates.</summary>
    public QuantileWindows? SquaredT { get; }

    public QuantileWindows? LowerLog { get; }

    public QuantileWindows? UpperLog { get; }

    public QuantileWindows? LowerDifference { get; }

    public QuantileWindows? UpperDifference { get; }

    /// <summary>Replicates without a ratio for every pair.</summary>
    public int Failed => failed;

    public int Redrawn => redrawn;

    /// <summary>Replicates in which a standard error vanished.</summary>
    public int WithoutError => withoutError;

    /// <summary>Fits that subspace iteration could not vouch for.</summary>
    public int FullSolves => fullSolves;

    public void Count(int failed, int redrawn, int withoutError, int fullSolves)
    {
        Interlocked.Add(ref this.failed, failed);
        Interlocked.Add(ref this.redrawn, redrawn);
        Interlocked.Add(ref this.withoutError, withoutError);
        Interlocked.Add(ref this.fullSolves, fullSolves);
    }

    /// <summary>Reads the quantiles while their memory lasts; false if one was lost.</summary>
    public bool Finish() =>
        SquaredT?.Finish() != false
        && LowerLog?.Finish() != false
        && UpperLog?.Finish() != false
        && LowerDifference?.Finish() != false
        && UpperDifference?.Finish() != false;
}
