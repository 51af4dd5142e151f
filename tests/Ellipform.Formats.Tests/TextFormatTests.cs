namespace Ellipform.Formats.Tests;

/// <summary>NTS, IDAV, Morphologika and WinEDMA.</summary>
public sealed class TextFormatTests : FileTests
{
    private const string Morphologika = """
        [Individuals]
        3
        [LANDMARKS]
        1
        [dimensions]
        2
        [names]
        skull [a]
        b
        c
        [labels]
        Sex Age
        [labelvalues]
        F 1
        M 1
        F 2
        [groups]
        wild 2 tame 1
        [rawpoints]
        'skull a
        1 2
        3 4
        '#3
        NA NA
        [wireframe]
        1 1
        """;

    [Theory]
    [InlineData("\" note\n1 2L 4 0 dim=2\na b\n1 2 3\n\n4 5\n6 7 8\n", "a|b")]
    [InlineData("' note\n1 2L 4 1 9999 Dim=2\nskull a\nskull 2\n\n1 2\n3 4\n\n5 6\n7 8\n", "skull a|skull 2")]
    [InlineData("1 2 4 0 DIM = 2\na\nb\n1 2 3 4\n5 6 7 8\n", "a|b")]
    [InlineData("1 2L 4L 0\n01 1\nx1 y1 x2 y2\n1 2 3 4\n5 6 7 8\n", "01|1")]
    [InlineData("1 2B 4 0\na\n1 2\n3 4\nb\n5 6\n7 8\n", "a|b")]
    [InlineData("1 2E 4 0\n1 2 3 4 a\n5 6 7 8 b\n", "a|b")]
    [InlineData("1 2 4 0\n1 2 3 4 5 6 7 8\n", "1|2")]
    public void Nts_ReadsEachPlacingOfLabels(string text, string names)
    {
        var sample = One(text);
        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8], sample.Coordinates);
        Assert.Equal((names, 2), (Names(sample.Specimens), sample.Dimensions));
    }

    [Fact]
    public void Nts_ReadsOneSpecimenAndComparesTheMissingCodeExactly()
    {
        var sample = One("1 3 2 1 9999 DIM=2\n19999.2 1\n9999 9999\nNA NA\n");
        Assert.Equal([19999.2, 1, double.NaN, double.NaN, double.NaN, double.NaN], sample.Coordinates);
        Assert.Equal(["data"], sample.Specimens);
    }

    [Theory, InlineData(2, 3), InlineData(3, 2)]
    public void Nts_TakesAnOpenDimensionFromTheOption(int dimensions, int landmarks) =>
        Assert.Equal(landmarks, One("1 1 6 0\n1 2 3 4 5 6\n", new() { Dimensions = dimensions }).LandmarkCount);

    [Theory]
    [InlineData("1 1 6 0\n1 2 3 4 5 6\n", "--dimensions 2 for 1 specimen of 3 landmarks in 2D")]
    [InlineData("\" links\n1 2 2 0\n1 2\n2 3\n", "links or sizes")]
    [InlineData("3 2 4 0\n1 2 3 4\n", "type 3")]
    [InlineData("1 1 4 0 DIM=3\n1 2 3 4\n", "cannot be divided")]
    [InlineData("1 2 4 0\n1 2 3 4 5 6 7\n", "but 7 values follow")]
    [InlineData("1 2 4 0\n1\n2\n3 4 5 6 7 8 9 10\n", "but 10 values follow")]
    [InlineData("1 2L 4 0\na b\n1 2 3 4\n1 2 3 4\n5 6 7 8\n", "but 14 values follow")]
    public void Nts_Refuses(string text, string saying) => Refused(text, saying);

    [Fact]
    public void Pts_TakesSinglePointsUnlessCurvesAreAskedFor()
    {
        const string text = "Version 1.0\n3\nS000  9.5e+002 2 3 \nS001 9999 9999 9999\nC000-000 4 5 6\n";
        var data = Read(text);
        Assert.Equal([950, 2, 3, double.NaN, double.NaN, double.NaN], data.Groups[0].Coordinates);
        Assert.Contains("Left out: 1 point", Notes(data));
        Assert.Equal("S000|S001|C000-000", Names(One(text, new() { Curves = true }).Landmarks));
    }

    [Fact]
    public void Pts_RefusesAWrongCountAndFaceFiles()
    {
        Refused("Version 1.0\n2\nS000 1 2 3\n", "announces 2 points, but has 1", 2);
        Refused("version: 1\nn_points: 2\n{\n1 2\n3 4\n}\n", "not an IDAV Landmark file", 1, name: "face.pts");
    }

    [Theory]
    [InlineData(null, "wild: skull [a]|b; tame: c")]
    [InlineData("sex", "F: skull [a]|c; M: b")]
    [InlineData("Age", "1: skull [a]|b; 2: c")]
    public void Morphologika_GroupsByRunsOrByALabel(string? label, string members) =>
        Assert.Equal(members, Members(Read(Morphologika, new() { GroupBy = label })));

    [Fact]
    public void Morphologika_SplitsByCountAndWarnsOfPixelsPerMm()
    {
        var data = Read(Morphologika + "\n[pixelspermm]\n2\n2\n2\n");
        Assert.Equal([1, 2, 3, 4, double.NaN, double.NaN], data.Groups.SelectMany(group => group.Coordinates));
        Assert.Equal(["pixels-per-mm"], Codes(data));
    }

    [Theory]
    [InlineData("[wireframe]", "[names]", "already appeared on line 7")]
    [InlineData("3 4\n", "", "[rawpoints] has 2 lines, but needs 3")]
    [InlineData("b\n", "", "[names] has 2 lines")]
    [InlineData("M 1\n", "", "[labelvalues] has 2 lines")]
    [InlineData("M 1\n", "M\n", "1 value for 2 labels")]
    [InlineData("tame 1", "tame 2", "do not add up")]
    [InlineData("[LANDMARKS]\n1\n", "", "no section [landmarks]")]
    public void Morphologika_Refuses(string part, string replacement, string saying) =>
        Refused(Morphologika.Replace(part, replacement), saying);

    [Theory]
    [InlineData("Mice, 2 of 3\nXYZ\n2L 2 2 \nnas bas\n1 2\n3  4\n5\t6\n7 8\n\nm1 Scanned on 1103\nm2 too\n", "nas|bas", "m1|m2")]
    [InlineData("1 2 3\nxy\n2 2 2\n\n1 2\n3 4\n5 6\n7 8\n", "L1|L2", "S1|S2")]
    [InlineData("\nXY\n2 2 2\n1 2\n3 4\n5 6\n7 8", "L1|L2", "S1|S2")]
    public void Xyz_TrustsTheCountLine(string text, string landmarks, string specimens)
    {
        var sample = One(text);
        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8], sample.Coordinates);
        Assert.Equal((landmarks, specimens), (Names(sample.Landmarks), Names(sample.Specimens)));
    }

    [Theory]
    [InlineData("t\nXY\n2 2 1\n\n1 2\n", "but there are 1", 5)]
    [InlineData("t\nXY\n1 2 1\n\n1 2\n3 4\n", "but there are more", 6)]
    [InlineData("t\nXY\n2L 2 1\na\n1 2\n3 4\n", "1 name for 2 landmarks", 4)]
    [InlineData("t\nXY\n2L 2 1\na a\n1 2\n3 4\n", "both named \"a\"", 4)]
    [InlineData("t\nXY\n1 2 2\n\n1 2\n3 4\n\nm1\n", "1 name for 2 specimens", 8)]
    [InlineData("2\nwater\nO 0.0 0.0 0.1\nH 0.7 0.0 0.5\n", "not an EDMA file", 3)]
    public void Xyz_Refuses(string text, string saying, int line) => Refused(text, saying, line, name: "a.xyz");

    [Fact]
    public void Xyz_IsNotSeenInACommentAboveWholeNumbers() =>
        Assert.Equal([4, 3, 1], One("[individuals]\n1\n[landmarks]\n1\n[dimensions]\n3\n[rawpoints]\n'XY\n4 3 1\n").Coordinates);

    [Fact]
    public void OtherFiles_AreNamedAndRefused()
    {
        Refused("<shapes type=list >\n", "StereoMorph");
        Refused(" \n\n", "empty");
        Refused(",a,b\na,s1,\nb,,s2\n", "No landmarks were recognised");
        Refused(() => Read([0x89, 0x50, 0, 0, 0, 13, 200, 7, 9, 9]), "binary");
    }
}
