namespace Ellipform;

public enum Criterion
{
    /// <summary>The greatest log-likelihood, summed over groups.</summary>
    Likelihood,

    /// <summary>The least coefficient of variation among the groups' covariance distances to the control.</summary>
    Variation,

    /// <summary>The least shape distance from the Fréchet mean, averaged over groups.</summary>
    Frechet,

    /// <summary>The kurtosis nearest the groups' estimates. It needs no covariance, and so serves for few specimens.</summary>
    Kurtosis,
}

/// <summary>One model's standing on every criterion; null where the criterion cannot be computed for it.</summary>
/// <param name="Variation">In per cent.</param>
public sealed record ModelScore(string Model, bool Candidate, double? Variation, double? FrechetDistance, double? LogLikelihood)
{
    public KurtosisMatch? Kurtosis { get; init; }
}

/// <param name="DecidedBy">Null where no candidate has a value of the criterion, so that the first was taken.</param>
/// <param name="TiedWith">The other candidates that the criterion cannot tell from the selected one.</param>
public sealed record ModelChoice(string Model, Criterion? DecidedBy, IReadOnlyList<string> TiedWith);

public static class ModelSelection
{
    /// <summary>A likelihood ratio under e² ≈ 7 is weak evidence.</summary>
    public const double LikelihoodTie = 2;

    /// <summary>Variations or Fréchet distances within this share of the best are a tie.</summary>
    public const double RelativeTie = 0.05;

    /// <summary>100·sd/mean, with sd dividing by n − 1; null for fewer than two distances, or if all are 0.</summary>
    public static double? Variation(IReadOnlyList<double> distancesToControl)
    {
        if (distancesToControl.Count < 2 || !(distancesToControl.Average() > 0))
            return null;
        return 100 * MathNet.Numerics.Statistics.Statistics.StandardDeviation(distancesToControl) / distancesToControl.Average();
    }

    /// <summary>The best candidate by the criterion, the earliest winning an exact tie.</summary>
    public static ModelChoice Choose(IReadOnlyList<ModelScore> scores, Criterion criterion)
    {
        var candidates = scores.Where(score => score.Candidate).ToList();
        if (candidates.Count == 0)
            throw new InputException("No model is a candidate.", "Make at least one a candidate.");
        var ranked = candidates.Where(score => Loss(score, criterion) is not null).OrderBy(score => Loss(score, criterion)).ToList();
        if (ranked.Count == 0)
            return new(candidates[0].Model, null, []);

        var best = Loss(ranked[0], criterion);
        return new(ranked[0].Model, criterion, [.. ranked.Skip(1).Where(IsTied).Select(score => score.Model)]);

        bool IsTied(ModelScore score) =>
            criterion switch
            {
                Criterion.Likelihood => Loss(score, criterion) - best <= LikelihoodTie,
                Criterion.Kurtosis => score.Kurtosis is { Allowed: true } || Loss(score, criterion) == best,
                _ => Loss(score, criterion) - best <= RelativeTie * best,
            };
    }

    private static double? Loss(ModelScore score, Criterion criterion) =>
        criterion switch
        {
            Criterion.Likelihood => -score.LogLikelihood,
            Criterion.Variation => score.Variation,
            Criterion.Kurtosis => score.Kurtosis?.Distance,
            _ => score.FrechetDistance,
        };
}
