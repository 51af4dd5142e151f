namespace Ellipform.Pipeline;

/// <summary>One comparison to bootstrap, with the study's names resolved against the data.</summary>
/// <param name="Groups">Numerator and denominator; for a growth difference, the younger and older of each.</param>
/// <param name="Landmarks">The positions of a subset's landmarks; null for all.</param>
internal sealed record ComparisonPlan(
    ComparisonKind Kind,
    string Model,
    IReadOnlyList<Sample> Groups,
    string? Subset,
    IReadOnlyList<int>? Landmarks,
    BootstrapOptions Options,
    int? Line
)
{
    public const string PerhapsPairedCode = "perhaps-paired";
    private const int MostGroupsForEveryPair = 20;

    public string Step => Options.Stream;

    /// <summary>The flip test assumes no law, so its step is named after no model.</summary>
    public string FlipStep => "flip/" + Step[$"bootstrap/{Model}/".Length..];

    public double Work => (double)Options.Replicates * LandmarkPair.Count(LandmarkCount) * Groups.Sum(group => group.Count + 30);

    private int LandmarkCount => Landmarks?.Count ?? Groups[0].LandmarkCount;

    public static List<ComparisonPlan> All(StudyGraph graph, ModelEntry model)
    {
        var study = graph.Study;
        var unlisted = study is { Comparisons: [], Growths: [], GrowthDifferences: [] } && !AnalysisList.ReplacePairs(study);
        var forms = unlisted ? EveryPair(graph) : study.Comparisons;
        return
        [
            .. forms.Select(entry => Of(graph, model, ComparisonKind.Form, entry)),
            .. study.Subsets.SelectMany(subset =>
                forms
                    .Concat(study.Growths)
                    .DistinctBy(entry => (entry.Numerator.Name, entry.Denominator.Name))
                    .Select(entry => Of(graph, model, ComparisonKind.Subset, entry, subset))
                    .Concat(study.GrowthDifferences.Select(entry => Of(graph, model, entry, subset)))
            ),
            .. study.Growths.Select(entry => Of(graph, model, ComparisonKind.Growth, entry)),
            .. study.GrowthDifferences.Select(entry => Of(graph, model, entry)),
        ];
    }

    public long Bytes(int threads) => Edma.EstimateBytes(LandmarkCount, [.. Groups.Select(group => group.Count)], Options, threads);

    public Comparison Compute(Execution execution)
    {
        var groups = Samples();
        var result =
            groups.Count == 4
                ? Edma.CompareGrowth(groups[0], groups[1], groups[2], groups[3], Options, execution)
                : Edma.Compare(groups[0], groups[1], Options, execution);
        return result with { Caveats = [.. result.Caveats, .. PerhapsPaired()] };
    }

    public FlipResult Flip(FlipOptions options, Execution execution)
    {
        var groups = Samples();
        return (groups.Count, Options.Paired) switch
        {
            (2, false) => FlipTest.Compare(groups[0], groups[1], options, execution),
            (2, true) => FlipTest.ComparePaired(groups[0], groups[1], options, execution),
            (_, false) => FlipTest.CompareGrowth(groups[0], groups[1], groups[2], groups[3], options, execution),
            (_, true) => FlipTest.ComparePairedGrowth(groups[0], groups[1], groups[2], groups[3], options, execution),
        };
    }

    public ComparisonResult With(Comparison result)
    {
        var names = Groups.Select(group => group.Name).ToList();
        var landmarks = Landmarks?.Select(landmark => Groups[0].Landmarks[landmark]).ToList() ?? Groups[0].Landmarks;
        return new(Kind, Model, names[..(names.Count / 2)], names[(names.Count / 2)..], Subset, landmarks, Options, result);
    }

    private static List<ComparisonEntry> EveryPair(StudyGraph graph)
    {
        var groups = graph.Data.Groups;
        return groups.Count <= MostGroupsForEveryPair
            ?
            [
                .. LandmarkPair
                    .All(groups.Count)
                    .Select(pair => new ComparisonEntry(new(groups[pair.From].Name), new(groups[pair.To].Name), graph.Study.Tests)),
            ]
            : throw graph.At()(
                new(
                    $"There are {Wording.Whole(groups.Count)} groups, and every pair is compared only up to {MostGroupsForEveryPair}.",
                    "List the pairs that you want in [[compare]] tables of a study file, or check that the groups were read as you meant."
                )
            );
    }

    private static ComparisonPlan Of(
        StudyGraph graph,
        ModelEntry model,
        ComparisonKind kind,
        ComparisonEntry entry,
        SubsetEntry? subset = null
    )
    {
        Sample[] groups = [graph.Group(entry.Numerator), graph.Group(entry.Denominator)];
        var landmarks = subset is null ? null : graph.Landmarks(subset);

        // A subset that lacks the scaling distance falls back on total least squares.
        var ends = entry.Tests.ScaleBetween?.Select(graph.Landmark).Select(end => landmarks?.IndexOf(end) ?? end).ToList();
        var scalePair = ends is [>= 0, >= 0] ? LandmarkPair.Of(ends[0], ends[1]) : (LandmarkPair?)null;
        var step = StepName(model, kind == ComparisonKind.Growth ? "growth/" : "", groups, subset);
        var options = graph.BootstrapOptions(model, entry.Tests, step);
        options = options with
        {
            Paired = entry.Paired,
            Reference =
                entry.Reference is null ? options.Reference
                : entry.Reference.Name == entry.Numerator.Name ? Side.Numerator
                : Side.Denominator,
            ShapeScale = ends is not null && scalePair is null ? ShapeScale.TotalLeastSquares : entry.Tests.ShapeScale,
            ScalePair = scalePair,
        };
        return new ComparisonPlan(kind, model.Name, groups, subset?.Name.Name, landmarks, options, entry.Numerator.Line).Checked(graph);
    }

    private static ComparisonPlan Of(StudyGraph graph, ModelEntry model, GrowthDifferenceEntry entry, SubsetEntry? subset = null)
    {
        var groups = entry.Numerator.Concat(entry.Denominator).Select(graph.Group).ToList();
        var step = StepName(model, "growth-difference/", groups, subset);
        var options = graph.BootstrapOptions(model, graph.Study.Tests, step) with { Paired = entry.Paired };
        var kind = subset is null ? ComparisonKind.GrowthDifference : ComparisonKind.Subset;
        return new ComparisonPlan(
            kind,
            model.Name,
            groups,
            subset?.Name.Name,
            subset is null ? null : graph.Landmarks(subset),
            options,
            entry.Numerator[0].Line
        ).Checked(graph);
    }

    private static string StepName(ModelEntry model, string prefix, IEnumerable<Sample> groups, SubsetEntry? subset) =>
        $"bootstrap/{model.Name}/{prefix}{string.Join('/', groups.Select(group => group.Name).Append(subset?.Name.Name).OfType<string>())}";

    /// <summary>For each specimen of one group, the position of the specimen of the same name in the other.</summary>
    private static List<int> Partners(Sample one, Sample other)
    {
        var unmatched = one
            .Specimens.Except(other.Specimens)
            .Concat(other.Specimens.Except(one.Specimens))
            .Union(
                new[] { one, other }
                    .SelectMany(group => group.Specimens.CountBy(name => name))
                    .Where(name => name.Value > 1)
                    .Select(name => name.Key)
            )
            .ToList();
        if (unmatched.Count > 0)
        {
            throw new InputException(
                $"Pairing needs each specimen once in {one.Name} and once in {other.Name}, which fails for {Wording.List(unmatched)}.",
                "Exclude them under [specimens], or remove paired = true."
            );
        }
        var positions = other.Specimens.Index().ToDictionary(specimen => specimen.Item, specimen => specimen.Index);
        return [.. one.Specimens.Select(name => positions[name])];
    }

    /// <summary>The groups with the subset's landmarks, and with paired specimens at the same positions.</summary>
    private List<Sample> Samples()
    {
        var groups = Groups.Select(group => Landmarks is null ? group : group.SelectLandmarks(Landmarks)).ToList();
        for (var second = 1; Options.Paired && second < groups.Count; second += 2)
            groups[second] = groups[second].SelectSpecimens(Partners(groups[second - 1], groups[second]));
        return groups;
    }

    private IEnumerable<Caveat> PerhapsPaired() =>
        Groups
            .Chunk(2)
            .Where(two => !Options.Paired && Kind is ComparisonKind.Growth or ComparisonKind.GrowthDifference)
            .Where(two => two[0].Specimens.SequenceEqual(two[1].Specimens))
            .Select(two => new Caveat(
                PerhapsPairedCode,
                $"Groups {two[0].Name} and {two[1].Name} have the same specimen names. If they are the same individuals, set paired = true."
            ));

    private ComparisonPlan Checked(StudyGraph graph)
    {
        try
        {
            for (var second = 1; Options.Paired && second < Groups.Count; second += 2)
                Partners(Groups[second - 1], Groups[second]);
            return this;
        }
        catch (InputException error)
        {
            throw graph.At(Line)(error);
        }
    }
}
