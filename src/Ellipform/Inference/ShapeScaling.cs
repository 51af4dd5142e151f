using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>Lele and Cole's (1996) comparison of C·a with b, the numerator's and denominator's distances.</summary>
internal sealed class ShapeScaling
{
    private readonly ShapeScale rule;

    public ShapeScaling(ObservedRatios observed, BootstrapOptions options, IReadOnlyList<string> landmarks)
    {
        (rule, Logarithmic) = (options.ShapeScale, options.LogShapeDifference);
        if (rule == ShapeScale.Distance && options.ScalePair is { } chosen)
        {
            Edge = Array.IndexOf(observed.Pairs, LandmarkPair.Of(chosen.From, chosen.To));
            if (Edge < 0)
                throw new InputException(
                    $"The scaling distance {chosen.Label(landmarks)} is 0 in a mean form.",
                    "Scale by another distance."
                );
        }

        var (a, b) = (observed.Numerators, observed.Denominators);
        double aa = 0,
            bb = 0,
            ab = 0;
        for (var pair = 0; pair < a.Length; pair++)
            (aa, bb, ab) = (aa + a[pair] * a[pair], bb + b[pair] * b[pair], ab + a[pair] * b[pair]);
        Scale = ScaleOf(aa, bb, ab, Edge < 0 ? 0 : observed.Logs[Edge]);
        Differences = new double[a.Length];
        for (var pair = 0; pair < a.Length; pair++)
            Differences[pair] = Logarithmic ? Math.Log(Scale) + observed.Logs[pair] : Scale * a[pair] - b[pair];
        var (least, greatest) = OrderStatistics.Extremes(Differences);
        Z = Furthest(least, greatest);
        Unit = Logarithmic ? 1 : Math.Sqrt(bb / b.Length);
    }

    public bool Logarithmic { get; }

    /// <summary>The position of the distance that sets the scale, or −1.</summary>
    public int Edge { get; } = -1;

    public double Scale { get; }

    public double[] Differences { get; }

    public double Z { get; }

    /// <summary>The size against which a difference can be called rounding.</summary>
    public double Unit { get; }

    public static double Furthest(double least, double greatest) => greatest >= -least ? greatest : least;

    /// <summary>C from Σa², Σb² and Σab, or from the log ratio of the scaling distance.</summary>
    [MethodImpl(LaneMath.Hot)]
    public double ScaleOf(double aa, double bb, double ab, double edgeLog)
    {
        if (rule != ShapeScale.TotalLeastSquares)
            return rule == ShapeScale.Distance ? Math.Exp(-edgeLog) : 1;

        // The slope of the major axis through the origin is the positive root of C² − 2hC − 1.
        var h = (bb - aa) / (2 * ab);
        var root = Math.Abs(h) + Math.Sqrt(h * h + 1);
        return h >= 0 ? root : 1 / root;
    }
}
