using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>Draws specimens X = (μ + E)Γ + 1tᵀ from the perturbation model, with Cov(vec HE) = Σ_D ⊗ HΣ_K H whatever the law.</summary>
/// <remarks>
/// Only the centred part of E can be told from the translation, so E is drawn in the K − 1 Helmert coordinates, in the
/// dimension that <see cref="Model.LawDimension"/> gives. Independent axes are the principal axes of Σ_D.
/// </remarks>
public sealed class PerturbationModel
{
    private readonly Matrix<double> mean,
        landmarkRoot,
        axisRoot;
    private readonly EllipticalLaw law;
    private readonly int lawDimension;
    private readonly double unitVariance;

    /// <param name="meanForm">μ, K × D.</param>
    /// <param name="landmarkCovariance">Σ_K, K × K; it may be singular.</param>
    /// <param name="axisCovariance">Σ_D, D × D; the identity unless given.</param>
    /// <param name="law">Gaussian unless given.</param>
    public PerturbationModel(
        ReadOnlyMatrix meanForm,
        ReadOnlyMatrix landmarkCovariance,
        ReadOnlyMatrix? axisCovariance = null,
        EllipticalLaw? law = null,
        Axes axes = Axes.Dependent
    )
    {
        var (k, d) = (meanForm.Rows, meanForm.Columns);
        mean = meanForm.ToMatrix();
        if (k < 2 || d is not (2 or 3) || !mean.IsFinite())
            throw new InputException($"The mean form is {k} × {d}.", "Give at least two landmarks with 2 or 3 finite coordinates each.");
        this.law = law ?? EllipticalLaw.Gaussian;
        lawDimension = new Model(this.law, axes).LawDimension(k, d);
        unitVariance = 1 / Math.Sqrt(this.law.C0(lawDimension));
        if (!double.IsNormal(unitVariance))
            throw new InputException($"The variance of {this.law.Description} is too extreme to compute.", "Choose milder parameters.");

        var helmert = MatrixTools.Helmert(k);
        landmarkRoot = helmert.TransposeThisAndMultiply(
            Root(helmert * Checked(landmarkCovariance, k, "landmark") * helmert.Transpose(), "landmark")
        );
        axisRoot = axisCovariance is null
            ? Matrix<double>.Build.DenseIdentity(d)
            : Root(Checked(axisCovariance, d, "axis"), "axis").Transpose();
    }

    /// <summary>The model in which every coordinate has its own uncorrelated noise of one standard deviation.</summary>
    public static PerturbationModel Isotropic(
        ReadOnlyMatrix meanForm,
        double standardDeviation,
        EllipticalLaw? law = null,
        Axes axes = Axes.Dependent
    ) => new(meanForm, Matrix<double>.Build.DenseDiagonal(meanForm.Rows, standardDeviation * standardDeviation), null, law, axes);

    /// <summary>Turns and perhaps mirrors a configuration uniformly at random, and shifts it by about its own size.</summary>
    public static ReadOnlyMatrix Move(ReadOnlyMatrix configuration, RandomStream random) => Moved(configuration.ToMatrix(), random);

    /// <summary>Specimens as a digitiser gives them, each turned, perhaps mirrored, and shifted at random.</summary>
    public Sample Draw(int specimens, RandomStream random, string name = "simulated") =>
        Sample.Of(name, Enumerable.Range(0, specimens).Select(_ => (ReadOnlyMatrix)Moved(Perturbed(random), random)));

    /// <summary>Specimens μ + E, all in the mean form's own frame.</summary>
    public Sample DrawRegistered(int specimens, RandomStream random, string name = "simulated") =>
        Sample.Of(name, Enumerable.Range(0, specimens).Select(_ => (ReadOnlyMatrix)Perturbed(random)));

    private static Matrix<double> Moved(Matrix<double> configuration, RandomStream random)
    {
        var d = configuration.ColumnCount;

        // The orthogonal polar factor of a Gaussian matrix is uniform over rotations and reflections.
        var svd = Matrix<double>.Build.Dense(d, d, (_, _) => random.NextGaussian()).Svd();
        var size = configuration.Enumerate().Where(double.IsFinite).DefaultIfEmpty().Max(Math.Abs);
        var shift = Vector<double>.Build.Dense(d, _ => size * random.NextGaussian());
        return (configuration * (svd.U * svd.VT)).MapIndexed((_, axis, value) => value + shift[axis], Zeros.Include);
    }

    private static Matrix<double> Checked(ReadOnlyMatrix covariance, int size, string kind)
    {
        var matrix = covariance.ToMatrix();
        if (matrix.RowCount != size || matrix.ColumnCount != size)
            throw new InputException(
                $"The {kind} covariance is {matrix.RowCount} × {matrix.ColumnCount}.",
                $"Give a {size} × {size} matrix."
            );
        return (matrix - matrix.Transpose()).FrobeniusNorm() <= 1e-10 * matrix.FrobeniusNorm()
            ? matrix
            : throw new InputException($"The {kind} covariance is not finite and symmetric.", "Give a covariance matrix.");
    }

    /// <summary>A with AAᵀ equal to the covariance. A diagonal one keeps its axes, which matters when they are independent.</summary>
    private static Matrix<double> Root(Matrix<double> covariance, string kind)
    {
        var (values, vectors) = covariance.Eigen();
        if (values[^1] < -1e-10 * Math.Abs(values[0]))
        {
            throw new InputException(
                $"The {kind} covariance has the negative eigenvalue {Wording.Number(values[^1])}.",
                "Give a positive semidefinite matrix."
            );
        }
        return vectors.MapIndexed((_, column, value) => value * Math.Sqrt(Math.Max(values[column], 0)), Zeros.Include);
    }

    internal Matrix<double> Perturbed(RandomStream random)
    {
        var (rows, d) = (mean.RowCount - 1, mean.ColumnCount);
        var spherical = new double[rows * d];
        for (var start = 0; start < spherical.Length; start += lawDimension)
        {
            var vector = spherical.AsSpan(start, lawDimension);
            var squaredLength = 0.0;
            foreach (ref var entry in vector)
            {
                entry = random.NextGaussian();
                squaredLength += entry * entry;
            }
            var scale = unitVariance * Math.Sqrt(law.SampleSquaredRadius(lawDimension, random) / squaredLength);
            foreach (ref var entry in vector)
                entry *= scale;
        }
        return mean + landmarkRoot * Matrix<double>.Build.Dense(rows, d, spherical) * axisRoot;
    }
}
