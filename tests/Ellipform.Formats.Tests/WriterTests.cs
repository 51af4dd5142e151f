using System.Globalization;
using System.Text;
using CsCheck;

namespace Ellipform.Formats.Tests;

/// <summary>Writing, and the properties that hold for any sample and any damage.</summary>
public sealed class WriterTests : FileTests
{
    private static readonly string[] Extensions = [".csv", ".tps", ".xyz", ".txt"];
    private static readonly Sample Small = new("wild type", ["nose tip", "=1+1"], ["a", "a"], 2, [0.1, 2, 3, 4, 5, 6, double.NaN, 0]);

    private static readonly Gen<string> Name = Gen.OneOf(
        Gen.Char["abIXY019_=+-@',;\"#.[]é中|"]
            .Array[1, 6]
            .Select(letters => new string(letters))
            .Where(name => name[0] is not ('\'' or '[')),
        Gen.OneOfConst("NA", "x", "y", "01", "1", "LM=3", "XY", "Total", "-1", "specimen")
    );

    private static readonly Gen<double> Coordinate = Gen.Frequency(
        (8, Gen.Double[-1e4, 1e4]),
        (4, Gen.Int[0, 2000].Select(whole => (double)whole)),
        (1, Gen.OneOfConst(1e-300, 1e59, 1.234, double.NaN))
    );

    private static readonly Gen<Sample[]> Groups =
        from d in Gen.Int[2, 3]
        from landmarks in Name.ArrayUnique[1, 5]
        from names in Name.ArrayUnique[1, 3]
        from specimens in Name.ArrayUnique[1, 4]
        from values in Coordinate.Array[landmarks.Length * specimens.Length * d].Array[names.Length]
        where values[0][..d].All(double.IsFinite)
        select names.Select((name, index) => new Sample(name, landmarks, specimens, d, values[index])).ToArray();

    [Theory]
    [InlineData(
        ".csv",
        "names-changed",
        "group,specimen,landmark,x,y\nwild type,a,nose tip,0.1,2\nwild type,a,'=1+1,3,4\n"
            + "wild type,a_2,nose tip,5,6\nwild type,a_2,'=1+1,NA,NA\n"
    )]
    [InlineData(".TPS", "landmark-names-lost", "LM=2\n0.1 2\n3 4\nID=a\nLM=2\n5 6\n-1 -1\nID=a\n")]
    [InlineData("xyz", "names-changed", "Landmarks of wild type\nXY\n2L 2 2\nnose_tip =1+1\n0.1 2\n3 4\n5 6\nNA NA\n\na\na\n")]
    [InlineData(
        ".txt",
        "landmark-names-lost|names-changed",
        "[individuals]\n2\n[landmarks]\n2\n[dimensions]\n2\n[names]\na\na\n"
            + "[groups]\nwild_type 2\n[rawpoints]\n'a\n0.1 2\n3 4\n'a\n5 6\nNA NA\n"
    )]
    public void Write_GivesTheFormatAndSaysWhatWasLost(string extension, string caveats, string text)
    {
        using var stream = new MemoryStream();
        Assert.Equal(caveats, Names(LandmarkFiles.Write([Small], stream, extension).Select(caveat => caveat.Code)));
        Assert.Equal(text, Encoding.UTF8.GetString(stream.ToArray()));
    }

    [Fact]
    public void Write_WarnsOfLostGroupsAndRefusesWhatItCannotWrite()
    {
        Assert.Contains("small (23)", Assert.Single(LandmarkFiles.Write([.. BundledData.Mice.Values], Stream.Null, ".tps")).Message);
        Assert.Equal("minus-one", Assert.Single(LandmarkFiles.Write([new("g", ["1"], ["a"], 2, [-1, -1])], Stream.Null, ".tps")).Code);
        Refused(() => LandmarkFiles.Write([Small], Stream.Null, ".nts"), "Use .csv");
        Refused(() => LandmarkFiles.Write([Small, BundledData.Mice["small"]], Stream.Null, ".csv"), "different landmarks");
        Refused(() => LandmarkFiles.Write([], Stream.Null, ".csv"), "no specimens");
    }

    [Theory]
    [
        InlineData("=1+1", "'=1+1"),
        InlineData("@a", "'@a"),
        InlineData("+/+", "'+/+"),
        InlineData("\t-a", "'\t-a"),
        InlineData("'=a", "''=a")
    ]
    [InlineData("-1.5", "-1.5"), InlineData("'tis", "'tis"), InlineData("", "")]
    public void Guard_DisarmsFormulasAndCanBeUndone(string text, string guarded) =>
        Assert.Equal((guarded, text), (CsvText.Guard(text), CsvText.Unguard(guarded)));

