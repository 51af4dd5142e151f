namespace Ellipform;

/// <summary>Specimens with their repeat digitisations averaged.</summary>
/// <param name="Groups">One specimen for each individual (and side), named after it, with the attributes that its repeats agree on.</param>
/// <param name="Owners">For each digitisation, its place among the averages. Both are counted through all the groups.</param>
/// <param name="Repeatability">Null if nothing was digitised twice.</param>
public sealed record AveragedRepeats(
    IReadOnlyList<Sample> Groups,
    IReadOnlyList<int> Owners,
    Repeatability? Repeatability,
    IReadOnlyList<Finding> Findings,
    IReadOnlyList<Caveat> Caveats
);

/// <summary>Averages the digitisations of each individual, so that n counts animals. docs/repeats.md has the definitions.</summary>
public static class RepeatDigitisations
{
    /// <summary>In place of an attribute: the specimen's own name.</summary>
    public const string ByName = "name";

    private const double MostGrowth = 0.02;

    private const int MostTried = 30,
        FewestShared = 3;

    /// <summary>Specimens of one group that share the attribute <paramref name="individual"/> are repeats.</summary>
    /// <param name="side">An attribute that tells apart the two sides of an individual, which are no repeats of each other.</param>
    /// <param name="needed">Attributes on which the repeats must agree. Any other is dropped where they do not.</param>
    /// <exception cref="InputException">An attribute is unknown, or repeats disagree on their group or on one that is needed.</exception>
    public static AveragedRepeats Average(
        IReadOnlyList<Sample> groups,
        string individual = ByName,
        string? side = null,
        IReadOnlyList<string>? needed = null,
        CancellationToken cancellation = default
    )
    {
        var individuals = new Individuals(groups, individual, side, "digitisations");
        var averaged = individuals.Averaged(needed ?? [], cancellation);
        var repeatability = RepeatabilityEstimate.Of(individuals, cancellation);
        var findings = repeatability is null ? [] : Disagreements.Findings(individuals);
        return new AveragedRepeats(averaged, individuals.Owners, repeatability, findings, individuals.Caveats());
    }

    /// <summary>Whether two samples are the same individuals digitised again: as large, and most nearest in shape to a namesake.</summary>
    /// <remarks>Animals that only share their numbers fail this, and so do the same animals once they have grown.</remarks>
    public static bool AreSessions(Sample one, Sample other, string individual = ByName)
    {
        var names = Individuals.Names([one, other], individual);
        var (first, second) = (names[..one.Count], names[one.Count..]);
        var shared = Enumerable.Range(0, one.Count).Where(at => first[at] is not null && second.Contains(first[at])).ToList();
        double Growth(int at) => Math.Log(Superposition.SizeRatio(one[at], other[Array.IndexOf(second, first[at])]));
        bool FindsItself(int at) =>
            second[Enumerable.Range(0, other.Count).MinBy(candidate => Superposition.ShapeGap(one[at], other[candidate]))] == first[at];
        var tried = Spacing.Evenly(shared.Count, MostTried);
        return shared.Count >= FewestShared
            && Math.Abs(Robust.Median([.. shared.Select(Growth)])) < MostGrowth
            && 3 * tried.Count(at => FindsItself(shared[at])) > 2 * tried.Length;
    }
}
