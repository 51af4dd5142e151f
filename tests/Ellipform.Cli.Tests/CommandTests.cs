using System.Text.Json;
using static Ellipform.Testing.StudyFolder;

namespace Ellipform.Cli.Tests;

public sealed class CommandTests : IDisposable
{
    private const string NoPdf = "[report]\npdf = false\n";
    private readonly ScratchFolder folder = new();

    static CommandTests() => DiffEngine.DiffRunner.Disabled = true;

    public CommandTests() => folder.Study(Quick + Data + NoPdf, "macaque-skulls");

    public void Dispose() => folder.Dispose();

    [Fact]
    public Task Help_MatchesItsSnapshot() =>
        Verify(string.Concat(new[] { "", "compare", "run", "power" }.Select(command => Run($"{command} --help").Succeeded().Output)))
            .UseDirectory("approved");

    [Fact]
    public void Version_IsThePackages() => Assert.Equal(Pipeline.Provenance.Version, Run("--version").Succeeded().Output.Trim());

    [Theory]
    [InlineData("rnu", "Did you mean \"run\"?")]
    [InlineData("run --treads 2", "Did you mean \"--threads\"?")]
    [InlineData("run --threads 0", "from 1 to")]
    [InlineData("run absent.toml", "absent.toml: There is no such study file")]
    [InlineData("run --out landmarks.csv", "needs a folder")]
    [InlineData("compare", "See `ellipform compare --help`")]
    [InlineData("compare landmarks.csv --replicates 10000001", "to 10,000,000")]
    [InlineData("compare landmarks.csv --group all", "one group")]
    [InlineData("check landmarks.csv --scale sometimes", "\"apply\"")]
    [InlineData("convert landmarks.csv out.doc", ".tps")]
    [InlineData("convert landmarks.csv landmarks.csv", "will not replace")]
    [InlineData("init landmarks.csv", "will not replace")]
    [InlineData("power landmarks.csv --move 1", "one effect")]
    [InlineData("power landmarks.csv --size-variation often", "\"scale\"")]
    public void BadUsage_ExitsWith2_AndSaysWhatToDo(string arguments, string message) => Run(arguments).Failed(2, message);

    [Fact]
    public void Run_PrintsFindings_AndThenFindsEverythingCached()
    {
        Assert.Contains("it has not run before", Run("status").Succeeded().Output);
        Assert.Contains("male is 14.6% larger", Run("run study.toml --out out").Succeeded().Output);
        using var json = JsonDocument.Parse(Run("run study.toml --out out --json").Succeeded().Output);
        var steps = json.RootElement.GetProperty("steps").EnumerateArray().ToList();
        Assert.Contains(steps, step => step.GetProperty("name").GetString() == "estimate/Gaussian/male");
        Assert.All(steps, step => Assert.Equal("cached", step.GetProperty("status").GetString()));

        Run("index .").Succeeded();
        Assert.Contains("href=\"out/report.html\"", File.ReadAllText(folder["index.html"]));
    }

    [Fact]
    public void ABrokenClaim_FailsTheRunEveryTime_ButTheReportIsWritten()
    {
        folder.Write("claims.csv", "source,table,where,column,value,tolerance\nText,tests,test=T,statistic,2,0.1\n");
        folder.Study("claims = 'claims.csv'\n" + Quick + Data + NoPdf);
        Run("run --out out").Failed(1, "claims.csv:2: Text claims 2 ± 0.1");
        Run("run --out out").Failed(1, "but it is 1.24023507");
        Assert.True(File.Exists(folder["out/report.html"]));
    }

    [Fact]
    public void Compare_TellsApartFilesOfOneName_AfterConvertingThem()
    {
        var lines = File.ReadAllLines(folder["landmarks.csv"]);
        foreach (var sex in new[] { "male", "female" })
        {
            folder.Write(
                $"{sex}.csv",
                string.Join('\n', lines.Where((line, at) => at == 0 || line.StartsWith(sex, StringComparison.Ordinal)))
            );
            Run($"convert {sex}.csv {sex}/skulls.xyz").Succeeded();
        }
        Run("compare male/skulls.xyz female/skulls.xyz --replicates 99 --out out --no-pdf").Succeeded();
        Assert.Contains("Gaussian,male,female,T,1.2402350652", File.ReadAllText(folder["out/tables/tests.csv"]));
    }

