namespace Ellipform;

/// <summary>The left and right landmarks of a symmetric object, checked against its mean form.</summary>
/// <param name="Landmarks">Those that are paired or on the midline, in the data's order. Positions below refer to these.</param>
/// <param name="Partners">Each landmark's mirror image: itself, on the midline.</param>
/// <param name="Left">The left landmark of each pair.</param>
/// <param name="Named">Whether the names told left from right. Otherwise left is the side on which most pairs begin.</param>
public sealed record MirrorPairs(
    IReadOnlyList<string> Landmarks,
    IReadOnlyList<int> Partners,
    IReadOnlyList<int> Left,
    bool Named,
    IReadOnlyList<Caveat> Caveats
)
{
    /// <param name="pairs">Positions of landmarks. Null finds them from the names, such as lzyg and rzyg, or eye_L and eye_R.</param>
    /// <exception cref="InputException">A pair is not a mirror image in the mean form, or one was forgotten.</exception>
    public static MirrorPairs Of(IReadOnlyList<Sample> groups, IReadOnlyList<(int, int)>? pairs = null)
    {
        var names = Sample.Concatenate("all", groups).Landmarks;
        var (byName, lone) = SidedNames.Of(names);
        List<(int Left, int Right)> given = [.. pairs ?? byName];
        CheckListed(given, names, listed: pairs is not null);
        var plane = new MirrorPlane(MeanShape.Of(groups), given);
        var unpaired = PairCheck.Run(plane, given, names);

        // The names have the first word on which side is left, and the mean form the last on which side a landmark is.
        var named = byName.FindAll(pair => given.Contains(pair) || given.Contains((pair.Right, pair.Left)));
        var voters = named.Count > 0 ? named : given;
        var votes = voters.ConvertAll(plane.Order);
        var leftward = votes.Sum() != 0 ? Math.Sign(votes.Sum()) : votes.Find(vote => vote != 0);
        var spelt = given.ConvertAll(pair => named.Contains((pair.Right, pair.Left)) ? (Left: pair.Right, Right: pair.Left) : pair);
        var sided = spelt.ConvertAll(pair => plane.Order(pair) * leftward < 0 ? (Left: pair.Right, Right: pair.Left) : pair);

        var caveats = new List<Caveat>();
        if (named.Except(sided).Select(pair => names[pair.Left]).ToList() is [_, ..] misnamed)
        {
            var message = $"Named as left, but lying on the right in the mean form and so taken for right: {Wording.List(misnamed)}.";
            caveats.Add(new Caveat("side-misnamed", message));
        }
        if (unpaired.Count > 0)
        {
            var listed = Wording.List(unpaired.Select(landmark => names[landmark]));
            caveats.Add(new Caveat("no-partner", $"Asymmetry leaves out landmarks off the midline that have no partner: {listed}."));
        }
        var kept = Enumerable.Range(0, names.Count).Except(unpaired).ToList();
        var partners = MirrorPlane.Partners(names.Count, given);
        if (lone.Intersect(kept).Where(one => partners[one] == one).Select(one => names[one]).ToList() is [_, ..] doubtful)
        {
            var message = $"Named as if of one side, but without a partner, and so taken to lie on the midline: {Wording.List(doubtful)}.";
            caveats.Add(new Caveat("sided-name", $"{message} One that lies beside it looks like directional asymmetry: leave it out."));
        }
        return new MirrorPairs(
            kept.ConvertAll(landmark => names[landmark]),
            kept.ConvertAll(landmark => kept.IndexOf(partners[landmark])),
            sided.ConvertAll(pair => kept.IndexOf(pair.Left)),
            Named: named.Count > 0,
            caveats
        );
    }

    /// <summary>The specimens whose left and right landmarks seem to be exchanged, since they are mirror images of the rest.</summary>
    public static IReadOnlyList<Finding> ExchangedSides(IReadOnlyList<Sample> groups) => Handedness.Findings(groups);

    public LandmarkPair MirrorOf(LandmarkPair distance) => LandmarkPair.Of(Partners[distance.From], Partners[distance.To]);

    /// <summary>1 for a distance on the left, −1 on the right, and 0 for one that crosses the midline or runs along it.</summary>
    public int SideOf(LandmarkPair distance) => Math.Sign(SideOf(distance.From) + SideOf(distance.To));

    internal int SideOf(int landmark) =>
        Partners[landmark] == landmark ? 0
        : Left.Contains(landmark) ? 1
        : -1;

    private static void CheckListed(List<(int Left, int Right)> pairs, IReadOnlyList<string> names, bool listed)
    {
        if (pairs.Count == 0)
        {
            throw new InputException(
                listed ? "No pairs of landmarks are given." : $"The landmarks' names show no left and right: {Wording.List(names, 8)}.",
                "List each left landmark with its right one."
            );
        }
        var ends = pairs.SelectMany(pair => new[] { pair.Left, pair.Right }).ToList();
        if (ends.Exists(end => end < 0 || end >= names.Count))
            throw new InputException($"A pair names a landmark beyond the {names.Count} that there are.", "Count positions from 0.");
        if (ends.CountBy(end => end).FirstOrDefault(end => end.Value > 1) is { Value: > 1 } twice)
        {
            throw new InputException(
                $"Landmark {names[twice.Key]} appears twice among the pairs.",
                "Give each landmark one partner, and list none that lies on the midline."
            );
        }
    }
}
