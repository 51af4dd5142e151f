namespace Ellipform.Pipeline;

/// <summary>Every comparison of a study, in families of one kind.</summary>
internal sealed class ComparisonResults(IReadOnlyList<ComparisonResult> all) : IResult
{
    public IReadOnlyList<ComparisonResult> All => all;

    public IReadOnlyList<ComparisonSet> Sets { get; } =
    [.. all.GroupBy(comparison => comparison.Kind).Select(same => new ComparisonSet(same.Key, [.. same]))];

    /// <summary>The tables of form comparisons are written even where there are none, so that a script finds them.</summary>
    public IEnumerable<Table> Tables =>
        Sets.Append(new ComparisonSet(ComparisonKind.Form, [])).DistinctBy(set => set.Kind).SelectMany(set => set.Tables.All);

    public IEnumerable<StudyCaveat> Caveats =>
        StudyCaveat
            .About(model: null, "tests", Powerless())
            .Concat(all.SelectMany(one => StudyCaveat.About(one.Model, string.Join(" / ", one.Key.Skip(1)), one.Result.Caveats)));

    /// <summary>The most comparisons that Holm's adjustment runs over.</summary>
    public int LargestFamily => all.CountBy(one => (one.Kind, one.Model)).Select(family => family.Value).DefaultIfEmpty().Max();

    private IEnumerable<Caveat> Powerless()
    {
        if (all is not [{ Options: var options }, ..])
            yield break;
        var least = LargestFamily / (options.Replicates + 1.0);
        if (!TestResult.Rejects(least, options.Level))
        {
            yield return new Caveat(
                "cannot-reject",
                $"With {Wording.Count(options.Replicates, "replicate")} and {Wording.Count(LargestFamily, "comparison")}, no adjusted p "
                    + $"can fall below {Show.P(Math.Min(least, 1))}, so no difference in shape can be found, however large. "
                    + "Use more replicates."
            );
        }
    }
}
