namespace Ellipform.Formats.Tests;

/// <summary>Things that have gone wrong for users of other tools, each with the value that it should have given.</summary>
public sealed class ReportedProblemTests : FileTests
{
    private const double Gap = double.NaN;

    [Fact]
    public void Report01_NegativeCoordinatesAreData() =>
        Assert.Equal([1, -2, 3, -1, -1, 6], One("LM3=2\n1 -2 3\n-1 -1 6\nID = C26\n").Coordinates);

    [Fact]
    public void Report02_MissingPointsAreFoundBeforeScaling()
    {
        var data = Read("LM=3\n-1 -1\n2 4\n-1.00000 -1.00000\nID=a\nSCALE=0.5\nLM=3\n2 2\n4 4\n6 8\nID=b\nSCALE=0.5\n");
        Assert.Equal([Gap, Gap, 1, 2, Gap, Gap, 1, 1, 2, 2, 3, 4], data.Groups[0].Coordinates);
        Assert.Equal(2, data.Files[0].MissingPoints);
    }

    [Theory, InlineData("-1 -1"), InlineData("NA NA"), InlineData("nan nan")]
    public void Report03_EachMarkOfAGapIsMissing(string gap) =>
        Assert.Equal([1, 2, Gap, Gap, Gap, Gap, 3, 4], One($"LM=2\n1 2\n{gap}\nLM=2\n{gap}\n3 4\n").Coordinates);

    [Fact]
    public void Report04_AnEmptyScaleIsRefusedAtItsLine()
    {
        const string text = "LM=1\n1 2\nSCALE=2\nLM=1\n3 4\nSCALE=\n";
        Refused(text, "is empty. Give one positive SCALE, or set scale = \"ignore\" (--scale ignore).", 6);
        Assert.Equal([1, 2, 3, 4], One(text, new() { Scale = ScaleHandling.Ignore }).Coordinates);
    }

    [Fact]
    public void Report05_ANameMayHoldAKeyword() =>
        Assert.Equal(["radii_scale=3", "palm=2 id"], One("LM=1\n1 2\nID=radii_scale=3\nLM=1\n3 4\nID=palm=2 id\n").Specimens);

    [Fact]
    public void Report06_AnOutlineFileIsExplained()
    {
        const string text = "LM=0\nOUTLINES=1\nPOINTS=2\n1 2\n3 4\nID=a\n";
        Refused(text, "no fixed landmarks (LM=0). To use the points of its curves as landmarks, set curves = true", 1);
        Assert.Equal([1, 2, 3, 4], One(text, new() { Curves = true }).Coordinates);
    }

    [Fact]
    public void Report07_AFlipIsHarmlessButAnotherOrderIsFlagged()
    {
        var flipped = BundledData.Macaques["male"].Edited((specimen, _, axis, value) => specimen == 3 && axis == 1 ? 500 - value : value);
        Assert.Empty(DataQuality.Check(Converted([flipped], ".tps").Groups));
        var reordered = flipped.Edited(
            (specimen, landmark, axis, value) => specimen == 3 && landmark < 2 ? flipped[3][1 - landmark, axis] : value
        );
        var finding = Assert.Single(DataQuality.Check(Converted([reordered], ".tps").Groups));
        Assert.Equal(("swap", "m04", "1|2"), (finding.Code, Names(finding.Specimens), Names(finding.Landmarks)));
    }

    [Fact]
    public void Report08_AnyStatusButPlacedIsMissing() =>
        Assert.Equal(
            [1, 2, 3, Gap, Gap, Gap, Gap, Gap, Gap],
            One(Fcsv("LPS", Point("a", "1,2,3", ",2,0"), Point("b", "4,5,6", ",0,0"), Point("c", "7,8,9", ",3,0"))).Coordinates
        );

    [Fact]
    public void Report09_EachFilesCoordinateSystemIsRead()
    {
        foreach (var (system, position) in new[] { ("0", "-1,-2,3"), ("1", "1,2,3"), ("RAS", "-1,-2,3"), ("LPS", "1,2,3") })
            Folder.Write($"d/{system}.fcsv", Fcsv(system, Point("a", position)));
        Assert.Equal([1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3], ReadPath("d").Groups[0].Coordinates);
    }

