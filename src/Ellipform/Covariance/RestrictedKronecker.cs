using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>Estimates Cov(vec E) = Σ_D ⊗ Σ_K from specimens whose rotations are unknown.</summary>
/// <remarks>
/// This mends Section 4 of Caro-Lopera and Díaz-García (arXiv 1507.03315), which leaves the specimens as they lay on the
/// digitiser. Turning them onto the mean form also removes some noise; the restricted likelihood allows for that.
/// It is consistent to first order in noise over size, under any law. docs/likelihood.md has the details.
/// </remarks>
public static class RestrictedKronecker
{
    // Barely enough specimens can take over a thousand steps. Large data get fewer, so that giving up never takes long.
    private const int FewestSteps = 100,
        MostSteps = 1500;
    private const double MostMultiplications = 1e10;

    /// <summary>The fewest complete specimens that ensure a maximum of the restricted likelihood.</summary>
    /// <remarks>
    /// Take an axis w and a contrast a of the landmarks such that μᵀa is parallel to w. No rotation changes aᵀrw to first order,
    /// and the likelihood is unbounded if that is 0 in every specimen. The pair has K − 2 free parameters, against n − 1 conditions.
    /// So with fewer than K specimens a point where the iteration rests may be no more than a local maximum.
    /// </remarks>
    public static int FewestSpecimens(int landmarks) => landmarks;

    /// <param name="meanForm">K × D; Σ_D is given in its axes.</param>
    /// <returns>No covariance, and the caveat <c>kronecker-not-estimable</c>, where the data cannot support one.</returns>
    public static KroneckerFit Fit(Sample sample, ReadOnlyMatrix meanForm, CancellationToken cancellation = default)
    {
        var aligned = new Superimposition(sample, meanForm);
        var (k, d, n) = (sample.LandmarkCount, sample.Dimensions, aligned.Complete.Count);
        if (n < FewestSpecimens(k))
            return NotEstimable($"{Wording.Count(k, "landmark")} need at least {FewestSpecimens(k)} complete specimens, and it has {n}");
        if (aligned.IsFlat)
            return NotEstimable($"its mean form does not span {d} dimensions");
        if (aligned.Residuals(cancellation) is not { } differences)
            return NotEstimable("its specimens do not vary");

        var rows = k - 1;
        var helmert = MatrixTools.Helmert(k);
        var unit = differences.Max(difference => difference.InfinityNorm());
        var residuals = new double[n * rows * d];
        for (var specimen = 0; specimen < n; specimen++)
            (helmert * differences[specimen] / unit).AsColumnMajorArray().CopyTo(residuals, specimen * rows * d);
        var directions = Superimposition.RotationDirections((helmert * aligned.Mean / unit).AsColumnMajorArray(), d);

        // Working relative to the plain covariance of the residuals weighs all directions alike, however unequal their variances.
        var plain = new double[rows * rows];
        for (var start = 0; start < residuals.Length; start += rows)
        {
            cancellation.ThrowIfCancellationRequested();
            LowerTriangle.AddOuter(plain, residuals.AsSpan(start, rows), 1.0 / (n * d));
        }
        if (!LowerTriangle.TryFactor(plain, rows) || RestrictedEm.IsSingular(plain, rows))
            return NotEstimable("some combination of its landmarks does not vary, as when landmarks coincide or specimens repeat");
        LowerTriangle.SolveLeft(plain, rows, residuals);
        LowerTriangle.SolveLeft(plain, rows, directions);

        var em = new RestrictedEm(residuals, directions, rows, d);
        var allowed = (int)Math.Clamp(MostMultiplications / rows / residuals.Length, FewestSteps, MostSteps);
        if (em.Converge(allowed, cancellation) is not { } factors)
        {
            return NotEstimable(
                em.Steps < allowed ? "the iteration tends to a singular matrix" : $"the iteration had not settled after {em.Steps} steps",
                em.Steps
            );
        }
        var landmark = helmert.TransposeThisAndMultiply(Square(LowerTriangle.Product(plain, factors.Landmark, rows), rows)) * unit;
        var covariance = new KroneckerCovariance(Outer(landmark), Outer(Square(factors.Axis, d)));
        return new(covariance, em.Steps, [.. aligned.Omissions("Kronecker covariance")]);

        KroneckerFit NotEstimable(string reason, int steps = 0) => NoEstimate(sample, reason, steps);
    }

    internal static KroneckerFit NoEstimate(Sample sample, string reason, int steps = 0) =>
        new(
            null,
            steps,
            [
                Caveat.Note(
                    "kronecker-not-estimable",
                    $"The Kronecker covariance of group {sample.Name} is not estimable: {reason}. "
                        + "The mean form and the tests do not depend on it."
                ),
            ]
        );

    private static Matrix<double> Square(double[] columns, int size) => Matrix<double>.Build.Dense(size, size, columns);

    private static Matrix<double> Outer(Matrix<double> factor) => factor.TransposeAndMultiply(factor).Symmetrised();
}
