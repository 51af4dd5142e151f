namespace Ellipform.Pipeline;

public sealed record GroupFit(string Model, string Group, FormEstimate Estimate, KroneckerFit Kronecker)
{
    /// <summary>The Kronecker covariance unless it was shrunken, since a shrunken one cannot judge a law.</summary>
    internal KroneckerCovariance? Unshrunken => Kronecker.Shrinkage is null ? Kronecker.Covariance : null;
}

public sealed record GroupLikelihood(string Model, string Group, LawFit Fit);

public sealed record GroupKurtosis(string Group, KurtosisFit Fit);

public sealed record GroupIntervals(string Model, string Group, FormIntervals Intervals);

/// <summary>One group's model estimates beside the means that superimposition gives.</summary>
/// <param name="Procrustes">Null where too few specimens are complete, and a caveat then says so.</param>
/// <param name="Shapes">Bookstein coordinates of each model's mean form, then of the Bookstein and Fréchet means.</param>
/// <param name="Distances">Kendall's distance between each two estimates, earlier first.</param>
public sealed record GroupShapes(
    string Group,
    ReadOnlyMatrix? Procrustes,
    IReadOnlyList<NamedShape> Shapes,
    IReadOnlyList<ShapeGap> Distances,
    IReadOnlyList<Caveat> Caveats
)
{
    public const string Bookstein = "Bookstein",
        Frechet = "Frechet",
        ProcrustesMean = "Procrustes";
}

public sealed record NamedShape(string Estimate, ReadOnlyMatrix Coordinates);

public sealed record ShapeGap(string A, string B, double Distance);

public sealed record CovarianceGap(string ModelA, string GroupA, string ModelB, string GroupB, double Distance);

/// <param name="Metric">The metric used: Procrustes where the one asked for needs positive definite matrices and lacks them.</param>
public sealed record SelectionResult(
    IReadOnlyList<CovarianceGap> Distances,
    CovarianceMetric Metric,
    IReadOnlyList<ModelScore> Scores,
    ModelChoice Choice,
    IReadOnlyList<Caveat> Caveats
)
{
    /// <summary>The code of the caveat that says why the criterion could not decide.</summary>
    internal const string Unavailable = "criterion-unavailable";
}
