namespace Ellipform;

/// <summary>How well repeat digitisations agree. Lengths are in the data's units.</summary>
/// <param name="Distances">
/// In the order of <see cref="LandmarkPair.All"/>, the one-way intraclass correlation of log(distance/centroid size). It may be negative,
/// and is null where the distance was never measured twice or does not vary.
/// </param>
/// <param name="LandmarkErrors">The root mean square distance of a digitised landmark from its true place; null if never repeated.</param>
/// <param name="ScaleShare">The share of the squared error that is a difference in size between repeats.</param>
/// <param name="Digitisations">Those that have a twin, in the data's order.</param>
public sealed record Repeatability(
    IReadOnlyList<double?> Distances,
    IReadOnlyList<double?> LandmarkErrors,
    double ScaleShare,
    IReadOnlyList<Digitisation> Digitisations
);

/// <param name="Row">Its position, counted through all the groups.</param>
/// <param name="Disagreement">The root mean square distance of its landmarks from the mean of its twins.</param>
/// <param name="WorstLandmark">The position of the landmark that lies furthest from them.</param>
public sealed record Digitisation(int Row, double Disagreement, int WorstLandmark, double WorstDisagreement);
