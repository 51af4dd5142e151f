using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Ellipform;

/// <summary>Estimates the kurtosis γ = κ₀/c₀² of a group's perturbations, taking the axes as dependent.</summary>
/// <remarks>
/// Every linear image e of an elliptical vector has the same γ, and E|e|⁴ = γ(tr²V + 2 tr V²) whatever its covariance V.
/// So the residuals serve although rotation has removed dimensions from them, and a Kronecker covariance only adds precision.
/// Both sides are estimated without bias, by the U-statistics for tr²V, tr V² and the fourth cumulant of Himeno and Yamada (2014),
/// J. Multivariate Anal. 130, 27–44. Under the Gaussian law that survives whitening by a covariance fitted to the same specimens;
/// under others the fit absorbs a share h = (K − 1)/((n − 1)D) of each specimen's excess, and γ − 1 is divided by (1 − h)².
/// </remarks>
public static class Kurtosis
{
    private const int FewestSpecimens = 4,
        FewestForInterval = 8,
        Resamples = 999;

    /// <param name="covariance">
    /// As <see cref="RestrictedKronecker"/> fits it to this sample, to weigh the residuals; null where it has none. Never a shrunken one.
    /// </param>
    /// <param name="level">The interval's nominal cover, such as 0.95. Under heavy tails it covers less: see docs/likelihood.md.</param>
    public static KurtosisFit Estimate(
        Sample sample,
        ReadOnlyMatrix meanForm,
        KroneckerCovariance? covariance,
        double level,
        RandomStream random
    )
    {
        if (!(level > 0 && level < 1))
            throw new InputException($"The level must lie between 0 and 1, but is {Wording.Number(level)}.", "Give one such as 0.95.");
        var aligned = new Superimposition(sample, meanForm);
        var n = aligned.Complete.Count;
        if (n < FewestSpecimens)
            return NotEstimable($"it needs {FewestSpecimens} complete specimens, and has {n}");
        if (sample.LandmarkCount < 2 || aligned.Mean.InfinityNorm() == 0 || aligned.Residuals() is not { } residuals)
            return NotEstimable("its specimens do not vary, or its mean form is a point");

        var whitening = covariance is null || aligned.IsFlat ? null : Whitening.Of(covariance, sample.LandmarkCount, sample.Dimensions);
        var (all, leftOut) = Sums(whitening is null ? Columns(residuals) : Whitened(residuals, aligned.Mean, whitening));
        var leverage = whitening is null ? 0 : Math.Min(1, (sample.LandmarkCount - 1.0) / (n - 1)) / sample.Dimensions;
        var estimate = Corrected(all);
        if (!(estimate > 0 && double.IsFinite(estimate)))
            return NotEstimable("too few of its specimens differ from the rest");

        var interval = n < FewestForInterval ? null : Studentised(estimate, all.Floor, [.. leftOut.Select(Corrected)], level, random);
        List<Caveat> caveats = [.. aligned.Omissions("kurtosis")];
        if (interval is null)
            caveats.Add(
                Caveat.Note("kurtosis-no-interval", $"Group {sample.Name} has too few distinct specimens for an interval of its kurtosis.")
            );
        return new(new(estimate, interval), caveats);

        double Corrected(PowerSums sums) => 1 + sums.Excess() / ((1 - leverage) * (1 - leverage));

        KurtosisFit NotEstimable(string reason) =>
            new(null, [Caveat.Note("kurtosis-not-estimable", $"The kurtosis of group {sample.Name} is not estimable: {reason}.")]);
    }

    private static Matrix<double> Columns(IEnumerable<Matrix<double>> matrices) =>
        Matrix<double>.Build.DenseOfColumnArrays(matrices.Select(matrix => matrix.ToColumnMajorArray()));

    private static Matrix<double> Whitened(List<Matrix<double>> residuals, Matrix<double> mean, Whitening whitening)
    {
        var rotations = Superimposition
            .RotationDirections(mean.ToColumnMajorArray(), mean.ColumnCount)
            .Chunk(mean.RowCount * mean.ColumnCount)
            .Select(direction => whitening.Apply(Matrix<double>.Build.Dense(mean.RowCount, mean.ColumnCount, direction)));
        var basis = Columns(rotations).QR().Q;
        var whitened = Columns(residuals.Select(whitening.Apply));
        return whitened - basis * basis.TransposeThisAndMultiply(whitened);
    }

