using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>A known truth for simulation: a K × D mean form and a K × K landmark covariance, the same on every axis.</summary>
/// <param name="Residuals">
/// If given, the noise is a Gaussian combination of these K × D deviations instead, and has their full covariance.
/// </param>
public sealed record Population(
    ReadOnlyMatrix MeanForm,
    ReadOnlyMatrix Covariance,
    IReadOnlyList<Caveat> Caveats,
    IReadOnlyList<ReadOnlyMatrix>? Residuals = null
)
{
    private const int MostResiduals = 500;
    private const double LargestSizeCv = 10;

    /// <summary>The coefficient of variation of a lognormal scale, with geometric mean 1, that multiplies each specimen.</summary>
    public double SizeCv
    {
        get;
        init =>
            field = value is >= 0 and <= LargestSizeCv
                ? value
                : throw new InputException(
                    $"The coefficient of variation of size is {Wording.Number(value)}.",
                    $"Give a share between 0 and {Wording.Number(LargestSizeCv)}, such as 0.25 for 25%."
                );
    }

    /// <summary>As <see cref="FittedTo"/>, but under the scale model the spread of size goes into <see cref="SizeCv"/>.</summary>
    public static Population FittedUnder(SizeVariation variation, Sample sample, bool keepResiduals = false) =>
        SizeModel.Resolve(variation, [sample]) == SizeVariation.Noise
            ? FittedTo(sample, keepResiduals)
            : FittedTo(SizeModel.AtMeanSize(sample), keepResiduals) with
            {
                SizeCv = Math.Sqrt(double.ExpM1(Math.Pow(SizeModel.Spread(sample) ?? 0, 2))),
            };

    /// <summary>The Gaussian distance estimate from a sample, its covariance made positive semidefinite if it is not.</summary>
    /// <param name="keepResiduals">
    /// Whether to draw from the sample's own deviations. Real noise is seldom the same on every axis, and only they keep each
    /// distance's variance.
    /// </param>
    public static Population FittedTo(Sample sample, bool keepResiduals = false)
    {
        var estimate = Ellipform.MeanForm.Estimate(sample);
        var covariance = estimate.MomentCovariance.ToMatrix();
        var values = covariance.Eigen().Values;
        if (!(values[0] > 0))
        {
            throw new InputException($"The specimens of group {sample.Name} do not vary.", "Give the noise as a covariance.")
            {
                Code = Faults.NoVariation,
            };
        }
        var fitted = new Population(estimate.MeanForm, covariance.MapEigenvalues(value => Math.Max(value, 0)), estimate.Caveats);
        if (keepResiduals)
            return fitted.WithResidualsOf(sample);

        var negative = -values.Where(value => value < 0).Sum() / values.Sum(Math.Abs);
        return negative < 1e-9
            ? fitted
            : fitted.With(
                new(
                    "indefinite-covariance",
                    $"The covariance fitted to group {sample.Name} has negative eigenvalues, {Wording.Number(100 * negative, 2)}% of the "
                        + "total in size. They were set to 0, which adds noise and so lowers power."
                )
            );
    }

    /// <summary>With every standard deviation multiplied by <paramref name="multiple"/>.</summary>
    public Population WithNoise(double multiple) =>
        this with
        {
            Covariance = Covariance.ToMatrix() * (multiple * multiple),
            Residuals = Residuals?.Select(residual => (ReadOnlyMatrix)(residual.ToMatrix() * multiple)).ToList(),
        };

    /// <param name="displacement">One number for each axis, or a single distance away from the centroid.</param>
    public Population WithLandmarkMoved(int landmark, IReadOnlyList<double> displacement)
    {
        var form = MeanForm.ToMatrix();
        var outward = form.Centred().Row(landmark);
        if (displacement.Count != form.ColumnCount && displacement.Count != 1)
        {
            throw new InputException(
                $"A landmark in {form.ColumnCount} dimensions cannot move by {Wording.Count(displacement.Count, "number")}.",
                "Give one number for each axis, or a single distance away from the centroid."
            );
        }
        if (displacement.Count == 1 && outward.L2Norm() <= Ellipform.MeanForm.Coincident * form.Centred().FrobeniusNorm())
            throw new InputException(
                "That landmark lies at the centroid, so no direction leads away from it.",
                "Give one number for each axis."
            );
        var step = displacement.Count == 1 ? outward.Normalize(2) * displacement[0] : Vector<double>.Build.DenseOfEnumerable(displacement);
        form.SetRow(landmark, form.Row(landmark) + step);
        return this with { MeanForm = form };
    }

    /// <summary>With each axis of the mean form multiplied by its own factor. The noise stays as it is.</summary>
    public Population Stretched(IReadOnlyList<double> factors) =>
        factors.Count == MeanForm.Columns && factors.All(factor => factor is > 0 and < double.PositiveInfinity)
            ? this with
            {
                MeanForm = MeanForm.ToMatrix().MapIndexed((_, axis, value) => value * factors[axis]),
            }
            : throw new InputException(
                $"A form in {MeanForm.Columns} dimensions cannot be stretched by {Wording.List(factors.Select(by => Wording.Number(by)))}.",
                "Give one factor above 0 for each axis."
            );

    /// <summary>The landmarks at these positions, with the noise that they have in the whole form.</summary>
    public Population SelectLandmarks(IReadOnlyList<int> landmarks)
    {
        ReadOnlyMatrix Rows(ReadOnlyMatrix all) =>
            Matrix<double>.Build.Dense(landmarks.Count, all.Columns, (row, column) => all[landmarks[row], column]);
        return this with
        {
            MeanForm = Rows(MeanForm),
            Covariance = Rows(Rows(Covariance).ToMatrix().Transpose()),
            Residuals = Residuals?.Select(Rows).ToList(),
        };
    }

    /// <summary>The mean log centroid size of specimens, to second order in the noise.</summary>
    /// <remarks>
    /// For centred μ and E, the squared size ‖μ + E‖² has mean m = ‖μ‖² + E‖E‖² and variance near 4 Var⟨μ, E⟩, so half its logarithm
    /// has mean near ½ log m − Var⟨μ, E⟩/m².
    /// </remarks>
    internal double MeanLogSize()
    {
        static double Inner(Matrix<double> one, Matrix<double> other) => one.PointwiseMultiply(other).RowSums().Sum();
        var (form, covariance) = (MeanForm.ToMatrix().Centred(), Covariance.ToMatrix().DoublyCentred());
        var (noise, alongForm) = Residuals?.Select(residual => residual.ToMatrix().Centred()).ToList() is { } own
            ? (own.Sum(e => Inner(e, e)) / (own.Count - 1), own.Sum(e => Math.Pow(Inner(form, e), 2)) / (own.Count - 1))
            : (form.ColumnCount * covariance.Trace(), Inner(form, covariance * form));
        var mean = Inner(form, form) + noise;
        return Math.Log(mean) / 2 - alongForm / (mean * mean);
    }

    /// <summary>A function from a number of specimens, a stream and a name to a sample.</summary>
    internal Func<int, RandomStream, string, Sample> Sampler(Model model)
    {
        var (registered, spread) = (RegisteredSampler(model), LogSizeSpread());
        Sample Draw(int specimens, RandomStream random, string name) =>
            Sample.Of(name, Enumerable.Range(0, specimens).Select(_ => PerturbationModel.Move(registered(random), random)));
        if (SizeCv == 0)
            return Draw;
        return (specimens, random, name) =>
            SizeModel.Scaled(
                Draw(specimens, random, name),
                [.. Enumerable.Range(0, specimens).Select(_ => Math.Exp(spread * random.NextGaussian()))]
            );
    }

    /// <summary>The standard deviation of the logarithm of the specimens' scale.</summary>
    internal double LogSizeSpread() => Math.Sqrt(double.LogP1(SizeCv * SizeCv));

    /// <summary>Draws one specimen μ + E, in the mean form's own frame and at its scale.</summary>
    internal Func<RandomStream, ReadOnlyMatrix> RegisteredSampler(Model model)
    {
        if (Residuals is null)
        {
            var perturbation = new PerturbationModel(MeanForm, Covariance, null, model.Law, model.Axes);
            return random => perturbation.Perturbed(random);
        }
        if (model.Law is not GaussianLaw)
        {
            throw new InputException("Noise from residuals is Gaussian.", "Use the Gaussian law, or a population without residuals.")
            {
                Code = Faults.ResidualsAreGaussian,
            };
        }

        var weight = 1 / Math.Sqrt(Residuals.Count - 1);
        return random =>
        {
            var coordinates = MeanForm.AsSpan().ToArray();
            foreach (var residual in Residuals)
            {
                var share = weight * random.NextGaussian();
                for (var at = 0; at < coordinates.Length; at++)
                    coordinates[at] += share * residual.AsSpan()[at];
            }
            return new ReadOnlyMatrix(MeanForm.Rows, MeanForm.Columns, coordinates);
        };
    }

    private Population With(Caveat caveat) => this with { Caveats = [.. Caveats, caveat] };

    private Population WithResidualsOf(Sample sample)
    {
        var complete = sample.CompleteSpecimens();
        if (complete.Count < MomentSolution.FewestSpecimens)
        {
            throw new InputException(
                $"Group {sample.Name} has {Wording.Count(complete.Count, "complete specimen")}, too few to take the noise from.",
                "Leave out the landmarks that are most often missing."
            )
            {
                Code = Faults.TooFewComplete,
            };
        }
        var aligned = Spacing
            .Evenly(complete.Count, MostResiduals)
            .Select(specimen => Procrustes.Align(complete[specimen], MeanForm).ToMatrix())
            .ToList();
        var mean = Procrustes.Average(aligned);
        var population = this with { Residuals = aligned.ConvertAll(specimen => (ReadOnlyMatrix)(specimen - mean)) };
        return aligned.Count == sample.Count
            ? population
            : population.With(
                new(
                    "complete-specimens-only",
                    $"The noise of group {sample.Name} comes from {Wording.Count(aligned.Count, "complete specimen")} "
                        + $"of its {sample.Count}."
                )
            );
    }
}
