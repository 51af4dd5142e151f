namespace Ellipform;

/// <summary>What the flip test analyses. Each column has a row for each specimen, with NaN where it has no value.</summary>
internal sealed record Responses
{
    public required IReadOnlyList<string> Landmarks { get; init; }

    /// <summary>The pair of each column of <see cref="Shape"/>.</summary>
    public required LandmarkPair[] Pairs { get; init; }

    /// <summary>Straightened log distances, relative to centroid size.</summary>
    public required double[][] Shape { get; init; }

    /// <summary>Log centroid size.</summary>
    public required double[] Size { get; init; }

    /// <summary>False where all that is left of size is the rounding of coordinates that were scaled.</summary>
    public required bool SizeVaries { get; init; }

    /// <summary>See <see cref="SpreadScores"/>.</summary>
    public required double[]? Spread { get; init; }

    public required IReadOnlyList<LandmarkPair> TooClose { get; init; }

    /// <summary>Pairs that too few specimens have for the model to be fitted.</summary>
    public required IReadOnlyList<LandmarkPair> Scarce { get; init; }

    public required IReadOnlyList<string> AbsentLandmarks { get; init; }

    public required IReadOnlyList<string> SparseSpecimens { get; init; }

    /// <summary>Each individual's first row less its second.</summary>
    /// <param name="individuals">How many each population has. Its first rows come in one run, followed by its second rows.</param>
    public Responses Differences(int[] individuals)
    {
        var rows = individuals.Sum();
        return this with { Shape = Array.ConvertAll(Shape, Subtract), Size = Subtract(Size), Spread = null };

        double[] Subtract(double[] column)
        {
            var (differences, row) = (new double[rows], 0);
            foreach (var count in individuals)
            {
                for (var (first, end) = (2 * row, row + count); row < end; first++)
                    differences[row++] = column[first] - column[first + count];
            }
            return differences;
        }
    }
}
