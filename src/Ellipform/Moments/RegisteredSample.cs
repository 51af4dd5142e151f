using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>The location and scale of specimens that share one frame.</summary>
/// <param name="Mean">K × D.</param>
/// <param name="Scale">KD × KD, for the coordinates landmark after landmark. It estimates Σ ⊗ Θ but is not forced into that form.</param>
public sealed record RegisteredEstimate(ReadOnlyMatrix Mean, ReadOnlyMatrix Scale);

/// <summary>Section 2.2 of Caro-Lopera and Díaz-García (arXiv 1507.03315): estimators for specimens that share one frame.</summary>
/// <remarks>
/// Each is the sample mean with a multiple of S, the sum of squares and products about it. The paper's model is one elliptical law
/// for the whole sample, under which specimens are uncorrelated but, unless it is the Gaussian, not independent.
/// </remarks>
public static class RegisteredSample
{
    private const int MostCoordinates = 4096;

    /// <summary>The mean and λ_max·S, when one law spans the whole sample.</summary>
    /// <param name="rank">The rank of Σ ⊗ Θ if it is singular, such as (K − 1)D for centred specimens; otherwise KD.</param>
    public static RegisteredEstimate MaximumLikelihood(Sample sample, EllipticalLaw law, int? rank = null)
    {
        var p = Rank(sample, rank);
        if (sample.Count <= p)
        {
            throw new InputException(
                $"Group {sample.Name} has {Wording.Count(sample.Count, "specimen")}, and a maximum needs more than {p}.",
                "Add specimens, or use the unbiased estimator."
            );
        }

        // λ^(−np/2) h(p/λ) is proportional to u^(np/2) h(u) at u = p/λ.
        return Estimate(sample, p / LikeliestRadius(law, Joint(sample, p)));
    }

    /// <summary>The mean and S/((n − 1)c₀).</summary>
    /// <param name="independent">Each specimen has a radial draw of its own, so c₀ is taken in one specimen's dimension.</param>
    /// <param name="rank">The rank of Σ ⊗ Θ if it is singular; otherwise KD.</param>
    public static RegisteredEstimate Unbiased(Sample sample, EllipticalLaw law, bool independent = false, int? rank = null)
    {
        var p = Rank(sample, rank);
        return sample.Count < 2
            ? throw new InputException($"Group {sample.Name} has {Wording.Count(sample.Count, "specimen")}.", "Give at least 2.")
            : Estimate(sample, 1 / ((sample.Count - 1) * law.C0(independent ? p : Joint(sample, p))));
    }

    /// <summary>The u that maximises u^(p/2) h(u).</summary>
    private static double LikeliestRadius(EllipticalLaw law, int p) =>
        law switch
        {
            GaussianLaw or StudentLaw => p,
            KotzLaw kotz when p / 2.0 + kotz.N > 1 => Math.Pow((p / 2.0 + kotz.N - 1) / (kotz.R * kotz.S), 1 / kotz.S),
            PearsonIILaw { M: >= 0 } bounded => p / (p + 2 * bounded.M),
            PearsonVIILaw heavy when 2 * heavy.N > p => heavy.M * p / (2 * heavy.N - p),
            _ => throw new InputException(
                $"{law.Description} has no density, or no maximum of its likelihood, in the sample's {Wording.Whole(p)} dimensions.",
                "Choose another law, or use the unbiased estimator."
            ),
        };

    private static int Joint(Sample sample, int rank) => (int)Math.Min((long)sample.Count * rank, int.MaxValue);

    private static int Rank(Sample sample, int? rank)
    {
        var coordinates = sample.LandmarkCount * sample.Dimensions;
        if (sample.HasMissing)
            throw new InputException($"Group {sample.Name} has missing landmarks.", "Give its complete specimens.");
        if (coordinates > MostCoordinates)
            throw new InputException($"Group {sample.Name} has {coordinates} coordinates a specimen.", $"Give at most {MostCoordinates}.");
        return rank < 1 || rank > coordinates
            ? throw new InputException($"The rank is {rank}.", $"Give one from 1 to {coordinates}.")
            : rank ?? coordinates;
    }

    private static RegisteredEstimate Estimate(Sample sample, double factor)
    {
        var specimens = Matrix<double>.Build.DenseOfRowMajor(sample.Count, sample.LandmarkCount * sample.Dimensions, sample.Coordinates);
        var centred = specimens.Centred();
        var mean = new ReadOnlyMatrix(sample.LandmarkCount, sample.Dimensions, [.. specimens.Row(0) - centred.Row(0)]);
        var scale = factor * centred.TransposeThisAndMultiply(centred);
        return scale.IsFinite()
            ? new(mean, scale)
            : throw new InputException($"The scale matrix of group {sample.Name} overflows.", "Choose a milder law, or larger units.");
    }
}
