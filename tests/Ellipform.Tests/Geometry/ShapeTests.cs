namespace Ellipform.Tests;

public class ShapeTests
{
    private static readonly Sample Small = BundledData.Mice["small"];

    [Fact]
    public void Means_GiveTable2()
    {
        var frechet = new BooksteinFrame().Coordinates(Procrustes.FrechetMean(Small));
        Close.All([0.0849082, 0.2924684, 0.01245608, 0.5589496], [.. frechet.Values.Skip(4).Take(4)], 1e-6);
        Close.All(
            [0.08469746, 0.293343, 0.01215768, 0.5613175],
            [.. new BooksteinFrame().Mean(Small, frechet).Values.Skip(4).Take(4)],
            1e-6
        );
    }

    [Theory, InlineData(2), InlineData(3)]
    public void FrechetMean_HasTheLeastSummedSquaredDistance(int dimensions)
    {
        var sample = Forms.Draw(6, dimensions, specimens: 15, seed: 1, variance: 4);
        double Loss(ReadOnlyMatrix shape) =>
            Enumerable.Range(0, sample.Count).Sum(specimen => Math.Pow(Procrustes.ShapeDistance(shape, sample[specimen]), 2));
        var mean = Procrustes.FrechetMean(sample);
        var random = new RandomStream(2);
        for (var trial = 0; trial < 20; trial++)
            Assert.True(Loss(mean) < Loss(mean.ToMatrix().Map(value => value + 1e-5 * random.NextGaussian())));
    }

    [Theory, InlineData(2), InlineData(3)]
    public void Means_IgnoreHowEachSpecimenWasPlaced(int dimensions)
    {
        var sample = Forms.Draw(6, dimensions, specimens: 15, seed: 1);
        var (moved, reference) = (sample.MovedAtRandom(2), sample[0]);
        Close.All(FormMatrix.Of(Procrustes.MeanForm(sample)), FormMatrix.Of(Procrustes.MeanForm(moved)), 1e-10);
        Close.Absolute(0, Procrustes.ShapeDistance(Procrustes.FrechetMean(sample), Procrustes.FrechetMean(moved)), 1e-10);
        Close.All(new BooksteinFrame().Mean(sample, reference).Values, new BooksteinFrame().Mean(moved, reference).Values, 1e-10);
    }

    [Fact]
    public void ShapeDistance_FromEquilateralToCollinearTriangle_IsAnEighthOfATurn() =>
        Close.Relative(
            Math.PI / 4,
            Procrustes.ShapeDistance(
                new[,]
                {
                    { 0, 0 },
                    { 2, 0 },
                    { 1, Math.Sqrt(3) },
                },
                new[,]
                {
                    { 0.0, 0 },
                    { 1, 1 },
                    { 5, 5 },
                }
            ),
            1e-12
        );

    [Fact]
    public void BooksteinCoordinates_In3D_KeepShapeAndHandedness()
    {
        var form = Forms.Scattered(6, 3);
        var framed = BooksteinFrame.For(form).Coordinates(form);
        Close.All([.. FormMatrix.Of(form).Select(distance => distance / FormMatrix.Of(form)[0])], FormMatrix.Of(framed), 1e-12);
        Assert.Same(framed, Procrustes.HandedLike(framed, form));
        Assert.True(framed[2, 1] > 0);
    }

    [Fact]
    public void Align_UndoesAMotion_AndLeavesMissingLandmarksMissing()
    {
        var form = Forms.Scattered(6, 3);
        var moved = PerturbationModel.Move(form, new(3)).ToMatrix();
        moved.SetRow(5, [double.NaN, double.NaN, double.NaN]);
        var aligned = Procrustes.Align(moved, form);
        Close.All([.. form.Values.Take(15)], [.. aligned.Values.Take(15)], 1e-12);
        Assert.True(double.IsNaN(aligned[5, 0]));
    }
}
