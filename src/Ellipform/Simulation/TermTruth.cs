namespace Ellipform;

/// <summary>Whether a term of a trial's formula really affects shape and spread; null where the question does not arise.</summary>
/// <remarks>What allometry or litters alone do to the groups is no effect of theirs, and all groups have one allometry.</remarks>
internal sealed record TermTruth(string Term, bool? Shape, bool? Spread)
{
    private const double Rounding = 1e-12;

    public static List<TermTruth> Of(IReadOnlyList<TrialGroup> groups, TrialStructure structure)
    {
        var terms = Formula.Parse(structure.Formula).Products;
        double[][] forms = [.. groups.Select(group => group.Truth.MeanForm.AsSpan().ToArray())];
        double[][] noises = [.. groups.Select(double[] (group) => [Math.Log(group.Truth.Covariance.ToMatrix().DoublyCentred().Trace())])];
        var crossed = terms.Exists(term => term.Length > 1 && !HasSize(term));
        return terms.ConvertAll(term =>
            HasSize(term)
                ? new TermTruth(Formula.Spell(term), Shape: term.Length == 1 && structure.Allometry?.Distinct().Count() > 1, Spread: null)
                : new TermTruth(Formula.Spell(term), Affects(term, forms), structure.Paired ? null : Affects(term, noises))
        );

        bool? Affects(FormulaVariable[] term, double[][] cells)
        {
            bool Differ(int one, int other) => !cells[one].SequenceEqual(cells[other]);
            return term switch
            {
                [_, _, ..] => Interact(cells),

                // Under an interaction, a main effect is an average that may or may not cancel.
                _ when crossed && Interact(cells) => null,
                [{ Name: TrialStructure.FirstFactor }] => Differ(0, 2) || Differ(1, 3),
                [{ Name: TrialStructure.SecondFactor }] => Differ(0, 1) || Differ(2, 3),
                _ => Enumerable.Range(1, cells.Length - 1).Any(other => Differ(0, other)),
            };
        }
    }

    private static bool HasSize(FormulaVariable[] term) => Array.Exists(term, variable => variable.Reading == Reading.Size);

    private static bool Interact(double[][] cells) =>
        cells is [var a1b1, var a1b2, var a2b1, var a2b2]
        && a1b1.Where((first, at) => Math.Abs(first - a1b2[at] - a2b1[at] + a2b2[at]) > Rounding * a1b1.Max(Math.Abs)).Any();
}
