using System.Text.Json.Serialization;

namespace Ellipform.Pipeline;

/// <summary>Object symmetry, or with <paramref name="Side"/> matching symmetry. docs/symmetry.md explains both.</summary>
/// <param name="Pairs">The two landmarks of each pair; null to find them from their names.</param>
/// <param name="Side">The attribute that tells an individual's two specimens apart.</param>
public sealed record SymmetryEntry(
    IReadOnlyList<IReadOnlyList<Mention>>? Pairs = null,
    Mention? Side = null,
    [property: JsonIgnore] int? Line = null
);

public sealed partial record Study
{
    [JsonPropertyOrder(1)]
    public SymmetryEntry? Symmetry { get; init; }
}

/// <summary>Directional and fluctuating asymmetry.</summary>
internal sealed class SymmetryAnalysis : IAnalysis
{
    public StudyKind Kind => StudyKind.Analysis;

    public IReadOnlyList<string> Keys => ["symmetry"];

    public CodeFingerprint Code =>
        CodeFingerprint.OfAnalysis("Symmetry", calls: ["Designs", "Flip", "Inference", "Quality", "Repeats", "Symmetry"]);

    public Study Read(TomlSection root, Study study)
    {
        if (root["symmetry"] is not { } value)
            return study;
        if (!study.Rules.HasFlipTest)
            throw value.Error("The published method has no test of symmetry.", "Remove [symmetry], or change method.");
        var section = value.Section("pairs", "side");
        return (section["pairs"], section["side"]) switch
        {
            ({ } pairs, null) => study with { Symmetry = new SymmetryEntry(Pairs(pairs), Line: pairs.Line) },
            (null, { } side) => study with
            {
                Symmetry = new SymmetryEntry(Side: side.Mention(), Line: side.Line),
                Individual = study.Individual ?? new Mention(RepeatDigitisations.ByName, side.Line),
            },
            _ => throw value.Error(
                "[symmetry] needs either pairs or side, and not both.",
                "Give pairs for one symmetric object, such as a skull, or side for two, such as wings."
            ),
        };
    }

    public Dataset Prepare(Study study, StepRunner runner, Dataset data) =>
        study.Symmetry switch
        {
            null => data,
            { Side: { } side } => MatchSides(study, runner, data, side),
            var entry => CheckPairs(study, runner, data, entry),
        };

    public IPlan? Plan(StudyGraph graph) => graph.Data.Prepared<Sides>() is { } sides ? new SymmetrySteps(graph, sides, Code) : null;

    private static List<IReadOnlyList<Mention>>? Pairs(TomlValue pairs) =>
        pairs.Content is "names" ? null
        : pairs.IsList && pairs.Items().TrueForAll(pair => pair.IsList) ? [.. pairs.Items().Select(StudyReader.TwoLandmarks)]
        : throw pairs.Error("pairs is not a list of pairs.", "Write it as [[1, 13], [2, 14]], or as \"names\".");

    private Dataset CheckPairs(Study study, StepRunner runner, Dataset data, SymmetryEntry entry)
    {
        int Position(Mention landmark) => StudyGraph.IndexOf(study, landmark, data.Landmarks, "landmark");
        var listed = entry.Pairs?.Select(pair => (Position(pair[0]), Position(pair[1]))).ToList();
        Step<T> Step<T>(string name, IReadOnlyList<Sample> groups, Ingredient[] settings, Func<T> compute)
            where T : class =>
            new(Stage.Ingest, name, [.. groups.Select(StudyGraph.IngredientOf), .. settings], Code, _ => compute())
            {
                Locate = error => study.Locate(error, entry.Line),
            };
        Ingredient[] positions = [Ingredient.Setting("pairs", listed?.Select(pair => new[] { pair.Item1, pair.Item2 }))];
        var pairs = runner.Run(
            "Checking the pairs",
            Step("ingest/pairs", data.Groups, positions, () => MirrorPairs.Of(data.Groups, listed))
        );

        // Averaging would mirror one exchanged digitisation onto its twin, and leave no trace of it.
        var digitised = data.Prepared<RepeatsResult>()?.Digitisations ?? data.Groups;
        var exchanged = runner.Run("Checking the sides", Step("ingest/sides", digitised, [], () => MirrorPairs.ExchangedSides(digitised)));
        return data with
        {
            Warnings = [.. data.Warnings, .. pairs.Value.Caveats],
            Findings = [.. exchanged.Value, .. data.Findings],
            Preparations = [.. data.Preparations, new Sides(data.Groups, pairs.Value, Matched: null, pairs.Ingredient)],
        };
    }

    private Dataset MatchSides(Study study, StepRunner runner, Dataset data, Mention side)
    {
        var needed = study.DesignAttributes;
        Ingredient[] inputs =
        [
            .. data.Groups.Select(StudyGraph.IngredientOf),
            StudyGraph.RecordsOf(data.Groups),
            Ingredient.Setting("side", side),
            Ingredient.Setting("the designs' attributes", needed),
        ];
        var matched = runner.Run(
            "Matching the sides",
            new Step<MatchedSides>(Stage.Ingest, "ingest/sides", inputs, Code, execution =>
                MatchedSides.Of(data.Groups, side.Name, needed, execution.Cancellation)
            )
            {
                Locate = error => study.Locate(error, side.Line),
            }
        );
        var rows = Ingredient.Setting("the matching", Digest.Of(Json.Text(new[] { matched.Value.LeftRows, matched.Value.RightRows })));
        return data with
        {
            Groups = matched.Value.Individuals,
            Warnings = [.. data.Warnings, .. matched.Value.Caveats],
            Preparations = [.. data.Preparations, new Sides(data.Groups, Pairs: null, matched.Value, rows)],
        };
    }
}

/// <summary>What is left and what is right. Exactly one of <paramref name="Pairs"/> and <paramref name="Matched"/> is there.</summary>
/// <param name="Specimens">The objects, or the sides that were matched, with their repeats averaged.</param>
internal sealed record Sides(IReadOnlyList<Sample> Specimens, MirrorPairs? Pairs, MatchedSides? Matched, Ingredient Ingredient)
{
    public IReadOnlyList<string> Landmarks => Pairs?.Landmarks ?? Specimens[0].Landmarks;
}