    [Fact]
    public void Report10_TheCoordinateSystemIsStated()
    {
        Assert.Contains("in LPS, converted from the file's RAS", Notes(Read(Fcsv("RAS", Point("a", "1,2,3")))));
        Assert.Contains("names no coordinate system", Notes(Read("Version 1.0\n1\nS000 1 2 3\n")));
    }

    [Fact]
    public void Report11_NoStatusMeansPlacedAndPointsAtTheOriginWarn()
    {
        var data = Read(Markups("""{ "position": [1, 2, 3] }, { "position": [0, 0, 0] }, { "position": [0, 0, 0] }"""));
        Assert.Equal([1, 2, 3, 0, 0, 0, 0, 0, 0], data.Groups[0].Coordinates);
        Assert.Equal(["points-at-origin"], Codes(data));
        Assert.Empty(Read("id,x1,y1,x2,y2\na,0,0,1,2\nb,0,0,1,3\n").Warnings);
    }

    [Fact]
    public void Report12_NamesComeFromTheLabel() =>
        Assert.Equal(["AC", "PC"], One(Fcsv("LPS", Point("AC", "1,2,3"), Point("PC", "4,5,6"))).Landmarks);

    [Fact]
    public void Report13_BothSlicerFormatsAgree()
    {
        var fcsv = One(Fcsv("RAS", Point("a", "1.5,2,3"), Point("b", "4,-5,6")));
        var json = One(Markups("""{ "label": "a", "position": [-1.5, -2, 3] }, { "label": "b", "position": [-4, 5, 6] }"""));
        Assert.Equal([-1.5, -2, 3, -4, 5, 6], json.Coordinates);
        Assert.Equal(fcsv.Coordinates, json.Coordinates);
        Assert.Equal(fcsv.Landmarks, json.Landmarks);
    }

    [Fact]
    public void Report14_OnlyPositionsAreNeeded() =>
        Assert.Equal(
            [1, 2, 3, 4, 5, 6],
            One(Markups("""{ "position": [1, 2, 3] }, { "position": [4, 5, 6], "description": "Semi" }""")).Coordinates
        );

    [Theory, InlineData(".csv"), InlineData(".tps"), InlineData(".xyz"), InlineData(".txt")]
    public void Report15_AFolderConvertsToEachFormat(string extension)
    {
        Folder.Write("d/a.fcsv", Fcsv("LPS", Point("p", "1,2,3")));
        Folder.Write("d/b.mrk.json", Markups("""{ "label": "p", "position": [4, 5, 6] }"""));
        var sample = Assert.Single(Converted(ReadPath("d").Groups, extension).Groups);
        Assert.Equal([1, 2, 3, 4, 5, 6], sample.Coordinates);
        Assert.Equal(["a", "b"], sample.Specimens);
    }

    [Fact]
    public void Report16_SkippedPointsAreNamedBySpecimenAndLandmark()
    {
        var finding = Assert.Single(
            DataQuality.Check(Read(Fcsv("LPS", Point("a", "1,2,3"), Point("b", "4,5,6", ",3,0")), name: "m7.fcsv").Groups)
        );
        Assert.Equal(("missing", "m7", "b"), (finding.Code, Names(finding.Specimens), Names(finding.Landmarks)));
        Assert.Contains("exclude the specimen or the landmark", finding.Message);
    }

    [Fact]
    public void Report18_InputOrderIsKept() =>
        Assert.Equal(
            "z: m|b; a: k",
            Members(Converted(Read("group,id,x1,y1,x2,y2\nz,m,1,2,3,4\na,k,1,2,3,5\nz,b,1,2,3,6\n").Groups, ".csv"))
        );

    [Fact]
    public void Report19_OneSpecimenHasDistances() => Assert.Equal([3, 5, 4], FormMatrix.Of(One("LM=3\n0 0\n3 0\n3 4\n")[0]));

    private LandmarkData Converted(IReadOnlyList<Sample> groups, string extension)
    {
        using var stream = new MemoryStream();
        LandmarkFiles.Write(groups, stream, extension);
        return Read(stream.ToArray());
    }
}
