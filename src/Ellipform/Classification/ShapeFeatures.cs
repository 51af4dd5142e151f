namespace Ellipform;

/// <summary>log(distance/centroid size) of every specimen; NaN where a landmark is missing or two coincide.</summary>
internal sealed class ShapeFeatures
{
    private const int SizeIterations = 5;

    private readonly int landmarks;

    /// <summary>Squared distances as shares of their sum, which is K times the squared centroid size.</summary>
    private readonly double[][] shares;
    private readonly double[][] logs;
    private readonly bool[] incomplete;

    public ShapeFeatures(Sample all)
    {
        (landmarks, shares, logs) = (all.LandmarkCount, new double[all.Count][], new double[all.Count][]);
        incomplete = new bool[all.Count];
        for (var row = 0; row < all.Count; row++)
        {
            var squares = shares[row] = new double[LandmarkPair.Count(landmarks)];
            all.SquaredDistances(row, squares);
            incomplete[row] = squares.Contains(double.NaN);
            Columns.Scale(squares, 1 / squares.Where(double.IsFinite).Sum());
            logs[row] = Array.ConvertAll(squares, share => share > 0 ? Math.Log(landmarks * share) / 2 : double.NaN);
        }
    }

    public int Distances => LandmarkPair.Count(landmarks);

    /// <summary>Whether it has at least a triangle.</summary>
    public bool HasShape(int row) => logs[row].Count(double.IsFinite) >= 3;

    /// <summary>Each row's features. An incomplete specimen's size is judged against the mean shape of the training rows alone.</summary>
    public Func<int, double[]> LearntFrom(int[] training)
    {
        var mean = new Lazy<double[]>(() => MeanShares(training));
        return row =>
        {
            if (!incomplete[row])
                return logs[row];
            var shift = Math.Log(Covered(row, mean.Value)) / 2;
            return Array.ConvertAll(logs[row], value => value + shift);
        };
    }

    private double[] MeanShares(int[] training)
    {
        var mean = Columns.Ones(Distances);
        Columns.Scale(mean, 1.0 / Distances);
        for (var iteration = 0; iteration < SizeIterations; iteration++)
        {
            var (sums, counts) = (new double[Distances], new int[Distances]);
            foreach (var row in training)
            {
                var (own, covered) = (shares[row], incomplete[row] ? Covered(row, mean) : 1);
                for (var pair = 0; pair < own.Length; pair++)
                {
                    if (!double.IsNaN(own[pair]))
                        (sums[pair], counts[pair]) = (sums[pair] + covered * own[pair], counts[pair] + 1);
                }
            }
            for (var pair = 0; pair < mean.Length; pair++)
                mean[pair] = counts[pair] > 0 ? sums[pair] / counts[pair] : mean[pair];
            Columns.Scale(mean, 1 / mean.Sum());
        }
        return mean;
    }

    /// <summary>The share of the mean shape's squared distances that this specimen has.</summary>
    private double Covered(int row, double[] mean)
    {
        var (own, sum) = (shares[row], 0.0);
        for (var pair = 0; pair < own.Length; pair++)
            sum += double.IsNaN(own[pair]) ? 0 : mean[pair];
        return sum;
    }
}
