using System.Runtime.CompilerServices;
using static Ellipform.LaneMath;

namespace Ellipform;

/// <summary>Each replicate's Z and C and, for the first few, its single shape differences and the influence of each landmark.</summary>
internal sealed unsafe class ShapeStage<T>
    where T : unmanaged, ILanes<T>
{
    private readonly BootstrapPlan plan;
    private readonly Replicates results;
    private readonly RatioStage<T> ratios;
    private readonly InfluenceCalculator influence;
    private readonly double[] logs,
        a,
        b;
    private readonly T* numerators,
        denominators,
        differences;
    private readonly Work* work;

    public ShapeStage(BootstrapPlan plan, Replicates results, RatioStage<T> ratios, Arena arena)
    {
        (this.plan, this.results, this.ratios) = (plan, results, ratios);
        influence = new(plan.Pairs, plan.Design.Landmarks.Count, plan.Shape);
        int detailed = plan.Detail > 0 ? plan.Pairs.Length : 0,
            measured = plan.Shape is null ? 0 : plan.Pairs.Length;
        (logs, a, b) = (new double[detailed], new double[detailed], new double[detailed]);
        numerators = arena.Take<T>(3L * measured);
        denominators = numerators + measured;
        differences = denominators + measured;
        work = arena.Take<Work>(1);
    }

    public void Run(int vector, int first, int lanes, uint failed, CancellationToken cancellation)
    {
        var detailed = Math.Min(lanes, plan.Detail - first);
        if (plan.Shape is { } shape)
        {
            Scale(shape, vector, first, lanes, failed);
            if (detailed > 0 || !shape.Logarithmic)
                Differences(shape, vector, first, lanes, failed);
        }
        if (detailed <= 0)
            return;
        for (var start = 0; start < plan.Pairs.Length; start += QuantileWindows.Stripe)
        {
            var length = Math.Min(QuantileWindows.Stripe, plan.Pairs.Length - start);
            results.LowerDifference?.Offer(start, length, differences + start, 0, detailed);
            results.UpperDifference?.Offer(start, length, differences + start, 0, detailed);
        }
        for (var lane = 0; lane < detailed; lane++)
        {
            cancellation.ThrowIfCancellationRequested();
            Influence(vector, lane, first + lane);
        }
    }

    /// <summary>C and, between logarithms, Z: C then moves every difference alike, so the extremes of the log ratios suffice.</summary>
    [MethodImpl(Hot)]
    private void Scale(ShapeScaling shape, int vector, int first, int lanes, uint failed)
    {
        var summary = ratios.Of(vector);
        var observed = Math.Log(shape.Scale);
        for (var lane = 0; lane < lanes; lane++)
        {
            var edgeLog = shape.Edge < 0 ? 0 : ((double*)(ratios.Logs(vector) + shape.Edge))[lane];
            var scale =
                (failed >> lane & 1) != 0
                    ? double.NaN
                    : shape.ScaleOf(((double*)&summary->Aa)[lane], ((double*)&summary->Bb)[lane], ((double*)&summary->Ab)[lane], edgeLog);
            var log = Math.Log(scale);
            results.Scale[first + lane] = scale;
            ((double*)&work->Factor)[lane] = shape.Logarithmic ? log : scale;
            results.Z[first + lane] = ShapeScaling.Furthest(
                ((double*)&summary->LeastLog)[lane] + log,
                ((double*)&summary->GreatestLog)[lane] + log
            );
            results.ZNull[first + lane] = Math.Max(
                ((double*)&summary->GreatestZ)[lane] + (log - observed),
                observed - log - ((double*)&summary->LeastZ)[lane]
            );
        }
    }

    [MethodImpl(Hot)]
    private void Differences(ShapeScaling shape, int vector, int first, int lanes, uint failed)
    {
        var pairs = plan.Pairs;
        T* one = ratios.Form(vector, 0),
            other = ratios.Form(vector, 1),
            log = ratios.Logs(vector);
        T factor = work->Factor,
            least = T.All(double.PositiveInfinity),
            greatest = T.All(double.NegativeInfinity),
            change = default;
        for (var pair = 0; pair < pairs.Length; pair++)
        {
            int from = 3 * pairs[pair].From,
                to = 3 * pairs[pair].To;
            numerators[pair] = T.Sqrt(SquaredDistance(one + from, one + to));
            denominators[pair] = T.Sqrt(SquaredDistance(other + from, other + to));
            var difference = shape.Logarithmic ? factor + log[pair] : factor * numerators[pair] - denominators[pair];
            var observed = T.All(shape.Differences[pair]);
            differences[pair] = difference;
            least = T.Min(least, difference);
            greatest = T.Max(greatest, difference);
            change = T.Max(change, T.Max(difference - observed, observed - difference));
        }
        if (shape.Logarithmic)
            return;
        work->Least = least;
        work->Greatest = greatest;
        work->Change = change;
        for (var lane = 0; lane < lanes; lane++)
        {
            var fitted = (failed >> lane & 1) == 0;
            var z = ShapeScaling.Furthest(((double*)&work->Least)[lane], ((double*)&work->Greatest)[lane]);
            results.Z[first + lane] = fitted ? z : double.NaN;
            results.ZNull[first + lane] = fitted ? ((double*)&work->Change)[lane] : double.NaN;
        }
    }

    [MethodImpl(Hot)]
    private void Influence(int vector, int lane, int replicate)
    {
        var source = ratios.Logs(vector);
        for (var pair = 0; pair < logs.Length; pair++)
            logs[pair] = ((double*)(source + pair))[lane];
        for (var pair = 0; plan.Shape is not null && pair < logs.Length; pair++)
            (a[pair], b[pair]) = (((double*)(numerators + pair))[lane], ((double*)(denominators + pair))[lane]);
        influence.Compute(logs, a, b);
        for (var landmark = 0; landmark < influence.T.Length; landmark++)
        {
            results.InfluenceT[landmark][replicate] = influence.T[landmark];
            results.InfluenceZ[landmark][replicate] = influence.Z[landmark];
            results.InfluenceScale[landmark][replicate] = influence.Scale[landmark];
        }
    }

    /// <summary>Vectors that are written or read lane by lane. The factor is C, or log C.</summary>
    private struct Work
    {
        public T Factor,
            Least,
            Greatest,
            Change;
    }
}
