namespace Ellipform.Pipeline;

/// <summary>Reads the [population] and [[scenario]] tables of a study whose kind is "simulation".</summary>
internal static class SimulationReader
{
    public const int MostRepetitions = 10_000_000;
    private const int Repetitions = 500,
        MostBlocks = 20_000;

    public static SimulationSettings Read(TomlSection root)
    {
        var repetitions = root["repetitions"]?.Whole(2, MostRepetitions) ?? Repetitions;
        var scenarios = root.Required("scenario").Items().ConvertAll(scenario => ScenarioReader.Read(scenario, repetitions));
        if (scenarios.Count == 0)
            throw root["scenario"]!.Error("The simulation has no scenario.", "Add a [[scenario]] table.");
        StudyReader.RequireDistinct(scenarios.Select(scenario => scenario.Name), "scenario", root["scenario"]!.File);
        var populations = Populations(root);
        var settings = new SimulationSettings(populations.FirstOrDefault() ?? new(), scenarios)
        {
            FurtherPopulations = [.. populations.Skip(1)],
        };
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

    private static List<PopulationEntry> Populations(TomlSection root)
    {
        var populations = root.Each("population", Population);
        if (populations.Skip(1).FirstOrDefault(population => population.Name is null) is { } unnamed)
        {
            throw new InputException(
                "Every population after the first needs a name.",
                "Add name = … below this line, and population = … to the scenarios that draw from it.",
                root["population"]!.File,
                unnamed.Line
            );
        }
        StudyReader.RequireDistinct(populations.Select(entry => entry.Name).OfType<Mention>(), "population", root["population"]?.File);
        return populations;
    }

    private static PopulationEntry Population(TomlValue value)
    {
        var section = value.Section("name", "group", "mean_form", "covariance", "sd", "correlation_range", "residuals");
        var sd = section["sd"];
        var population = new PopulationEntry(
            section["group"]?.Mention(),
            Rows(section["mean_form"]),
            Rows(section["covariance"]),
            sd is { IsList: false } ? sd.Positive() : null,
            section["residuals"]?.Switch() ?? false,
            section.Line
        )
        {
            Name = section["name"]?.Mention(),
            LandmarkSds = sd is { IsList: true } ? sd.Items().ConvertAll(item => item.Positive()) : null,
            CorrelationRange = section["correlation_range"]?.Positive(),
        };
        if (
            (sd is not null && population.Covariance is not null)
            || population is { Group: not null, MeanForm: not null } or { Residuals: true, NoiseIsGiven: true }
        )
            throw value.Error(
                "The population is described twice.",
                "Give group or mean_form, and at most one of sd, covariance and residuals."
            );
        if (sd is null && section["correlation_range"] is { } range)
            throw range.Error("correlation_range needs the landmarks' standard deviations.", "Add sd, or remove correlation_range.");
        return population is { MeanForm: not null, NoiseIsGiven: false }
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
}
