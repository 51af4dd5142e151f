namespace Ellipform.Pipeline;

/// <summary>Reads the [population] and [[scenario]] tables of a study whose kind is "simulation".</summary>
internal static class SimulationReader
{
    private const int Repetitions = 500;
    private const int MostRepetitions = 10_000_000,
        MostBlocks = 20_000;

    public static SimulationSettings Read(TomlSection root)
    {
        var repetitions = root["repetitions"]?.Whole(2, MostRepetitions) ?? Repetitions;
        var scenarios = root.Required("scenario").Items().ConvertAll(scenario => Scenario(scenario, repetitions));
        if (scenarios.Count == 0)
            throw root["scenario"]!.Error("The simulation has no scenario.", "Add a [[scenario]] table.");
        StudyReader.RequireDistinct(scenarios.Select(scenario => scenario.Name), "scenario", root["scenario"]!.File);
        var settings = new SimulationSettings(root["population"] is { } population ? Population(population) : new(), scenarios);
        var block = root["block"]?.Whole(1, MostRepetitions) ?? settings.Block;
        var blocks = scenarios.Sum(scenario => scenario.Specimens.Count * ((scenario.Repetitions - 1L) / block + 1));
        return blocks <= MostBlocks
            ? settings with
            {
                Block = block,
            }
            : throw (root["block"] ?? root["scenario"]!).Error(
                $"The study has {Wording.Count(blocks, "block")} of repetitions, and the limit is {Wording.Whole(MostBlocks)}.",
                "Set a larger block."
            );
    }

    private static PopulationEntry Population(TomlValue value)
    {
        var section = value.Section("group", "mean_form", "covariance", "sd", "residuals");
        var population = new PopulationEntry(
            section["group"]?.Mention(),
            Rows(section["mean_form"]),
            Rows(section["covariance"]),
            section["sd"]?.Positive(),
            section["residuals"]?.Switch() ?? false,
            section.Line
        );
        if (
            population is { Sd: not null, Covariance: not null } or { Group: not null, MeanForm: not null }
            || (population.Residuals && population is not { Sd: null, Covariance: null })
        )
            throw value.Error(
                "The population is described twice.",
                "Give group or mean_form, and at most one of sd, covariance and residuals."
            );
        return population is { MeanForm: not null, Sd: null, Covariance: null }
            ? throw value.Error("A given mean form needs its noise.", "Add sd or covariance.")
            : population;
    }

    private static List<double[]>? Rows(TomlValue? matrix)
    {
        var rows = matrix?.Items().ConvertAll(row => row.Items().Select(cell => cell.Number()).ToArray());
        return rows is null || (rows.Count > 0 && rows.TrueForAll(row => row.Length == rows[0].Length))
            ? rows
            : throw matrix!.Error(
                $"{matrix.Key} is not a matrix.",
                "Give a list of rows of equal length, such as [[0, 0], [4, 0], [0, 3]]."
            );
    }

    private static ScenarioEntry Scenario(TomlValue value, int repetitions)
    {
        var section = value.Section(["name", "measure", "specimens", "noise", "effect", "repetitions", .. ModelReader.LawKeys]);
        var scenario = new ScenarioEntry(
            section.Required("name").Mention(),
            section["measure"]?.Choice<Measure>() ?? Measure.Tests,
            ModelReader.LawAndAxes(value),
            [.. section.Required("specimens").Items().Select(size => Pair(size, count => count.Whole(3, Limits.Specimens))).Distinct()],
            section["noise"] is { } noise ? Pair(noise, multiple => multiple.Positive()) : new(1, 1),
            section["repetitions"]?.Whole(2, MostRepetitions) ?? repetitions,
            section["effect"] is { } effect ? Effect(effect) : null
        );
        if (scenario.Specimens.Count == 0)
            throw section["specimens"]!.Error("specimens is empty.", "Give at least one sample size.");
        var twoGroups =
            scenario.Effect is not null
            || scenario.Noise.First != scenario.Noise.Second
            || scenario.Specimens.Any(size => size.First != size.Second);
        return scenario.Measure == Measure.Estimation && twoGroups
            ? throw value.Error(
                "An estimation scenario draws one group.",
                "Remove effect, and give single numbers for noise and specimens."
            )
            : scenario;
    }

    private static Both<T> Pair<T>(TomlValue value, Func<TomlValue, T> read) =>
        value.IsList && value.Two("one for each group") is var two ? new(read(two[0]), read(two[1])) : new(read(value), read(value));

    private static EffectEntry Effect(TomlValue value)
    {
        var section = value.Section("group", "landmark", "by");
        return section["group"] is not null
            ? new(section.Allowing("group").Required("group").Mention())
            : new(null, section.Required("landmark").Mention(), section.Required("by").Items().ConvertAll(step => step.Number()));
    }
}
