using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>M = μμᵀ and the landmark covariance, both K × K, before M is reduced to D dimensions.</summary>
internal sealed record MomentSolution(Matrix<double> Gram, Matrix<double> Covariance, List<LandmarkPair> Inadmissible)
{
    public const int FewestSpecimens = Limits.FewestSpecimens;

    public static MomentSolution Of(Sample sample, Model model) =>
        model.Estimator switch
        {
            Estimator.Distance => FromDistances(sample, new(model, sample.LandmarkCount, sample.Dimensions)),
            Estimator.Gram => FromGram(sample, new(model, sample.LandmarkCount, sample.Dimensions)),
            _ => AsPublished(sample, new(model, sample.Dimensions)),
        };

    private static MomentSolution FromDistances(Sample sample, MomentEquations equations)
    {
        var k = sample.LandmarkCount;
        var moments = new RunningMoments(LandmarkPair.Count(k));
        var squared = new double[LandmarkPair.Count(k)];
        for (var specimen = 0; specimen < sample.Count; specimen++)
        {
            sample.SquaredDistances(specimen, squared);
            moments.Add(squared);
        }

        var solution = Empty(k);
        foreach (var (index, pair) in LandmarkPair.All(k).Index())
        {
            if (moments.Counts[index] < FewestSpecimens)
            {
                throw new InputException(
                    $"Distance {pair.Label(sample.Landmarks)} can be measured on only {Wording.Count(moments.Counts[index], "specimen")} "
                        + $"of group {sample.Name}, and an estimate needs {FewestSpecimens}.",
                    "Leave out one of the two landmarks, or add specimens that have both."
                )
                {
                    Code = Faults.RarelyMeasured,
                };
            }
            var (noise, signal, admissible) = equations.SquaredLength(moments.Means[index], moments.Variance(index));
            solution.Set(pair.From, pair.To, -signal / 2, -noise / 2, admissible);
        }
        return solution.Centred();
    }

    private static MomentSolution FromGram(Sample sample, MomentEquations equations)
    {
        var k = sample.LandmarkCount;
        var moments = GramMoments(sample);
        var solution = Empty(k);
        var diagonal = new (double Noise, double Signal)[k];
        for (var i = 0; i < k; i++)
        {
            var (noise, signal, admissible) = equations.SquaredLength(moments.Means[i * k + i], moments.Variance(i * k + i));
            diagonal[i] = (noise, signal);
            solution.Set(i, i, signal, noise, admissible);
        }
        foreach (var (i, j) in LandmarkPair.All(k))
        {
            var mean = moments.Means[i * k + j];
            var (covariance, admissible) = equations.CrossProduct(mean, moments.Variance(i * k + j), diagonal[i], diagonal[j]);
            solution.Set(i, j, mean - equations.D * covariance, covariance, admissible);
        }
        return solution.Centred();
    }

    /// <remarks>Variances divide by n, and the result is left uncentred, as in the paper.</remarks>
    private static MomentSolution AsPublished(Sample sample, PublishedEquations equations)
    {
        var k = sample.LandmarkCount;
        var moments = GramMoments(sample);
        var solution = Empty(k);
        var diagonal = new (double Mean, double Sigma)[k];
        for (var i = 0; i < k; i++)
        {
            var mean = moments.Means[i * k + i];
            var (sigma, admissible) = equations.Diagonal(mean, moments.Variance(i * k + i, lostDegrees: 0));
            diagonal[i] = (mean, sigma);
            solution.Set(i, i, mean - equations.NoiseWeight * sigma, sigma, admissible);
        }
        foreach (var (i, j) in LandmarkPair.All(k))
        {
            var mean = moments.Means[i * k + j];
            var (sigma, admissible) = equations.OffDiagonal(mean, moments.Variance(i * k + j, lostDegrees: 0), diagonal[i], diagonal[j]);
            solution.Set(i, j, mean - equations.NoiseWeight * sigma, sigma, admissible);
        }
        return solution;
    }

    private static RunningMoments GramMoments(Sample sample)
    {
        if (sample.HasMissing)
        {
            throw new InputException(
                $"Group {sample.Name} has missing landmarks, and the gram and published estimators need every landmark to find a centroid.",
                "Use the distance estimator, or leave out the incomplete specimens or landmarks."
            )
            {
                Code = Faults.NeedsEveryLandmark,
            };
        }
        var moments = new RunningMoments(sample.LandmarkCount * sample.LandmarkCount);
        for (var specimen = 0; specimen < sample.Count; specimen++)
        {
            var centred = sample[specimen].ToMatrix().Centred();
            moments.Add(centred.TransposeAndMultiply(centred).AsColumnMajorArray());
        }
        return moments;
    }

    private static MomentSolution Empty(int k) => new(Matrix<double>.Build.Dense(k, k), Matrix<double>.Build.Dense(k, k), []);

    private MomentSolution Centred() => new(Gram.DoublyCentred(), Covariance.DoublyCentred(), Inadmissible);

    private void Set(int i, int j, double gram, double covariance, bool admissible)
    {
        Gram[i, j] = Gram[j, i] = gram;
        Covariance[i, j] = Covariance[j, i] = covariance;
        if (!admissible)
            Inadmissible.Add(new(i, j));
    }
}
