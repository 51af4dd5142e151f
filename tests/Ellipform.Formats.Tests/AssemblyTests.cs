using System.ComponentModel;
using System.Reflection;
using System.Text.Json;

namespace Ellipform.Formats.Tests;

/// <summary>Finding files, forming groups, combining entries, and the limits.</summary>
public sealed class AssemblyTests : FileTests
{
    private const string Two = "LM=1\n1 2\nID=a\nLM=1\n3 4\nID=b\n";

    [Fact]
    public void Find_GivesNaturalOrderWithoutLitter()
    {
        const string names = "s10.tps S2.tps s1.tps ._s1.tps .DS_Store Thumbs.db ~$a.xlsx s1.jpg README.txt deep/s3.TPS .git/s4.tps";
        foreach (var name in names.Split(' '))
            Folder.Write($"d/{name}", "");
        Assert.Equal(["d/s1.tps", "d/S2.tps", "d/s10.tps"], LandmarkFiles.Find("d/", Folder.Root));
        Assert.Equal(["d/deep/s3.TPS", "d/s1.tps", "d/S2.tps", "d/s10.tps"], LandmarkFiles.Find("d/**/*.tps", Folder.Root));
        Assert.Equal(["../s1.tps", "../s10.tps"], LandmarkFiles.Find("..\\s1*", Folder["d/deep"]));
        Assert.Equal(["d/s1.jpg"], LandmarkFiles.Find("d/s1.jpg", Folder.Root));
    }

    [Theory, InlineData("absent.csv", "no such file"), InlineData("absent/*.tps", "No file matches"), InlineData(".", "no landmark files")]
    [InlineData("", "empty")]
    public void Find_RefusesWhenThereIsNothing(string path, string saying) => Refused(() => LandmarkFiles.Find(path, Folder.Root), saying);

    [Fact]
    public void Groups_ComeFromTheColumnUnlessAnOptionSaysOtherwise()
    {
        const string text = "group,specimen,sex,landmark,x,y\nyoung,r1,f,p,1,2\nold,r1,f,p,3,4\nold,r2,m,p,5,6\n";
        Assert.Equal("young: r1; old: r1|r2", Members(Read(text)));
        Assert.Equal("f: r1|r1; m: r2", Members(Read(text, new() { GroupBy = "Sex" })));
        Assert.Equal("all: r1|r1|r2", Members(Read(text, new() { Group = "all" })));
        Assert.Equal("data: r1|r1|r2", Members(Read(text, new() { GroupBy = "file" })));
        Refused(text, "\"group\", \"specimen\", \"sex\" and \"landmark\"", options: new() { GroupBy = "age" });
        Refused(Two, "--group-table", options: new() { GroupBy = "age" });
        Refused(() => Read(text, new() { Group = "all", GroupBy = "sex" }), "Set either");
    }

    [Fact]
    public void Groups_AreFilesOfManySpecimensOrFoldersOfOne()
    {
        Folder.Write("many/wild.tps", Two);
        Folder.Write("many/tame.tps", Two);
        foreach (var path in new[] { "one/f/s1", "one/f/s2", "one/m/s3" })
            Folder.Write($"{path}.tps", "LM=1\n1 2\nID=0\n");
        Assert.Equal("tame: a|b; wild: a|b", Members(ReadPath("many")));
        Assert.Equal("many: a|b|a|b", Members(ReadPath("many", new() { GroupBy = "folder" })));
        var data = ReadPath("one/*/*.tps");
        Assert.Equal("f: s1|s2; m: s3", Members(data));
        Assert.Equal(["no-scale", "named-after-files"], Codes(data));
    }

    [Fact]
    public void GroupTable_JoinsByNameNotPosition()
    {
        Folder.Write("d/a.tps", Two);
        Folder.Write("d/key.csv", "Sex;File;Site\nm;b.jpg;x\nf;a.jpg;x\nf;c.jpg;x\n");
        var data = ReadPath("d", new() { GroupTable = "d/key.csv", GroupBy = "sex" });
        Assert.Equal("f: a; m: b", Members(data));
        Assert.Contains("unused-group-rows", Codes(data));
    }

    [Theory]
    [InlineData("id,sex\na,f\n", "no row for specimen \"b\"")]
    [InlineData("id,sex\na,f\nb,m\na,m\n", "on line 2")]
    [InlineData("id,sex\na,f\nb,\n", "Specimen b has no group")]
    [InlineData("id,sex,age\na,f,1\nb,m,2\n", "--group-by")]
    public void GroupTable_Refuses(string table, string saying)
    {
        var path = Folder.Write("key.csv", table);
        Assert.Equal(path, Refused(() => Read(Two, new() { GroupTable = "key.csv" }), saying).File);
    }

    [Fact]
    public void Results_HoldNoAbsolutePath()
    {
        Folder.Write("d/a.tps", Two);
        var data = LandmarkFiles.Read(Folder["d"], new() { GroupTable = Folder.Write("key.csv", "id,group\na,f\nb,m\nc,m\n") });
        Assert.Equal("a.tps", data.Files[0].Path);
        Assert.Equal(2, data.Warnings.Count);
        Assert.DoesNotContain(Path.GetFileName(Folder.Root), JsonSerializer.Serialize(data));
        Assert.Equal("d/a.tps", ReadPath("d").Files[0].Path);
    }

