using MathNet.Numerics.Integration;

namespace Ellipform;

/// <summary>The mean of a law's kernel over the rotations by 0 to π about one axis, weighted as the uniform measure weighs them.</summary>
/// <remarks>It finds the stretches within the horizon, then integrates each by adaptive Gauss–Kronrod rules, all in logarithms.</remarks>
internal readonly struct RayIntegral(MisfitRay ray, ScaledLaw law, double horizon)
{
    /// <summary>Bounds the error of the 10-point rule; that of the 21-point rule, whose value is kept, is far smaller.</summary>
    private const double LogTolerance = -12;

    private const double LongestStride = 1.0 / 16;
    private const int Deepest = 14,
        Nodes = 21;
    private static readonly (double Node, double Kronrod, double Gauss)[] Rule = KronrodRule();

    /// <summary>log(eᵃ + eᵇ).</summary>
    public static double LogSum(double a, double b) =>
        double.IsNegativeInfinity(Math.Min(a, b)) ? Math.Max(a, b) : Math.Max(a, b) + double.LogP1(Math.Exp(-Math.Abs(a - b)));

    public double Log()
    {
        // The first stride is about half-way to where the parabola at the start meets the horizon; later ones double.
        var room = horizon - law.Reach(ray.Start);
        var stride = Math.Sqrt(Math.Abs(room) / (ray.SS.X + ray.SS.Y + ray.SS.Z)) / 6;
        stride = stride > 1e-17 ? Math.Min(stride, LongestStride) : 1e-17;

        var total = double.NegativeInfinity;
        double? entry = room > 0 ? 0 : null;
        for (var position = 0.0; position < 1; stride = Math.Min(2 * stride, LongestStride))
        {
            var next = Math.Min(position + stride, 1);
            var inside = IsInside(next);
            if (inside && entry is null)
                entry = Edge(next, position);
            if (entry is { } start && (!inside || next == 1))
            {
                total = LogSum(total, Stretch(start, inside ? 1 : Edge(position, next), total));
                entry = null;
            }
            position = next;
        }
        return total;
    }

    private static (double, double, double)[] KronrodRule()
    {
        // Math.NET lists the nodes from 0 up, and every second one is also a Gauss node.
        var rule = new GaussKronrodRule(Nodes);
        return
        [
            .. Enumerable
                .Range(-Nodes / 2, Nodes)
                .Select(signed =>
                {
                    var index = Math.Abs(signed);
                    var gauss = index % 2 == 1 ? rule.GaussWeights[index / 2] : 0;
                    return (Math.Sign(signed) * rule.KronrodAbscissas[index], rule.KronrodWeights[index], gauss);
                }),
        ];
    }

    private bool IsInside(double position) => law.Reach(ray.At(position, out _)) < horizon;

    /// <summary>Bisects to the last digit at the edge of a bounded law, and roughly, erring outwards, at a mere horizon.</summary>
    private double Edge(double inside, double outside)
    {
        var precision = law.EdgePower is null ? 0.03 : 1e-15;
        for (var halving = 0; halving < 80 && Math.Abs(outside - inside) > precision * Math.Max(inside, outside); halving++)
        {
            var middle = (inside + outside) / 2;
            (inside, outside) = IsInside(middle) ? (middle, outside) : (inside, middle);
        }
        return law.EdgePower is null ? outside : inside;
    }

    private double Stretch(double from, double to, double known)
    {
        if (law.EdgePower is not { } power)
            return Panel(new(from, to - from, 1), 0, 1, known, 0);
        if (from == 0)
            return Panel(new(to, -to, power), 0, 1, known, 0);
        var half = (to - from) / 2;
        return LogSum(Panel(new(from, half, power), 0, 1, known, 0), Panel(new(to, -half, power), 0, 1, known, 0));
    }

    /// <param name="known">The logarithm of a part of the integral already found, against which a panel's error is judged.</param>
    private double Panel(Substitution map, double from, double to, double known, int depth)
    {
        Span<double> logs = stackalloc double[Nodes],
            weights = stackalloc double[Nodes];
        var (middle, half, peak) = ((from + to) / 2, (to - from) / 2, double.NegativeInfinity);
        for (var node = 0; node < Nodes; node++)
        {
            var y = middle + half * Rule[node].Node;
            var stretch =
                map.Power == 1 ? 1
                : map.Power == 2 ? y
                : Math.Pow(y, map.Power - 1);
            var position = map.Origin + map.Length * stretch * y;
            logs[node] = law.LogKernel(ray.At(position, out var versine));
            peak = Math.Max(peak, logs[node]);

            // The angle t has density 1/π in the plane and (1 − cos t)/π in space, and dt = 4 d(position)/(1 + position²).
            weights[node] = (law.Dimensions == 3 ? versine : 1) * stretch / (1 + position * position);
        }
        if (!double.IsFinite(peak))
            return double.NegativeInfinity;

        double kronrod = 0,
            gauss = 0;
        for (var node = 0; node < Nodes; node++)
        {
            var value = weights[node] * Math.Exp(logs[node] - peak);
            (kronrod, gauss) = (kronrod + Rule[node].Kronrod * value, gauss + Rule[node].Gauss * value);
        }
        var unit = peak + Math.Log(4 / Math.PI * half * map.Power * Math.Abs(map.Length));
        var integral = unit + Math.Log(kronrod);

        // Far in the tail of a steep law the logarithms are so large that their rounding exceeds the tolerance.
        var tolerance = Math.Max(LogTolerance, Math.Log(1e-10 * Math.Abs(peak)));
        known = Math.Max(known, integral);
        if (depth == Deepest || !(unit + Math.Log(Math.Abs(kronrod - gauss)) > known + tolerance))
            return integral;
        return LogSum(Panel(map, from, middle, known, depth + 1), Panel(map, middle, to, known, depth + 1));
    }

    /// <summary>position = Origin + Length·y^Power for y from 0 to 1.</summary>
    private readonly record struct Substitution(double Origin, double Length, double Power);
}
