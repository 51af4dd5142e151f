namespace Ellipform;

/// <summary>What an axis of an ordination means: how the distances change as its score rises by one standard deviation.</summary>
/// <param name="Share">Of the variation.</param>
/// <param name="SizeRatio">The factor by which size, the geometric mean of the distances, grows.</param>
/// <param name="SizeShare">The share of the squared changes in log distance that size alone accounts for.</param>
/// <param name="Ratios">Of each distance relative to size, in <see cref="LandmarkPair"/> order; NaN if a specimen lacks it.</param>
public sealed record OrdinationAxis(
    double Share,
    IReadOnlyList<double> Scores,
    double SizeRatio,
    double SizeShare,
    IReadOnlyList<double> Ratios
)
{
    /// <summary>The axes along which the specimens vary at all, by regression of their log distances on the scores.</summary>
    public static IReadOnlyList<OrdinationAxis> Of(Ordination ordination, IReadOnlyList<ReadOnlyMatrix> specimens)
    {
        var scores = ordination.Scores.ToMatrix().ToColumnArrays().TakeWhile((_, axis) => ordination.Shares[axis] > 0).ToArray();
        var slopes = Array.ConvertAll(scores, _ => new double[LandmarkPair.Count(specimens[0].Rows)]);

        // Scores are centred, so a slope per standard deviation is Σ score·y / √((n − 1)·Σ score²).
        var divisors = Array.ConvertAll(scores, axis => Math.Sqrt((specimens.Count - 1) * Products.Inner(axis, axis)));
        for (var specimen = 0; specimen < specimens.Count; specimen++)
        {
            var distances = FormMatrix.Of(specimens[specimen]);
            for (var pair = 0; pair < distances.Length; pair++)
            {
                var log = distances[pair] > 0 ? Math.Log(distances[pair]) : double.NaN;
                for (var axis = 0; axis < scores.Length; axis++)
                    slopes[axis][pair] += scores[axis][specimen] / divisors[axis] * log;
            }
        }
        return [.. slopes.Select((own, axis) => Describe(ordination.Shares[axis], scores[axis], own))];
    }

    private static OrdinationAxis Describe(double share, double[] scores, double[] slopes)
    {
        var known = Array.FindAll(slopes, double.IsFinite);
        var (size, squares) = (known.Sum() / known.Length, Products.Inner(known, known));
        var sizeShare = squares > 0 ? known.Length * size * size / squares : 0;
        return new(share, scores, Math.Exp(size), sizeShare, Array.ConvertAll(slopes, slope => Math.Exp(slope - size)));
    }
}
