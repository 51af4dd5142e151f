namespace Ellipform.Pipeline;

/// <summary>All that sets one <see cref="Method"/> apart from the other, before the report.</summary>
/// <param name="Estimator">Of a model that names none.</param>
/// <param name="ModelKey">The key of [[model]] that only this method takes.</param>
/// <param name="Reference">The group that the reference null resamples, unless a comparison names one.</param>
/// <param name="ComparesCorrelations">Whether covariance distances are between the flip-flop's correlations, as in the paper.</param>
internal sealed record MethodRules(
    Estimator Estimator,
    string ModelKey,
    Criterion SelectBy,
    TestSettings Tests,
    Side Reference,
    bool HasLikelihood,
    bool HasScaleModel,
    bool HasFlipTest,
    bool ComparesCorrelations,
    Caveat? Warning
)
{
    public static MethodRules Corrected { get; } =
        new(
            Estimator.Distance,
            ModelKey: "estimator",
            Criterion.Likelihood,
            new TestSettings(),
            Reference: Side.Denominator,
            HasLikelihood: true,
            HasScaleModel: true,
            HasFlipTest: true,
            ComparesCorrelations: false,
            Warning: null
        );

    public static MethodRules Published { get; } =
        new(
            Estimator.Published,
            ModelKey: "signs",
            Criterion.Frechet,
            new TestSettings(TNull.Reference, IntervalMethod.Percentile),
            Reference: Side.Numerator,
            HasLikelihood: false,
            HasScaleModel: false,
            HasFlipTest: false,
            ComparesCorrelations: true,
            new Caveat(
                "published-method",
                "The published method keeps the paper's faults, and its estimates do not converge to the truth. "
                    + "Use it only to replicate the paper; for your own data use the corrected method."
            )
        );

    public static MethodRules Of(Method method) => method == Method.Published ? Published : Corrected;
}
