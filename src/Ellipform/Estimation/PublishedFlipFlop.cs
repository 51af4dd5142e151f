using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>Section 4 of arXiv 1507.03315 as it was run for the paper. For replication only.</summary>
/// <remarks>
/// Specimens are centred but not rotated onto the mean form, so the result measures how they lay on the digitiser, and it
/// depends on the arbitrary signs of the mean form's axes: see <see cref="WithSigns"/>.
/// </remarks>
public static class PublishedFlipFlop
{
    private const double Tolerance = 5e-6;
    private const int MostIterations = 1_000;
    private static readonly double InverseCutOff = Math.Sqrt(Math.Pow(2, -52));

    /// <summary>The estimate with the first landmark on the given side (+1 or −1) of each axis.</summary>
    public static FormEstimate WithSigns(FormEstimate estimate, IReadOnlyList<int> signs)
    {
        var form = estimate.MeanForm.ToMatrix();
        if (signs.Count != form.ColumnCount)
            throw new InputException($"There are {signs.Count} signs for {form.ColumnCount} axes.", "Give one sign for each axis.");
        return estimate with { MeanForm = form.MapIndexed((_, axis, value) => form[0, axis] * signs[axis] < 0 ? -value : value) };
    }

    public static KroneckerFit Fit(Sample sample, FormEstimate estimate, CancellationToken cancellation = default)
    {
        var (n, k, d) = (sample.Count, sample.LandmarkCount, sample.Dimensions);
        var mean = estimate.MeanForm.ToMatrix();
        var residuals = Enumerable.Range(0, n).Select(specimen => sample[specimen].ToMatrix().Centred() - mean).ToList();

        Matrix<double> AxisFactor(Matrix<double> landmarkFactor)
        {
            var inverse = landmarkFactor.SymmetricPseudoInverse(InverseCutOff);
            return residuals.Aggregate(Matrix<double>.Build.Dense(d, d), (sum, r) => sum + r.TransposeThisAndMultiply(inverse * r))
                / (n * k);
        }

        Matrix<double> LandmarkFactor(Matrix<double> axisFactor)
        {
            var inverse = axisFactor.Inverse();
            return residuals.Aggregate(Matrix<double>.Build.Dense(k, k), (sum, r) => sum + (r * inverse).TransposeAndMultiply(r)) / (n * d);
        }

        var landmark = estimate.MomentCovariance.ToMatrix();
        var axis = AxisFactor(landmark);
        var iterations = 0;
        while (iterations++ < MostIterations)
        {
            cancellation.ThrowIfCancellationRequested();
            var nextLandmark = LandmarkFactor(axis);
            if (!double.IsFinite(nextLandmark.PointwisePower(2).RowSums().Sum()))
                break;
            var nextAxis = AxisFactor(nextLandmark);
            var settled = (nextLandmark - landmark).FrobeniusNorm() <= Tolerance && (nextAxis - axis).FrobeniusNorm() <= Tolerance;
            (landmark, axis) = (nextLandmark, nextAxis);
            if (settled)
                return Settled(sample, landmark.Symmetrised(), axis.Symmetrised(), iterations);
        }
        return NotEstimable(sample, Math.Min(iterations, MostIterations), "did not converge");
    }

    private static KroneckerFit Settled(Sample sample, Matrix<double> landmark, Matrix<double> axis, int iterations)
    {
        // Only the product of the factors is identified, so both may come out negative definite.
        var sign = Math.Sign(axis.Trace());
        if (!(sign * landmark).Diagonal().ForAll(variance => variance > 0) || !((sign * axis).Eigen().Values[^1] > 0))
            return NotEstimable(sample, iterations, "converged to matrices that are not covariances");
        Caveat[] caveats =
            sign > 0
                ? []
                :
                [
                    new(
                        "negated-factors",
                        $"In group {sample.Name}, both covariance factors converged negative definite, and both were negated."
                    ),
                ];
        return new(new(sign * landmark, sign * axis), iterations, caveats);
    }

    private static KroneckerFit NotEstimable(Sample sample, int iterations, string outcome) =>
        new(
            null,
            iterations,
            [
                Caveat.Note(
                    "kronecker-not-estimable",
                    $"The Kronecker covariance of group {sample.Name} is not estimable: the flip-flop {outcome}."
                ),
            ]
        );
}
