namespace Ellipform;

/// <summary>Measures how often each test rejects equal shape, and how often each interval covers the truth.</summary>
public static class TestingTrials
{
    /// <summary>The bootstrap tests and intervals of two groups.</summary>
    /// <param name="options">Its model is also the law that specimens are drawn from. The reference null resamples the first group.</param>
    public static IReadOnlyList<Tally> Run(
        (Population Truth, int Specimens) first,
        (Population Truth, int Specimens) second,
        BootstrapOptions options,
        Repetitions repetitions,
        CancellationToken cancellation = default
    )
    {
        var design = new TrialDesign([new TrialGroup(first.Truth, first.Specimens), new TrialGroup(second.Truth, second.Specimens)])
        {
            Tests = [TrialTest.MaxT, TrialTest.ClassicalT, TrialTest.Form],
        };
        return [.. RunDesign(design, options, repetitions, cancellation).Where(tally => tally.Quantity != Tally.Bias)];
    }

    /// <summary>Any of the tests, on two or more groups. With more than two, the question is whether any differ.</summary>
    /// <param name="options">Its model is also the law that specimens are drawn from. Its replicates and level serve every test.</param>
    public static IReadOnlyList<Tally> RunDesign(
        TrialDesign design,
        BootstrapOptions options,
        Repetitions repetitions,
        CancellationToken cancellation = default
    )
    {
        design.Check();
        BootstrapLimits.CheckOptions(options, threads: 1);
        var sources = design.Groups.Select(group => group.Truth.Sampler(options.Model)).ToList();
        var execution = new Execution { Threads = 1, Cancellation = cancellation };
        List<Func<Trial, IEnumerable<Tally>>> scorers = [new BootstrapScores(design).Of];
        if (design.Runs(TrialTest.Flip))
            scorers.Add(new FlipScores(design).Of);
        if (design.Runs(TrialTest.Procrustes))
            scorers.Add(trial => [trial.Rejection(Tally.Procrustes, ProcrustesPermutation.P(trial.Samples, trial.Options, cancellation))]);

        return repetitions.Run(
            random =>
            {
                // The order of these draws fixes every result: anything new must be drawn last.
                var samples = design.Groups.Select((group, at) => sources[at](group.Specimens, random, NameOf(at))).ToList();
                var seeded = options with { Seed = random.NextInt64() };
                var trial = new Trial(samples.ConvertAll(sample => WithGaps(sample, design.Missing, random)), seeded, execution);
                return scorers.SelectMany(score => score(trial));
            },
            cancellation
        );
    }

    internal static string NameOf(int group) =>
        group switch
        {
            0 => "first",
            1 => "second",
            _ => Wording.Whole(group + 1),
        };

    internal static Sample WithGaps(Sample sample, double share, RandomStream random)
    {
        if (share == 0)
            return sample;
        double[] coordinates = [.. sample.Coordinates];
        for (var point = 0; point < coordinates.Length; point += sample.Dimensions)
            coordinates[point] = random.NextDouble() < share ? double.NaN : coordinates[point];
        return new(sample.Name, sample.Landmarks, sample.Specimens, sample.Dimensions, coordinates);
    }
}
