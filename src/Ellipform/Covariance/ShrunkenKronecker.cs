using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using static Ellipform.LowerTriangle;

namespace Ellipform;

/// <summary>Estimates Cov(vec E) = Σ_D ⊗ Σ_K where <see cref="RestrictedKronecker"/> cannot: from fewer specimens than landmarks.</summary>
/// <remarks>
/// Each step of that EM replaces Σ_K by (1 − ρ)Σ_K + ρ·tr(Σ_K)/(K − 1)·I, and ρ is chosen by cross-validation of the restricted
/// likelihood. The result has rank K − 1, but is no maximum of the likelihood, so it must not be used to judge a law.
/// docs/likelihood.md has the details.
/// </remarks>
public static class ShrunkenKronecker
{
    private const double Tolerance = 1e-10;
    private const int MostSteps = 400;

    /// <summary>For one step. A fit takes some 150 of them.</summary>
    private const double MostMultiplications = 2e8;

    /// <summary>Residuals under this share of the mean form are rounding.</summary>
    private const double Rounding = 1e-12;

    /// <param name="sample">Specimens may lack landmarks. One that lacks over half, or has no more than D, is left out.</param>
    /// <param name="meanForm">K × D; Σ_D is given in its axes.</param>
    /// <returns>A covariance with the caveat <c>kronecker-shrunken</c>, or none with <c>kronecker-not-estimable</c>.</returns>
    public static KroneckerFit Fit(Sample sample, ReadOnlyMatrix meanForm, CancellationToken cancellation = default)
    {
        var aligned = new Superimposition(sample, meanForm);
        var (k, d, usable) = (sample.LandmarkCount, sample.Dimensions, Usable(sample));
        var missing = Enumerable.Range(0, usable.Count).Select(specimen => Missing(usable, specimen)).ToArray();
        if (usable.Count < MomentSolution.FewestSpecimens)
            return NotEstimable($"it needs {MomentSolution.FewestSpecimens} specimens with most of the landmarks, and has {usable.Count}");
        if (aligned.IsFlat)
            return NotEstimable($"its mean form does not span {d} dimensions");
        if (Multiplications(k, d, missing) > MostMultiplications)
            return NotEstimable($"shrinking it for {Wording.Count(k, "landmark")} and {usable.Count} specimens would take too long");

        var residuals = Residuals(usable, aligned.Mean, cancellation);
        var unit = Math.Sqrt(residuals.Sum(residual => Dot(residual, residual)) / (usable.Count * k * d));
        if (!(unit > Rounding * aligned.Mean.InfinityNorm()))
            return NotEstimable("its specimens do not vary");
        foreach (var residual in residuals)
            Scale(residual, 1 / unit);

        var space = new ResidualSpace(residuals, missing, (aligned.Mean / unit).ToColumnMajorArray(), d, cancellation);
        var search = new ShrinkageSearch(space, cancellation);
        if (search.Best() is not { } shrinkage)
            return NotEstimable("too few of its specimens differ, on every axis, for the shrinkage to be chosen");
        var (em, all) = (new ShrunkenEm(space, shrinkage), space.Split(isHeldOut: _ => false).Fitted);
        var start = ShrunkenEm.Start(space);
        var (fit, steps, settled) = FixedPoint.Find(state => em.Step(state, all), start, Tolerance, MostSteps, cancellation);
        if (fit is null || !settled)
            return NotEstimable("the iteration " + (fit is null ? "tends to a singular matrix" : $"had not settled after {steps} steps"));

        var axis = Matrix<double>.Build.Dense(d, d, em.Axis(fit).ToArray());
        var covariance = new KroneckerCovariance(Expanded(space, em.Landmark(fit), em.Floor(fit), unit), axis.TransposeAndMultiply(axis));
        return new(covariance, steps, [.. Caveats(sample, usable, shrinkage, search.Folds)]) { Shrinkage = shrinkage };

        KroneckerFit NotEstimable(string reason) => RestrictedKronecker.NoEstimate(sample, reason);
    }

