namespace Ellipform.Pipeline;

/// <summary>Reads one [[scenario]] table. A value for the groups is one number for all, or a list with one for each.</summary>
internal static class ScenarioReader
{
    private const double LargestSizeCv = 2;

    private static readonly string[] TestingKeys = ["size_cv", "missing", "tests", .. StructureReader.Keys];

    public static ScenarioEntry Read(TomlValue value, int repetitions)
    {
        var section = value.Section(
            [
                "name",
                "measure",
                "population",
                "landmarks",
                "specimens",
                "noise",
                "effect",
                "repetitions",
                .. TestingKeys,
                .. ModelReader.LawKeys,
            ]
        );
        var name = section.Required("name").Mention();
        var tried = section.Required("specimens").Items();
        if (tried.Count == 0)
            throw section["specimens"]!.Error("specimens is empty.", "Give at least one sample size.");

        TomlValue?[] forGroups = [.. tried, section["noise"], section["size_cv"], section["mean_size"]];
        var groups = Math.Max(2, forGroups.Max(given => given?.Items().Count ?? 0));
        var sizes = tried
            .Select(size => ForEachGroup(size, groups, count => count.Whole(3, Limits.Specimens)))
            .DistinctBy(size => string.Join('+', size))
            .ToList();
        var noise = section["noise"] is { } multiples ? ForEachGroup(multiples, groups, multiple => multiple.Positive()) : null;
        var sizeCv = section["size_cv"] is { } shares ? ForEachGroup(shares, groups, share => Share(share, LargestSizeCv)) : null;
        var missing = section["missing"] is { } gaps ? Share(gaps, TrialDesign.MostMissing) : 0;
        var scenario = new ScenarioEntry(
            name,
            section["measure"]?.Choice<Measure>() ?? Measure.Tests,
            ModelReader.LawAndAxes(value),
            sizes.ConvertAll(size => new Both<int>(size[0], size[1])),
            new Both<double>(noise?[0] ?? 1, noise?[1] ?? 1),
            section["repetitions"]?.Whole(2, SimulationReader.MostRepetitions) ?? repetitions,
            section["effect"] is { } effect ? Effect(effect) : null
        )
        {
            Population = section["population"]?.Mention(),
            Landmarks = section["landmarks"] is { } landmarks ? Landmarks(landmarks) : null,
            SizeCv = sizeCv is null ? null : new Both<double>(sizeCv[0], sizeCv[1]),
            Missing = missing,
            FurtherGroups =
            [
                .. Enumerable
                    .Range(2, groups - 2)
                    .Select(group => new FurtherGroup(sizes.ConvertAll(size => size[group]), noise?[group] ?? 1, sizeCv?[group])),
            ],
            Tests = section["tests"] is { } tests ? Tests(tests, groups, missing) : null,
            Structure = StructureReader.Read(section, groups),
        };
        if (scenario.Measure == Measure.Estimation)
            CheckEstimation(scenario, value);
        return scenario;
    }

    private static void CheckEstimation(ScenarioEntry scenario, TomlValue value)
    {
        if (value.Section().Values.FirstOrDefault(given => TestingKeys.Contains(given.Key)) is { } misplaced)
            throw misplaced.Error($"An estimation scenario has no {misplaced.Key}.", "Remove it, or remove measure.");
        if (
            scenario.Effect is not null
            || scenario.FurtherGroups.Count > 0
            || scenario.Noise.First != scenario.Noise.Second
            || scenario.Specimens.Any(size => size.First != size.Second)
        )
            throw value.Error("An estimation scenario draws one group.", "Remove effect, and give single numbers for noise and specimens.");
    }

    public static List<T> ForEachGroup<T>(TomlValue value, int groups, Func<TomlValue, T> read) =>
        !value.IsList ? [.. Enumerable.Repeat(read(value), groups)]
        : value.Items().Count == groups ? [.. value.Items().Select(read)]
        : throw value.Error(
            $"{value.Key} has a list of {value.Items().Count}, but the scenario has {groups} groups.",
            "Give a single number, or one for each group."
        );

    public static double Share(TomlValue value, double most) =>
        value.Number() is >= 0 and var share && share <= most
            ? share
            : throw value.Error($"{value.Key} is {value.Word()}.", $"Give a share from 0 to {Wording.Number(most)}, such as 0.1 for 10%.");

    private static List<Mention> Landmarks(TomlValue value)
    {
        var landmarks = value.Mentions();
        StudyReader.RequireDistinct(landmarks, "landmark", value.File);
        return landmarks;
    }

    private static List<TrialTest> Tests(TomlValue value, int groups, double missing)
    {
        var tests = value.Items().Select(item => item.Choice<TrialTest>()).Distinct().Order().ToList();
        var possible = TrialDesign.Possible(groups, missing);
        var remedy = $"Choose from {Wording.List(possible.Select(test => $"\"{Spelling.Of(test)}\""))}.";
        return tests.Except(possible).ToList() switch
        {
            [TrialTest.Procrustes, ..] => throw value.Error("The Procrustes test cannot be run with missing landmarks.", remedy),
            [var bootstrap, ..] => throw value.Error($"\"{Spelling.Of(bootstrap)}\" needs two groups, and there are {groups}.", remedy),
            _ => tests.Count > 0 ? tests : throw value.Error("tests is empty.", remedy),
        };
    }

    private static EffectEntry Effect(TomlValue value)
    {
        var section = value.Section("group", "landmark", "by", "stretch");
        if (section["group"] is not null)
            return new EffectEntry(section.Allowing("group").Required("group").Mention());
        if (section["stretch"] is not null)
            return new EffectEntry { Stretch = section.Allowing("stretch").Required("stretch").Items().ConvertAll(by => by.Positive()) };
        return new EffectEntry(
            Group: null,
            section.Required("landmark").Mention(),
            section.Required("by").Items().ConvertAll(step => step.Number())
        );
    }
}
