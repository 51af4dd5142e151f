namespace Ellipform;

/// <summary>Individuals that are resampled together: <paramref name="Draws"/> of <paramref name="Specimens"/>, with replacement.</summary>
internal readonly record struct Stratum(int Specimens, int Draws);

/// <summary>One sample in a ratio of form matrices.</summary>
/// <param name="Fit">The estimate from the whole sample, from which each replicate's fit starts.</param>
internal sealed record Term(Sample Sample, int Stratum, FormEstimate Fit)
{
    /// <summary>The squared distance at or under which two landmarks coincide.</summary>
    public double SquaredFloor { get; } = Math.Pow(MeanForm.Coincident * OrderStatistics.Extremes(Fit.Distances()).Greatest, 2);

    /// <summary>Under the scale model, each specimen's log size less their mean, which <see cref="Sample"/> no longer shows.</summary>
    public double[]? LogSizes { get; init; }
}

/// <summary>What a bootstrap resamples. Its ratio has the terms at even positions above the line, and the others below.</summary>
/// <remarks>
/// A form matrix has one term and a form difference two. A growth difference has four: the numerator's old and young, then the
/// denominator's young and old. So the first half is the numerator's, and terms of the same age stand in mirror positions.
/// </remarks>
internal sealed class Design
{
    private Design(Term[] terms, Stratum[] strata) =>
        (Terms, Strata, HasMissing) = (terms, strata, Array.Exists(terms, term => term.Sample.HasMissing));

    public Term[] Terms { get; }

    public Stratum[] Strata { get; }

    public bool HasMissing { get; }

    public IReadOnlyList<string> Landmarks => Terms[0].Sample.Landmarks;

    public int Dimensions => Terms[0].Sample.Dimensions;

    /// <summary>Each sample resampled apart or, if paired, together with its neighbour.</summary>
    public static Design Of(Sample[] samples, BootstrapOptions options, CancellationToken cancellation)
    {
        var together = options.Paired ? 2 : 1;
        var terms = new Term[samples.Length];
        var strata = new Stratum[(samples.Length + together - 1) / together];
        for (var term = 0; term < terms.Length; term++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (sample, logSizes) = options.ScaleModel ? SizeModel.Split(samples[term]) : (samples[term], null);
            terms[term] = new(sample, term / together, MeanForm.Estimate(sample, options.Model)) { LogSizes = logSizes };
            strata[term / together] = new(samples[term].Count, samples[term].Count);
        }
        return new(terms, strata);
    }

    /// <summary>Resamples of the same sizes that all come from the reference group, or from the groups pooled age by age.</summary>
    public Design UnderNull(TNull kind, Side reference)
    {
        var (terms, strata) = (new Term[Terms.Length], new Stratum[Strata.Length]);
        for (var term = 0; term < terms.Length / 2; term++)
        {
            var (numerator, denominator) = (Terms[term], Terms[^(term + 1)]);
            var source =
                kind == TNull.Pooled ? Pool(numerator, denominator)
                : reference == Side.Numerator ? numerator
                : denominator;
            terms[term] = source with { Stratum = numerator.Stratum };
            terms[^(term + 1)] = source with { Stratum = denominator.Stratum };
        }
        foreach (var term in terms)
            strata[term.Stratum] = Strata[term.Stratum] with { Specimens = term.Sample.Count };
        return new(terms, strata);
    }

    /// <remarks>Under the scale model the pool is brought to one size. T, which alone uses it, does not depend on which.</remarks>
    private static Term Pool(Term numerator, Term denominator)
    {
        var pool = Sample.Concatenate($"{numerator.Sample.Name} and {denominator.Sample.Name}", [numerator.Sample, denominator.Sample]);
        return denominator with { Sample = denominator.LogSizes is null ? pool : SizeModel.AtMeanSize(pool), LogSizes = null };
    }
}
