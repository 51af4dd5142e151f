namespace Ellipform.Formats.Tests;

/// <summary>Joining a group table, crossing columns, and specimens without a group.</summary>
public sealed class GroupTableTests : FileTests
{
    private const string Right = "F: a1|a2; M: b1";
    private const string Bones = "id,age,x1,y1,x2,y2\na1,old,1,2,3,4\na2,young,1,2,3,5\nb1,old,1,2,3,7\n";
    private const string Wings = "LM=1\n1 2\nIMAGE=a1.jpg\nID=1\nLM=1\n1 3\nIMAGE=a2.jpg\nID=2\nLM=1\n1 5\nIMAGE=b1.jpg\nID=3\n";

    private static readonly ReadOptions BySex = new() { GroupBy = "sex" };

    private LandmarkData Joined(string table, ReadOptions options = null, string data = Bones)
    {
        Folder.Write("key.csv", table);
        return Read(data, (options ?? new()) with { GroupTable = "key.csv" });
    }

    [Theory]
    [InlineData("number,bone_scan,sex\n1,b1,M\n2,a1,F\n3,a2,F\n", "sex", "Column \"bone_scan\"")]
    [InlineData("id,scan,sex\nx,b1,M\ny,a1,F\nz,a2,F\n", "sex", "Column \"scan\"")]
    [InlineData("a1,F\na2,F\nb1,M\n", null, "no header")]
    [InlineData("F\ta1\nF\ta2\nM\tb1\n", null, "Column 2")]
    [InlineData("My key\n\na1;7;F\na2;8;F\nb1;9;M\n", "3", "no header")]
    [InlineData("\"site\" \"sex\"\n\"a1\" \"x\" \"F\"\n\"a2\" \"x\" \"F\"\n\"b1\" \"y\" \"M\"\n", "sex", "Column 1")]
    [InlineData("sex,scan,note\nF,C:\\scans\\a1.ply\nF,a2.ply,worn\nM,b1.ply\n", "sex", "Column \"scan\"")]
    public void TheNameColumn_IsFoundByItsContentAndReported(string table, string groupBy, string note)
    {
        var data = Joined(table, new() { GroupBy = groupBy });
        Assert.Equal(Right, Members(data));
        Assert.Contains(note, Notes(data));
        Assert.Empty(data.Warnings);
    }

    [Fact]
    public void RowNumbers_GiveWayToImagesAndAreNeverJoinedInSilence()
    {
        const string table = ",photo,sex\n1,b1,M\n2,a1,F\n3,a2,F\n";
        var data = Joined(table, BySex, Wings);
        Assert.Equal(("F: 1|2; M: 3", "no-scale|other-join"), (Members(data), Names(Codes(data))));
        Assert.Equal(Right, Members(Joined(table, BySex with { NameFrom = "image" }, Wings)));
        data = Joined(table, BySex with { JoinOn = "1" }, Wings);
        Assert.Equal(("M: 1; F: 2|3", "no-scale|joined-by-number"), (Members(data), Names(Codes(data))));
        Refused(() => Joined(table.Replace("a2", "other"), BySex, Wings), "no row for specimen \"2 (a2.jpg)\"");
    }

    [Fact]
    public void TwoColumnsThatJoinDifferently_DrawAWarningUntilOneIsChosen()
    {
        const string table = "mate,id,sex\nb1,a1,F\na2,a2,F\na1,b1,M\n";
        Assert.Equal((Right, "other-join"), (Members(Joined(table, BySex)), Names(Codes(Joined(table, BySex)))));
        var data = Joined(table, BySex with { JoinOn = "mate" });
        Assert.Equal(("M: a1; F: a2|b1", ""), (Members(data), Names(Codes(data))));
    }

    [Fact]
    public void Names_MayDifferInCaseButNotInDigits()
    {
        var data = Joined("id,sex\nA1,F\na2,F\nB1,M\n");
        Assert.Equal((Right, "names-differ"), (Members(data), Names(Codes(data))));
        const string numbered = "id,x1,y1,x2,y2\n1,1,2,3,4\n2,1,2,3,5\n";
        Refused(() => Joined("id,sex\n1.10,F\n02,M\n", data: numbered), "no row for specimen \"1\" and \"2\"");
    }

    [Fact]
    public void APartOfTheName_IsOfferedAndThenJoined()
    {
        const string table = "country,lot,sex\nUS,12,F\nUS,123,M\n";
        var fish = Bones.Replace("a1", "TU12_1").Replace("a2", "TU12_2").Replace("b1", "TU123_1");
        Assert.Contains("\"lot\"", Refused(() => Joined(table, BySex, fish), "--join-on").Cause);
        Assert.Equal("F: TU12_1|TU12_2; M: TU123_1", Members(Joined(table, BySex with { JoinOn = "lot" }, fish)));
    }

