namespace Ellipform;

/// <summary>What to be careful of in a bootstrap. The estimates' own caveats are left to <see cref="MeanForm"/>.</summary>
internal sealed class BootstrapCaveats(BootstrapPlan plan, ObservedRatios observed, StandardErrors errors)
{
    /// <summary>The ratio of two groups' standard deviations of shape from which their noise differs markedly.</summary>
    private const double MarkedNoiseRatio = 1.5;

    private readonly List<Caveat> caveats = [];
    private readonly BootstrapOptions options = plan.Options;
    private readonly Term[] terms = plan.Design.Terms;

    /// <param name="underNull">The separate replicates of a reference or pooled null.</param>
    public List<Caveat> Of(Replicates replicates, Replicates? underNull, bool unbounded)
    {
        AddForPairs();
        if (underNull is not null)
            AddForNoise();
        AddForNumberOfReplicates();
        AddForResamples(replicates, "resamples");
        if (underNull is not null)
            AddForResamples(underNull, "resamples for the null of T");
        if (unbounded)
        {
            caveats.Add(
                new(
                    "unbounded-intervals",
                    $"Some intervals for {Groups()} are left out: too many resamples had no fit or next to no variance for them to have "
                        + "bounds at this level. More specimens would give them."
                )
            );
        }
        if (!options.ScaleModel && replicates.Failed > 0)
            AddForSizes();
        return caveats;
    }

    private void AddForSizes()
    {
        foreach (var cause in terms.Select(term => SizeModel.Blame(term.Sample)).OfType<string>().Distinct())
            caveats.Add(new("size-spread", $"{cause} That shrinks its mean form and makes resamples fail. Treat size variation as scale."));
    }

    private void AddForPairs()
    {
        if (observed.Coincident.Count > 0)
        {
            caveats.Add(
                new(
                    "coincident-pairs",
                    $"The bootstrap of {Groups()} leaves out {Labels(observed.Coincident)}, where the landmarks coincide in a mean form."
                )
            );
        }
        if (Pairs(errors.Touches) is { Count: > 0 } touching)
        {
            caveats.Add(
                new(
                    "coincident-in-specimens",
                    $"Landmarks coincide in some specimens of {Groups()} ({Labels(touching)}). A distance of 0 has no logarithm, so the "
                        + "standard errors of these distances come from the other specimens."
                )
            );
        }
        if (Pairs(pair => errors.Form[pair] == 0) is { Count: > 0 } fixedForm)
        {
            caveats.Add(
                new(
                    "no-variance",
                    $"For {Groups()} there is no standard error, and so no studentised interval, for {Labels(fixedForm)}: the distance "
                        + $"does not vary between individuals, or fewer than {MomentSolution.FewestSpecimens} have it."
                )
            );
        }
        if (terms.Length > 1 && Pairs(pair => errors.Shape[pair] == 0) is { Count: > 0 } fixedShape)
        {
            caveats.Add(
                new(
                    "no-shape-variance",
                    fixedShape.Count == observed.Pairs.Length
                        ? $"There is no max-t test of {Groups()}, because shape does not vary between individuals."
                        : $"The max-t test of {Groups()} leaves out {Labels(fixedShape)}, for want of a standard error."
                )
            );
        }
    }

    private void AddForNoise()
    {
        double numerator = 0,
            denominator = 0;
        for (var term = 0; term < terms.Length / 2; term++)
        {
            numerator += errors.Noise[terms[term].Stratum];
            denominator += errors.Noise[terms[^(term + 1)].Stratum];
        }
        var (more, less) = (Math.Max(numerator, denominator), Math.Min(numerator, denominator));
        if (!(more > MarkedNoiseRatio * MarkedNoiseRatio * less))
            return;
        var (noisy, quiet) = numerator > denominator ? (terms[0], terms[^1]) : (terms[^1], terms[0]);
        var times = more < 1e4 * less ? Wording.Number(Math.Sqrt(more / less), 3) : "over 100";
        caveats.Add(
            new(
                "unequal-noise",
                $"Shape varies {times} times as much in {noisy.Sample.Name} as in {quiet.Sample.Name} (as a standard deviation). The "
                    + $"{(options.TNull == TNull.Pooled ? "pooled" : "reference")} null of T assumes equal noise, so its p-value can "
                    + "be far too small or too large. The centred null, and max-t, allow for unequal noise."
            )
        );
    }

    private void AddForNumberOfReplicates()
    {
        var tail = 1 - options.Level;
        var bothTails = plan.Shape is not null || options.Intervals == IntervalMethod.Percentile || (terms.Length > 1 && errors.Size == 0);
        var (fewest, share) = plan.Detail > 0 ? (plan.Detail, tail / 2) : (options.Replicates, bothTails ? tail / 2 : tail);
        if (OrderStatistics.Rank(fewest, share) > 0)
            return;
        caveats.Add(
            new(
                "too-few-replicates",
                $"With {Wording.Count(fewest, "replicate")}, some or all intervals at level {Wording.Number(options.Level, 10)} cannot be "
                    + $"found, and are left out. They need at least {Wording.Whole((long)Math.Ceiling(1 / share * (1 - 1e-12)) - 1)}."
            )
        );
    }

    private void AddForResamples(Replicates replicates, string noun)
    {
        string Share(int count) => $"{Wording.Whole(count)} of the {Wording.Whole(options.Replicates)} {noun} of {Groups()}";
        const string Rule = "They count as more extreme than the data, which raises p-values and widens intervals.";

        if (replicates.Redrawn > 0)
        {
            caveats.Add(
                new(
                    "redrawn-resamples",
                    $"In {Share(replicates.Redrawn)}, missing landmarks left a distance with fewer than {MomentSolution.FewestSpecimens} "
                        + "specimens, and the resample was drawn again. Consider leaving out the landmarks that are most often missing."
                )
            );
        }
        if (replicates.Failed > 0)
        {
            caveats.Add(
                new(
                    "failed-resamples",
                    $"In {Share(replicates.Failed)}, landmarks coincided in a mean form or no mean form could be fitted. {Rule}"
                )
            );
        }
        if (replicates.WithoutError > 0)
        {
            caveats.Add(
                new(
                    "constant-resamples",
                    $"In {Share(replicates.WithoutError)}, a standard error was 0, as when one specimen is drawn every time. {Rule}"
                )
            );
        }
    }

    private List<LandmarkPair> Pairs(Func<int, bool> chosen)
    {
        var pairs = new List<LandmarkPair>();
        for (var pair = 0; pair < observed.Pairs.Length; pair++)
        {
            if (chosen(pair))
                pairs.Add(observed.Pairs[pair]);
        }
        return pairs;
    }

    private string Labels(List<LandmarkPair> pairs) => Wording.List(pairs.Select(pair => pair.Label(plan.Design.Landmarks)));

    private string Groups() => Wording.List(terms.Select(term => term.Sample.Name).Distinct());
}
