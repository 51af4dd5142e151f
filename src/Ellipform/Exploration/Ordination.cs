namespace Ellipform;

/// <summary>Principal coordinates (classical scaling) of n items.</summary>
/// <param name="Scores">n × 2.</param>
/// <param name="Shares">Each axis's share of the summed positive eigenvalues.</param>
public sealed record Ordination(ReadOnlyMatrix Scores, IReadOnlyList<double> Shares)
{
    private const int AxisCount = 2;

    public static Ordination Of(ReadOnlyMatrix dissimilarities)
    {
        var gram = (dissimilarities.ToMatrix().PointwisePower(2) / -2).DoublyCentred();
        var (scores, _, eigenvalues) = MeanForm.PrincipalCoordinates(gram, AxisCount);
        var total = eigenvalues.Where(value => value > 0).Sum();
        return new(scores, [.. scores.EnumerateColumns().Select(axis => total > 0 ? axis.DotProduct(axis) / total : 0)]);
    }
}
