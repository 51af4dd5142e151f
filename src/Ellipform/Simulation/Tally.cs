namespace Ellipform;

/// <summary>The sums of one quantity over repetitions. Tallies of separate blocks add up to the tally of the whole.</summary>
/// <param name="Quantity">One of the constants from <see cref="Rejection"/> to <see cref="Power"/>.</param>
/// <param name="Subject">The test, interval, estimator or term.</param>
/// <param name="Count">The repetitions in which it could be computed.</param>
public sealed record Tally(string Quantity, string Subject, int Count, double Sum, double SumOfSquares)
{
    public const string Rejection = "rejection",
        Cover = "cover",
        FormError = "form error",
        CovarianceError = "covariance error",
        NotJudged = "not judged",
        Bias = "bias",
        FalsePositive = "false positive",
        Power = "power";

    /// <summary>Subjects.</summary>
    public const string Flip = "flip",
        FlipSimultaneous = "flip simultaneous",
        Procrustes = "Procrustes";

    public double? Mean() => Count > 0 ? Sum / Count : null;

    /// <summary>The Monte Carlo standard error of the mean.</summary>
    public double? StandardError() => Count > 1 ? Math.Sqrt(Math.Max(0, SumOfSquares - Sum * Sum / Count) / (Count - 1) / Count) : null;

    public static IReadOnlyList<Tally> Total(IEnumerable<Tally> tallies) =>
        [
            .. tallies
                .GroupBy(tally => (tally.Quantity, tally.Subject))
                .Select(same => new Tally(
                    same.Key.Quantity,
                    same.Key.Subject,
                    same.Sum(tally => tally.Count),
                    same.Sum(tally => tally.Sum),
                    same.Sum(tally => tally.SumOfSquares)
                )),
        ];

    internal static Tally Of(string quantity, string subject, double? value) =>
        new(quantity, subject, value is null ? 0 : 1, value ?? 0, value * value ?? 0);

    internal static Tally Of(string quantity, string subject, bool? happened) => Of(quantity, subject, Indicator(happened));

    internal static Tally OfLogError(string subject, double? estimate, double truth) =>
        Of(Bias, subject, estimate is > 0 and < double.PositiveInfinity ? Math.Log(estimate.Value / truth) : null);

    internal static double? Indicator(bool? happened) => happened is { } yes ? Convert.ToDouble(yes) : null;
}

/// <summary>A block of repetitions. In any block, repetition r draws from the <see cref="RandomStream"/> (seed, stream, r).</summary>
public sealed record Repetitions(long Seed, string Stream, int First, int Count)
{
    internal IReadOnlyList<Tally> Run(Func<RandomStream, IEnumerable<Tally>> trial, CancellationToken cancellation)
    {
        IReadOnlyList<Tally> total = [];
        for (var repetition = First; repetition < First + Count; repetition++)
        {
            cancellation.ThrowIfCancellationRequested();
            total = Tally.Total(total.Concat(trial(new(Seed, Stream, repetition))));
        }
        return total;
    }
}
