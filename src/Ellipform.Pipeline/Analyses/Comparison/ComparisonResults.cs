namespace Ellipform.Pipeline;

/// <summary>Every comparison of a study, in families of one kind.</summary>
internal sealed class ComparisonResults : IResult
{
    /// <param name="allGroups">The flip test of three or more groups at once.</param>
    public ComparisonResults(IReadOnlyList<ComparisonResult> all, FlipResult? allGroups = null)
    {
        bool ListedTwice(ComparisonResult one) =>
            one.Kind == ComparisonKind.Growth && all.Any(form => form.Kind == ComparisonKind.Form && form.Key.SequenceEqual(one.Key));
        All = all;
        Sets = [.. all.GroupBy(one => one.Kind).Select(same => new ComparisonSet(same.Key, [.. same], ListedTwice))];
        AllGroups = allGroups is null ? null : TermResult.Family([new NamedFlip(ComparisonSet.Design, "group", [], allGroups)])[0];
    }

    public IReadOnlyList<ComparisonResult> All { get; }

    public IReadOnlyList<ComparisonSet> Sets { get; }

    public TermResult? AllGroups { get; }

    public Table Effects => EffectTables.Effects(Terms);

    public Table Contrasts => EffectTables.Contrasts(Terms);

    /// <summary>The tables of form comparisons are written even where there are none, so that a script finds them.</summary>
    public IEnumerable<Table> Tables =>
        [
            .. Terms.Any() ? [Effects, Contrasts] : Array.Empty<Table>(),
            .. Sets.SelectMany(set => set.Tables.All),
            .. Sets.Any(set => set.Kind == ComparisonKind.Form) ? [] : new ComparisonTables(ComparisonKind.Form, [], []).All,
        ];

    public IEnumerable<StudyCaveat> Caveats =>
        [
            .. StudyCaveat.About(model: null, "tests", Powerless()),
            .. Sets.SelectMany(set => set.Terms).SelectMany(term => StudyCaveat.About(model: null, Subject(term), term.Flip.Caveats)),
            .. StudyCaveat.About(model: null, "group", StudyCaveat.AsNotes(AllGroups?.Flip.Caveats ?? [])),
            .. All.SelectMany(one => StudyCaveat.About(one.Model, string.Join(" / ", one.Key.Skip(1)), OfBootstrap(one))),
        ];

    /// <summary>The most comparisons that Holm's adjustment runs over.</summary>
    public int LargestFamily => All.CountBy(one => (one.Kind, one.Model)).Select(family => family.Value).DefaultIfEmpty().Max();

    private IEnumerable<TermResult> Terms => Sets.SelectMany(set => set.Terms).Prepend(AllGroups).OfType<TermResult>();

    private static string Subject(TermResult term) =>
        term.Test.Design == ComparisonSet.Design ? term.Test.Term : $"{term.Test.Design}: {term.Test.Term}";

    /// <summary>Where the flip test leads, the bootstrap's troubles qualify only the classical statistics.</summary>
    private static IEnumerable<Caveat> OfBootstrap(ComparisonResult one) =>
        one.Result.Caveats.Select(caveat =>
            one.Flip is null || caveat.Code == ComparisonPlan.PerhapsPairedCode ? caveat : caveat with { Severity = Severity.Note }
        );

    private IEnumerable<Caveat> Powerless()
    {
        if (All is not [{ Options: var options }, ..])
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
