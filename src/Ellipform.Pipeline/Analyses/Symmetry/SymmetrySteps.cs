namespace Ellipform.Pipeline;

/// <summary>A step for directional asymmetry, one for fluctuating asymmetry, and one for each design, or else for the groups.</summary>
internal sealed class SymmetrySteps : IPlan
{
    /// <summary>An attribute made for the occasion, where the same animals are in several groups.</summary>
    private const string SameAnimal = "(individual)";

    private readonly StudyGraph graph;
    private readonly Sides sides;
    private readonly CodeFingerprint code;
    private readonly IReadOnlyList<Sample> individuals;
    private readonly List<AsymmetryDesign> designs;
    private readonly string? cluster;

    public SymmetrySteps(StudyGraph graph, Sides sides, CodeFingerprint code)
    {
        (this.graph, this.sides, this.code) = (graph, sides, code);
        var (study, groups) = (graph.Study, sides.Matched?.Individuals ?? sides.Specimens);
        var namesAreAnimals =
            study.Individual is not null
            || study.Comparisons.Concat(study.Growths).Any(entry => entry.Paired)
            || study.GrowthDifferences.Any(entry => entry.Paired);
        var recur = groups.SelectMany(group => group.Specimens.Distinct()).CountBy(name => name).Any(name => name.Value > 1);
        var byAnimal = namesAreAnimals && recur ? SameAnimal : null;
        individuals = byAnimal is null ? groups : [.. groups.Select(group => group.WithRecords(group.Records.Select(Marked)))];
        designs = [.. study.Designs.Select(entry => new AsymmetryDesign(entry.Name.Name, entry.Formula.Name, entry.Cluster?.Name))];
        if (designs.Count == 0 && groups.Count > 1)
            designs.Add(new AsymmetryDesign("groups", Formula: "group", byAnimal) { OfGroups = true });
        cluster = designs.Find(design => design.Cluster is not null)?.Cluster ?? byAnimal;
    }

    public Stage Stage => Stage.Bootstrap;

    public long Bytes => FlipTest.EstimateBytes(sides.Landmarks.Count, [Rows, Rows], graph.FlipOptions(""), graph.Options.Threads);

    private int Rows => (Repeated?.Digitisations ?? sides.Specimens).Sum(group => group.Count);

    private RepeatsResult? Repeated => graph.Data.Prepared<RepeatsResult>() is { Repeats.Repeatability: not null } done ? done : null;

    public IResult? Run(AnalysisResults? estimates)
    {
        Ingredient[] read = cluster is null && graph.Study.Designs.Count == 0 ? [] : [StudyGraph.RecordsOf(individuals)];
        var directional = graph.Runner.Run(
            "Testing directional asymmetry",
            Step("side", [Ingredient.Setting("cluster", cluster), .. cluster is null ? [] : read], (asymmetry, options, execution) =>
                asymmetry.Directional(cluster, options, execution)
            )
        );
        var fluctuating = graph.Runner.Run("Measuring fluctuating asymmetry", Fluctuating());
        var terms = graph.Runner.Run(
            "Comparing asymmetry",
            designs.Select(design =>
                Step($"design/{design.Name}", [.. Ingredient.Settings(design), .. read], (asymmetry, options, execution) =>
                    asymmetry.Terms(design.Formula, design.Cluster, options, execution)
                )
            )
        );
        return graph.Options.DryRun
            ? null
            : new SymmetryResult(sides, directional.Value, fluctuating.Value, [.. designs.Zip(terms.Select(tests => tests.Value))])
            {
                Cluster = cluster == SameAnimal ? "individual" : cluster,
                HasRepeats = Repeated is not null,
            };
    }

    private static SpecimenRecord Marked(SpecimenRecord record) =>
        record with
        {
            Attributes = new Dictionary<string, string>(record.Attributes) { [SameAnimal] = record.Name },
        };

    private Step<FluctuatingAsymmetry> Fluctuating()
    {
        if (Repeated is not { Digitisations: var digitisations, Repeats.Owners: var owners })
            return Step("fluctuating", [], (asymmetry, _, _) => asymmetry.Fluctuating());
        var digest = Digest.Of(string.Join('\0', digitisations.Select(Digest.Of)) + Json.Text(owners));
        return Step("fluctuating", [new Ingredient("the repeats", digest)], (asymmetry, options, execution) =>
            asymmetry.Fluctuating(digitisations, owners, options, execution)
        );
    }

    private Step<T> Step<T>(string name, Ingredient[] inputs, Func<Asymmetry, FlipOptions, Execution, T> compute)
        where T : class
    {
        var options = graph.FlipOptions($"symmetry/{name}");
        Ingredient[] all = [.. sides.Specimens.Select(graph.Ingredient), sides.Ingredient, .. inputs, .. Ingredient.Settings(options)];
        return new Step<T>(Stage, options.Stream, all, code, execution => compute(Measure(execution.Cancellation), options, execution))
        {
            Work = (double)options.Replicates * LandmarkPair.Count(sides.Landmarks.Count) * Rows,
            Threaded = true,
            Costly = true,
            Locate = graph.At(graph.Study.Symmetry!.Line),
        };
    }

    private Asymmetry Measure(CancellationToken cancellation) =>
        sides.Matched is { } matched
            ? Asymmetry.OfSides(sides.Specimens, matched with { Individuals = individuals }, cancellation)
            : Asymmetry.OfObjects(individuals, sides.Pairs!, cancellation);
}

/// <summary>What asymmetry may depend on.</summary>
internal sealed record AsymmetryDesign(string Name, string Formula, string? Cluster)
{
    /// <summary>Whether it stands for a study's plain groups, whose rows are named as those of their comparisons are.</summary>
    public bool OfGroups { get; init; }
}
