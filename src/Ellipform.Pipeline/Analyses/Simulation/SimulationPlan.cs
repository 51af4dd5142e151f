using System.Globalization;

namespace Ellipform.Pipeline;

/// <summary>The steps of a simulation study: its populations, then one step for each block of repetitions.</summary>
internal sealed class SimulationPlan(StudyGraph graph, CodeFingerprint code, SimulationSettings settings) : IPlan
{
    private readonly Dictionary<string, Population> fitted = [];

    public Stage Stage => Stage.Estimate;

    private Study Study => graph.Study;

    private IReadOnlyList<string> Landmarks =>
        settings.Population.MeanForm is { } rows
            ? [.. Enumerable.Range(1, rows.Count).Select(number => number.ToString(CultureInfo.InvariantCulture))]
            : graph.Data.Landmarks;

    public IResult? Run(AnalysisResults? estimates)
    {
        var population = Truth(settings.Population);
        var cells = settings
            .Scenarios.SelectMany(scenario =>
                scenario.Specimens.Select(size => (Scenario: scenario, Size: size, Blocks: Blocks(population, scenario, size)))
            )
            .ToList();
        if (graph.Options.Until < Stage.Bootstrap)
            return null;

        var blocks = new Queue<Artefact<IReadOnlyList<Tally>>>(graph.Runner.Run("Simulating", cells.SelectMany(cell => cell.Blocks)));
        return graph.Options.DryRun
            ? null
            : new SimulationResults(
                population,
                Landmarks,
                cells.ConvertAll(cell => new SimulationCell(
                    cell.Scenario,
                    cell.Size,
                    Tally.Total(cell.Blocks.SelectMany(_ => blocks.Dequeue().Value))
                )),
                [.. fitted.Values.SelectMany(source => source.Caveats).Select(Advised)]
            );
    }

    private static Caveat Advised(Caveat caveat) =>
        caveat.Code == "indefinite-covariance"
            ? caveat with
            {
                Message = $"{caveat.Message} With residuals = true under [population], the noise is the specimens' own.",
            }
            : caveat;

    private static ReadOnlyMatrix Matrix(IReadOnlyList<double[]> rows) => new(rows.Count, rows[0].Length, [.. rows.SelectMany(row => row)]);

    private static Ingredient IngredientOf(string label, Population population) =>
        new(label, Cache.HashOf(population, Codec.Json<Population>()));

    private Population Truth(PopulationEntry entry)
    {
        var source = entry.MeanForm is null ? Fitted(entry.Group is { } group ? graph.Group(group) : graph.Data.Groups[0]) : null;
        var form = source?.MeanForm ?? Matrix(entry.MeanForm!);
        if (form.Columns is not (2 or 3) || form.Rows <= form.Columns)
            throw Study.Error(
                entry.Line,
                $"The mean form is {form.Rows} × {form.Columns}.",
                "Give at least 3 landmarks in 2D, or 4 in 3D."
            );
        if (MeanForm.CoincidentPairs(form) is [var pair, ..])
            throw Study.Error(entry.Line, $"Landmarks {pair.Label(Landmarks)} coincide in the mean form.", "Leave one of them out.");

        var covariance =
            entry.Sd is { } sd ? MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.DenseDiagonal(form.Rows, sd * sd)
            : entry.Covariance is { } rows ? Matrix(rows)
            : source!.Covariance;
        try
        {
            _ = new PerturbationModel(form, covariance);
            return CovarianceDistance.Reduced(covariance) is not null
                ? new(form, covariance, [], source?.Residuals)
                : throw new InputException("The population has no noise.", "Give landmarks that vary.");
        }
        catch (InputException error)
        {
            throw graph.At(entry.Line)(error);
        }
    }

    private Population Fitted(Sample group)
    {
        var residuals = settings.Population.Residuals;
        var step = new Step<Population>(
            Stage.Estimate,
            $"estimate/population/{group.Name}",
            [graph.Ingredient(group), Ingredient.Setting("residuals", residuals)],
            code,
            _ => Population.FittedTo(group, residuals)
        );
        return fitted.TryGetValue(group.Name, out var known)
            ? known
            : fitted[group.Name] = graph.Runner.Run("Estimating", step with { Locate = graph.At() }).Value;
    }

    private Population Changed(Population population, EffectEntry? effect)
    {
        if (effect?.Group is { } group)
        {
            var other = Fitted(graph.Group(group));
            return other.MeanForm.Rows == population.MeanForm.Rows && other.MeanForm.Columns == population.MeanForm.Columns
                ? other
                : throw Study.Error(
                    group.Line,
                    $"Group {group.Name} and the given mean form differ in landmarks or dimensions.",
                    "Move a landmark instead."
                );
        }
        if (effect is not { Landmark: { } landmark, By: { } displacement })
            return population;
        try
        {
            return population.WithLandmarkMoved(StudyGraph.IndexOf(Study, landmark, Landmarks, "landmark"), displacement);
        }
        catch (InputException error)
        {
            throw graph.At(landmark.Line)(error);
        }
    }

    private List<Step<IReadOnlyList<Tally>>> Blocks(Population population, ScenarioEntry scenario, Both<int> size)
    {
        var (first, second) = (
            population.WithNoise(scenario.Noise.First),
            Changed(population, scenario.Effect).WithNoise(scenario.Noise.Second)
        );
        var testing = scenario.Measure == Measure.Tests;
        var cell = FormattableString.Invariant($"simulate/{scenario.Name.Name}/{size.First}{(testing ? $"+{size.Second}" : "")}");
        var options = new BootstrapOptions
        {
            Model = scenario.Model,
            Replicates = Study.Replicates,
            Level = Study.Level,
        };
        Ingredient[] shared =
        [
            IngredientOf("population", first),
            .. testing
                ?
                [
                    IngredientOf("second population", second),
                    Ingredient.Setting("replicates", Study.Replicates),
                    Ingredient.Setting("level", Study.Level),
                ]
                : Array.Empty<Ingredient>(),
            .. Ingredient.Settings(scenario.Model),
            Ingredient.Setting("seed", Study.Seed),
        ];

        Step<IReadOnlyList<Tally>> Block(int number)
        {
            var start = number * settings.Block;
            var repetitions = new Repetitions(Study.Seed, cell, start, Math.Min(settings.Block, scenario.Repetitions - start));
            return new Step<IReadOnlyList<Tally>>(
                Stage.Bootstrap,
                $"{cell}/{number + 1}",
                [.. shared, new Ingredient("setting repetitions", $"{repetitions.First}+{repetitions.Count}")],
                code,
                execution =>
                    testing
                        ? TestingTrials.Run((first, size.First), (second, size.Second), options, repetitions, execution.Cancellation)
                        : EstimationTrials.Run(first, scenario.Model, size.First, repetitions, execution.Cancellation)
            )
            {
                Work = repetitions.Count * (double)(size.First + size.Second) * (testing ? 1 + Study.Replicates / 50.0 : 1),
                Costly = true,
                Locate = graph.At(scenario.Name.Line),
            };
        }

        return [.. Enumerable.Range(0, (scenario.Repetitions - 1) / settings.Block + 1).Select(Block)];
    }
}
