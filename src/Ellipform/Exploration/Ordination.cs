namespace Ellipform;

/// <summary>Principal coordinates (classical scaling) of n items.</summary>
/// <param name="Scores">n × 2, unless more axes were asked for.</param>
/// <param name="Shares">Each axis's share of the summed positive eigenvalues.</param>
public sealed record Ordination(ReadOnlyMatrix Scores, IReadOnlyList<double> Shares)
{
    private const int AxisCount = 2;

    public static Ordination Of(ReadOnlyMatrix dissimilarities) => Of(dissimilarities, AxisCount);

    /// <param name="axes">Those beyond the last along which the items differ have scores of 0.</param>
    public static Ordination Of(ReadOnlyMatrix dissimilarities, int axes)
    {
        var gram = (dissimilarities.ToMatrix().PointwisePower(2) / -2).DoublyCentred();
        var (scores, _, eigenvalues) = MeanForm.PrincipalCoordinates(gram, axes);
        var total = eigenvalues.Where(value => value > 0).Sum();
        return new(scores, [.. scores.EnumerateColumns().Select(axis => total > 0 ? axis.DotProduct(axis) / total : 0)]);
    }
}
