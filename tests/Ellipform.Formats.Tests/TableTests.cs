using System.Text;

namespace Ellipform.Formats.Tests;

public sealed class TableTests : FileTests
{
    private const string Long = "specimen,landmark,x,y\nMüller,p,1.5,2\nMüller,q,3,4\n01,p,5,6\n01,q,7,-1234.5\n";

    private static readonly double[] Values = [1.5, 2, 3, 4, 5, 6, 7, -1234.5];

    [Theory]
    [InlineData(Long)]
    [InlineData("Specimen ID;LM;X (mm);Y (mm)\rMüller;p;1,5;2\rMüller;q;3;4\r01;p;5;6\r01;q;7;-1.234,5")]
    [InlineData("sep=;\nid;point;x;y;\nMüller;p;1.5;2;\n;;;;\nMüller;q;3;4;\n01;p;5;6;\n01;q;7;−1 234.5;\n")]
    [InlineData(
        "Skulls, x and y\nby: us\n\ny\tx\tlandmark\tindividual\nmm\tmm\n"
            + "2\t1.5\tp\tMüller\n6\t5\tp\t01\n4\t3\tq\tMüller\n-1234.5\t7\tq\t01\n"
    )]
    [InlineData(
        "\"\",\"specimen\",\"landmark\",\"x\",\"y\"\n1,Müller,p,\"1,5\",2\n2,Müller,q,3,4\n3, \"01\",p,5,6\n4,01,q,7,\"-1234,5\"\n"
    )]
    [InlineData(
        "specimen,landmark,x_mm,y_mm\nMu\u0308ller,p,1.5,2\n,q,3,4\nspecimen,landmark,x_mm,y_mm\n01\u00A0,p,5,6\n,q,7,\"-1,234.5\"\n# end\n"
    )]
    [InlineData("name,p_x,p_y,q_x,q_y,sex,max_x\nMüller,1.5,2,3,4,f,9\n01,5,6,7,-1234.5,m,9\n")]
    [InlineData("specimen,landmark,x,y,z\nMüller,p,1.5,2,\nMüller,q,3,4\n01,p,5,6,NA\n01,q,7,-1234.5,\n")]
    [InlineData("ID,x_p,x_q,y_p,y_q\nMüller,1.5,3,2,4\n01,5,7,6,-1234.5\n")]
    [InlineData("\"p.X\" \"p.Y\" \"q.X\" \"q.Y\"\n\"Müller\" 1.5 2 3 4\n\"01\" 5 6 7 -1234.5\n")]
    [InlineData(",p,,q,\nspecimen,x,y,x,y\nMüller,1.5,2,3,4\n01,5,6,7,-1234.5\n")]
    [InlineData("\"\",\"X.Müller\",\"Y.Müller\",\"X.01\",\"Y.01\"\n\"p\",1.5,2,5,6\n\"q\",3,4,7,-1234.5\n")]
    public void EveryLayout_GivesTheSameSample(string text) => AssertSample(Read(text));

