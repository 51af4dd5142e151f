using System.Runtime.CompilerServices;
using static Ellipform.LaneMath;

namespace Ellipform;

/// <summary>From the batch's mean forms to its log ratios, and the sums and extremes of them that the statistics need.</summary>
internal sealed unsafe class RatioStage<T>
    where T : unmanaged, ILanes<T>
{
    private readonly BootstrapPlan plan;
    private readonly Replicates results;
    private readonly int formLength,
        terms;
    private readonly T* forms,
        logs;
    private readonly Summary* summaries;

    /// <summary>For each term, the squared distance at which two landmarks coincide.</summary>
    private readonly double[] floors;

    /// <param name="logs">Room for the log ratios of every vector.</param>
    public RatioStage(BootstrapPlan plan, Replicates results, T* logs, Arena arena)
    {
        (this.plan, this.results, formLength, terms) = (plan, results, 3 * plan.Design.Landmarks.Count, plan.Design.Terms.Length);
        this.logs = logs;
        forms = arena.Take<T>(Vectors * terms * formLength);
        summaries = arena.Take<Summary>(Vectors);
        floors = Array.ConvertAll(plan.Design.Terms, term => term.SquaredFloor);
    }

    /// <summary>K × 3.</summary>
    public T* Form(int vector, int term) => forms + (vector * terms + term) * formLength;

    /// <summary>One vector's log ratios, followed by the next vector's.</summary>
    public T* Logs(int vector) => logs + (long)vector * plan.Pairs.Length;

    public Summary* Of(int vector) => summaries + vector;

    /// <param name="failed">One bit for each lane already known to have no fit.</param>
    /// <returns>One bit for each lane without a ratio for every pair; its logarithms are NaN.</returns>
    public uint Run(int vector, int first, int lanes, uint failed)
    {
        failed = (failed | ~Measure(vector)) & ((1u << lanes) - 1);
        var summary = Of(vector);
        for (var lane = 0; lane < lanes; lane++)
        {
            results.Range[first + lane] = ((double*)&summary->GreatestZ)[lane] - ((double*)&summary->LeastZ)[lane];
            if ((failed >> lane & 1) == 0)
                continue;
            results.Range[first + lane] = double.NaN;
            for (var pair = 0; pair < plan.Pairs.Length; pair++)
                ((double*)(Logs(vector) + pair))[lane] = double.NaN;
        }
        return failed;
    }

    /// <returns>One bit for each lane in which no landmarks coincide.</returns>
    [MethodImpl(Hot)]
    private uint Measure(int vector)
    {
        var (pairs, centre, length, count, scaled) = (plan.Pairs, plan.Centre, formLength, terms, plan.Shape is not null);
        T* form = Form(vector, 0),
            output = Logs(vector);
        T floor0 = T.All(floors[0]),
            floor1 = T.All(floors[Math.Min(1, count - 1)]);
        T sum = default,
            aa = default,
            bb = default,
            ab = default,
            clearance = T.All(double.PositiveInfinity);
        T leastZ = clearance,
            leastLog = clearance,
            greatestZ = T.All(double.NegativeInfinity),
            greatestLog = greatestZ;
        for (var pair = 0; pair < pairs.Length; pair++)
        {
            T* from = form + 3 * pairs[pair].From,
                to = form + 3 * pairs[pair].To;
            T above = SquaredDistance(from, to),
                below = T.All(1);
            clearance = T.Min(clearance, above - floor0);
            if (count > 1)
            {
                below = SquaredDistance(from + length, to + length);
                clearance = T.Min(clearance, below - floor1);
            }
            if (count > 2)
            {
                T third = SquaredDistance(from + 2 * length, to + 2 * length),
                    fourth = SquaredDistance(from + 3 * length, to + 3 * length);
                clearance = T.Min(clearance, T.Min(third - T.All(floors[2]), fourth - T.All(floors[3])));
                above *= third;
                below *= fourth;
            }

            var log = HalfLogRatio(above, below);
            var z = log - T.All(centre[pair]);
            output[pair] = log;
            sum += z;
            leastZ = T.Min(leastZ, z);
            greatestZ = T.Max(greatestZ, z);
            if (!scaled)
                continue;
            leastLog = T.Min(leastLog, log);
            greatestLog = T.Max(greatestLog, log);
            aa += above;
            bb += below;
            ab += T.Sqrt(above * below);
        }

        var summary = Of(vector);
        summary->MeanZ = sum / T.All(pairs.Length);
        summary->LeastZ = leastZ;
        summary->GreatestZ = greatestZ;
        summary->LeastLog = leastLog;
        summary->GreatestLog = greatestLog;
        summary->Aa = aa;
        summary->Bb = bb;
        summary->Ab = ab;
        return T.Less(default, clearance);
    }

    /// <summary>Over the pairs, with a and b the numerator's and denominator's distances.</summary>
    internal struct Summary
    {
        public T MeanZ,
            LeastZ,
            GreatestZ,
            LeastLog,
            GreatestLog,
            Aa,
            Bb,
            Ab;
    }
}
