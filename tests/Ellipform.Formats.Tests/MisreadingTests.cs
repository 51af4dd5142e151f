using System.IO.Pipes;
using System.Text;
using static Ellipform.Formats.Tests.Skulls;

namespace Ellipform.Formats.Tests;

/// <summary>What is no specimen or landmark, advice that was tried, and names that keep their text.</summary>
public sealed class MisreadingTests : FileTests
{
    private static readonly double[][][] Eight = Of(8, 5, 2);

    private static string Summary(string name, double[][][] of, Func<IEnumerable<double>, double> statistic) =>
        $"{name},{Join(",", Enumerable.Range(0, 10).Select(at => Math.Round(statistic(of.Select(one => one[at / 2][at % 2])), 2)))}";

    private static string WithRow(string row, int after)
    {
        var lines = Wide(Eight).Split('\n').ToList();
        lines.Insert(after + 1, row);
        return string.Join('\n', lines);
    }

    [Theory]
    [InlineData("mean", 4, 4), InlineData("Mean (small)", 4, 4), InlineData("Mittelwert", 8, 0), InlineData("Average", 8, 8)]
    public void ARowOfMeans_IsLeftOutWhereverItStands(string name, int of, int after)
    {
        var data = Read(WithRow(Summary(name, Eight[..of], Enumerable.Average), after));
        Assert.Equal(Flat(Eight), data.Groups[0].Coordinates);
        Assert.Equal(["summary-left-out"], Codes(data));
    }

    [Fact]
    public void ARowThatIsOnlyNamedOrOnlyEqual_IsKeptWithAWarning()
    {
        foreach (var row in new[] { Summary("all", Eight[..4], Enumerable.Average), Summary("Max", Eight[..4], Enumerable.Max) })
        {
            var data = Read(WithRow(row, after: 4));
            Assert.Equal((9, "summary-row"), (data.Groups[0].Count, Names(Codes(data))));
            Assert.Contains("line 6", data.Warnings[0].Message);
        }
        Assert.Empty(Read(Wide(Of(2000, 5, 2))).Warnings);
    }

    [Theory]
    [InlineData("utm_x,utm_y,", 5, "not-landmarks"), InlineData("X_GPS,Y_GPS,", 5, "not-landmarks")]
    [InlineData("trap_x,trap_y,", 6, "unlike-landmarks")]
    public void MapCoordinates_AreNoLandmarkInSilence(string headings, int landmarks, string code)
    {
        var data = Read(Wide(Eight, headings, at => $"51227{at},464962{at},"));
        Assert.Equal((landmarks, code), (data.Groups[0].LandmarkCount, Names(Codes(data))));
        Assert.Contains(headings.Split(',')[0], data.Warnings[0].Message);
    }

    [Fact]
    public void APlanePair_AmongLandmarksInSpace_IsAnAttribute()
    {
        var data = Read("id,trap_x,trap_y,x1,y1,z1,x2,y2,z2,x3,y3,z3\na,7,8,1,2,3,4,5,6,7,8,9\n");
        Assert.Equal(("trap_x=7 trap_y=8", 3), (AttributesOf(data), data.Groups[0].LandmarkCount));
    }

    [Fact]
    public void RepeatDigitisations_AreExplainedOrLeftOut()
    {
        var text = Wide(Eight).Replace("s1,", "s0,").Replace("s3,", "s2,");
        Assert.Contains("p-values are too small", Assert.Single(Read(text).Warnings).Message);
        Assert.Equal(Flat([Eight[0], Eight[2], .. Eight[4..]]), One(text, new() { Repeats = RepeatedSpecimens.First }).Coordinates);
        Assert.Empty(Read(text, new() { Repeats = RepeatedSpecimens.Keep }).Warnings);
        Assert.Contains("repeated-names", Codes(LandmarkData.Combine([Read(Wide(Eight)), Read(Wide(Eight))])));
    }

