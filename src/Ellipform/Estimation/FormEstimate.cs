namespace Ellipform;

/// <summary>One group's mean form and landmark covariance by the method of moments.</summary>
/// <param name="MeanForm">K × D in its principal axes, longest first, with the first landmark on their positive side.</param>
/// <param name="MomentCovariance">K × K: the covariance S = c₀Σ* of each centred coordinate; Σ* itself for the published estimator.</param>
/// <param name="Inadmissible">Entries whose moment equation had no admissible root; From equals To on the diagonal.</param>
public sealed record FormEstimate(
    ReadOnlyMatrix MeanForm,
    ReadOnlyMatrix MomentCovariance,
    IReadOnlyList<LandmarkPair> Inadmissible,
    IReadOnlyList<Caveat> Caveats
)
{
    /// <summary>The form matrix: the mean form's distances in <see cref="LandmarkPair"/> order.</summary>
    public double[] Distances() => FormMatrix.Of(MeanForm);
}
