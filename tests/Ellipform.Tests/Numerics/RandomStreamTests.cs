namespace Ellipform.Tests;

public class RandomStreamTests
{
    [Fact]
    public void AStream_IsFixedBySeedNameAndIndexAlone()
    {
        var restarted = new RandomStream(1, "a", 5);
        restarted.NextDouble();
        restarted.Restart(2);
        Assert.Equal(new RandomStream(1, "a", 2).NextDouble(), restarted.NextDouble());
        Assert.Distinct(
            new RandomStream[] { new(1, "a", 2), new(2, "a", 2), new(1, "b", 2), new(1, "a", 1), new(2, "a", 1) }.Select(stream =>
                stream.NextDouble()
            )
        );
    }

    [Fact]
    public void FirstDrawsOfNeighbouringStreams_AreUniformAndIndependent()
    {
        var counts = new int[100];
        for (var index = 0; index < 100_000; index += 2)
            counts[10 * new RandomStream(1, "a", index).Next(10) + new RandomStream(1, "a", index + 1).Next(10)]++;

        // The 0.1% and 99.9% points of χ² with 99 degrees of freedom.
        Assert.InRange(counts.Sum(count => Math.Pow(count - 500, 2) / 500), 61.1, 148.2);
    }
}
