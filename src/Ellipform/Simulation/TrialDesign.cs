namespace Ellipform;

/// <summary>An analysis that a trial can give each simulated data set.</summary>
public enum TrialTest
{
    /// <summary>The flip test, with its intervals of shape and size.</summary>
    Flip,

    /// <summary>A permutation test of superimposed coordinates, which needs every landmark.</summary>
    Procrustes,

    /// <summary>One bootstrap of two groups: max-t, centred T, Z and the studentised intervals.</summary>
    MaxT,

    /// <summary>Three bootstraps of two groups: T under the reference and pooled nulls, and percentile intervals.</summary>
    ClassicalT,

    /// <summary>One bootstrap: the intervals of the first of two groups' form.</summary>
    Form,
}

public sealed record TrialGroup(Population Truth, int Specimens);

/// <summary>How a data set of two or more independent groups is drawn, and what is done with it.</summary>
public sealed record TrialDesign(IReadOnlyList<TrialGroup> Groups)
{
    public const double MostMissing = 0.5;

    /// <summary>The chance that a landmark of a specimen is missing, each independently of the rest.</summary>
    public double Missing { get; init; }

    /// <summary>Unless given, all that are <see cref="Possible"/>. The choice moves no test's numbers.</summary>
    public IReadOnlyList<TrialTest>? Tests { get; init; }

    public static IReadOnlyList<TrialTest> Possible(int groups, double missing) =>
        [
            .. Enum.GetValues<TrialTest>()
                .Where(test =>
                    test switch
                    {
                        TrialTest.Flip => true,
                        TrialTest.Procrustes => missing == 0,
                        _ => groups == 2,
                    }
                ),
        ];

    internal bool Runs(TrialTest test) => (Tests ?? Possible(Groups.Count, Missing)).Contains(test);

    internal void Check()
    {
        if (Groups.Count < 2)
            throw new InputException($"A trial was given {Wording.Count(Groups.Count, "group")}.", "Give at least two.");
        if (Groups.DistinctBy(group => (group.Truth.MeanForm.Rows, group.Truth.MeanForm.Columns)).Count() > 1)
            throw new InputException("The groups of a trial differ in landmarks or dimensions.", "Give them the same.");
        if (Missing is not (>= 0 and <= MostMissing))
        {
            throw new InputException(
                $"The share of missing landmarks is {Wording.Number(Missing)}.",
                $"Give a share between 0 and {Wording.Number(MostMissing)}."
            );
        }
        if (Tests?.Except(Possible(Groups.Count, Missing)).Any() == true)
        {
            throw new InputException(
                "One of the tests cannot be run on these data.",
                "The bootstraps need two groups, and the Procrustes test needs every landmark."
            );
        }
    }
}

/// <summary>One simulated data set, and the settings of its analyses.</summary>
internal sealed record Trial(IReadOnlyList<Sample> Samples, BootstrapOptions Options, Execution Execution)
{
    /// <summary>Null where the data drawn are refused, as with too many gaps. That is an outcome, and the trials go on.</summary>
    public T? Attempt<T>(Func<T> analyse)
        where T : class
    {
        try
        {
            return analyse();
        }
        catch (InputException error) when (error.Code is not null || Samples.Any(sample => sample.HasMissing))
        {
            return null;
        }
    }

    public Tally Rejection(string test, double? p) => Tally.Of(Tally.Rejection, test, p is { } value ? Rejects(value) : null);

    public bool Rejects(double p) => TestResult.Rejects(p, Options.Level);
}
