namespace Ellipform;

/// <summary>The design's ratio in the data, for the pairs of landmarks that coincide in none of its mean forms.</summary>
internal sealed class ObservedRatios
{
    public ObservedRatios(Design design)
    {
        var forms = Array.ConvertAll(design.Terms, term => term.Fit.Distances());
        var (pairs, above, below) = (new List<LandmarkPair>(), new List<double>(), new List<double>());
        var index = 0;
        foreach (var pair in LandmarkPair.All(design.Landmarks.Count))
        {
            var (numerator, denominator, apart) = (1.0, 1.0, true);
            for (var term = 0; term < forms.Length; term++)
            {
                var distance = forms[term][index];
                apart &= distance * distance > design.Terms[term].SquaredFloor;
                (numerator, denominator) = term % 2 == 0 ? (numerator * distance, denominator) : (numerator, denominator * distance);
            }
            index++;
            (apart ? pairs : Coincident).Add(pair);
            if (!apart)
                continue;
            above.Add(numerator);
            below.Add(denominator);
        }
        if (pairs.Count == 0)
            throw new InputException("Every pair of landmarks coincides in one of the groups.", "Run `ellipform check` on the data.");

        (Pairs, Numerators, Denominators, Logs) = (pairs.ToArray(), above.ToArray(), below.ToArray(), new double[pairs.Count]);
        for (var pair = 0; pair < Logs.Length; pair++)
        {
            Logs[pair] = Math.Log(Numerators[pair] / Denominators[pair]);
            MeanLog += Logs[pair] / Logs.Length;
        }
        var (least, greatest) = OrderStatistics.Extremes(Logs);
        Range = greatest - least;
    }

    /// <summary>The pairs that take part; every other list here and in the kernel runs in their order.</summary>
    public LandmarkPair[] Pairs { get; }

    public List<LandmarkPair> Coincident { get; } = [];

    public double[] Numerators { get; }

    public double[] Denominators { get; }

    public double[] Logs { get; }

    public double MeanLog { get; }

    /// <summary>log T.</summary>
    public double Range { get; }
}
