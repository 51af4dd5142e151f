namespace Ellipform.Formats.Tests;

public sealed class SlicerTests : FileTests
{
    private const string Placed = """{ "label": "a", "position": [1, 2, 3] }""";

    [Theory]
    [InlineData("# Markups fiducial file version = 5.6\r\n# CoordinateSystem = RAS\r\n1,-1,-2,3,0,0,0,1,1,1,1,a,,\r,2,0\r\n", "a")]
    [InlineData("# Markups fiducial file version = 4.11\n# CoordinateSystem = LPS\n1,1,2,3,0,0,0,1,1,1,1,\"a, left\",,\n", "a, left")]
    [InlineData("# Fiducial List file x\na,-1,-2,3,1,1\n", "a")]
    [InlineData("# CoordinateSystem = 1\n# columns = name,R,A,S\na,1,2,3\n", "a")]
    [InlineData("# Markups fiducial file version = 5.6;;;\n# CoordinateSystem = LPS;;;\n1;1,0;2;3;0;0;0;1;1;1;1;a;;\n", "a")]
    [InlineData("label,r,a,s,defined,selected\na,-1,-2,3,1,1\n", "a")]
    public void Fcsv_ReadsEachGeneration(string text, string label)
    {
        var sample = Read(text, name: text[0] == '#' ? "skull.fcsv" : "skull.csv").Groups[0];
        Assert.Equal([1, 2, 3], sample.Coordinates);
        Assert.Equal((label, "skull"), (sample.Landmarks[0], sample.Specimens[0]));
    }

    [Fact]
    public void Fcsv_RefusesWhatItCannotPlace()
    {
        Refused(Fcsv("IJK", Point("a", "1,2,3")), "coordinate system \"IJK\"", 2);
        Refused(Fcsv("LPS", Point("a", "1,two,3")), "\"two\"", 4);
        Refused(Fcsv("LPS", Point("a,left", "1,2,3", ",2,0")), "quote any label", 4);
    }

    [Fact]
    public void Table_TakesAnUndefinedPointAsMissing() => Assert.True(One("label,l,p,s,defined\na,1,2,3,1\nb,4,5,6,0\n").IsMissing(0, 1));

    [Theory]
    [InlineData("""{ "position": [4, 5, 6], "positionStatus": "missing" }""", false)]
    [InlineData("""{ "position": [4, 5, 6], "positionStatus": "preview" }""", false)]
    [InlineData("""{ "position": "", "positionStatus": "undefined" }""", false)]
    [InlineData("""{ "position": [4, 5] }""", true)]
    [InlineData("""{ "position": [4, 5, 6], "positionStatus": "placed" }""", true)]
    public void Markups_KeepTheSlotOfAMissingPoint(string point, bool warned)
    {
        var data = Read(Markups($"{point}, {Placed}"));
        Assert.Equal([double.NaN, double.NaN, double.NaN, 1, 2, 3], data.Groups[0].Coordinates);
        Assert.Equal(warned, Codes(data).Contains("no-position"));
    }

    [Theory, InlineData("\"um\"", 0.001), InlineData("[\"um\", \"UCUM\", \"micrometer\"]", 0.001), InlineData("\"mm\"", 1)]
    public void Markups_AreInMillimetres(string unit, double factor) =>
        Assert.Equal([factor, 2 * factor, 3 * factor], One(Markups(Placed, $"\"coordinateUnits\": {unit},")).Coordinates);

    [Fact]
    public void Markups_NeedOnePointList()
    {
        const string two = $$"""
            { "markups": [ { "type": "Fiducial", "controlPoints": [{{Placed}}] }, { "type": "Line" },
                           { "type": "Fiducial", "name": "jaw", "controlPoints": [{ "position": [7, 8, 9] }] } ] }
            """;
        Refused(two, "--sheet");
        Assert.Equal([7, 8, 9], One(two, new() { Sheet = "jaw" }).Coordinates);
        Assert.Equal([7, 8, 9], One(two, new() { Sheet = "2" }).Coordinates);
        Refused(Markups(Placed).Replace("Fiducial", "Curve"), "--curves");
        Refused(Markups(Placed, "\"coordinateUnits\": \"ft\","), "unit \"ft\"");
        Refused("{\n\"markups\": [\n}", "not well formed", 3);
    }

    [Fact]
    public void Folder_MatchesLabelsThatHoldTheSpecimensNameByPosition()
    {
        Folder.Write("s/a.fcsv", Fcsv("LPS", Point("a-1", "1,2,3"), Point("a-2", "4,5,6")));
        Folder.Write("s/b.fcsv", Fcsv("LPS", Point("b-1", "1,2,4"), Point("b-2", "4,5,7")));
        var data = ReadPath("s");
        Assert.Equal(("1|2", false), (Names(data.Groups[0].Landmarks), data.LandmarksNamed));
        Assert.Empty(data.Warnings);

        Folder.Write("s/c.fcsv", Fcsv("LPS", Point("c-2", "1,2,5"), Point("c-7", "4,5,8")));
        Assert.Equal(["labels-differ"], Codes(ReadPath("s")));
    }

    [Fact]
    public void Folder_RefusesTheSameLabelsInAnotherOrderUnlessMatchedByLabel()
    {
        Folder.Write("s/a.fcsv", Fcsv("LPS", Point("nas", "1,2,3"), Point("bas", "4,5,6")));
        Folder.Write("s/b.fcsv", Fcsv("LPS", Point("bas", "4,5,7"), Point("nas", "1,2,4")));
        Assert.EndsWith("b.fcsv", Refused(() => ReadPath("s"), "--match label").File);
        Assert.Equal([1, 2, 3, 4, 5, 6, 1, 2, 4, 4, 5, 7], ReadPath("s", new() { Match = LandmarkMatching.Label }).Groups[0].Coordinates);
        Assert.Equal([1, 2, 3, 4, 5, 6, 4, 5, 7, 1, 2, 4], ReadPath("s", new() { LandmarkFrom = "position" }).Groups[0].Coordinates);

        Folder.Write("s/b.fcsv", Fcsv("LPS", Point("bas", "4,5,7"), Point("nasion", "1,2,4")));
        Refused(() => ReadPath("s"), "names disagree");
    }
}
