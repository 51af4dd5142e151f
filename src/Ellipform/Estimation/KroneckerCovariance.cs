namespace Ellipform;

/// <summary>The covariance of a perturbation as Cov(vec E) = Σ_D ⊗ Σ_K.</summary>
/// <param name="Landmark">Σ_K, K × K and centred.</param>
/// <param name="Axis">Σ_D, D × D in the mean form's principal axes. The corrected method scales it to trace D.</param>
public sealed record KroneckerCovariance(ReadOnlyMatrix Landmark, ReadOnlyMatrix Axis);

/// <summary>The outcome of iterating towards a <see cref="KroneckerCovariance"/>.</summary>
/// <param name="Covariance">Null where it is not estimable; a caveat then says why.</param>
public sealed record KroneckerFit(KroneckerCovariance? Covariance, int Iterations, IReadOnlyList<Caveat> Caveats)
{
    /// <summary>The share ρ by which <see cref="ShrunkenKronecker"/> drew Σ_K towards a multiple of I; otherwise null.</summary>
    public double? Shrinkage { get; init; }
}
