namespace Ellipform.Pipeline;

/// <summary>A step for each two regions.</summary>
internal sealed class IntegrationSteps : IPlan
{
    private readonly StudyGraph graph;
    private readonly CodeFingerprint code;
    private readonly List<(Region A, Region B)> pairs;

    public IntegrationSteps(StudyGraph graph, CodeFingerprint code)
    {
        (this.graph, this.code) = (graph, code);
        pairs = [.. graph.Study.Integrations.Select(Bind)];
    }

    public Stage Stage => Stage.Bootstrap;

    public long Bytes => 24 * pairs.Sum(pair => Values(pair.A) + Values(pair.B));

    private DesignEntry? Design => graph.Study.Designs is [var first, ..] ? first : null;

    public IResult? Run(AnalysisResults? estimates)
    {
        var found = graph.Runner.Run("Testing integration", pairs.Select(pair => Test(pair.A, pair.B)));
        return graph.Options.DryRun
            ? null
            : new IntegrationResults(
                [.. pairs.Select((pair, at) => new RegionPair(pair.A.Name, pair.B.Name, found[at].Value, graph.Data.Landmarks))],
                Design,
                graph.Study.IsPaired
            );
    }

    private long Values(Region region) => LandmarkPair.Count(region.Landmarks.Count) * graph.Data.Groups.Sum(group => (long)group.Count);

    private (Region A, Region B) Bind(IntegrationEntry entry)
    {
        var (a, b) = (Find(entry.RegionA), Find(entry.RegionB));
        var shared = a.Landmarks.Intersect(b.Landmarks).Select(landmark => graph.Data.Landmarks[landmark]).ToList();
        return shared.Count == 0
            ? (a, b)
            : throw graph.Study.Error(
                entry.RegionA.Line,
                $"Regions {a.Name} and {b.Name} share landmark{(shared.Count == 1 ? "" : "s")} {Wording.List(shared)}, "
                    + "so they would vary together whatever the biology.",
                "Name two subsets that have no landmark in common."
            );
    }

    private Region Find(Mention name)
    {
        var subsets = graph.Study.Subsets;
        if (subsets.Count == 0)
            throw graph.Study.Error(name.Line, $"There is no subset \"{name.Name}\".", "Give each region a [[subset]] with its landmarks.");
        var subset = subsets[StudyGraph.IndexOf(graph.Study, name, [.. subsets.Select(one => one.Name.Name)], "subset")];
        return new Region(subset.Name.Name, graph.Landmarks(subset), name.Line);
    }

    private Step<IntegrationResult> Test(Region a, Region b)
    {
        var (groups, formula, cluster) = (graph.Data.Groups, Design?.Formula.Name, Design?.Cluster?.Name);
        var options = graph.FlipOptions($"integration/{a.Name}/{b.Name}");
        Ingredient[] inputs =
        [
            .. groups.Select(graph.Ingredient),
            .. (formula is null ? [] : StudyDesign.Of(groups, formula, cluster).Attributes).Select(graph.Attribute),
            Ingredient.Setting("landmarks", new[] { a.Landmarks, b.Landmarks }),
            Ingredient.Setting("formula", formula),
            Ingredient.Setting("cluster", cluster),
            .. Ingredient.Settings(options),
        ];
        return new Step<IntegrationResult>(Stage, options.Stream, inputs, code, execution =>
            RegionIntegration.Between(groups, a.Landmarks, b.Landmarks, formula, cluster, options, execution)
        )
        {
            Work = options.Replicates * groups.Sum(group => (double)group.Count * group.Count),
            Threaded = true,
            Costly = true,
            Locate = graph.At(a.Line),
        };
    }

    private sealed record Region(string Name, List<int> Landmarks, int? Line);
}
