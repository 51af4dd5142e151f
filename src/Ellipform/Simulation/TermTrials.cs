namespace Ellipform;

/// <summary>Measures how often the flip test finds each term of a design, in shape and in spread.</summary>
public static class TermTrials
{
    /// <summary>Subjects are "shape: term" and "spread: term". Each is a power if the truth has that effect, or a false positive.</summary>
    /// <param name="model">The law that specimens are drawn from.</param>
    /// <param name="options">Its seed is not used: each repetition has its own.</param>
    public static IReadOnlyList<Tally> Run(
        IReadOnlyList<TrialGroup> groups,
        TrialStructure structure,
        Model model,
        FlipOptions options,
        Repetitions repetitions,
        CancellationToken cancellation = default
    )
    {
        structure.Check(groups);
        var sampler = new StructuredSampler(groups, structure, model);
        var execution = new Execution { Threads = 1, Cancellation = cancellation };
        var truths = TermTruth.Of(groups, structure);

        IEnumerable<Tally> Score(TermTruth truth, FlipResult result)
        {
            if (truth.Shape is { } inShape)
                yield return Found($"shape: {truth.Term}", inShape, result.Shape);
            if (truth.Spread is { } inSpread)
                yield return Found($"spread: {truth.Term}", inSpread, result.Spread);
        }

        Tally Found(string subject, bool real, FlipEffect? effect) =>
            Tally.Of(
                real ? Tally.Power : Tally.FalsePositive,
                subject,
                effect is { Judged: true } && TestResult.Rejects(effect.P, options.Level)
            );

        return repetitions.Run(
            random =>
            {
                var samples = sampler.Draw(random);
                var results = Analyse(samples, structure, options with { Seed = random.NextInt64() }, execution);
                return
                [
                    .. truths.Zip(results, Score).SelectMany(tallies => tallies),
                    Tally.Of(Tally.NotJudged, "flip not judged", !results.Exists(result => result.Judged)),
                ];
            },
            cancellation
        );
    }

    private static List<FlipResult> Analyse(List<Sample> samples, TrialStructure structure, FlipOptions options, Execution execution)
    {
        if (structure.Paired)
            return [FlipTest.ComparePaired(samples[0], samples[1], options, execution)];
        var design = StudyDesign.Of(samples, structure.Formula, structure.Clustered ? TrialStructure.Litter : null);
        return [.. design.Terms.Select(term => design.Test(term, options, execution).Effects)];
    }
}
