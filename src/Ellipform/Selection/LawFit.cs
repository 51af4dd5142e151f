namespace Ellipform;

/// <summary>How well one law fits one group.</summary>
/// <param name="LogLikelihood">Of the specimens' Gram matrices, maximised over the overall scale; null where it cannot be computed.</param>
/// <param name="Scale">The factor on the covariance at that maximum.</param>
/// <param name="Caveats">Why there is no value, or why it should not be trusted (too few specimens).</param>
public sealed record LawFit(double? LogLikelihood, double? Scale, IReadOnlyList<Caveat> Caveats);

/// <summary>A group's kurtosis γ (1 for the Gaussian); null where it cannot be estimated, and a caveat then says why.</summary>
public sealed record KurtosisFit(IntervalEstimate? Kurtosis, IReadOnlyList<Caveat> Caveats);
