namespace Ellipform;

/// <summary>How a model's kurtosis stands to the groups' estimates.</summary>
/// <param name="Expected">The γ that <see cref="Kurtosis.Estimate"/> tends to under the model.</param>
/// <param name="Distance">The root mean square, over the groups, of log(estimate/expected).</param>
/// <param name="Allowed">Whether no group's interval excludes it.</param>
public sealed record KurtosisMatch(double Expected, double Distance, bool Allowed)
{
    /// <returns>Null if no group has an estimate, or the law has no finite kurtosis for this many coordinates.</returns>
    public static KurtosisMatch? Of(Model model, int landmarks, int dimensions, IEnumerable<KurtosisFit> groups)
    {
        var estimates = groups.Select(group => group.Kurtosis).OfType<IntervalEstimate>().ToList();
        if (estimates.Count == 0 || ExpectedOf(model, landmarks - 1, dimensions) is not (> 0 and < double.PositiveInfinity and var gamma))
            return null;
        return new(
            gamma,
            Distance: Math.Sqrt(estimates.Average(estimate => Math.Pow(Math.Log(estimate.Value / gamma), 2))),
            Allowed: estimates.TrueForAll(estimate => estimate.Interval?.Contains(gamma) ?? true)
        );
    }

    /// <remarks>
    /// The estimate takes the axes as dependent. Of D independent axes of equal variance, with p coordinates each, it sees the fourth
    /// cumulant D(γ − 1)p(p + 2) against Dp(Dp + 2).
    /// </remarks>
    private static double? ExpectedOf(Model model, int p, int dimensions)
    {
        try
        {
            return model.Axes == Axes.Dependent
                ? model.Law.Kurtosis(p * dimensions)
                : 1 + (model.Law.Kurtosis(p) - 1) * (p + 2) / (p * dimensions + 2);
        }
        catch (InputException)
        {
            // The published estimator takes a law in one dimension, and so admits laws that do not exist in this many.
            return null;
        }
    }
}