    private static int[] Missing(Sample sample, int specimen) =>
        sample.HasMissing ? [.. Enumerable.Range(0, sample.LandmarkCount).Where(landmark => sample.IsMissing(specimen, landmark))] : [];

    /// <summary>With fewer landmarks, a specimen's rotation and side are too poorly known for its residual to be small.</summary>
    private static Sample Usable(Sample sample)
    {
        var mostMissing = Math.Min(sample.LandmarkCount / 2, sample.LandmarkCount - sample.Dimensions - 1);
        return sample.HasMissing
            ? sample.SelectSpecimens(Enumerable.Range(0, sample.Count).Where(specimen => Missing(sample, specimen).Length <= mostMissing))
            : sample;
    }

    /// <summary>About what one <see cref="ShrunkenEm.Step"/> costs: r²/2 for each column that it whitens or squares.</summary>
    private static double Multiplications(int landmarks, int dimensions, int[][] missing)
    {
        var lacking = missing.SelectMany(gaps => gaps).Distinct().Count();
        double rank = Math.Min(landmarks - 1, (missing.Length + 1) * dimensions + lacking);
        var unseen = missing.Sum(gaps => gaps.Length == 0 ? 0 : gaps.Length + LandmarkPair.Count(dimensions) * dimensions);
        var orthogonalising = missing.Sum(gaps => 2.0 * gaps.Length * gaps.Length) * rank;
        return rank * rank / 2 * (2.0 * missing.Length * dimensions + lacking + unseen + rank / 3) + orthogonalising;
    }

    /// <summary>XΓ less the mean of those, as K × D blocks with 0 at a missing landmark.</summary>
    private static double[][] Residuals(Sample sample, ReadOnlyMatrix mean, CancellationToken cancellation)
    {
        var residuals = new double[sample.Count][];
        var moments = new RunningMoments(mean.Rows * mean.Columns);
        for (var specimen = 0; specimen < sample.Count; specimen++)
        {
            cancellation.ThrowIfCancellationRequested();
            residuals[specimen] = Procrustes.Align(sample[specimen], mean).ToMatrix().ToColumnMajorArray();
            moments.Add(residuals[specimen]);
        }
        foreach (var residual in residuals)
            for (var at = 0; at < residual.Length; at++)
                residual[at] = double.IsNaN(residual[at]) ? 0 : residual[at] - moments.Means[at];
        return residuals;
    }

    /// <summary>Σ_K = QLLᵀQᵀ + τ(H − QQᵀ) in the data's units, for the basis Q, the factor L and the floor τ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static ReadOnlyMatrix Expanded(ResidualSpace space, ReadOnlySpan<double> factor, double floor, double unit)
    {
        var (k, rank) = (space.Landmarks, space.Rank);
        var (full, column) = (new double[k * k], new double[k]);
        for (var j = 0; j < rank; j++)
        {
            Array.Clear(column);
            for (var i = j; i < rank; i++)
                AddScaled(column, factor[j * rank + i], space.Basis[i]);
            AddOuter(full, column, 1);
            AddOuter(full, space.Basis[j], -floor);
        }
        for (var j = 0; j < k; j++)
            for (var i = j; i < k; i++)
                full[i * k + j] = full[j * k + i] = (full[j * k + i] + floor * ((i == j ? 1 : 0) - 1.0 / k)) * unit * unit;
        return new(k, k, full);
    }

    private static IEnumerable<Caveat> Caveats(Sample sample, Sample usable, double shrinkage, int folds)
    {
        yield return Caveat.Note(
            "kronecker-shrunken",
            $"The landmark covariance of group {sample.Name} is shrunken: it lies {Wording.Number(100 * shrinkage, 3)}% of the way "
                + $"towards equal, unrelated noise at every landmark, a share chosen by {folds}-fold cross-validation. That weakens its "
                + "correlations and evens out its variances. The mean form and the tests do not depend on it."
        );
        if (usable.Count < sample.Count)
        {
            yield return Caveat.Note(
                "sparse-specimens-left-out",
                $"The Kronecker covariance of group {sample.Name} uses {usable.Count} of its {sample.Count} specimens. "
                    + "The others have too few landmarks to be superimposed."
            );
        }
    }
}