    [Fact]
    public void ALongTable_MayHoldRepeatsInAnyOrder()
    {
        const string text = "specimen,session,landmark,x,y\na,1,p,1,2\na,2,p,5,6\na,1,q,3,4\na,2,q,7,8\n";
        Refused(text, "--repeats first", 3);
        var data = Read(text, new() { Repeats = RepeatedSpecimens.Keep });
        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8], data.Groups[0].Coordinates);
        Assert.Equal("session=1; session=2", AttributesOf(data));
    }

    [Fact]
    public void GroupsThatCutAcrossFiles_DrawAWarningUnlessAskedFor()
    {
        foreach (var name in (string[])["f1", "f2"])
            Folder.Write($"d/{name}.csv", Wide(Eight, "group,", at => at % 2 == 0 ? "M," : "F,").Replace("\ns", $"\n{name}-"));
        var both = LandmarkData.Combine([ReadPath("d/f1.csv"), ReadPath("d/f2.csv")]);
        Assert.Contains("--group-by file", Assert.Single(both.Warnings).Message);
        Assert.Equal(["groups-across-files"], Codes(ReadPath("d")));
        Assert.Empty(ReadPath("d", new() { GroupBy = "group" }).Warnings);
    }

    [Fact]
    public void Advice_OffersOnlyTheReadingThatGivesASample()
    {
        var specimens = Of(6, 5, 3, spread: 0);
        var text =
            string.Join(',', Enumerable.Range(1, 18).Select(at => $"X{at}"))
            + "\n"
            + Lines(specimens[0], (_, landmark) => Join(",", specimens.SelectMany(one => one[landmark])));
        var remedy = Refused(text, "Try --dimensions 3 --order by-landmark --rows landmarks for 6 specimens of 5 landmarks in 3D").Remedy;
        Assert.DoesNotContain(", or", remedy);
        var options = new ReadOptions { Dimensions = 3, Order = CoordinateOrder.ByLandmark };
        Assert.Equal(Flat(specimens), One(text, options with { Rows = RowContent.Landmarks }).Coordinates);
        Assert.Equal(["unlike-specimens"], Codes(Read(text, options)));
    }

    [Fact]
    public void Advice_FindsTheCountOfAStackAndTheColumnsOfALongTable()
    {
        var points = Of(6, 7, 2).SelectMany(one => one).ToList();
        Assert.DoesNotContain(", or", Refused(Lines(points, (p, _) => Join(" ", p)), "--landmark-count 7 for 6 specimens").Remedy);
        Refused(
            "Tier,Punkt,x,y\n" + Lines(points, (p, at) => $"t{at / 7},p{at % 7},{Join(",", p)}"),
            "for 6 specimens of 7 landmarks in 2D"
        );
        Refused(Skulls.File("write.table", Of(1, 5, 3)[0]), "Try --name-from file for 1 specimen of 5 landmarks in 3D");
    }

    [Fact]
    public void Advice_OffersNothingForNumbersThatAreNoSample()
    {
        var random = new Random(3);
        var text = Lines(new int[20], (_, _) => Join(",", Enumerable.Range(0, 24).Select(_ => random.NextDouble())));
        Assert.DoesNotContain("--", Refused(text, "No option gives").Message);
    }

    [Theory]
    [InlineData("yyyy-mm-dd hh:mm", 45413.25, "2024-05-01 06:00"), InlineData("yyyy-mm-dd hh:mm", 45413.0, "2024-05-01")]
    [InlineData("hh:mm", 0.75, "18:00"), InlineData("0.00", 1.1, "1.10"), InlineData("0.00", 1.125, "1.125")]
    public void AWorkbooksNames_KeepTheirTimesAndZeros(string format, double value, string name)
    {
        var rows = Workbooks.Rows(["id", "x1", "y1", "x2", "y2"], [7, 1.0, 2.0, 3.0, 4.0]).Replace("<v>7<", $"<v>{Join("", [value])}<");
        Assert.Equal($"data: {name}", Members(Read(Workbooks.Formatted(format, ("S", rows)))));
    }

    [Theory, InlineData("*/*.tps"), InlineData("M\u00E4use"), InlineData("M\u00E4*/*.tps"), InlineData("M\u00E4use/*.tps")]
    public void DecomposedFolders_AreFoundAndNamedInComposedForm(string path)
    {
        Folder.Write("Ma\u0308use/s1.tps", "LM=1\n1 2\n");
        Assert.Equal("M\u00E4use: s1", Members(ReadPath(path)));
    }

    [Fact]
    public void Accents_AreComposedWithoutIcuAsWithIt()
    {
        (int First, int Last)[] blocks = [(0xC0, 0x24F), (0x386, 0x4FF), (0x1E00, 0x1FFF), (0x3041, 0x30FF), (0xAC00, 0xD7A3)];
        var letters = blocks.SelectMany(block => Enumerable.Range(block.First, block.Last - block.First + 1));
        var text = string.Join(' ', letters.Select(code => (char)code).Where(char.IsLetter)).Normalize();
        Assert.Equal(text, Accents.ComposeByTable(text.Normalize(NormalizationForm.FormD)));
        Assert.Equal("M\u00E4use", Accents.ComposeByTable("Ma\u0308use"));
    }

    [Fact]
    public void ASideFile_InAnOldEncoding_IsReported()
    {
        System.IO.File.WriteAllBytes(Folder["study.toml"], [.. "title = \""u8, 0xC6, (byte)'"']);
        Assert.StartsWith("study.toml: The text is not UTF-8", TextFile.EncodingWarning(Folder["study.toml"]).Message);
        Assert.Null(TextFile.EncodingWarning(Folder.Write("new.toml", "title = \"Ж\"")));
    }

    [Theory, InlineData(".ellipform/outputs"), InlineData("provenance.json")]
    public void Searches_SkipOurOwnReports(string mark)
    {
        foreach (var path in (string[])["site/a.csv", "site/tables/b.csv", "out/tables/tests.csv", "out/kept.csv"])
            Folder.Write(path, "");
        Folder.Write($"out/{mark}", "{ \"versions\": [ { \"name\": \"Ellipform\" } ] }");
        Assert.Equal(["out/kept.csv", "site/a.csv", "site/tables/b.csv"], LandmarkFiles.Find("**/*.csv", Folder.Root));
        Assert.Equal(["out/kept.csv"], LandmarkFiles.Find("out", Folder.Root));
    }

    [Fact]
    public void APipe_IsSpooledOnceAndThenExplained()
    {
        var file = Folder.Write("a.tps", "LM=1\n1 2\n");
        Assert.Equal(file, TextFile.Spool(file, Folder["spool"]));
        if (!OperatingSystem.IsLinux())
            return;
        using var pipe = new AnonymousPipeServerStream(PipeDirection.Out);
        using var end = pipe.ClientSafePipeHandle;
        pipe.Write("LM=1\n1 2\n"u8);
        pipe.Dispose();
        var path = $"/dev/fd/{end.DangerousGetHandle()}";
        Assert.Equal([1, 2], LandmarkFiles.ReadSample(TextFile.Spool(path, Folder["spool"])).Coordinates);
        Refused(() => LandmarkFiles.Read(path), "This is a pipe");
    }
}
