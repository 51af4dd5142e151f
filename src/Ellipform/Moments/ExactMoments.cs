using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>The moments of an elliptical K × D matrix Y and of B = YYᵀ: Theorems 3.1 to 3.5 of arXiv 1507.03315, corrected.</summary>
/// <remarks>
/// Cov(vec Y) = c₀ Θ ⊗ Σ, where vec stacks columns; either factor may be singular. Independent axes are the principal axes of Θ.
/// As printed, Theorems 3.2 and 3.3 lose the moments across axes: see MomentErrataTests.
/// </remarks>
public sealed class ExactMoments
{
    /// <summary>The side of the largest matrix of moments that is built whole: 134 MB.</summary>
    private const int LargestSide = 4096;

    private readonly Matrix<double> mu,
        sigma,
        theta,
        weightedGram,
        principalAxes;
    private readonly double[] axisVariances;
    private readonly double c0,
        kappa0,
        squareTrace,
        sharedTrace;
    private readonly Axes axes;

    /// <summary>In the paper's own terms, in which the scale matrices are not yet covariances.</summary>
    /// <param name="mean">μ, K × D.</param>
    /// <param name="landmarkScale">Σ, K × K.</param>
    /// <param name="axisScale">Θ, D × D.</param>
    /// <param name="c0">The law's c₀ in the dimension of its elliptical vector: rank Σ · rank Θ, or rank Σ for independent axes.</param>
    /// <param name="kappa0">Its κ₀ in that dimension.</param>
    public ExactMoments(ReadOnlyMatrix mean, ReadOnlyMatrix landmarkScale, ReadOnlyMatrix axisScale, double c0, double kappa0, Axes axes)
    {
        mu = Checked(mean);
        if (!(c0 > 0 && kappa0 > 0 && double.IsFinite(c0 + kappa0)))
            throw new InputException($"c₀ is {Wording.Number(c0)} and κ₀ is {Wording.Number(kappa0)}.", "Give finite positive values.");
        (sigma, theta) = (Semidefinite(landmarkScale, mean.Rows, "landmark"), Semidefinite(axisScale, mean.Columns, "axis"));
        (this.c0, this.kappa0, this.axes) = (c0, kappa0, axes);
        (axisVariances, principalAxes) = theta.Eigen();
        weightedGram = (mu * theta).TransposeAndMultiply(mu);
        squareTrace = (theta * theta).Trace();
        sharedTrace = axes == Axes.Dependent ? theta.Trace() * theta.Trace() : squareTrace;
    }

    private int K => mu.RowCount;

    private int D => mu.ColumnCount;

    /// <summary>For the centred specimens Y = H(μ + E) of a <see cref="PerturbationModel"/> with the same arguments.</summary>
    /// <param name="covariance">Cov(vec E) itself, whatever the law.</param>
    /// <param name="model">Gaussian unless given.</param>
    public static ExactMoments Of(ReadOnlyMatrix meanForm, KroneckerCovariance covariance, Model? model = null)
    {
        model = (model ?? Model.Gaussian) with { Estimator = Estimator.Distance };
        var centred = Checked(meanForm).Centred();
        var landmark = Whitening.Checked(covariance.Landmark, meanForm.Rows, "landmark").DoublyCentred();
        return new(
            centred,
            landmark,
            covariance.Axis,
            1,
            model.Law.Kurtosis(model.LawDimension(meanForm.Rows, meanForm.Columns)),
            model.Axes
        );
    }

    /// <summary>E B = c₀ tr(Θ) Σ + μμᵀ, K × K.</summary>
    public ReadOnlyMatrix GramMean() => c0 * theta.Trace() * sigma + mu.TransposeAndMultiply(mu);

    /// <summary>Cov(vec B), K² × K², for K up to 64.</summary>
    /// <remarks>
    /// (I + K_K){κ₀ tr(Θ²) Σ⊗Σ + c₀(W⊗Σ + Σ⊗W)} + (κ₀ − c₀²) τ vecΣ vecᵀΣ, with W = μΘμᵀ,
    /// and τ = tr²Θ for dependent axes or tr(Θ²) for independent ones.
    /// </remarks>
    public ReadOnlyMatrix GramCovariance() =>
        Square((long)K * K, (row, column) => GramCovariance(row % K, row / K, column % K, column / K));

