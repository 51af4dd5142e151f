namespace Ellipform.Tests;

public class ExplorationTests
{
    [Fact]
    public void Ordination_RecoversPointsInAPlane()
    {
        var points = Forms.Scattered(7, 2);
        var ordination = Ordination.Of(Square(points));
        Close.All(FormMatrix.Of(points), FormMatrix.Of(ordination.Scores), 1e-10);
        Close.Absolute(1, ordination.Shares.Sum(), 1e-10);
    }

    [Fact]
    public void Ward_HeightsAreTheGrowthInWithinClusterSquares()
    {
        // Height² is twice the growth, so the heights' squares sum to twice the total sum of squares.
        var points = Forms.Scattered(12, 2);
        var merges = WardClustering.Of(Square(points));
        Close.Relative(
            2 * Math.Pow(points.ToMatrix().Centred().FrobeniusNorm(), 2),
            merges.Sum(merge => merge.Height * merge.Height),
            1e-12
        );
        Assert.Equal(merges.OrderBy(merge => merge.Height), merges);
        Assert.Equal(Enumerable.Range(0, 22), merges.SelectMany(merge => new[] { merge.Left, merge.Right }).Order());
    }

    [Theory, InlineData(Dissimilarity.Form, 1), InlineData(Dissimilarity.Shape, 0), InlineData(Dissimilarity.LogT, 0)]
    public void Dissimilarity_OfAnEnlargedCopy_IsItsLogScaleForFormAlone(Dissimilarity measure, double expected)
    {
        var form = Forms.Scattered(6, 3);
        Close.Absolute(
            expected,
            SpecimenDissimilarity.Of([form, PerturbationModel.Move(form.ToMatrix() * Math.E, new(1))], measure)[0, 1],
            1e-12
        );
    }

    [Fact]
    public void LogT_IsTheRangeOfLogRatios() =>
        Close.Relative(
            Math.Log(2),
            SpecimenDissimilarity.Of(
                [
                    new[,]
                    {
                        { 0.0, 0 },
                        { 3, 0 },
                        { 0, 4 },
                    },
                    new[,]
                    {
                        { 0.0, 0 },
                        { 6, 0 },
                        { 0, 4 },
                    },
                ],
                Dissimilarity.LogT
            )[0, 1],
            1e-12
        );

    private static ReadOnlyMatrix Square(ReadOnlyMatrix points)
    {
        var x = points.ToMatrix();
        return MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.Dense(x.RowCount, x.RowCount, (i, j) => (x.Row(i) - x.Row(j)).L2Norm());
    }
}
