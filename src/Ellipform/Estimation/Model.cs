namespace Ellipform;

/// <summary>Whether one radial draw scales a specimen's whole perturbation, or each axis has its own.</summary>
public enum Axes
{
    Dependent,
    Independent,
}

public enum Estimator
{
    /// <summary>From the moments of squared distances. For the Gaussian law this is Lele's (1993) estimator.</summary>
    Distance,

    /// <summary>From the moments of the centred Gram matrix B: Theorems 3.6 and 3.7, mended.</summary>
    Gram,

    /// <summary>Theorems 3.6 and 3.7 as printed. They do not converge to the truth: use them for replication only.</summary>
    Published,
}

/// <summary>The assumed law of the perturbations, and how the mean form is estimated under it.</summary>
public sealed record Model(EllipticalLaw Law, Axes Axes = Axes.Dependent, Estimator Estimator = Estimator.Distance)
{
    public static Model Gaussian { get; } = new(EllipticalLaw.Gaussian);

    /// <summary>The dimension p at which the law's constants are taken. Centring removes one landmark.</summary>
    public int LawDimension(int landmarks, int dimensions) =>
        Estimator == Estimator.Published ? 1
        : Axes == Axes.Dependent ? (landmarks - 1) * dimensions
        : landmarks - 1;
}