    /// <summary>The sums of all columns, and of all but each in turn, from their inner products g.</summary>
    private static (PowerSums All, PowerSums[] LeftOut) Sums(Matrix<double> columns)
    {
        var e = (columns / columns.L1Norm()).Transpose().Centred();
        var n = e.RowCount;
        var lengths = e.PointwiseMultiply(e).RowSums();
        var squares =
            n <= e.ColumnCount
                ? e.TransposeAndMultiply(e).PointwisePower(2).RowSums()
                : (e * e.TransposeThisAndMultiply(e)).PointwiseMultiply(e).RowSums();
        var skews = e * e.TransposeThisAndMultiply(lengths);
        var all = new PowerSums(n, lengths.Sum(), squares.Sum(), lengths * lengths);

        // Leaving out e_i moves the mean, which adds e_i/(n − 1) to every other residual.
        var shift = 1.0 / (n - 1);
        return (
            all,
            [
                .. Enumerable
                    .Range(0, n)
                    .Select(i =>
                    {
                        var (own, added) = (lengths[i] * n * shift, lengths[i] * shift * shift);
                        return new PowerSums(
                            n - 1,
                            all.Trace - own,
                            all.Products - 2 * n * shift * squares[i] + own * own,
                            all.Fourth
                                + 4 * shift * (shift * squares[i] + skews[i])
                                + added * (n * added + 2 * all.Trace)
                                - Math.Pow(own * n * shift, 2)
                        );
                    }),
            ]
        );
    }

    /// <summary>A bootstrap-t interval from the jackknife's influence values, which follows their strong skew.</summary>
    private static Interval? Studentised(double estimate, double floor, double[] leftOut, double level, RandomStream random)
    {
        var n = leftOut.Length;
        var centre = leftOut.Mean();
        var influence = Array.ConvertAll(leftOut, value => (n - 1) * (centre - value));
        var error = influence.StandardDeviation() / Math.Sqrt(n);
        var pivots = new double[Resamples];
        for (var resample = 0; resample < Resamples; resample++)
        {
            double sum = 0,
                squares = 0;
            for (var draw = 0; draw < n; draw++)
            {
                var value = influence[random.Next(n)];
                (sum, squares) = (sum + value, squares + value * value);
            }
            pivots[resample] = sum / Math.Sqrt((n * squares - sum * sum) / (n - 1));
        }
        if (!(error > 1e-9) || !pivots.All(double.IsFinite))
            return null;

        // The pivots' quantiles are themselves rough in a small sample, so neither side may be shorter than Student's.
        var student = MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, n - 1, (1 + level) / 2);
        var below = Math.Max(student, pivots.Quantile((1 + level) / 2));
        var above = -pivots.Quantile((1 - level) / 2);

        // γ − floor measures the variance of |e|², so its error grows with it, and Student's upper limit is taken on its logarithm.
        var spread = Math.Max(estimate, 1) - floor;
        var upper = estimate + Math.Max(above * error, spread * double.ExpM1(student * error / spread));
        return double.IsFinite(upper) ? new(estimate * Math.Exp(-below * error / estimate), upper) : null;
    }

    /// <summary>Σg_ii, Σg_ij² and Σg_ii² over N centred residuals.</summary>
    private readonly record struct PowerSums(double N, double Trace, double Products, double Fourth)
    {
        /// <summary>The γ at which |e|² would not vary.</summary>
        public double Floor => Trace * Trace / (Trace * Trace + 2 * Products);

        /// <summary>γ − 1: the ratio of the U-statistics for E|e|⁴ − tr²V − 2 tr V² and for tr²V + 2 tr V².</summary>
        public double Excess()
        {
            var cumulant = N * N * (N + 1) * Fourth - N * (N - 1) * (Trace * Trace + 2 * Products);
            var gaussian = (N * N - 3 * N + 3) * (Trace * Trace + 2 * Products) - 3 * N * (N - 1) * Fourth;

            // With all specimens alike but one, the denominator is 0 but for rounding.
            return gaussian > 1e-10 * N * N * Trace * Trace ? cumulant / gaussian : double.NaN;
        }
    }
}
