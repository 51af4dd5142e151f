namespace Ellipform.Pipeline;

/// <summary>The steps of a simulation study: its populations, then one step for each block of repetitions.</summary>
internal sealed class SimulationPlan(StudyGraph graph, CodeFingerprint code, SimulationSettings settings) : IPlan
{
    /// <summary>A specimen's name and matrices, and its coordinates in the copies that drawing and superimposing make.</summary>
    private const double BytesPerSpecimen = 400,
        BytesPerLandmark = 120;

    private readonly SimulationTruths truths = new(graph, code, settings);

    public Stage Stage => Stage.Estimate;

    /// <summary>The largest blocks may run side by side, one to a thread.</summary>
    public long Bytes =>
        (long)(
            ProcessBytes
            + settings
                .Scenarios.SelectMany(scenario =>
                    scenario.Sizes.SelectMany(sizes => Enumerable.Repeat(TrialBytes(scenario, sizes), BlockCount(scenario)))
                )
                .OrderDescending()
                .Take(graph.Options.Threads)
                .Sum()
        );

    /// <summary>What the library's estimates allow for the runtime itself, which the threads share.</summary>
    private static double ProcessBytes => Edma.EstimateBytes(landmarks: 1, sampleSizes: [1], new() { Replicates = 1 }, threads: 1);

    private Study Study => graph.Study;

    public IResult? Run(AnalysisResults? estimates)
    {
        var (first, further) = (truths.Of(settings.Population), settings.FurtherPopulations.Select(truths.Of).ToList());
        var cells = settings
            .Scenarios.SelectMany(scenario =>
                scenario.Sizes.Select(sizes => (Scenario: scenario, Sizes: sizes, Blocks: Blocks(scenario, sizes)))
            )
            .ToList();
        if (graph.Options.Until < Stage.Bootstrap)
            return null;

        var blocks = new Queue<Artefact<IReadOnlyList<Tally>>>(graph.Runner.Run("Simulating", cells.SelectMany(cell => cell.Blocks)));
        if (graph.Options.DryRun)
            return null;
        var totals = cells.ConvertAll(cell => new SimulationCell(
            cell.Scenario,
            new Both<int>(cell.Sizes[0], cell.Sizes is [_, var second, ..] ? second : cell.Sizes[0]),
            Tally.Total(cell.Blocks.SelectMany(_ => blocks.Dequeue().Value))
        )
        {
            FurtherSpecimens = [.. cell.Sizes.Skip(2)],
        });
        return new SimulationResults(first.Population, first.Landmarks, totals, [.. truths.Caveats]) { FurtherPopulations = further };
    }

    private static Ingredient IngredientOf(Population population, int group) =>
        new(group == 0 ? "population" : $"population of group {group + 1}", Cache.HashOf(population, Codec.Json<Population>()));

    private int BlockCount(ScenarioEntry scenario) => (scenario.Repetitions - 1) / settings.Block + 1;

    private double TrialBytes(ScenarioEntry scenario, int[] sizes)
    {
        var landmarks = scenario.Landmarks?.Count ?? truths.LandmarksOf(truths.EntryOf(scenario)).Count;
        var drawn = sizes.Sum(size => size * (BytesPerSpecimen + BytesPerLandmark * landmarks));
        if (scenario.Measure == Measure.Estimation)
            return drawn + (double)Preflight.BytesPerMatrixEntry * landmarks * landmarks;

        var bootstrap = new BootstrapOptions
        {
            Replicates = Study.Replicates,
            DetailReplicates = 0,
            Level = Study.Level,
            Intervals = IntervalMethod.Percentile,
        };
        double Analysing(TrialTest test) =>
            test switch
            {
                TrialTest.Procrustes => 0,
                TrialTest.Flip => FlipTest.EstimateBytes(landmarks, sizes, new() { Replicates = Study.Replicates }, threads: 1)
                    - FlipTest.EstimateBytes(landmarks: 1, sampleSizes: [1], new() { Replicates = 1 }, threads: 1),
                _ => Edma.EstimateBytes(landmarks, sizes, bootstrap, threads: 1) - ProcessBytes,
            };
        var tests = scenario.Structure is null ? scenario.Tests ?? TrialDesign.Possible(sizes.Length, scenario.Missing) : [TrialTest.Flip];
        return drawn + tests.Select(Analysing).DefaultIfEmpty().Max();
    }

