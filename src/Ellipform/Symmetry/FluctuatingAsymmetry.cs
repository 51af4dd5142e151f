namespace Ellipform;

/// <summary>How far individuals depart from their group's directional asymmetry, in log ratios: 0.01 is about 1%.</summary>
/// <param name="Individuals">Those that have a value, in the data's order.</param>
public sealed record FluctuatingAsymmetry(IReadOnlyList<FluctuatingDistance> Distances, IReadOnlyList<IndividualAsymmetry> Individuals)
{
    /// <summary>The two-sided test that it is as large as digitising error alone would make it; null without repeats that differ.</summary>
    public FlipEffect? AgainstError { get; init; }

    /// <summary>Whether it is the larger in that test.</summary>
    public bool AboveError { get; init; }
}

/// <param name="Deviation">The standard deviation of left less right, digitising error included.</param>
/// <param name="Error">What digitising error alone would give, in averages of as many repeats; null without repeats.</param>
public sealed record FluctuatingDistance(LandmarkPair Pair, double Deviation, double? Error);

/// <param name="Departure">The root mean square, over the distances, of its departure from its group's mean asymmetry.</param>
public sealed record IndividualAsymmetry(string Group, string Specimen, double Departure);
