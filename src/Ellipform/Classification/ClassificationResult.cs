namespace Ellipform;

/// <summary>How well shape tells groups apart, and where specimens of unknown group belong.</summary>
/// <param name="Specimens">Those of known group, each assigned by a rule fitted without it, and then those of unknown group.</param>
/// <param name="Accuracy">The share of the assigned specimens of known group that were assigned rightly.</param>
/// <param name="Chance">The share that would be right if all were assigned to the largest group.</param>
/// <param name="Units">The individuals or clusters, each of which was left out whole.</param>
/// <param name="Folds">Equal to <paramref name="Units"/> where they were left out one at a time.</param>
/// <param name="Shrinkage">From 0 to 1, of the rule fitted to all specimens of known group.</param>
public sealed record ClassificationResult(
    IReadOnlyList<string> Groups,
    IReadOnlyList<Assignment> Specimens,
    IntervalEstimate Accuracy,
    double Chance,
    int Units,
    int Folds,
    double Shrinkage,
    IReadOnlyList<Caveat> Caveats
);

/// <param name="Group">Null where it is not known.</param>
/// <param name="Assigned">Null, with no probabilities, where too few distances can be used.</param>
/// <param name="Probabilities">Of each group, if all were equally likely beforehand.</param>
public sealed record Assignment(string Specimen, string? Group, string? Assigned, IReadOnlyList<double> Probabilities);

/// <summary>Which specimens are related, and so must be left out together.</summary>
public sealed record ClassificationOptions
{
    /// <summary>Attributes, such as litter. Specimens that agree in any of them are related.</summary>
    public IReadOnlyList<string> Clusters { get; init; } = [];

    /// <summary>Whether specimens of one name are one individual.</summary>
    public bool Paired { get; init; }

    public double Level { get; init; } = 0.95;
}