    /// <summary>Cov(b_ij, b_kl), with landmarks counted from 0.</summary>
    public double GramCovariance(int i, int j, int k, int l) =>
        kappa0 * squareTrace * Crossed(sigma, sigma, i, j, k, l)
        + c0 * (Crossed(weightedGram, sigma, i, j, k, l) + Crossed(sigma, weightedGram, i, j, k, l))
        + (kappa0 - c0 * c0) * sharedTrace * sigma[i, j] * sigma[k, l];

    /// <summary>Theorem 3.1(1): E(yyᵀ) for y = vec Y, KD × KD. Its diagonal blocks are Theorem 3.2(1).</summary>
    public ReadOnlyMatrix SecondMoment() => Square((long)K * D, (a, b) => Covariance(a, b) + Mean(a) * Mean(b));

    /// <summary>Theorem 3.1(2): E(yyᵀ ⊗ yyᵀ) for y = vec Y, (KD)² × (KD)², for KD up to 64.</summary>
    public ReadOnlyMatrix FourthMoment()
    {
        var p = K * D;
        return Square((long)p * p, (row, column) => Fourth(row / p, row % p, column / p, column % p));
    }

    /// <summary>Theorem 3.2(2): E(y_d y_sᵀ ⊗ y_d y_sᵀ) for two columns of Y, counted from 0; K² × K².</summary>
    public ReadOnlyMatrix FourthMoment(int d, int s) =>
        (uint)d < D && (uint)s < D
            ? Square((long)K * K, (row, column) => Fourth(d * K + row / K, d * K + row % K, s * K + column / K, s * K + column % K))
            : throw new InputException($"There are no axes {d} and {s} among {D}.", "Count the axes from 0.");

    private static double Crossed(Matrix<double> a, Matrix<double> b, int i, int j, int k, int l) => a[i, k] * b[j, l] + a[i, l] * b[j, k];

    private static Matrix<double> Square(long side, Func<int, int, double> entry) =>
        side <= LargestSide
            ? Matrix<double>.Build.Dense((int)side, (int)side, entry)
            : throw new InputException(
                $"This matrix of moments would have {Wording.Whole(side)} rows, and the limit is {Wording.Whole(LargestSide)}.",
                "Ask for single entries, or use fewer landmarks."
            );

    private static Matrix<double> Checked(ReadOnlyMatrix mean) =>
        mean.Rows > 1 && mean.Columns > 0 && mean.Values.All(double.IsFinite)
            ? mean.ToMatrix()
            : throw new InputException(
                $"The mean is {mean.Rows} × {mean.Columns}.",
                "Give at least two landmarks with finite coordinates."
            );

    private static Matrix<double> Semidefinite(ReadOnlyMatrix scale, int size, string kind)
    {
        var matrix = Whitening.Checked(scale, size, kind);
        var values = matrix.Eigen().Values;
        return values[^1] >= -1e-10 * Math.Abs(values[0])
            ? matrix
            : throw new InputException(
                $"The {kind} covariance has the negative eigenvalue {Wording.Number(values[^1])}.",
                "Give a positive semidefinite matrix."
            );
    }

    private double Mean(int a) => mu[a % K, a / K];

    private double Covariance(int a, int b) => c0 * theta[a / K, b / K] * sigma[a % K, b % K];

    /// <summary>E(y_a y_b y_c y_e), summed over the three ways to pair the four.</summary>
    private double Fourth(int a, int b, int c, int e) =>
        Mean(a) * Mean(b) * Mean(c) * Mean(e) + Paired(a, b, c, e) + Paired(a, c, b, e) + Paired(a, e, b, c);

    private double Paired(int a, int b, int c, int e)
    {
        // Only coordinates that share a radial draw depart from the Gaussian's products.
        var shared =
            axes == Axes.Dependent
                ? theta[a / K, b / K] * theta[c / K, e / K]
                : axisVariances
                    .Select(
                        (variance, axis) =>
                            variance
                            * variance
                            * principalAxes[a / K, axis]
                            * principalAxes[b / K, axis]
                            * principalAxes[c / K, axis]
                            * principalAxes[e / K, axis]
                    )
                    .Sum();
        return Covariance(a, b) * Covariance(c, e)
            + Covariance(a, b) * Mean(c) * Mean(e)
            + Mean(a) * Mean(b) * Covariance(c, e)
            + (kappa0 - c0 * c0) * shared * sigma[a % K, b % K] * sigma[c % K, e % K];
    }
}
