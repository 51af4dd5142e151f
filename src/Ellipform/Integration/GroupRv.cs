using MathNet.Numerics.Distributions;

namespace Ellipform;

/// <summary>The RV coefficient (Escoufier 1973) of two regions in one group, with its test and its jackknife variance.</summary>
internal sealed record GroupRv(IntegrationEstimate Estimate, Jackknife? Error)
{
    /// <summary>What five specimens give when only their mean is fitted.</summary>
    private const int LeastDimension = 5;
    private const int MostFolds = 50;
    private const int Partners = 3;

    /// <returns>Null where too little varies once the model is fitted.</returns>
    public static GroupRv? Of(RegionResiduals a, RegionResiduals b, double[][] model, FlipOptions options, Execution execution)
    {
        var projection = new HollowProjection(model);
        if (projection.Dimension < LeastDimension)
            return null;
        if (projection.Apply(a.Gram) is not { } first || projection.Apply(b.Gram) is not { } second)
            return null;
        var scale = Scale(first, second);
        var rv = Products.Inner(first, second) / scale;
        var error = LeavingOut(a.Gram, b.Gram, model, projection.Dimension, execution.Cancellation);
        var (partsA, partsB) = (a.Parts(second, scale), b.Parts(first, scale));

        var leading = partsA.IndexOf(partsA.MaxBy(one => one.Part));
        var own = a.Distances[leading];
        var candidates = b.Distances.Zip(partsB).OrderByDescending(one => one.Second.Part).Take(Partners).Select(one => one.First);
        var partner = candidates.MaxBy(column => Math.Abs(Products.Inner(own, column)))!;
        var correlation = Products.Inner(own, partner) / Math.Sqrt(Products.Inner(own, own) * Products.Inner(partner, partner));
        var estimate = new IntegrationEstimate(
            new IntervalEstimate(rv, error?.About(rv, options.Level)),
            RvPermutations.P(first, second, projection.Dimension, options, execution),
            partsA,
            partsB,
            new RegionLink(a.Pairs[leading], b.Pairs[b.Distances.IndexOf(partner)], correlation)
        );
        return new(estimate, error);
    }

    private static double Scale(double[][] a, double[][] b) => Math.Sqrt(Products.Inner(a, a) * Products.Inner(b, b));

    private static Jackknife? LeavingOut(double[][] a, double[][] b, double[][] model, int dimension, CancellationToken cancellation)
    {
        var (values, meanInverse) = (new double[Math.Min(a.Length, MostFolds)], 0.0);
        for (var fold = 0; fold < values.Length; fold++)
        {
            cancellation.ThrowIfCancellationRequested();
            int[] kept = [.. Enumerable.Range(0, a.Length).Where(row => row % values.Length != fold)];
            double[] Cut(double[] line) => Array.ConvertAll(kept, row => line[row]);
            var projection = new HollowProjection(Array.ConvertAll(model, Cut));
            double[][]? Hollow(double[][] gram) => projection.Apply(Array.ConvertAll(kept, row => Cut(gram[row])));
            if (projection.Dimension < 2 || Hollow(a) is not { } first || Hollow(b) is not { } second)
                return null;
            values[fold] = Products.Inner(first, second) / Scale(first, second);
            meanInverse += 1.0 / projection.Dimension / values.Length;
        }
        var (mean, df) = (values.Average(), values.Length - 1);
        var variance = df * values.Average(value => (value - mean) * (value - mean));

        // The jackknife counts the noise of pairs of specimens at least twice. Between independent regions that noise is all there is,
        // with the variance 1/dimension, and it fades as a correlation's does. The excess goes, but never more than its share there.
        var (once, counted) = (1.0 / dimension, Math.Max(df * (meanInverse - 1.0 / dimension), 1.0 / dimension));
        var excess = (counted - once) * Math.Pow(1 - mean * mean, 2);
        return new(Math.Max(variance - excess, variance * once / counted), df);
    }
}

internal sealed record Jackknife(double Variance, double Df)
{
    /// <summary>Of the difference of two independent estimates, with Welch's degrees of freedom.</summary>
    public Jackknife Plus(Jackknife other)
    {
        var sum = Variance + other.Variance;
        return new(sum, sum > 0 ? sum * sum / (Variance * Variance / Df + other.Variance * other.Variance / other.Df) : Df);
    }

    /// <summary>No true coefficient or difference passes ±1, so the interval stops there unless the estimate has passed it.</summary>
    public Interval About(double value, double level)
    {
        var margin = StudentT.InvCDF(0, 1, Df, (1 + level) / 2) * Math.Sqrt(Variance);
        return new(Math.Max(value - margin, Math.Min(value, -1)), Math.Min(value + margin, Math.Max(value, 1)));
    }
}
