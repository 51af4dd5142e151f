using System.Globalization;
using static Ellipform.Testing.StudyFolder;

namespace Ellipform.Cli.Tests;

/// <summary>Command lines as people type them.</summary>
public sealed class UsageTests : IDisposable
{
    private const string Briefly = " --replicates 19 --no-pdf --threads 1 --out out";
    private readonly ScratchFolder folder = new();
    private readonly string[] mice = File.ReadAllLines(Repository.File("data/mouse-vertebrae/landmarks.csv"));

    public UsageTests() => folder.Study();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("compare landmarks.csv --out --no-pdf", "--out lacks its value")]
    [InlineData("check landmarks.csv --group= --curves", "--group lacks its value")]
    [InlineData("--out compare landmarks.csv", "--out lacks its value")]
    [InlineData("run landmarks.csv", "`ellipform compare landmarks.csv`")]
    [InlineData("compare study.toml", "This is a study file")]
    [InlineData("compare landmarks.csv --scaling distance", "needs --scaling-between")]
    [InlineData("compare landmarks.csv --scaling median --scaling-constant 2", "goes only with --scaling constant")]
    [InlineData("compare landmarks.csv --scaling-constant 0", "above 0")]
    public void AMistake_IsNamed_AndWritesNothing(string arguments, string message)
    {
        var before = Contents(folder.Root);
        Run(arguments).Failed(2, message);
        Assert.Equal(before, Contents(folder.Root));
    }

    [Fact]
    public void OptionsMayPrecedeTheCommand_AndValuesMayLookLikeCommandsOrOptions()
    {
        Assert.Contains("Group run, 76", Run("--group run --missing -999 check landmarks.csv").Succeeded().Output);
        Assert.Contains("Group --odd, 76", Run("check landmarks.csv --group=--odd").Succeeded().Output);
    }

    [Needs("sh")]
    public void PipedData_AreRead_AndLeaveNoCopy()
    {
        const string Pipe = "cat landmarks.csv |";
        Assert.StartsWith("stdin: long CSV, 76 specimens", ToolProcess.Run(folder, "check /dev/stdin", Pipe).Succeeded().Output);
        Assert.Contains("Group small, 23", ToolProcess.Run(folder, "check -", Pipe).Succeeded().Output);
        ToolProcess.Run(folder, "init - --out new.toml", Pipe).Failed(2, "This is a pipe");
        folder.Study("[[data]]\nfile = '/dev/stdin'\n");
        ToolProcess.Run(folder, "run", Pipe).Failed(2, "This is a pipe");
        Assert.Empty(Directory.GetDirectories(folder[".ellipform/temporary"], "ellipform-*"));
    }

    [Fact]
    public void Compare_TakesThreeFiles_AndTheSizeOptions_AndPruneSaysWhatItRemoved()
    {
        foreach (var group in new[] { "small", "large", "control" })
            Write($"{group}.csv", Rows(group).Select(line => line[line.IndexOf(',')..][1..]), "specimen,landmark,x,y");
        Run("compare small.csv large.csv control.csv --size-variation scale --scaling-between 1,2" + Briefly).Succeeded();
        Assert.All(
            ["small,large,T", "small,control,T", "large,control,T"],
            pair => Assert.Contains(pair, File.ReadAllText(folder["out/tables/tests.csv"]))
        );
        Assert.Contains("\"size_variation\": \"scale\"", File.ReadAllText(folder["out/provenance.json"]));
        var baseline = File.ReadLines(folder["out/tables/form_matrix.csv"]).First(line => line.Contains(",small,1,2,")).Split(',')[4];
        Assert.Equal(1, double.Parse(baseline, CultureInfo.InvariantCulture), tolerance: 0.01);

        var written = Contents(folder["out"]).Length;
        folder.Write("out/report.html", "my notes");
        var said = Run("prune --out out --all").Succeeded().Messages;
        Assert.Contains($"Removed {written - 1} report files from out. Kept because edited: report.html.", said);
        Assert.Single(Contents(folder["out"]));
        Assert.Empty(Directory.GetFiles(folder["out/.ellipform/cache"]));
    }

    [Fact]
    public void AGroupTooSmall_IsFlagged_AndTheAdviceWorks()
    {
        Write("d.csv", Rows("small").Concat(Rows("large")).Select(line => line.Replace("small,s02", "Small,s02")));
        var output = Run("check d.csv").Succeeded().Output;
        Assert.Contains("small-group: An estimate needs 3 specimens in a group, and Small has 1.", output);
        Assert.DoesNotContain("found nothing", output);

        var refused = Run("compare d.csv --group-by group" + Briefly);
        refused.Failed(2, "`ellipform init d.csv --group-by group`");
        Assert.Contains("differ only in case", refused.Messages);
        Run("init d.csv --group-by group --out d.toml").Succeeded();
        folder.Replace("d.toml", "# [groups]\n# ", "[groups]\n");
        Run("run d.toml --until estimate").Succeeded();
    }

    [Fact]
    public void GroupsThatCutAcrossFiles_DrawAWarning_AndCheckCountsTheirLevels()
    {
        foreach (var group in new[] { "small", "large" })
            Write($"{group}.csv", Rows(group).Select((line, at) => (at / 6 % 2 == 0 ? "M" : "F") + line[group.Length..]));
        Assert.Contains("(--group-by file)", Run("compare small.csv large.csv" + Briefly).Succeeded().Messages);
        Assert.Contains("  group: M (24) and F (22)\n", Run("check small.csv large.csv --group-by file").Output.ReplaceLineEndings("\n"));
    }

    [Fact]
    public void FilesOfOneSpecimen_AsAShellGivesThem_ShareAGroupTable()
    {
        foreach (var (at, specimen) in Rows("small").Chunk(6).Take(5).Index())
            Write($"skulls/m{at}.csv", specimen.Select(line => line["small,s01,".Length..]), "landmark,x,y");
        Write("key.csv", ["m0,F", "m1,M", "m2,F", "m3,M"], "specimen,sex");
        const string Three = "check --group-table key.csv skulls/m0.csv skulls/m1.csv skulls/m2.csv";
        Assert.Contains("Group M, 2 specimens: m1 and m3", Run($"{Three} skulls/m3.csv skulls/m4.csv --ungrouped drop").Succeeded().Output);
        Assert.DoesNotContain("No landmarks were read", Run(Three).Succeeded().Messages);
    }

    [Needs("sh")]
    public void AGlob_SkipsTheReport_AndFindsDecomposedFolders_WithoutIcu()
    {
        const string WithoutIcu = "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1 exec";
        File.Delete(folder["landmarks.csv"]);
        Write("Ma\u0308use/a.csv", Rows("small"));
        Write("Bo\u0308cke/b.csv", Rows("large"));
        folder.Write(
            "study.toml",
            "replicates = 19\n[[data]]\nfile = '**/*.csv'\ngroup_by = 'folder'\n[report]\npdf = false\n"
                + "[[compare]]\nnumerator = 'M\u00e4use'\ndenominator = 'Bo\u0308cke'\n"
        );
        Assert.Contains("M\u00e4use and B\u00f6cke", ToolProcess.Run(folder, "run", WithoutIcu).Succeeded().Output);
        Assert.Matches(@"(?m)^0 steps ran", ToolProcess.Run(folder, "run", WithoutIcu).Succeeded().Messages);
    }

    private IEnumerable<string> Rows(string group) => mice.Where(line => line.StartsWith(group + ",", StringComparison.Ordinal));

    private void Write(string file, IEnumerable<string> rows, string header = null) =>
        folder.Write(file, string.Join('\n', rows.Prepend(header ?? mice[0])));

    private Finished Run(string arguments) => ToolProcess.Run(folder, arguments);
}