    [Fact]
    public void AWorkbook_GivesTheSheetThatNamesTheSpecimens()
    {
        var key = Workbooks.Rows(["Key to the scans"], ["id", "sex"], ["a1", "F"], ["a2", "F"], ["b1", "M"]);
        var options = BySex with { GroupTable = "key.xlsx" };
        File.WriteAllBytes(Folder["key.xlsx"], Workbooks.Of(("About", Workbooks.Rows(["Made in May"])), ("Key", key)));
        Assert.Equal(Right, Members(Read(Bones, options)));
        File.WriteAllBytes(Folder["key.xlsx"], Workbooks.Of(("Old", key.Replace(">M<", ">F<")), ("New", key)));
        Refused(() => Read(Bones, options), "--group-sheet");
        Assert.Equal(Right, Members(Read(Bones, options with { GroupSheet = "new" })));
    }

    [Fact]
    public void AnOldEncoding_IsReportedAndCanBeNamedBesideUtf8()
    {
        File.WriteAllBytes(Folder["key.csv"], [.. "id,site\na"u8, 0xE9, .. ",Plze"u8, 0xF2]);
        var (text, options) = ("id,x1,y1,x2,y2\naé,1,2,3,4\n", new ReadOptions { GroupTable = "key.csv" });
        Assert.StartsWith("key.csv: The text is not UTF-8", Assert.Single(Read(text, options).Warnings).Message);
        Assert.Equal("Plzeň: aé", Members(Read(text, options with { Encoding = "windows-1250" })));
    }

    [Theory, InlineData(""), InlineData("a2,\n")]
    public void ASpecimenWithoutAGroup_IsRefusedDroppedKeptOrExcused(string row)
    {
        var table = $"id,sex\na1,F\n{row}b1,M\n";
        Refused(() => Joined(table), "with the other 2 set ungrouped = \"drop\"");
        var dropped = Joined(table, new() { Ungrouped = UngroupedSpecimens.Drop });
        Assert.Equal(("F: a1; M: b1", "ungrouped-left-out"), (Members(dropped), Names(Codes(dropped))));
        Assert.Equal("F: a1; NA: a2; M: b1", Members(Joined(table, new() { Ungrouped = UngroupedSpecimens.Keep })));
        var excused = LandmarkFiles.ReadExcusing(name => name == "a2", "data", new() { GroupTable = "key.csv" }, Folder.Root);
        Assert.Equal(("F: a1; M: b1; (excluded): a2", ""), (Members(excused), Names(Codes(excused))));
    }

    [Theory, InlineData("NA"), InlineData("?"), InlineData("#N/A")]
    public void AGroupCalledNA_IsKeptWithAWarning(string word)
    {
        var (text, options) = (Bones.Replace("young", word), new ReadOptions { GroupBy = "age" });
        Assert.Equal($"old: a1|b1; {word}: a2", Members(Read(text, options)));
        Assert.Contains("--ungrouped drop", Assert.Single(Read(text, options).Warnings).Message);
        Assert.Equal("old: a1|b1", Members(Read(text, options with { Ungrouped = UngroupedSpecimens.Drop })));
    }

    [Fact]
    public void ATableWithoutGroups_ListsItsCandidatesOrGivesOnlyAttributes()
    {
        const string table = "id,sex,weight\na1,F,1\na2,F,2\nb1,M,3\n";
        Assert.EndsWith("could be: age (old, young) and sex (F, M).", Refused(() => Joined(table), "--group-by").Remedy);
        var data = Joined(table.Replace("a2,F,2\n", ""), new() { Group = "all" });
        Assert.Equal(("all: a1|a2|b1", "no-table-row"), (Members(data), Names(Codes(data))));
        Assert.Equal("age=old sex=F weight=1; age=young; age=old sex=M weight=3", AttributesOf(data));
        var records = Joined(table, BySex).Groups.SelectMany(group => group.Records);
        Assert.Equal(["age (old, young)", "sex (F, M)"], LandmarkData.PossibleGroups(records));
    }

    [Theory]
    [InlineData("sex,age", "F_old: a1; F_young: a2; M_old: b1")]
    [InlineData("file, sex", "data_F: a1|a2; data_M: b1")]
    [InlineData("site, side", "n: a1|b1; s: a2")]
    public void Columns_AreCrossedInTheDataAndTheTableAlike(string groupBy, string expected)
    {
        const string table = "id,sex,\"site, side\"\na1,F,n\na2,F,s\nb1,M,n\n";
        const string wide = "id,age,sex,\"site, side\",x1,y1,x2,y2\na1,old,F,n,1,2,3,4\na2,young,F,s,1,2,3,5\nb1,old,M,n,1,2,3,7\n";
        const string tall = "id,age,sex,\"site, side\",lm,x,y\na1,old,F,n,p,1,2\n,,,,q,3,4\na2,young,F,s,p,1,2\nb1,old,M,n,p,1,2\n";
        var options = new ReadOptions { GroupBy = groupBy };
        Assert.All([Joined(table, options), Read(wide, options), Read(tall, options)], data => Assert.Equal(expected, Members(data)));
    }

    [Fact]
    public void Crossing_RefusesAnAbsentColumnAndNamesThatCollide()
    {
        Refused(() => Joined("id,sex\na1,F\n", new() { GroupBy = "sex,litter" }), "no column or label \"litter\"");
        Refused(() => Read("id,p,q,x1,y1,x2,y2\na,1_2,3,1,2,3,4\nb,1,2_3,1,2,3,4\n", new() { GroupBy = "p,q" }), "\"1_2_3\"");
    }
}