    [Theory]
    [InlineData("utf-8", true), InlineData("utf-16", true), InlineData("utf-16", false), InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false), InlineData("utf-32", true), InlineData("latin1", false)]
    public void EveryEncoding_GivesTheSameSample(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        var data = Read([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Long.Replace("\n", "\r\n"))]);
        AssertSample(data);
        Assert.Equal(name == "latin1", Codes(data).Contains("encoding-assumed"));
    }

    [Fact]
    public void Encoding_CanBeNamedAndAStrayByteSpoilsNothingElse()
    {
        byte[] cyrillic = [.. "id,x1,y1,x2,y2\n"u8, 0xC6, .. ",1,2,3,4\n"u8];
        Assert.Equal("data: Ж", Members(Read(cyrillic, new() { Encoding = "cp1251" })));
        Refused(() => Read(cyrillic, new() { Encoding = "runes" }), "--encoding");
        Assert.Equal(2, Refused(() => Read(cyrillic, new() { Encoding = "utf-8" }), "declared to be UTF-8").Line);
        Assert.Equal("data: éöë", Members(Read([.. "id,x1,y1,x2,y2\néö"u8, 0xEB, .. ",1,2,3,4\n"u8])));
    }

    [Theory]
    [InlineData("id,x01,y01,x02,y02\na,1,2,3,4\n", "01|02")]
    [InlineData("id,x10,y10,x2,y2\na,3,4,1,2\n", "2|10")]
    [InlineData(",1.X,1.Y,2.X,2.Y\na,1,2,3,4\n", "1|2")]
    [InlineData("id,LM1X,LM1Y,noseX,noseY\na,1,2,3,4\n", "LM1|nose")]
    [InlineData("Id\tID\tRawCoord1\tRawCoord2\tRawCoord3\tRawCoord4\na\t7\t1\t2\t3\t4\n", "1|2")]
    public void Wide_NamesLandmarksFromTheHeadings(string text, string landmarks)
    {
        var sample = One(text);
        Assert.Equal([1, 2, 3, 4], sample.Coordinates);
        Assert.Equal((landmarks, "a"), (Names(sample.Landmarks), sample.Specimens[0]));
    }

    [Theory, InlineData(",V1,V2,V3,V4,V5,V6\na,1,3,5,2,4,6\n"), InlineData("1.0,3,5,2,4,6\n")]
    public void UnnamedColumns_NeedOrderAndDimensions(string text)
    {
        Refused(text, "--order");
        Refused(text, "--dimensions", options: new() { Order = CoordinateOrder.ByAxis });
        Assert.Equal([1, 2, 3, 4, 5, 6], One(text, new() { Order = CoordinateOrder.ByAxis, Dimensions = 2 }).Coordinates);
        Assert.Equal([1, 3, 5, 2, 4, 6], One(text, new() { Order = CoordinateOrder.ByLandmark, Dimensions = 3 }).Coordinates);
    }

    [Theory, InlineData("", null), InlineData("who;a;b;c;d;e;f;g;h\n", "morphoj")]
    public void MorphoJInput_HasAnIdentifierThatMayHoldBlanks(string header, string? format)
    {
        var sample = One(header + "skull 1;1;2;3;4;5;6;7;8\n", new() { Format = format });
        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8], sample.Coordinates);
        Assert.Equal(["skull 1"], sample.Specimens);
    }

    [Theory, InlineData("Centroid Size", "10"), InlineData("Log Centroid Size", "2.302585092994046")]
    public void ProcrustesCoordinates_WarnOrRegainTheirSize(string heading, string size)
    {
        var text = $"Id\ttooth\t{heading}\tProcCoord1\tProcCoord2\tProcCoord3\tProcCoord4\na\t01\t{size}\t0.1\t0.2\t0.3\t0.4\n";
        Assert.Contains("--scale centroid-size", Assert.Single(Read(text).Warnings).Message);
        var restored = One(text, new() { Scale = ScaleHandling.CentroidSize, GroupBy = "tooth" });
        Close.All([1, 2, 3, 4], restored.Coordinates, 1e-14);
        Assert.Equal("01", restored.Name);
    }

    [Theory, InlineData("x,y\n1,2\n3,4\n5,6\n7,8\n"), InlineData("1 2\n3 4\n5 6\n7 8\n")]
    public void BareStack_NeedsTheLandmarkCount(string text)
    {
        Refused(text, "--landmark-count");
        Refused(text, "has 1 row, not 3", options: new() { LandmarkCount = 3 });
        Assert.Equal([5, 6, 7, 8], One(text, new() { LandmarkCount = 2 }).Specimen(1).ToArray());
    }

    [Fact]
    public void Long_TakesAbsentRowsAndPartPointsAsMissing()
    {
        var data = Read("specimen_id,coord_id,x,y\n0,0,1,2\n0,1,3,\n1,1,NA,NaN\n1,2,5,6\n");
        Assert.Equal(["absent-rows", "partly-missing"], Codes(data));
        Assert.Equal(("0|1|2", 4), (Names(data.Groups[0].Landmarks), data.Files[0].MissingPoints));
        Assert.Equal([1, 2, 5, 6], data.Groups[0].Coordinates.Where(double.IsFinite));
    }

    [Theory, InlineData("9999"), InlineData("-999"), InlineData("-1")]
    public void MissingCodes_WarnUntilDeclared(string code)
    {
        var text = $"id,x1,y1,x2,y2\na,{code},{code},1,2\nb,-1,4,{code},{code}\n";
        Assert.Equal(["undeclared-missing"], Codes(Read(text)));
        Assert.Empty(Read(text, new() { Missing = "none" }).Warnings);
        Assert.Equal([1, 2, -1, 4], One(text, new() { Missing = code }).Coordinates.Where(double.IsFinite));
    }

    [Fact]
    public void Missing_CanBeAWord() => Assert.True(One("id,x1,y1,x2,y2\na,lost,lost,1,2\n", new() { Missing = "lost" }).IsMissing(0, 0));

    [Fact]
    public void ThousandsOrDecimals_AreNeverGuessed()
    {
        const string text = "id;x1;y1;x2;y2\na;1,404;707;1,325;841\n";
        Refused(text, "--decimal-mark", 2);
        Assert.Equal([1404, 707, 1325, 841], One(text, new() { DecimalMark = DecimalMark.Point }).Coordinates);
        Assert.Equal([1.404, 707, 1.325, 841], One(text, new() { DecimalMark = DecimalMark.Comma }).Coordinates);
    }

    [Fact]
    public void UnknownHeadings_AreSettledByOptions()
    {
        const string text = "Tier,Punkt,x,y\na,p,1,2\na,q,3,4\nb,q,7,8\nb,p,5,6\n";
        Refused(text, "--name-from");
        Refused(text, "--landmark-from", options: new() { NameFrom = "tier" });
        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8], One(text, new() { NameFrom = "tier", LandmarkFrom = "Punkt" }).Coordinates);
    }

    [Theory]
    [InlineData("specimen,landmark,x,y\na,p,1,2\na,p,3,4\n", "has landmark p twice", 3)]
    [InlineData("specimen,landmark,x,y\na,p,1,2\na,q,3\n", "has 3 cells, but the header has 4", 3)]
    [InlineData("specimen,landmark,x,y\na,p,1,5,2\na,q,3,5,4\n", "has 5 cells", 2)]
    [InlineData("specimen,landmark,x,y,note\na,p,1,2,\"two\nlines\"\na,q,3,Inf,\n", "infinite", 4)]
    [InlineData("specimen,landmark,x,y,note\na,p,1,2,\"oops\na,q,3,4,\na,r,5,6,\"ok\"\n", "never closed", 2)]
    [InlineData("specimen,landmark,x,y\na,p,1,2\na,q,1,3\nb,P,3,4\nb,q,3,5\n", "spelt both \"p\" and \"P\"", 4)]
    [InlineData("group,specimen,landmark,x,y\nm,a,p,1,2\nm,a,r,1,3\nf,a,q,3,4\n", "divided between", 4)]
    [InlineData("group,specimen,landmark,x,y\nm,a,p,1,2\n,b,p,3,4\n", "Specimen b has no group", 3)]
    [InlineData("id,name,landmark,x,y\n1,a,p,1,2\n2,a,q,3,4\n", "--name-from", 1)]
    [InlineData("specimen,landmark,x,y\n", "no coordinates", 1)]
    [InlineData("id,x1,y1,x2,y2,x3\na,1,2,3,4,5\n", "Landmark 3 needs one column", 1)]
    [InlineData("id,x1,y1,x2,y2\na,1,2,3,4\nb,1,2,3,5\nMean,1,2,3,4.5\n", "summary", 4)]
    [InlineData("id,x1,y1,x2,y2\na,1,2,3,1e200\n", "too large", 2)]
    [InlineData(",X.1,Y.1,X.2,Y.2\n1,1,2,3,4\n", "--rows", 1)]
    [InlineData("Id,RawCoord1,RawCoord2,ProcCoord1,ProcCoord2\na,1,2,3,4\n", "several series", 1)]
    [InlineData("a,1,1.5,2.5,3.5\na,2,4.5,5.5,6.5\n", "No header", 1)]
    [InlineData("7,1.5,2,3,4,5,6,7,8\n9,1.5,2,3,4,5,6,7,9\n", "names or coordinates", 1)]
    [InlineData(";x;y;Information\nJar;;;\n1;1.5;2.5;\n2;3.5;4.5;\nShape;;;Round\n", "specimen,x1,y1,x2,y2", 1)]
    public void Read_RefusesWithCauseAndLine(string text, string saying, int line) => Refused(text, saying, line);

    [Fact]
    public void TextTable_FindsHeaderSeparatorAndLines()
    {
        var table = TextTable.Read(Folder.Write("t.csv", "\uFEFFClaims, 2015\r\n\r\nSource;The Value\r\n\"a;b\";1,5\r\n\r\n'=c;x\r\n"));
        Assert.Equal((';', 1, -1), (table.Separator, table.Column("the_value"), table.Column("other")));
        Assert.Equal([(4, "a;b"), (6, "=c")], table.Rows.Select(row => (row.Line, row[0])));
        Assert.Equal(1.5, table.Number(table.Rows[0], 1));
        Assert.Equal(6, Refused(() => table.Number(table.Rows[1], 1), "not a number").Line);
    }

    [Theory]
    [InlineData("source,where,value\nTable 2,estimate=Kotz 1;group=a;landmark=3,0.08\n", "estimate=Kotz 1;group=a;landmark=3")]
    [InlineData("specimen id,age group\nmouse 1,day 7\n", "day 7")]
    [InlineData("specimen group\nm1 \"wild type\"\n", "wild type")]
    [InlineData("1,5 2,5\n3,5 4,5\n", "4,5")]
    public void TextTable_IsNotMisledBySeparatorsInText(string text, string cell) =>
        Assert.Equal(cell, Assert.Single(TextTable.Read(Folder.Write("t.csv", text)).Rows)[1]);

    private static void AssertSample(LandmarkData data)
    {
        Assert.Equal("data: Müller|01", Members(data));
        Assert.Equal(["p", "q"], data.Groups[0].Landmarks);
        Assert.Equal(Values, data.Groups[0].Coordinates);
    }
}
