namespace Ellipform.Tests;

public class SampleTests
{
    private static readonly Sample Triangle = Sample.Of(
        "t",
        [
            new[,]
            {
                { 0.0, 0 },
                { 3, 0 },
                { 0, 4 },
            },
        ]
    );

    [Fact]
    public void Constructor_CopiesItsInput_AndDropsAHalfMissingPoint()
    {
        double[] values = [1, 2, double.NaN, 4];
        var sample = new Sample("g", ["a", "b"], ["s"], 2, values);
        values[0] = 9;
        Assert.Equal([1, 2, double.NaN, double.NaN], sample.Coordinates);
        Assert.True(sample.IsMissing(0, 1));
    }

    [Fact]
    public void Constructor_NamesWhatIsWrong()
    {
        Assert.Contains(
            "Landmark b of specimen s",
            Assert.Throws<InputException>(() => new Sample("g", ["a", "b"], ["s"], 2, [1, 2, 3, double.PositiveInfinity])).Message
        );
        Assert.Contains("both named a", Assert.Throws<InputException>(() => new Sample("g", ["a", "a"], ["s"], 2, [1, 2, 3, 4])).Message);
    }

    [Fact]
    public void PairIndex_IsThePositionAmongAllPairs() =>
        Assert.Equal(Enumerable.Range(0, 21), LandmarkPair.All(7).Select(pair => pair.Index(7)));

    [Theory]
    [InlineData(SizeMeasure.Constant, 2)]
    [InlineData(SizeMeasure.Distance, 3)]
    [InlineData(SizeMeasure.GeometricMean, 3.9148676411688634)] // ∛60
    [InlineData(SizeMeasure.Median, 4)]
    [InlineData(SizeMeasure.Maximum, 5)]
    [InlineData(SizeMeasure.CentroidSize, 4.08248290463863)] // √(6 + 32/3)
    [InlineData(SizeMeasure.Sneath, 2.3570226039551585)]
    public void Scaling_DividesTheRightTriangleByItsSize(SizeMeasure by, double size) =>
        Close.All([3 / size, 4 / size, 5 / size], FormMatrix.Of(new SpecimenScaling(by, 2, new(0, 1)).Apply(Triangle)[0]), 1e-14);

    [Fact]
    public void Scaling_RefusesASpecimenThatLacksALandmark()
    {
        var gappy = Triangle.Edited((_, landmark, _, value) => landmark == 2 ? double.NaN : value);
        Assert.Contains(
            "Specimen 1 of group t lacks",
            Assert.Throws<InputException>(() => new SpecimenScaling(SizeMeasure.Median).Apply(gappy)).Message
        );
    }
}