    [Theory, InlineData("en-US"), InlineData("de-DE"), InlineData("tr-TR")]
    public void WriteThenRead_ReturnsTheSample(string culture) => InCulture(culture, () =>
        {
            foreach (var (groups, extension) in Seeded(Gen.Select(Groups, Gen.OneOfConst(Extensions)), 600))
            {
                var read = Read(Written(groups, extension)).Groups;
                Assert.Equal(groups.SelectMany(group => group.Coordinates), read.SelectMany(group => group.Coordinates));
                Assert.Equal(groups.SelectMany(group => group.Specimens), read.SelectMany(group => group.Specimens));
                if (extension is ".csv" or ".xyz")
                    Assert.Equal(groups[0].Landmarks, read[0].Landmarks);
                if (extension is ".csv" or ".txt")
                    Assert.Equal(groups.Select(group => group.Name), read.Select(group => group.Name));
            }
        });

    [Theory, InlineData("de-DE"), InlineData("tr-TR")]
    public void Keywords_AndMessages_IgnoreTheCulture(string culture) => InCulture(culture, () =>
        {
            Assert.Equal("data: i", Members(Read("lm=1\n1.5 2\nid=i\nscale=2\n")));
            Assert.Equal([1.5, 2], One("[INDIVIDUALS]\n1\n[LANDMARKS]\n1\n[DIMENSIONS]\n2\n[RAWPOINTS]\n1.5 2\n").Coordinates);
            Assert.Equal(3, One("1 1 6 0 dim=3\n1 2 3 4 5 6\n").Dimensions);
            Assert.Equal("data: a", Members(Read("POINT;SPECIMEN ID;X;Y\np;a;1,5;2\n")));
            Refused("LM=2001\n", "2,001 landmarks, and the limit is 2,000");
        });

    [Fact]
    public void ADamagedFile_GivesASampleOrAClearError()
    {
        Sample[] groups = [BundledData.Macaques["male"].SelectSpecimens([0, 1]).SelectLandmarks([0, 1, 2])];
        string[] texts =
        [
            "LM=1 n\n1 2\nCURVES=1\nPOINTS=2\n3 4\n-1 -1\nIMAGE=a.jpg\nSCALE=2\n",
            "\" c\n1 2L 4L 1 -999 DIM=2\na b\nw x y z\n1 2 3 4\n5 6 7 8\n",
            "Version 1.0\n2\nS000 1 2 3\nC000-001 4 5 6\n",
            Fcsv("RAS", Point("\"a,b\"", "1,2,3", ",2,0"), Point("c", "4,5,6")),
            Markups("""{ "label": "a-1", "position": [1, 2, 3], "positionStatus": "defined" }""", "\"coordinateUnits\": [\"um\"],"),
            "\"\";\"x1 (mm)\";\"y1\";\"x2\";\"y2\";group\n\"a\";1,5;2;3;4;g\n",
            "Id\tCentroid Size\tProcCoord1\tProcCoord2\na\t2\t1\t2\n",
            "a,1,2,3,4,5,6,7,8\nb,1,2,3,4,5,6,7,9\n",
            ",X.a,Y.a,X.b,Y.b\n1,1,2,3,4\n",
            "x y\n1 2\n3 4\n",
            "0 0 2 0 0 2 2 2 2.828 % a\n0 0 1 0 0 1 1 1 1.414 % b\n",
            "id,utm_x,utm_y,Xa,Ya,Xb,Yb,Xc,Yc\na,1,2,3,4,5,6,7,8\nmean,1,2,3,4,5,6,7,8\nb,1,2,3,4,5,6,7,9\n",
            " ,Label,X,Y\n1,a.jpg:1,1,2\n2,a.jpg:2,3,4\n3,a.jpg:3,5,7\n",
            "label,r,a,s,defined\na,1,2,3,1\n",
            "[individuals]\n1\n[landmarks]\n1\n[dimensions]\n2\n[labels]\nsex age\n[labelvalues]\nf 1\n[rawpoints]\n1 2\n",
        ];
        byte[][] files =
        [
            .. Skulls.FileFormats.Select(format => Encoding.UTF8.GetBytes(Skulls.File(format, Skulls.Of(1, 3, 3)[0]))),
            .. Extensions.Select(extension => Written(groups, extension)),
            .. texts.Select(Encoding.UTF8.GetBytes),
            Workbooks.Of(("S", Workbooks.Rows(["id", "x1", "y1", "x2", "y2"], ["a", 1.0, 2.0, 3.0, 4.0]))),
        ];
        var options = Gen.OneOfConst<ReadOptions>(
            new(),
            new(),
            new(),
            new() { Curves = true },
            new() { Dimensions = 2, Order = CoordinateOrder.ByAxis },
            new() { LandmarkCount = 2 },
            new() { Rows = RowContent.Landmarks, Order = CoordinateOrder.ByLandmark },
            new() { GroupBy = "sex" },
            new() { NameFrom = "1" },
            new() { Scale = ScaleHandling.CentroidSize },
            new() { Format = "morphoj" },
            new() { Format = "imp" },
            new() { NameFrom = "file", Scale = ScaleHandling.Millimetres },
            new() { NameFrom = "file" },
            new() { GroupBy = "group,file", Repeats = RepeatedSpecimens.First, Ungrouped = UngroupedSpecimens.Drop },
            new() { LandmarkFrom = "position", Missing = "2" }
        );
        var names = Gen.OneOfConst("a", "a", "a", "a.tps", "a.nts", "a.xyz", "a.pts", "a.fcsv", "a.json", "a.pp", "a.landmarkAscii");
        AssertReadOrRefused(files, Gen.Select(options, names), 6000, (bytes, how) => Read(bytes, how.Item1, how.Item2));
    }

