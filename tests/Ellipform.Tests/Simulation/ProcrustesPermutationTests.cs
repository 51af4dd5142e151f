using MathNet.Numerics.Distributions;

namespace Ellipform.Tests;

public class ProcrustesPermutationTests
{
    [Fact]
    public void TheSumBetweenGroups_IsThatOfTheDistanceBetweenTheirMeanShapes()
    {
        // For small noise the tangent space is flat, and the sum is n₁n₂/(n₁ + n₂) times the squared distance.
        var (a, b) = (Drawn(7, seed: 1, noise: 0.05, shift: 0.2), Drawn(4, seed: 2, noise: 0.05));
        var distance = Procrustes.ShapeDistance(Procrustes.FrechetMean(a), Procrustes.FrechetMean(b));
        var between = ProcrustesPermutation.Between(ProcrustesPermutation.TangentCoordinates([a, b]), [7, 4]);
        Close.Relative(7 * 4 / 11.0 * distance * distance, between, 1e-3);
    }

    [Theory, InlineData(0), InlineData(0.2), InlineData(0.3)]
    public void UnderIsotropicNoise_P_IsNearGoodallsOwn(double shift)
    {
        Sample[] groups = [Drawn(30, seed: 3, noise: 0.3, shift), Drawn(20, seed: 4, noise: 0.3), Drawn(25, seed: 5, noise: 0.3)];
        static double Squares(Sample sample)
        {
            var mean = Procrustes.FrechetMean(sample);
            return Enumerable.Range(0, sample.Count).Sum(at => Math.Pow(Procrustes.ShapeDistance(sample[at], mean), 2));
        }

        const int ShapeDimensions = 8 * 3 - 7;
        var (within, total) = (groups.Sum(Squares), Squares(Sample.Concatenate("all", groups)));
        var expected = 1 - FisherSnedecor.CDF(2 * ShapeDimensions, 72 * ShapeDimensions, (total - within) / 2 / (within / 72));

        // Four Monte Carlo errors at their largest.
        Assert.InRange(ProcrustesPermutation.P(groups, new() { Replicates = 9_999 }, default) - expected, -0.02, 0.02);
    }

    [Fact]
    public void RegroupingTheSameSpecimens_Ties()
    {
        // Two of the twenty ways to split six specimens give these groups.
        Sample[] groups = [Drawn(3, seed: 1, noise: 0.05, shift: 3), Drawn(3, seed: 2, noise: 0.05)];
        Assert.InRange(ProcrustesPermutation.P(groups, new() { Replicates = 9_999 }, default), 0.09, 0.11);
    }

    /// <summary>Each specimen has its own place, handedness and size.</summary>
    private static Sample Drawn(int specimens, int seed, double noise, double shift = 0)
    {
        var (sample, random) = (FlipSamples.Draw(specimens, seed, noise, shift), new RandomStream(seed));
        return Sample
            .Of("moved", Enumerable.Range(0, specimens).Select(at => PerturbationModel.Move(sample[at], random)))
            .Edited((specimen, _, _, value) => (1 + specimen) * value);
    }
}