    [Fact]
    public void ReadSample_NeedsOneGroup()
    {
        var path = Repository.File("data/mouse-vertebrae/landmarks.csv");
        Refused(() => LandmarkFiles.ReadSample(path), "3 groups");
        Assert.Equal(
            BundledData.Mice.Values.SelectMany(group => group.Coordinates),
            LandmarkFiles.ReadSample(path, new() { Group = "all" }).Coordinates
        );
    }

    [Fact]
    public void Combine_MatchesNamesAndConcatenatesGroups()
    {
        var data = LandmarkData.Combine([
            Read("LM=2\n1 2\n3 4\nID=a\n"),
            Read("id,p_x,p_y,q_x,q_y\nb,5,6,7,8\n"),
            Read("id,q_x,q_y,p_x,p_y\nc,11,12,9,10\n"),
        ]);
        Assert.Equal(("data: a|b|c", "p|q", 3), (Members(data), Names(data.Groups[0].Landmarks), data.Files.Count));
        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12], data.Groups[0].Coordinates);
        Assert.Contains("landmarks-reordered", Codes(data));
    }

    [Fact]
    public void Combine_PutsNumberedLandmarksInOrderBesideUnnamedOnes()
    {
        var data = LandmarkData.Combine([Read("id,landmark,x,y\na,2,3,4\na,1,1,2\n"), Read("LM=2\n5 6\n7 8\n")]);
        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8], data.Groups[0].Coordinates);
    }

    [Theory]
    [InlineData("LM=1\n1 2\n", "LM=2\n1 2\n3 4\n", "b has 2 landmarks in 2D, but a has 1 in 2D")]
    [InlineData("LM=1\n1 2\n", "LM=1\n1 2 3\n", "in 3D")]
    [InlineData("LM=1\n1 2\nSCALE=2\n", "LM=1\n1 2\n", "SCALE applies to a but not to b")]
    [InlineData("id,p_x,p_y,q_x,q_y\nb,5,6,7,8\n", "id,p_x,p_y,r_x,r_y\nb,5,6,7,8\n", "b has r, where a has q")]
    public void Entries_AndTheFilesOfAFolder_MustAgree(string one, string other, string saying)
    {
        Refused(() => LandmarkData.Combine([Read(one, name: "a"), Read(other, name: "b")]), saying);
        Refused(() => ReadPath("."), saying);
    }

    [Theory]
    [InlineData("LM=2000000000\n1 2\n", "limit is 2,000")]
    [InlineData("LM=99999999999999999999999\n1 2\n", "limit is 2,000")]
    [InlineData("t\nXYZ\n3 3 2000000000\n\n", "limit is 1,000,000")]
    [InlineData("t\nXYZ\n2000 3 1000000\n\n1 2 3\n", "but there are 1")]
    [InlineData("1 2000000000 6 0 DIM=3\n", "limit is 1,000,000")]
    [InlineData("1 1000000 6000 0 DIM=3\n1 2 3\n", "but 3 values follow")]
    [InlineData("[individuals]\n1000000\n[landmarks]\n2000\n[dimensions]\n3\n[rawpoints]\n1 2 3\n", "needs 2,000,000,000")]
    [InlineData("Version 1.0\n2000000000\nS0 1 2 3\n", "but has 1")]
    public void AHugeCount_AllocatesNothing(string text, string saying)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        Refused(text, saying);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
    }

    [Fact]
    public void Limits_AreRefusedWhereTheyArePassed()
    {
        string Rows(int count) => "id,landmark,x,y\n" + string.Concat(Enumerable.Range(0, count).Select(row => $"a,{row},1,2\n"));
        Assert.Equal(Limits.Landmarks, One(Rows(Limits.Landmarks)).LandmarkCount);
        Refused(Rows(Limits.Landmarks + 1), "limit is 2,000", Limits.Landmarks + 2);
        Assert.Contains("1,000,000,000", Assert.Throws<InputException>(() => TextFile.CheckSize(Limits.FileBytes + 1)).Message);
        Assert.Contains("not enough memory", Assert.Throws<InputException>(() => Capacity.CheckMemory(1L << 60)).Message);
    }

    [Fact]
    public void Read_CanBeCancelled() =>
        Assert.Throws<OperationCanceledException>(() => LandmarkFiles.Read(Folder.Write("a", Two), cancellation: new(canceled: true)));

    [Fact]
    public void EveryOption_HasHelpAndIsDocumented()
    {
        var page = File.ReadAllText(Repository.File("docs/formats.md"));
        Assert.All(typeof(ReadOptions).GetProperties(), option =>
        {
            Assert.EndsWith(".", option.GetCustomAttribute<DescriptionAttribute>().Description);
            Assert.Contains($"| `{JsonNamingPolicy.SnakeCaseLower.ConvertName(option.Name)}` |", page);
        });
    }
}
