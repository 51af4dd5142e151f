namespace Ellipform;

/// <summary>What a flip test left out or could not judge, and why.</summary>
/// <param name="study">The groups, or the design. What is left out is left out of all its tests, and is said in the same words.</param>
/// <param name="term">The design's term or contrast; null for groups. A design warns of its own small cells.</param>
internal sealed class FlipCaveats(Responses responses, FlipDesign design, string study, string? term)
{
    /// <summary>The smallest group for which the test has been calibrated with unequal noise.</summary>
    private const int SmallGroup = 5;

    private readonly List<Caveat> caveats = [];
    private readonly string subject = term is null ? study : $"{term} in {study}";

    public IReadOnlyList<Caveat> Of(FlipResult result, TermTest shape, TermTest? size, bool spread)
    {
        AddForOmissions(shape);
        AddForShape(result, shape);
        if (size is not null && result.Size is null)
        {
            var reason =
                size.Scarce.Count > 0
                    ? "too few specimens have enough landmarks"
                    : "it varies too little between specimens, as when they have been scaled already";
            Add("size-not-tested", $"Size was not tested for {subject}: {reason}.");
        }
        if (spread && result is { Spread: null, Shape: not null })
            Add("spread-not-tested", $"Spread was not tested for {subject}: departures from a group's shape are nil or all the same size.");
        if (Unbounded(result.Size, result.SizeRatio) || Unbounded(result.Spread, result.SpreadRatio) || HasUnboundedDistance(result))
            Add("flip-unbounded", $"Some ratios for {subject} have no interval: the specimens are too few or too alike to bound them.");
        return caveats.AsReadOnly();
    }

    private static bool Unbounded(FlipEffect? effect, FlipRatio? ratio) => effect is { Judged: true } && ratio is { Interval: null };

    private static bool HasUnboundedDistance(FlipResult result)
    {
        foreach (var distance in result.Distances)
        {
            if (Unbounded(result.Shape, distance.Ratio))
                return true;
        }
        return false;
    }

    private void AddForOmissions(TermTest shape)
    {
        var opening = $"The flip test of {study} leaves out";
        if (responses.SparseSpecimens.Count > 0)
            Add("sparse-specimens", $"{opening} specimens with fewer than 3 landmarks: {Wording.List(responses.SparseSpecimens)}.");
        if (responses.AbsentLandmarks.Count > 0)
        {
            var names = Wording.List(responses.AbsentLandmarks);
            Add("absent-landmarks", $"{opening} landmarks that fewer than {FlipDesign.FewestInCell} specimens of a group have: {names}.");
        }
        if (responses.TooClose.Count > 0)
            Add("close-pairs", $"{opening} {Labels(responses.TooClose)}: the landmarks lie too close together, for their noise, to judge.");
        if (responses.Scarce.Count + shape.Scarce.Count > 0)
        {
            var labels = Labels([.. responses.Scarce, .. Pairs(shape.Scarce)]);
            Add("scarce-pairs", $"{opening} {labels}: fewer than {FlipDesign.FewestInCell} specimens of a group have both landmarks.");
        }
        if (shape.Constant.Count > 0 && shape.Effect is not null)
            Add("constant-pairs", $"{opening} {Labels(Pairs(shape.Constant))}: relative to size, there is no variation between specimens.");
    }

    private void AddForShape(FlipResult result, TermTest shape)
    {
        var opening = $"Nothing could be judged about the shape of {subject}:";
        if (shape.Effect is null && shape.Constant.Count > 0)
            Add("flip-no-variation", $"{opening} the specimens do not vary, so there is no noise to measure a difference against.");
        else if (shape.Effect is null)
            Add("flip-no-distances", $"{opening} every distance had to be left out.");

        if (result.Shape is { Judged: false } || result.Size is { Judged: false } || result.Spread is { Judged: false })
            AddForLevel(result, shape);
        else if (term is null && result.Judged && design.CellSizes.Min() < SmallGroup)
            Add("flip-small-groups", $"The flip test of {subject} is rough, since a group has fewer than {SmallGroup} specimens.");
    }

    private void AddForLevel(FlipResult result, TermTest shape)
    {
        var opening = $"Nothing could be judged about {subject}: no p-value could reach {Wording.Number(1 - result.Level)}";
        var units = Wording.Count(shape.Units, design.Clustered ? "cluster" : "individual");
        if (TestResult.Rejects(design.LeastP(shape.Units), result.Level))
            Add("flip-too-few-replicates", $"{opening} with {Wording.Count(result.Replicates, "replicate")}. More are needed.");
        else
            Add("flip-too-few-specimens", $"{opening}, since with {units} the least is {Wording.Number(design.LeastP(shape.Units))}.");
    }

    private List<LandmarkPair> Pairs(List<int> columns) => columns.ConvertAll(column => responses.Pairs[column]);

    private string Labels(IReadOnlyList<LandmarkPair> pairs) => Wording.List(pairs.Select(pair => pair.Label(responses.Landmarks)));

    private void Add(string code, string message) => caveats.Add(new(code, message));
}
