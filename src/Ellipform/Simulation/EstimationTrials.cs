namespace Ellipform;

/// <summary>Measures how far each estimator falls from a known truth.</summary>
/// <remarks>
/// The form error is the root mean square error of the distances over their root mean square. The covariance error is the
/// Frobenius norm of the error in the centred landmark covariance over that covariance's norm.
/// </remarks>
public static class EstimationTrials
{
    /// <param name="population">Its residuals are not used, since the estimators are judged against its covariance.</param>
    /// <param name="model">The law that specimens are drawn from; the moment estimators are told it.</param>
    public static IReadOnlyList<Tally> Run(
        Population population,
        Model model,
        int specimens,
        Repetitions repetitions,
        CancellationToken cancellation = default
    )
    {
        var source = (population with { Residuals = null }).Sampler(model);
        var (distances, covariance) = (FormMatrix.Of(population.MeanForm), population.Covariance.ToMatrix().DoublyCentred());

        Tally[] Errors(string estimator, (ReadOnlyMatrix Form, ReadOnlyMatrix Covariance)? estimate) =>
            [
                Tally.Of(Tally.FormError, estimator, estimate is var (form, _) ? RelativeError(FormMatrix.Of(form), distances) : null),
                Tally.Of(
                    Tally.CovarianceError,
                    estimator,
                    estimate is var (_, found) ? RelativeError(found.Values, covariance.ToRowMajorArray()) : null
                ),
            ];

        return repetitions.Run(
            random =>
            {
                var sample = source(specimens, random, "simulated");
                return
                [
                    .. Errors("published", ByMoments(sample, model with { Estimator = Estimator.Published })),
                    .. Errors("gram", ByMoments(sample, model with { Estimator = Estimator.Gram })),
                    .. Errors("distance", ByMoments(sample, model with { Estimator = Estimator.Distance })),
                    .. Errors(Tally.Procrustes, BySuperimposition(sample)),
                ];
            },
            cancellation
        );
    }

    private static (ReadOnlyMatrix, ReadOnlyMatrix)? ByMoments(Sample sample, Model model)
    {
        try
        {
            var estimate = MeanForm.Estimate(sample, model);

            // The published estimator gives Σ*, of which the covariance is c₀ times.
            return (
                estimate.MeanForm,
                estimate.MomentCovariance.ToMatrix() * (model.Estimator == Estimator.Published ? model.Law.C0(1) : 1)
            );
        }
        catch (InputException)
        {
            // A refusal is an outcome too: it shows as a tally of fewer repetitions.
            return null;
        }
    }

    private static (ReadOnlyMatrix, ReadOnlyMatrix) BySuperimposition(Sample sample)
    {
        var mean = Procrustes.MeanForm(sample).ToMatrix();
        var residuals = Enumerable
            .Range(0, sample.Count)
            .Select(specimen => sample[specimen].ToMatrix().Centred())
            .Select(x => x * x.RotationOnto(mean) - mean);
        return (
            mean,
            Procrustes.Average(residuals.Select(r => r.TransposeAndMultiply(r))) * (sample.Count / (sample.Count - 1.0) / sample.Dimensions)
        );
    }

    private static double RelativeError(IReadOnlyList<double> found, double[] truth) =>
        Math.Sqrt(found.Zip(truth, (one, other) => (one - other) * (one - other)).Sum() / truth.Sum(value => value * value));
}
