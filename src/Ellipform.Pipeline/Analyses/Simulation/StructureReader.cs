namespace Ellipform.Pipeline;

/// <summary>Reads the keys that make a [[scenario]] one of a design: a formula, allometry, litters or pairs.</summary>
internal static class StructureReader
{
    private const double MostShared = 0.99;

    public static readonly string[] Keys = ["formula", "cluster", "mean_size", "allometry", "litter_sizes", "paired", "shared"];

    /// <summary>Null if the scenario has none of the keys.</summary>
    public static TrialStructure? Read(TomlSection section, int groups)
    {
        var paired = section["paired"]?.Switch() ?? false;
        if (section.Values.FirstOrDefault(given => Keys.Contains(given.Key) && (paired || given.Key != "paired")) is not { } first)
            return null;
        if ((section["tests"] ?? section["missing"]) is { } misplaced)
        {
            throw misplaced.Error(
                $"A scenario with {first.Key} has no {misplaced.Key}.",
                "Remove it: such a scenario gives the flip test complete specimens."
            );
        }
        var litters = section["litter_sizes"]?.Items().ConvertAll(size => size.Whole(1, Limits.Specimens));
        if (section["cluster"] is { } cluster && (cluster.Text() != "litter" || litters is null))
            throw cluster.Error("The only clusters of a scenario are its litters.", "Write cluster = \"litter\", and give litter_sizes.");
        if (section["shared"] is { } shared && litters is null && !paired)
            throw shared.Error("shared needs specimens that are related.", "Add litter_sizes or paired = true, or remove shared.");

        var defaults = new TrialStructure();
        return new TrialStructure
        {
            Formula = section["formula"] is { } text ? text.Located(() => Formula.Parse(text.Text())).ToString() : defaults.Formula,
            MeanSizes = section["mean_size"] is { } sizes ? ScenarioReader.ForEachGroup(sizes, groups, size => size.Positive()) : null,
            Allometry = section["allometry"]?.Items().ConvertAll(factor => factor.Positive()),
            LitterSizes = litters,
            Clustered = section["cluster"] is not null,
            Paired = paired,
            Shared = section["shared"] is { } share ? ScenarioReader.Share(share, MostShared) : defaults.Shared,
        };
    }
}
