using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>T, Z and C without each landmark's distances in turn, for the data or one replicate. NaN marks what does not exist.</summary>
internal sealed class InfluenceCalculator(LandmarkPair[] pairs, int landmarks, ShapeScaling? shape)
{
    private readonly double[] greatest = new double[landmarks],
        negatedLeast = new double[landmarks];
    private readonly (double Aa, double Bb, double Ab)[] sums = new (double, double, double)[landmarks];
    private readonly double[] bounds = shape is { Logarithmic: false } ? new double[pairs.Length] : [];

    public double[] T { get; } = new double[landmarks];

    public double[] Z { get; } = new double[landmarks];

    public double[] Scale { get; } = new double[landmarks];

    /// <param name="a">The numerator's distances, read only for Z and C, as are the denominator's <paramref name="b"/>.</param>
    [MethodImpl(LaneMath.Hot)]
    public void Compute(double[] logs, double[] a, double[] b)
    {
        GreatestWithout(logs, 1, greatest);
        GreatestWithout(logs, -1, negatedLeast);
        for (var landmark = 0; landmark < landmarks; landmark++)
            T[landmark] = double.IsFinite(greatest[landmark]) ? Math.Exp(greatest[landmark] + negatedLeast[landmark]) : double.NaN;
        if (shape is null)
            return;

        Scales(shape, logs, a, b);
        if (!shape.Logarithmic)
        {
            PlainDifferences(a, b);
            return;
        }
        for (var landmark = 0; landmark < landmarks; landmark++)
        {
            var log = Math.Log(Scale[landmark]);
            Z[landmark] = ShapeScaling.Furthest(log - negatedLeast[landmark], log + greatest[landmark]);
        }
    }

    /// <summary>Only the two ends of the greatest pair can change the maximum.</summary>
    [MethodImpl(LaneMath.Hot)]
    private void GreatestWithout(double[] values, double sign, double[] result)
    {
        var (best, ends) = (double.NegativeInfinity, pairs[0]);
        for (var pair = 0; pair < values.Length; pair++)
        {
            if (sign * values[pair] > best)
                (best, ends) = (sign * values[pair], pairs[pair]);
        }
        double withoutFrom = double.NegativeInfinity,
            withoutTo = double.NegativeInfinity;
        for (var pair = 0; pair < values.Length; pair++)
        {
            var value = sign * values[pair];
            if (value > withoutFrom && pairs[pair].From != ends.From && pairs[pair].To != ends.From)
                withoutFrom = value;
            if (value > withoutTo && pairs[pair].From != ends.To && pairs[pair].To != ends.To)
                withoutTo = value;
        }
        for (var landmark = 0; landmark < result.Length; landmark++)
            result[landmark] =
                landmark == ends.From ? withoutFrom
                : landmark == ends.To ? withoutTo
                : best;
    }

    [MethodImpl(LaneMath.Hot)]
    private void Scales(ShapeScaling scaling, double[] logs, double[] a, double[] b)
    {
        Array.Clear(sums);
        double allAa = 0,
            allBb = 0,
            allAb = 0;
        for (var pair = 0; pair < pairs.Length; pair++)
        {
            double aa = a[pair] * a[pair],
                bb = b[pair] * b[pair],
                ab = a[pair] * b[pair];
            (allAa, allBb, allAb) = (allAa + aa, allBb + bb, allAb + ab);
            ref var from = ref sums[pairs[pair].From];
            ref var to = ref sums[pairs[pair].To];
            from = (from.Aa + aa, from.Bb + bb, from.Ab + ab);
            to = (to.Aa + aa, to.Bb + bb, to.Ab + ab);
        }
        var (edge, edgeLog) = scaling.Edge < 0 ? (new(-1, -1), 0) : (pairs[scaling.Edge], logs[scaling.Edge]);
        for (var landmark = 0; landmark < landmarks; landmark++)
        {
            var (aa, bb, ab) = sums[landmark];
            var exists = !double.IsNaN(T[landmark]) && landmark != edge.From && landmark != edge.To;
            Scale[landmark] = exists ? scaling.ScaleOf(allAa - aa, allBb - bb, allAb - ab, edgeLog) : double.NaN;
        }
    }

    /// <summary>Each landmark has its own C, so trying every pair would take K³ steps. Bounds on |C·a − b| leave a few to try.</summary>
    private void PlainDifferences(double[] a, double[] b)
    {
        var (low, high) = OrderStatistics.Extremes(Scale);
        for (var pair = 0; pair < pairs.Length; pair++)
            bounds[pair] = Math.Max(0, Math.Max(low * a[pair] - b[pair], b[pair] - high * a[pair]));
        GreatestWithout(bounds, 1, Z);
        var assured = OrderStatistics.Extremes(Z).Least;

        for (var landmark = 0; landmark < landmarks; landmark++)
            Z[landmark] = double.IsNaN(Scale[landmark]) ? double.NaN : 0;
        for (var pair = 0; pair < pairs.Length; pair++)
        {
            if (Math.Max(high * a[pair] - b[pair], b[pair] - low * a[pair]) < assured)
                continue;
            for (var landmark = 0; landmark < landmarks; landmark++)
            {
                var difference = Scale[landmark] * a[pair] - b[pair];
                if (Math.Abs(difference) > Math.Abs(Z[landmark]) && landmark != pairs[pair].From && landmark != pairs[pair].To)
                    Z[landmark] = difference;
            }
        }
    }
}
