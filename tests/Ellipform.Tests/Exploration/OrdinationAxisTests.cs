using MathNet.Numerics.Statistics;

namespace Ellipform.Tests;

public class OrdinationAxisTests
{
    [Fact]
    public void TheAxesOfForm_AreThePrincipalComponentsOfTheLogDistances()
    {
        var specimens = Specimens(Forms.Draw(landmarks: 5, dimensions: 3, specimens: 12, seed: 1));
        var logs = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.DenseOfRowArrays(specimens.Select(FormMatrix.Of)).PointwiseLog();
        var svd = logs.Centred().Svd();
        foreach (var (index, axis) in Axes(specimens).Index())
        {
            var slopes = axis.Ratios.Select(ratio => Math.Abs(Math.Log(ratio * axis.SizeRatio)));
            Close.All([.. svd.VT.Row(index).PointwiseAbs() * (svd.S[index] / Math.Sqrt(11))], [.. slopes], 1e-8);
            Close.Relative(svd.S[index] * svd.S[index] / svd.S.DotProduct(svd.S), axis.Share, 1e-8);
            Assert.Equal(axis.Ratios[0] * axis.SizeRatio > 1, Correlation.Pearson(axis.Scores, logs.Column(0)) > 0);
        }
    }

    [Fact]
    public void SpecimensThatDifferInSizeAlone_HaveOneAxis_WhichIsAllSize()
    {
        var form = Forms.Scattered(5, 2).ToMatrix();
        var axis = Assert.Single(Axes([form, form * 2, form * 4]));
        Close.All([1, 1, Math.Log(2)], [axis.Share, axis.SizeShare, Math.Abs(Math.Log(axis.SizeRatio))], 1e-9);
    }

    private static List<ReadOnlyMatrix> Specimens(Sample sample) => [.. Enumerable.Range(0, sample.Count).Select(at => sample[at])];

    private static IReadOnlyList<OrdinationAxis> Axes(List<ReadOnlyMatrix> specimens) =>
        OrdinationAxis.Of(Ordination.Of(SpecimenDissimilarity.Of(specimens, Dissimilarity.Form), axes: 5), specimens);
}
