namespace Ellipform;

/// <summary>Structures that come in two, such as wings, matched within each individual.</summary>
/// <param name="Individuals">The average of each individual's sides, for analyses that must count animals.</param>
/// <param name="LeftRows">For each individual, the position of its left side, counted through all the groups; −1 if none.</param>
/// <param name="Left">The value that was taken to mean left.</param>
/// <param name="Named">Whether the values say which is left. Otherwise it is the one that sorts first.</param>
public sealed record MatchedSides(
    IReadOnlyList<Sample> Individuals,
    IReadOnlyList<int> LeftRows,
    IReadOnlyList<int> RightRows,
    string Left,
    string Right,
    bool Named,
    IReadOnlyList<Caveat> Caveats
)
{
    /// <summary>Specimens of one name in one group are an individual's sides. Two groups that are the two sides are pooled.</summary>
    /// <param name="side">The attribute that tells them apart.</param>
    /// <param name="needed">Attributes on which the two sides must agree.</param>
    /// <exception cref="InputException">The attribute does not give two sides, or too few individuals have both.</exception>
    public static MatchedSides Of(
        IReadOnlyList<Sample> groups,
        string side,
        IReadOnlyList<string>? needed = null,
        CancellationToken cancellation = default
    )
    {
        var table = new AttributeTable(groups);
        var heading = table.Resolve(side, "The side");
        var rows = Enumerable.Range(0, table.Rows).ToList();
        var sides = rows.ConvertAll(row => SideWords.Plain(table.Value(heading, row)));
        if (rows.FindAll(row => sides[row] is null) is [_, ..] unknown)
        {
            var names = Wording.List(unknown.Select(table.Specimen));
            throw new InputException($"There is no {heading} for {names}.", "Fill it in, or leave them out.");
        }
        var levels = sides.Distinct().OrderBy(level => level == SideWords.Right).ThenBy(level => level, StringComparer.Ordinal).ToList();
        string Spelt(string? level) => table.Value(heading, sides.IndexOf(level))!;
        if (levels is not [var left, var right])
        {
            throw new InputException(
                $"The attribute {heading} has {Wording.Count(levels.Count, "value")}: {Wording.List(levels.Select(Spelt))}.",
                "Give it two, such as left and right."
            );
        }

        var groupsAreSides = groups.Count == 2 && rows.DistinctBy(row => (table.GroupOf(row), sides[row])).Count() == 2;
        var pooled = groupsAreSides ? [Sample.Concatenate("all", groups)] : groups;
        var owners = new Individuals(pooled, RepeatDigitisations.ByName, side: null, "sides");
        int RowOf(Individual one, string? level) =>
            Array.FindAll(one.Rows, row => sides[row] == level) switch
            {
                [] => -1,
                [var only] => only,
                _ => throw new InputException(
                    $"Individual {one.Name} has side {Spelt(level)} more than once.",
                    "Average its repeats first."
                ),
            };
        var (lefts, rights) = (owners.Sets.ConvertAll(one => RowOf(one, left)), owners.Sets.ConvertAll(one => RowOf(one, right)));
        var single = owners.Sets.FindAll(one => one.Rows.Length == 1);
        if (owners.Sets.Count - single.Count < FlipDesign.FewestInCell)
        {
            throw new InputException(
                $"Both sides are there for {Wording.Count(owners.Sets.Count - single.Count, "individual")}, and asymmetry needs 3.",
                "Give the two sides of an animal the same individual and the same group."
            );
        }
        var (averaged, caveats) = (owners.Averaged(needed ?? [], cancellation), owners.Caveats());
        if (single.Count > 0)
        {
            var message = $"Asymmetry leaves out the individuals that have one side only: {Wording.List(single.Select(one => one.Name))}.";
            caveats.Add(new Caveat("one-side", $"{message} The other analyses use the side that they have."));
        }
        var named = left == SideWords.Left && right == SideWords.Right;
        return new MatchedSides(averaged, lefts, rights, Spelt(left), Spelt(right), named, caveats);
    }
}
