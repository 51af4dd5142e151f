using System.Text;
using static Ellipform.Testing.StudyFolder;

namespace Ellipform.Pipeline.Tests;

/// <summary>Names in a study file find the same names in the data, however either was typed or saved.</summary>
public sealed class NameTests : IDisposable
{
    private readonly Workbench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("1.10", "1.1")]
    [InlineData("007", "7")]
    [InlineData("01.50", "1.5")]
    [InlineData("1e3", "1000")]
    [InlineData("1_2", "12")]
    [InlineData("2024-03-01", "2024")]
    [InlineData("10:30:00", "10")]
    public void ABareName_KeepsItsText(string name, string lookalike)
    {
        WriteData(("a", name), ("a", lookalike), ("a", "other"));
        Assert.Equal([lookalike, "other"], Read(Data + $"[specimens]\nexclude = [{name}]\n").Groups[0].Specimens);
        Assert.Equal(name, Read(Data + $"group = {name}\n").Groups[0].Name);
    }

    [Fact]
    public void ADottedKey_IsOneName()
    {
        WriteData(("a", "1.1"), ("a", "1.10"));
        Assert.Equal(["1.1", "2.50"], Read(Data + "[specimens]\nrename = { 1.10 = 2.50 }\n").Groups[0].Specimens);
    }

    [Fact]
    public void ABareNumber_StillFindsItsShortestSpelling_WithAWarning()
    {
        WriteData(("a", "1.1"), ("a", "other"));
        var data = Read(Data + "dimensions = 2.0\n[specimens]\nexclude = [1.10]\n");
        Assert.Equal(["other"], data.Groups[0].Specimens);
        Assert.Contains(data.Warnings, warning => warning.Message.Contains("no specimen 1.10, so it was taken for 1.1"));
        Assert.Contains("no specimen \"1.10\"", Assert.Throws<InputException>(() => Read(Data + "[specimens]\nexclude = '1.10'")).Message);
    }

    [Fact]
    public void ABareNumber_StillNamesTheControl_AndIsStillANumberElsewhere()
    {
        bench.Run("control = 2.0\nreplicates = 0099\n" + Data + "missing = -9_999\n[groups]\nrename = { control = '2' }\n");
        var study = bench.Results.Study;
        Assert.Equal(("2", 99, "-9999"), (study.Control.Name, study.Replicates, study.Data[0].Options.Missing));
    }

    [Theory]
    [InlineData("M\u00e4use", "Ma\u0308use")]
    [InlineData("Ma\u0308use", "M\u00e4use")]
    public void Accents_MatchInKeysAndValues(string inData, string inStudy)
    {
        WriteData((inData, "s1"), ("b", "s2"));
        Assert.Equal("M\u00e4use", Assert.Single(Read(Data + $"[groups]\ninclude = ['{inStudy}']\n").Groups).Name);
        Assert.Equal("mice", Read(Data + $"[groups]\nrename = {{ '{inStudy}' = 'mice' }}\n").Groups[0].Name);
    }

    [Fact]
    public void APath_IsTakenAsTyped()
    {
        File.Move(WriteData(("a", "s1")), bench.Folder["my\u00a0data.csv"]);
        Assert.Equal(["s1"], Read("[[data]]\nfile = 'my\u00a0data.csv'\n").Groups[0].Specimens);
    }

    [Theory]
    [InlineData("exclude = ['spare']")]
    [InlineData("include = ['s1', 'M/s2']")]
    [InlineData("rename = { spare = 'x' }\nexclude = ['x']")]
    public void ASpecimenThatIsLeftOut_NeedsNoRowInTheGroupTable(string choice)
    {
        WriteData(("a", "s1"), ("a", "spare"), ("a", "s2"));
        bench.Folder.Write("key.csv", "specimen,sex\ns1,F\ns2,M\n");
        const string Joined = Data + "group_table = 'key.csv'\ngroup_by = 'sex'\n[specimens]\n";
        Assert.Equal(["F s1", "M s2"], Read(Joined + choice).Groups.Select(group => $"{group.Name} {group.Specimens.Single()}"));

        // The cached reading must not excuse it once the study wants it back.
        bench.Run(null, options => options with { Until = Stage.Ingest });
        Assert.Contains("no row for specimen \"spare\"", bench.Refusal(Joined + "exclude = ['s1']").Message);
    }

    [Theory]
    [InlineData("study.toml")]
    [InlineData("claims.csv")]
    public void ASideFileInALegacyEncoding_DrawsAWarning_UntilItIsSavedAsUtf8(string file)
    {
        bench.Folder.Study("title = 'Mäuse'\nclaims = 'claims.csv'\n" + Quick + Data);
        bench.Folder.Write("claims.csv", "source,table,where,column,value,tolerance\nMüller,groups,group=small,specimens,23,0\n");
        var text = File.ReadAllText(bench.Folder[file]);
        File.WriteAllText(bench.Folder[file], text, Encoding.Latin1);
        bench.Run();
        Assert.StartsWith($"{file}: The text is not UTF-8", Assert.Single(bench.Results.Data.Warnings).Message);
        bench.Folder.Write(file, text);
        bench.Run();
        Assert.Empty(bench.Results.Data.Warnings);
    }

    private Dataset Read(string study) => StudyRunner.Ingest(StudyReader.Read(bench.Folder.Study(study)), CancellationToken.None);

    private string WriteData(params (string Group, string Name)[] specimens) =>
        bench.Folder.Write(
            "landmarks.csv",
            "group,specimen,x1,y1,x2,y2,x3,y3\n"
                + string.Concat(specimens.Select((one, at) => $"{one.Group},{one.Name},1,2,{30 + at},3,4,{50 - at * at}\n"))
        );
}
