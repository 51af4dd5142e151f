namespace Ellipform.Formats.Tests;

public sealed class TpsTests : FileTests
{
    private const string Curved = "LM=1\n1 2\nCURVES=1\nPOINTS=2\n3 4\n5 6\nID=a\n";

    [Theory]
    [InlineData("LM=2\n1 2\n3 4\nID=a b \nIMAGE=c.jpg\n", "a b")]
    [InlineData("# made by a script\nlm = 2\tPf-1\n1\t2\n3  4\nCOMMENTS=LM=7\n", "Pf-1")]
    [InlineData("LM=2\n1,0 2,0\n3,0 4,0\nIMAGE=IMAGE=C:\\wings\\w.1.jpg\nVARIABLES=OrigNum=57\n", "w.1")]
    [InlineData("LM=2\r\n1.0e+000 2\r\n\r\n3 4\r\n\u001A", "data")]
    public void Read_AcceptsTheQuirksOfRealFiles(string text, string name)
    {
        var sample = One(text);
        Assert.Equal([1, 2, 3, 4], sample.Coordinates);
        Assert.Equal([name], sample.Specimens);
    }

    [Fact]
    public void Read_TakesDimensionsFromTheColumnsAndScalesEachRecord()
    {
        var data = Read("LM=1\n1 2 3\nSCALE=2\nLM3=1\n4 6 8\nSCALE=0,5\n");
        Assert.Equal([2, 4, 6, 2, 3, 4], data.Groups[0].Coordinates);
        Assert.True(data.HasScale);
        Assert.False(data.LandmarksNamed);
    }

    [Fact]
    public void Read_WarnsOnceOfPixelsAndUnknownKeys() =>
        Assert.Equal(["no-scale", "unknown-keys"], Codes(Read("LM=1\n1 2\nLENS=50\nLM=1\n1 3\nLENS=50\nDAY=2\n")));

    [
        Theory,
        InlineData("image", "c"),
        InlineData("id", "0"),
        InlineData("count", "n"),
        InlineData("position", "1"),
        InlineData("file", "data")
    ]
    public void NameFrom_ChoosesTheName(string source, string name) =>
        Assert.Equal([name], One("LM=1 n\n1 2\nID=0\nIMAGE=a/c.jpg\n", new() { NameFrom = source }).Specimens);

    [Theory]
    [InlineData("LM=1\n1 2\nSCALE=2\nLM=1\n1 2\nID=b\n", "Specimen b has no SCALE", 4)]
    [InlineData("LM=1\n1 2\nSCALE=0\n", "--scale ignore", 3)]
    [InlineData("LM=1\n1 2\nSCALE=-1\n", "--scale ignore", 3)]
    [InlineData("LM=1\n1 2\nSCALE=mm\n", "--scale ignore", 3)]
    [InlineData("LM=1\n1 2\nSCALE=1\nSCALE=2\n", "two scales", 4)]
    [InlineData("LM=2\n1 2\nID=a\n", "announces 2 landmarks, but has 1 line", 1)]
    [InlineData("LM=1\n1 2\n3 4\n", "announces 1 landmark, but has 2 lines", 1)]
    [InlineData("LM=1\n1 2\nLM=2\n1 2\n3 4\nID=b\n", "Specimen b has 2 landmarks", 3)]
    [InlineData("LM3=1\n1 2\n", "LM3", 2)]
    [InlineData("LM=2\n1 2\n1 2 3\n", "should have 2 coordinates", 3)]
    [InlineData("LM=2\n1.5 2\n1,5 2\n", "decimal mark", 3)]
    [InlineData("LM=1\n1 1e999\n", "infinite", 2)]
    [InlineData("ID=a\nLM=1\n1 2\n", "before any line LM=", 1)]
    [InlineData("LM=2\n-1 -1\n-3 4\n", "--missing", 1)]
    [InlineData("LM=1\n1 2\nCURVES=1\nPOINTS=1\n1 2\n3 4\n", "announces 1 point, but has 2", 4)]
    public void Read_RefusesWithCauseAndLine(string text, string saying, int line) => Refused(text, saying, line);

    [Fact]
    public void Missing_SettlesMinusOneAmongNegatives()
    {
        const string text = "LM=2\n-1 -1\n-3 4\n";
        Assert.Equal([double.NaN, double.NaN, -3, 4], One(text, new() { Missing = "-1" }).Coordinates);
        Assert.Equal([-1, -1, -3, 4], One(text, new() { Missing = "none" }).Coordinates);
    }

    [Fact]
    public void Curves_AreSkippedUnlessAskedFor()
    {
        Assert.Equal([1, 2], One(Curved).Coordinates);
        Assert.Equal([1, 2, 3, 4, 5, 6], One(Curved, new() { Curves = true }).Coordinates);
    }

    [Theory]
    [InlineData("LM=1\n7 8\nID=b\n", "no-scale", "no curves")]
    [InlineData("LM=1\n7 8\nCURVES=2\nPOINTS=2\n3 4\n5 6\n", "curves-incomplete", "announces 2 curves")]
    [InlineData("LM=1\n7 8\n3 4\n5 6\n", "curves-unannounced", "has 3 lines")]
    public void Curves_ThatDisagreeMatterOnlyWhenAskedFor(string second, string warning, string refusal)
    {
        var data = Read(Curved + second);
        Assert.Equal([1, 2, 7, 8], data.Groups[0].Coordinates);
        Assert.Contains(warning, Codes(data));
        Refused(Curved + second, refusal, 8, new() { Curves = true });
    }
}
