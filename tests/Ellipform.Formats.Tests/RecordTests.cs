using System.Text.Json;
using CsCheck;

namespace Ellipform.Formats.Tests;

public class RecordTests : FileTests
{
    private const string Wide = "id,weight,sex,x1,y1,x2,y2,age,sex\na,1.10,F,0,0,3,4,,f\nb,2,M,0,0,6,8,07,\n";

    [Theory]
    [InlineData(Wide, "weight=1.10 sex=F sex (2)=f; weight=2 sex=M age=07")]
    [InlineData(
        "specimen,sex,landmark,x,y,error,note\na,F,p,0,0,1,\na,,q,3,4,1,worn\nb,M,p,0,0,1,\nb,M,q,6,8,2,\n",
        "sex=F; sex=M"
    )]
    [InlineData("LM=1\n1 2\nIMAGE=C:\\x\\a.jpg\nID=7\nCOMMENT=worn tip\nLM=1\n1 2\n", "image=a.jpg comment=worn tip; ")]
    [InlineData("t\nXY\n1 2 2\n\n1 2\n3 4\n\na scanned 2004\nb\n", "note=scanned 2004; ")]
    [InlineData(
        "[individuals]\n2\n[landmarks]\n1\n[dimensions]\n2\n[labels]\nSex Age\n[labelvalues]\nF 1\nM 2\n[groups]\nwild 2\n"
            + "[rawpoints]\n1 2\n3 4\n",
        "Sex=F Age=1 groups=wild; Sex=M Age=2 groups=wild"
    )]
    public void Attributes_AreTheOtherColumnsAndLabels(string text, string expected) => Assert.Equal(expected, AttributesOf(Read(text)));

    [Fact]
    public void Attributes_OfAGroupTableFollowThoseOfTheData()
    {
        File.WriteAllText(Folder["key.csv"], "specimen,litter,group\nb,L2,g\na,L1,g\n");
        var data = Read(Wide, new() { GroupTable = "key.csv" });
        Assert.Equal("weight=1.10 sex=F sex (2)=f litter=L1 group=g; weight=2 sex=M age=07 litter=L2 group=g", AttributesOf(data));
    }

    [Fact]
    public void Ids_AreUniqueAndHoldNoAbsolutePath()
    {
        File.WriteAllText(Folder["d.csv"], Wide);
        var once = LandmarkFiles.Read(Folder["d.csv"]);
        var records = LandmarkData.Combine([LandmarkData.Combine([once, once]), once]).Groups[0].Records;
        Assert.Equal("d.csv#1|d.csv#2|d.csv#1~2|d.csv#2~2|d.csv#1~3|d.csv#2~3", Names(records.Select(record => record.Id)));
        Assert.All(records, record => Assert.Equal(once.Files[0].Path, record.Source));
        Assert.Equal("07", records[5].Attributes["age"]);
    }

    [Fact]
    public void Records_SurviveJson()
    {
        var data = Read(Wide);
        var back = JsonSerializer.Deserialize<LandmarkData>(JsonSerializer.Serialize(data));
        Assert.Equal(AttributesOf(data), AttributesOf(back));
        Assert.Equal([("data#1", "a", "data"), ("data#2", "b", "data")], back.Groups[0].Records.Select(r => (r.Id, r.Name, r.Source)));
    }

    [Fact]
    public void CsvWriter_GivesEachCellAsCellDoes()
    {
        foreach (var rows in Seeded(Gen.String[Gen.Char["a1-=+@'\",;\t\r\n é\u00A0."], 0, 5].Array[2, 4].Array[0, 4], 500))
        {
            using var text = new StringWriter();
            CsvText.Write(text, rows);
            Assert.Equal(string.Concat(rows.Select(row => string.Join(',', row.Select(CsvText.Cell)) + "\n")), text.ToString());
        }
    }
}
