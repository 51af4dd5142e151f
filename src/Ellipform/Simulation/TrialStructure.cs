namespace Ellipform;

/// <summary>What else than their groups shapes the specimens of a trial, and the design by which they are analysed.</summary>
public sealed record TrialStructure
{
    internal const string Group = "group",
        FirstFactor = "a",
        SecondFactor = "b",
        Litter = "litter";

    /// <summary>Of <c>group</c> and <c>size</c>. Four groups are also the cells a1 b1, a1 b2, a2 b1 and a2 b2 of factors a and b.</summary>
    public string Formula { get; init; } = Group;

    /// <summary>Each group's geometric mean size, as a multiple of its mean form's. 1 unless given.</summary>
    public IReadOnlyList<double>? MeanSizes { get; init; }

    /// <summary>For each axis, the factor by which a doubling of size stretches the shape.</summary>
    public IReadOnlyList<double>? Allometry { get; init; }

    /// <summary>Each group is filled with litters of these sizes in turn, and its last litter may be cut short.</summary>
    public IReadOnlyList<int>? LitterSizes { get; init; }

    /// <summary>Whether the analysis takes the litters as clusters, or ignores them.</summary>
    public bool Clustered { get; init; }

    /// <summary>Whether two groups are the same individuals. They get the paired test, whose one term is <c>group</c>.</summary>
    public bool Paired { get; init; }

    /// <summary>The share of the variance, of the noise and of log size, that littermates or a pair have in common.</summary>
    public double Shared { get; init; } = 0.5;

    internal void Check(IReadOnlyList<TrialGroup> groups)
    {
        new TrialDesign(groups).Check();
        var formula = Ellipform.Formula.Parse(Formula);
        string[] known = groups.Count == 4 ? [Group, FirstFactor, SecondFactor] : [Group];
        Require(
            formula.Attributes.All(known.Contains),
            $"The formula \"{Formula}\" names an attribute that simulated specimens do not have.",
            "Use size and group, or with four groups the factors a and b."
        );
        Require(ArePositive(MeanSizes, groups.Count), "The mean sizes do not fit the groups.", "Give one above 0 for each group.");
        Require(
            ArePositive(Allometry, groups[0].Truth.MeanForm.Columns),
            $"The allometry does not fit a form in {groups[0].Truth.MeanForm.Columns} dimensions.",
            "Give one factor above 0 for each axis."
        );
        Require(
            LitterSizes is null ? !Clustered : LitterSizes.Count > 0 && LitterSizes.All(size => size > 0),
            "The litters have no sizes.",
            "Give at least one size, of 1 or more."
        );
        Require(
            !Clustered || groups.All(group => group.Specimens > LitterSizes![0]),
            "A group would be all one litter, and clusters need at least two in each.",
            "Give more specimens, or smaller litters."
        );
        Require(Shared is >= 0 and < 1, $"The shared part of the variance is {Wording.Number(Shared)}.", "Give a share from 0 to under 1.");
        Require(
            !Paired || (groups is [var one, var other] && one.Specimens == other.Specimens && LitterSizes is null && Formula == Group),
            "Paired samples are two groups of equally many specimens, without litters or further terms.",
            "Give such groups, or do not pair them."
        );
    }

    private static bool ArePositive(IReadOnlyList<double>? values, int count) =>
        values is null || (values.Count == count && values.All(value => value is > 0 and < double.PositiveInfinity));

    private static void Require(bool holds, string cause, string remedy)
    {
        if (!holds)
            throw new InputException(cause, remedy);
    }
}