    private List<Step<IReadOnlyList<Tally>>> Blocks(ScenarioEntry scenario, int[] sizes)
    {
        var groups = truths.Groups(scenario).Zip(sizes, (truth, size) => new TrialGroup(truth, size)).ToList();
        var (settingsUsed, run) = scenario switch
        {
            { Measure: Measure.Estimation } => Estimating(scenario, groups[0]),
            { Structure: { } structure } => TestingTerms(scenario.Model, structure, groups),
            _ => Testing(scenario, groups),
        };
        var cell = $"simulate/{scenario.Name.Name}/{string.Join('+', sizes)}";
        Ingredient[] shared =
        [
            .. groups.Select((group, at) => IngredientOf(group.Truth, at)),
            .. settingsUsed,
            .. Ingredient.Settings(scenario.Model),
            Ingredient.Setting("seed", Study.Seed),
        ];
        var work =
            groups.Sum(group => (double)group.Specimens * group.Truth.MeanForm.Rows)
            * (scenario.Measure == Measure.Tests ? 1 + Study.Replicates / 50.0 : 1);

        Step<IReadOnlyList<Tally>> Block(int number)
        {
            var start = number * settings.Block;
            var repetitions = new Repetitions(Study.Seed, cell, start, Math.Min(settings.Block, scenario.Repetitions - start));
            return new Step<IReadOnlyList<Tally>>(
                Stage.Bootstrap,
                $"{cell}/{number + 1}",
                [.. shared, new Ingredient("setting repetitions", $"{repetitions.First}+{repetitions.Count}")],
                code,
                execution => run(repetitions, execution.Cancellation)
            )
            {
                Work = repetitions.Count * work,
                Costly = true,
                Locate = graph.At(scenario.Name.Line),
            };
        }

        return [.. Enumerable.Range(0, BlockCount(scenario)).Select(Block)];
    }

    /// <remarks>The estimators are judged against the covariance, of which a range of sizes is no part.</remarks>
    private static Trials Estimating(ScenarioEntry scenario, TrialGroup group) =>
        new(Settings: [], (repetitions, cancellation) =>
            EstimationTrials.Run(group.Truth with { SizeCv = 0 }, scenario.Model, group.Specimens, repetitions, cancellation)
        );

    private Trials Testing(ScenarioEntry scenario, List<TrialGroup> groups)
    {
        var design = new TrialDesign(groups) { Missing = scenario.Missing, Tests = scenario.Tests };
        var options = new BootstrapOptions
        {
            Model = scenario.Model,
            Replicates = Study.Replicates,
            Level = Study.Level,
            ScaleModel = truths.Scales(groups.Select(group => group.Truth)),
        };
        return new Trials(
            [
                Ingredient.Setting("replicates", options.Replicates),
                Ingredient.Setting("level", options.Level),
                Ingredient.Setting("size_variation", options.ScaleModel),
                Ingredient.Setting("missing", design.Missing),
                Ingredient.Setting("tests", design.Tests),
            ],
            (repetitions, cancellation) => TestingTrials.RunDesign(design, options, repetitions, cancellation)
        );
    }

    private Trials TestingTerms(Model model, TrialStructure structure, List<TrialGroup> groups)
    {
        var options = new FlipOptions { Replicates = Study.Replicates, Level = Study.Level };
        return new Trials(
            [
                Ingredient.Setting("replicates", options.Replicates),
                Ingredient.Setting("level", options.Level),
                .. Ingredient.Settings(structure),
            ],
            (repetitions, cancellation) => TermTrials.Run(groups, structure, model, options, repetitions, cancellation)
        );
    }

    /// <summary>One kind of scenario: what it reads besides its populations, law and seed, and how it runs a block.</summary>
    private sealed record Trials(Ingredient[] Settings, Func<Repetitions, CancellationToken, IReadOnlyList<Tally>> Run);
}