    [Fact]
    public void ADamagedGroupTable_GivesGroupsOrAClearError()
    {
        string[] texts =
        [
            "id,sex\na1,F\nb1,M\n",
            "a1\tF\t1\nb1\tM\t2\n",
            "Key\n\"\";photo;sex;group\n1;a1.jpg;F;x\n2;b1.jpg;NA;x\n",
            "\"sex\" \"lot\"\n\"a1\" F a\n\"b1\" M b\n",
        ];
        byte[][] tables = [.. texts.Select(Encoding.UTF8.GetBytes), Workbooks.Of(("S", Workbooks.Rows(["a1", "F"], ["b1", "M"])))];
        var options = Gen.OneOfConst<ReadOptions>(
            new(),
            new() { GroupBy = "sex" },
            new() { GroupBy = "2,folder", Ungrouped = UngroupedSpecimens.Drop },
            new() { Group = "all" },
            new() { JoinOn = "3", GroupBy = "sex", Ungrouped = UngroupedSpecimens.Keep },
            new() { NameFrom = "position", GroupBy = "sex" }
        );
        Folder.Write("d.tps", "LM=1\n1 2\nIMAGE=a1.jpg\nLM=1\n3 4\nIMAGE=b1.jpg\n");
        AssertReadOrRefused(tables, options, 2000, (bytes, option) =>
        {
            File.WriteAllBytes(Folder["key"], bytes);
            return ReadPath("d.tps", option with { GroupTable = "key" });
        });
    }

    /// <summary>Set ELLIPFORM_DAMAGE to a factor for a longer run.</summary>
    private static void AssertReadOrRefused<T>(byte[][] files, Gen<T> ways, int count, Func<byte[], T, LandmarkData> read)
    {
        var scrap = Gen.OneOf(
            Gen.Byte.Array[0, 2],
            Gen.OneOfConst([.. "\n\r \",;\t=-0x(L<>@%#.:\uFFFE".Select(char.ToString), "99999999999", "1e999", "1e300", "NA"])
                .Select(Encoding.UTF8.GetBytes)
        );
        var damage = Gen.Select(Gen.Int[0, 9999], Gen.OneOfConst(0, 0, 1, 1, 3, 12, 9999), scrap).Array[1, 3];
        var factor = int.TryParse(Environment.GetEnvironmentVariable("ELLIPFORM_DAMAGE"), out var given) ? given : 1;
        var (accepted, refused) = (0, 0);
        foreach (var (file, edits, way) in Seeded(Gen.Select(Gen.OneOfConst(files), damage, ways), count * factor))
        {
            var bytes = file;
            foreach (var (place, length, insert) in edits)
            {
                var at = place % (bytes.Length + 1);
                bytes = [.. bytes[..at], .. insert, .. bytes[Math.Min(bytes.Length, at + length)..]];
            }
            switch (Record.Exception(() => DataQuality.Check(read(bytes, way).Groups)))
            {
                case null:
                    accepted++;
                    break;
                case InputException { File: not null, Remedy.Length: > 0 }:
                    refused++;
                    break;
                case var crash:
                    Assert.Fail($"{way}\n{Encoding.UTF8.GetString(bytes)}\n{crash}");
                    break;
            }
        }
        Assert.True(Math.Min(accepted, refused) > count / 20, $"{accepted} read and {refused} refused: there should be plenty of both.");
    }

    private static byte[] Written(Sample[] groups, string extension)
    {
        using var stream = new MemoryStream();
        LandmarkFiles.Write(groups, stream, extension);
        return stream.ToArray();
    }

    private static void InCulture(string name, Action test)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new(name);
        try
        {
            test();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
