namespace Ellipform;

/// <summary>How well a design fits its specimens.</summary>
/// <param name="MeanShape">K × D, at unit centroid size, to draw effects on.</param>
/// <param name="ResidualShare">The share of the variation in shape that the whole design leaves unexplained.</param>
public sealed record DesignDiagnostics(
    IReadOnlyList<SpecimenDiagnostic> Specimens,
    ReadOnlyMatrix MeanShape,
    double ResidualShare,
    IReadOnlyList<Caveat> Caveats
);

/// <summary>One specimen's place in a design.</summary>
/// <param name="Cell">Its levels of the factors: "gorilla, female", or "all" where there are none.</param>
/// <param name="AllometryScore">Its shape along the direction in which shape changes with size. Null without <c>size</c>.</param>
/// <param name="Residual">The root mean square of its standardised residuals, about 1 as a rule. Null if there are none.</param>
/// <param name="Leverage">The share that it has in its own fitted value.</param>
public sealed record SpecimenDiagnostic(
    string Group,
    string Specimen,
    string Cell,
    string? Cluster,
    double CentroidSize,
    double? AllometryScore,
    double? Residual,
    double Leverage
);
