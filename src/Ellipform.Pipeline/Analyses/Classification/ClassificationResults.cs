namespace Ellipform.Pipeline;

internal sealed class ClassificationResults(ClassificationResult result, ClassificationOptions options) : IResult
{
    private readonly ILookup<string?, Assignment> byGroup = result
        .Specimens.Where(one => one.Assigned is not null)
        .ToLookup(one => one.Group);

    public ClassificationResult Result => result;

    public ClassificationOptions Options => options;

    /// <summary>The specimens of known group that could be assigned.</summary>
    public int Judged => result.Groups.Sum(Count);

    public int Right => result.Groups.Sum(group => Count(group, group));

    public bool BeatsChance => result.Accuracy.Interval?.Lower > result.Chance;

    public Table Assignments =>
        new(
            "classification",
            ["specimen", "group", "assigned", "probability"],
            result.Specimens.Select(one => new object?[] { one.Specimen, one.Group, one.Assigned, Probability(one) })
        );

    public Table Confusion =>
        new(
            "confusion",
            ["group", "assigned", "specimens"],
            result.Groups.SelectMany(_ => result.Groups, (group, assigned) => new object?[] { group, assigned, Count(group, assigned) })
        );

    public IEnumerable<Table> Tables => [Assignments, Confusion, Accuracy(), Probabilities()];

    public IEnumerable<StudyCaveat> Caveats => StudyCaveat.About(model: null, "classification", result.Caveats);

    /// <summary>Of the group to which it was assigned.</summary>
    public static double? Probability(Assignment specimen) => specimen.Assigned is null ? null : specimen.Probabilities.Max();

    /// <summary>The specimens of a group, or of none that is known, that could be assigned.</summary>
    public IEnumerable<Assignment> Assigned(string? group) => byGroup[group];

    public int Count(string group) => byGroup[group].Count();

    public int Count(string group, string assigned) => byGroup[group].Count(one => one.Assigned == assigned);

    private Table Accuracy()
    {
        var (accuracy, bounds) = (result.Accuracy.Value, result.Accuracy.Interval);
        return new(
            "classification_accuracy",
            ["specimens", "right", "accuracy", "lower", "upper", "chance", "units", "folds", "shrinkage"],
            [[Judged, Right, accuracy, bounds?.Lower, bounds?.Upper, result.Chance, result.Units, result.Folds, result.Shrinkage]]
        );
    }

    private Table Probabilities() =>
        new(
            "classification_probabilities",
            ["specimen", "group", "candidate", "probability"],
            result.Specimens.SelectMany(one =>
                result.Groups.Zip(one.Probabilities, (candidate, p) => new object?[] { one.Specimen, one.Group, candidate, p })
            )
        );
}
