using CsCheck;
using static Ellipform.Formats.Tests.Skulls;

namespace Ellipform.Formats.Tests;

/// <summary>Files of one specimen, and the exports of aligned coordinates.</summary>
public sealed class OtherProgramTests : FileTests
{
    public static TheoryData<string> Formats => [.. Skulls.FileFormats];

    private static double[] All(LandmarkData data) => [.. data.Groups.SelectMany(group => group.Coordinates)];

    private static string Shapes(string unit, params string[] rows) =>
        $"<shapes type=list>\n<scaling.units type=vector >{unit}</scaling.units>\n"
        + $"<landmarks.pixel type=matrix rownames=TRUE nrow=1 ncol=2 >\ntip\t100\t200\n</landmarks.pixel>\n"
        + $"<landmarks.scaled type=matrix rownames=TRUE>\n{string.Join('\n', rows)}\n</landmarks.scaled>\n</shapes>\n";

    [Theory, MemberData(nameof(Formats))]
    public void AnySample_SurvivesAFileForEachSpecimen(string format)
    {
        var samples = Gen.Int[3, 8].SelectMany(k => Gen.Double[-1e4, 1e4].Array[3].Array[k].Array[3]).Where(one => one[0][0][0] != 1);
        foreach (var specimens in Seeded(samples, 15))
        {
            foreach (var (name, points) in ((string[])["a/a1", "a/a2", "b/b1"]).Zip(specimens))
                Folder.Write($"{name}.txt", Skulls.File(format, points));
            var data = ReadPath("*/*.txt");
            Assert.Equal("a: a1|a2; b: b1", Members(data));
            Assert.Equal(Flat(specimens), All(data));
        }
    }

    [Theory]
    [InlineData("meshlab", "p0|p1|p2"), InlineData("named", "p0|p1|p2"), InlineData("name.csv", "p0|p1|p2")]
    [InlineData("checkpoint", "S.1|S.2|S.3"), InlineData("stereomorph", "point 0|point 1|point 2"), InlineData("write.table", "1|2|3")]
    public void Landmarks_KeepTheirNames(string format, string names)
    {
        var text = Skulls.File(format, Of(1, 3, 3)[0]);
        Assert.Equal(names, Names(One(text, new() { NameFrom = "file" }).Landmarks));
        Assert.Equal(names, Names(One(text, new() { LandmarkCount = 3 }).Landmarks));
    }

    [Fact]
    public void Checkpoint_GivesItsCurvesOnRequest() =>
        Assert.Equal(5, One(Skulls.File("checkpoint", Of(1, 3, 3)[0]), new() { Curves = true }).LandmarkCount);

    [Fact]
    public void MeshLab_TakesInactivePointsAsMissingAndDropsItsSuffix()
    {
        const string text = "<PickedPoints>\n<point x='0' y='0' z='0' active='0' name='a'/>\n<point x='1' y='2' z='3' name='b'/>\n";
        var sample = Read(text + "</PickedPoints>", name: "m7_picked_points.pp").Groups[0];
        Assert.Equal(("m7", true, false), (sample.Specimens[0], sample.IsMissing(0, 0), sample.IsMissing(0, 1)));
        Refused(text, "cut short");
        Refused(text.Replace(" z='3'", ""), "has no z", 3);
    }

    [Fact]
    public void Avizo_HasSetsUnitsAndACount()
    {
        const string text =
            "# AmiraMesh 3D ASCII 2.0\ndefine Markers 1\nParameters { Units {\nCoordinates \"cm\"\n} }\n"
            + "Markers { float[3] Coordinates } @1\nMarkers { float[3] Coordinates2 } @2\n@1\n1 2 3\n@2\n4 5 6\n";
        Refused(text, "--sheet");
        Assert.Equal("cm", Read(text, new() { Sheet = "1" }).Files[0].Unit);
        Assert.Equal([40, 50, 60], One(text, new() { Sheet = "2", Scale = ScaleHandling.Millimetres }).Coordinates);
        Refused(text.Replace("Markers 1", "Markers 2"), "announces 2 markers, but has 1", 2, new() { Sheet = "1" });
    }

    [Fact]
    public void StereoMorph_MatchesByNameAndMindsTheUnit()
    {
        Folder.Write("d/a.txt", Shapes("cm", "base\t3\t4"));
        Folder.Write("d/b.txt", Shapes("mm", "tip\t1\t2", "base\t5\t6"));
        Folder.Write("d/c.txt", "<shapes type=list>\n</shapes>\n");
        Refused(() => ReadPath("d"), "d/a.txt is in cm, but d/b.txt is in mm");
        var data = ReadPath("d", new() { Scale = ScaleHandling.Millimetres });
        Assert.Equal([double.NaN, double.NaN, 30, 40, 1, 2, 5, 6], All(data));
        Assert.Equal(["not-digitised", "absent-landmarks"], Codes(data));
        Assert.Equal([100, 200], All(ReadPath("d/b.txt", new() { Scale = ScaleHandling.Ignore })));
        Refused(() => ReadPath("d/c.txt"), "no landmarks");
    }