    [Fact]
    public void Compare_TestsAFormula_OnDataWithoutGroups()
    {
        folder.Write("apes.csv", File.ReadAllText(Repository.File("data/ape-skulls/landmarks.csv")));
        var findings = Run("compare apes.csv --formula size+species --replicates 99 --no-pdf").Succeeded().Output;
        Assert.Contains("Shape differs by species", findings);
        Run("compare apes.csv --formula sex --cluster litter").Failed(2, "litter");
    }

    [Fact]
    public void Compare_TakesTwoFilesAsGroups_AndTheirAttributesFromATable()
    {
        var rows = File.ReadLines(folder["landmarks.csv"]).Select(line => line.Split(',', 2)).ToList();
        foreach (var sex in new[] { "male", "female" })
            File.WriteAllLines(folder[$"{sex}.csv"], rows.Where((row, at) => at == 0 || row[0] == sex).Select(row => row[1]));
        var names = rows.Skip(1).Select(row => row[1].Split(',')[0]).Distinct();
        var animals = names.Select((name, at) => $"{name},{"ab"[at % 2]},L{at / 2}");
        File.WriteAllLines(folder["animals.csv"], animals.Prepend("name,diet,litter"));

        const string Compare = "compare male.csv female.csv --group-table animals.csv --replicates 199 --no-pdf";
        var adjusted = Run($"{Compare} --formula group+diet --cluster litter").Succeeded();
        Assert.Matches("^Shape differs by group.*\nShape was not found to differ by diet", adjusted.Output);
        Assert.DoesNotContain("No column is headed", adjusted.Messages);
        Assert.Contains("diet (a, b)", Run(Compare).Succeeded().Messages);
    }

    [Fact]
    public void Check_NamesASwap_AndPassesTheCleanMice()
    {
        var mice = File.ReadAllText(Repository.File("data/mouse-vertebrae/landmarks.csv"));
        folder.Write("clean.csv", mice);
        folder.Write("swapped.csv", mice.Replace("s07,3,", "s07,X,").Replace("s07,5,", "s07,3,").Replace("s07,X,", "s07,5,"));
        Assert.Contains("found nothing", Run("check clean.csv").Succeeded().Output);
        Assert.Matches(@"swap: (?=.*\bs07\b)(?=.*\b3\b)(?=.*\b5\b)", Run("check swapped.csv").Succeeded().Output);
    }

    [Fact]
    public void Init_WritesAStudyThatFindsItsDataFromElsewhere()
    {
        Run("init landmarks.csv --out studies/mine.toml").Succeeded();
        Assert.Contains("Group female, 9 specimens", Run("check studies/mine.toml").Succeeded().Output);
    }

    [Fact]
    public void Power_GivesACurveThatRisesWithTheSampleSize()
    {
        var run = Run("power landmarks.csv --move 2 --by 3 --specimens 5,40 --repetitions 30 --replicates 59 --out out").Succeeded();
        Assert.Contains("the power of the flip test", run.Output);
        var power = File.ReadLines(folder["out/tables/simulation.csv"])
            .Where(line => line.Contains(",rejection,flip,"))
            .Select(line => BundledData.Number(line.Split(',')[5]))
            .ToList();
        Assert.True(power[1] > power[0] + 0.3, string.Join(", ", power));
        Assert.Single(Directory.GetFiles(folder["out/figures"], "power-*.svg"));
    }

    [Needs("sh")]
    public void ASimulationTooLargeForMemory_IsRefusedAtOnce()
    {
        foreach (var measure in new[] { "tests", "estimation" })
        {
            folder.Write(
                "large.toml",
                "kind = 'simulation'\nrepetitions = 2\n[population]\nmean_form = [[0, 0], [10, 0], [9, 7], [1, 6]]\nsd = 0.3\n"
                    + $"[[scenario]]\nname = 'a'\nmeasure = '{measure}'\nspecimens = [1000000]\n"
            );
            ToolProcess
                .Run(folder, "run large.toml --out out --threads 1", "DOTNET_GCHeapHardLimit=0x10000000 exec")
                .Failed(2, "Use fewer specimens");
        }
    }

    private Finished Run(string arguments) => ToolProcess.Run(folder, arguments);
}