    [Theory, InlineData("µm", 0.001), InlineData("cm", 10), InlineData("m", 1000)]
    public void SlicersDisplayUnit_RescalesOnlyOnRequest(string unit, double millimetres)
    {
        var text = Markups("""{ "position": [1, 2, 4] }""", $"\"coordinateUnits\": \"{unit}\",");
        Assert.Equal([1, 2, 4], All(Read(text)));
        Assert.Equal(["display-unit"], Codes(Read(text)));
        Assert.Equal([millimetres, 2 * millimetres, 4 * millimetres], All(Read(text, new() { Scale = ScaleHandling.Millimetres })));
    }

    [Theory, InlineData(""), InlineData(":0010-0020")]
    public void ImageJResults_HoldASpecimenForEachImage(string selection)
    {
        var specimens = Of(2, 5, 2);
        var rows = Lines(specimens.SelectMany(one => one), (p, at) => $"{at + 1},a{at / 5}.jpg{selection},0,88,{Join(",", p)},1");
        var data = Read(" ,Label,Area,Mean,X,Y,Slice\n" + rows);
        Assert.Equal("data: a0.jpg|a1.jpg", Members(data));
        Assert.Equal(Flat(specimens), All(data));
    }

    [Theory, InlineData("X{0},Y{0},Z{0}"), InlineData("{0}x,{0}y,{0}z"), InlineData("x{0},y{0},z{0}")]
    public void AnAxis_MayBeRunTogetherWithTheName(string pattern)
    {
        var specimens = Of(2, 5, 3);
        var headings = string.Join(',', Landmarks.Select(name => pattern.Replace("{0}", name)));
        var sample = One($"ID,Year,Zone2,sex,{headings}\n" + Lines(specimens, (one, at) => $"s{at},2001,3,F,{Join(",", Flat([one]))}"));
        Assert.Equal(Landmarks, sample.Landmarks);
        Assert.Equal(Flat(specimens), sample.Coordinates);
    }

    [Theory, InlineData("coords.{1}.{0}", "Csize"), InlineData("LM {0}_{1}", "centroid"), InlineData("LM {0}_{1}", "centeroid")]
    public void AlignedExports_RegainTheirSizeOnce(string pattern, string size)
    {
        var specimens = Of(3, 5, 2);
        var headings = Enumerable.Range(2, 10).Select(at => pattern.Replace("{0}", $"{at / 2}").Replace("{1}", at % 2 == 0 ? "X" : "Y"));
        string Export(Func<double[][], double[][]> coordinates) =>
            $",{size},{string.Join(',', headings)}\n"
            + Lines(specimens, (one, at) => $"s{at},{Join(",", [CentroidSize(one), .. Flat([coordinates(one)])])}");
        var restore = new ReadOptions { Scale = ScaleHandling.CentroidSize };
        Assert.Equal(["procrustes"], Codes(Read(Export(Aligned))));
        Close.All(FormMatrix.Of(One(Wide(specimens))[2]), FormMatrix.Of(One(Export(Aligned), restore)[2]), 1e-9);
        Assert.Empty(Read(Export(one => one)).Warnings);
        Refused(Export(one => one), "already have their size", options: restore);
    }

    [Theory, InlineData("", false, "1|2|3"), InlineData(" % fish {0}", false, "fish 0|fish 1|fish 2"), InlineData("", true, "1|2|3")]
    public void Imp_EndsEachRowWithASize(string label, bool aligned, string names)
    {
        var specimens = Of(3, 7, 2);
        var text = Lines(specimens, (one, at) =>
            Join(" ", [.. Flat([aligned ? Aligned(one) : one]), Math.Round(CentroidSize(one), 4)]) + label.Replace("{0}", $"{at}")
        );
        var sample = One(text, new() { Order = CoordinateOrder.ByLandmark, Scale = aligned ? ScaleHandling.CentroidSize : default });
        Assert.Equal((7, 2, names), (sample.LandmarkCount, sample.Dimensions, Names(sample.Specimens)));
        Close.All(FormMatrix.Of(One(Wide(specimens))[0]), FormMatrix.Of(sample[0]), 1e-3);
        Assert.Equal("IMP", Read(text).Files[0].Format);
    }

    [Fact]
    public void Tps_NeedsNoScaleForASpecimenWithoutPoints()
    {
        var data = Read("LM=2\nNA NA\nNA NA\nSCALE=0\nLM=2\n0 0\n18 24\nSCALE=0.5\nLM=2\n-1 -1\n-1 -1\n");
        Assert.Equal((4, 15.0), (data.Files[0].MissingPoints, FormMatrix.Of(data.Groups[0][1])[0]));
    }

    [Fact]
    public void Tps_TellsSpecimensOfOneIdApart()
    {
        const string text = "LM=1\n1 2\nSCALE=2\nIMAGE=a1.jpg\nID=0\nLM=1\n1 2\nIMAGE=b1.jpg\nID=0\n";
        Refused(text, "Specimen 0 (b1) has no SCALE but specimen 0 (a1) has one");
        var error = Refused(text, "Specimen b1 has no SCALE but specimen a1 has one", options: new() { NameFrom = "image" });
        Assert.Contains("1 of 2 specimens", error.Cause);
    }
}
