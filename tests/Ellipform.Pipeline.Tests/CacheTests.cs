using static Ellipform.Testing.StudyFolder;

namespace Ellipform.Pipeline.Tests;

public sealed class CacheTests : IDisposable
{
    private const string FirstPoint = "small,s01,1,117.98,";
    private readonly Workbench bench = new();

    public CacheTests() => bench.Run(Quick + Data);

    public void Dispose() => bench.Dispose();

    [Fact]
    public void ASecondRun_RecomputesNothing()
    {
        var again = bench.Run();
        Assert.Equal(27, again.Steps.Count);
        Assert.DoesNotContain(again.Steps, step => step.Ran);
        Assert.Empty(again.Written);
    }

    [Fact]
    public void ATitleEdit_RerunsOnlyTheReport()
    {
        var step = Assert.Single(bench.Run("title = 'New'\n" + Quick + Data).Steps, step => step.Ran);
        Assert.Equal(("report/render", "setting title changed"), (step.Name, step.Reason));
    }

    [Fact]
    public void ACoordinateEdit_RerunsOnlyWhatDependsOnItsGroup()
    {
        bench.Folder.Replace("landmarks.csv", FirstPoint, "small,s01,1,118.98,");
        var ran = bench.Run().Steps.Where(step => step.Ran).ToDictionary(step => step.Name, step => step.Reason);
        Assert.Equal(
            [
                "ingest/landmarks.csv",
                "ingest/quality",
                "estimate/Gaussian/small",
                "select/shapes/small",
                "select/likelihood/Gaussian/small",
                "select/kurtosis/small",
                "select/ordination",
                "select/model",
                "flip/small/large",
                "flip/small/control",
                "flip/group",
                "bootstrap/Gaussian/small/large",
                "bootstrap/Gaussian/small/control",
                "bootstrap/Gaussian/small",
                "report/render",
            ],
            ran.Keys
        );
        Assert.Equal("group small changed", ran["estimate/Gaussian/small"]);
    }

    [Fact]
    public void ReformattingTheData_RerunsNoStatistics()
    {
        bench.Folder.Replace("landmarks.csv", ",", ";");
        Assert.Equal(["ingest/landmarks.csv", "report/render"], bench.Ran());
    }

    [Fact]
    public void AnAttribute_FollowsItsSpecimenThroughSelection_AndItsEditRerunsNoStatistics()
    {
        var lines = File.ReadAllLines(bench.Folder["landmarks.csv"]);
        var caged = lines.Select((line, at) => $"{line},{(at == 0 ? "cage" : "C" + line.Split(',')[1])}");
        File.WriteAllLines(bench.Folder["landmarks.csv"], caged);
        bench.Run(
            Quick + Data + "[groups]\nrename = { large = 'small' }\n[specimens]\nexclude = ['s01']\nrename = { s02 = 'first' }\n"
                + "[landmarks]\nexclude = [2]\n[scaling]\nby = 'centroid_size'\n"
        );
        var first = bench.Results.Data.Groups[0].Records[0];
        Assert.Equal(("first", "landmarks.csv", "Cs02"), (first.Name, first.Source, first.Attributes["cage"]));
        Assert.Distinct(bench.Results.Data.Groups.SelectMany(group => group.Records).Select(record => record.Id));

        bench.Folder.Replace("landmarks.csv", "Cs02", "moved");
        Assert.Equal(["ingest/landmarks.csv", "report/render"], bench.Ran());
        Assert.Equal("moved", bench.Results.Data.Groups[0].Records[0].Attributes["cage"]);
    }

    [Fact]
    public void MoreReplicates_RerunOnlyTheBootstrap()
    {
        var ran = bench.Run("replicates = 199\n" + Data).Steps.Where(step => step.Ran).SkipLast(1).ToList();
        Assert.Equal(10, ran.Count);
        Assert.All(ran, step => Assert.Matches("^(bootstrap|flip)/", step.Name));
        Assert.All(ran, step => Assert.Contains("setting replicates changed", step.Reason));
    }

    [Fact]
    public void AnAddedModel_LeavesTheOthersEstimatesCached()
    {
        var ran = bench.Ran(Quick + Data + "[[model]]\nname = 'Gaussian'\n[[model]]\nname = 't'\nlaw = 't'\nm = 6\ncandidate = false\n");
        Assert.Equal(
            ["estimate/t/small", "estimate/t/large", "estimate/t/control"],
            ran.Where(step => step.StartsWith("estimate", StringComparison.Ordinal))
        );
        Assert.DoesNotContain(ran, step => step.StartsWith("bootstrap", StringComparison.Ordinal));
    }

    [Fact]
    public void ResultsFromTheCache_AreExactlyThoseComputed()
    {
        var computed = Cache.HashOf(bench.Analysis with { Comparisons = [] }, Codec.Json<AnalysisResults>());
        var ratios = bench.Analysis.Comparisons.SelectMany(comparison => comparison.Result.Ratios).ToList();
        Assert.Equal(["report/render"], bench.Ran("title = 'New'\n" + Quick + Data));
        Assert.Equal(computed, Cache.HashOf(bench.Analysis with { Comparisons = [] }, Codec.Json<AnalysisResults>()));
        Assert.Equal(ratios, bench.Analysis.Comparisons.SelectMany(comparison => comparison.Result.Ratios));
    }

    [Fact]
    public void AMovedStudy_KeepsItsCacheAndItsBytes()
    {
        using var elsewhere = new Workbench();
        var outcome = elsewhere.Run(Quick + Data, options => options with { Cache = bench.Folder["cache"] });
        Assert.DoesNotContain(outcome.Steps, step => step.Ran);
        Assert.Equal(Contents(bench.Folder["out"]), Contents(elsewhere.Folder["out"]));
    }

    [Fact]
    public void ADryRun_PredictsTheRun_AndWritesNothing()
    {
        bench.Folder.Replace("landmarks.csv", FirstPoint, "small,s01,1,118.98,");
        var before = Contents(bench.Folder.Root);
        var predicted = bench
            .Run(change: options => options with { DryRun = true })
            .Steps.Where(step => step.Ran)
            .Select(step => step.Name)
            .ToList();
        Assert.Equal(before, Contents(bench.Folder.Root));
        Assert.Equal(predicted, bench.Ran());
    }

    [Fact]
    public void Force_RerunsEverything() =>
        Assert.All(bench.Run(change: options => options with { Force = true }).Steps, step =>
            Assert.Equal((true, "--force was given"), (step.Ran, step.Reason))
        );

    [Theory, InlineData(Stage.Ingest, 2), InlineData(Stage.Estimate, 5), InlineData(Stage.Select, 16), InlineData(Stage.Bootstrap, 26)]
    public void Until_StopsAfterItsStage(Stage stage, int steps)
    {
        Assert.Equal(steps, bench.Run(change: options => options with { Until = stage }).Steps.Count);
        Assert.Equal(steps, bench.Run(change: options => options with { Until = stage, Force = true }).Steps.Count);
    }

    [Fact]
    public void AnEntryUnderAnotherName_IsRebuilt()
    {
        var entries = Directory.GetFiles(bench.Folder["cache"], "*.step");
        File.Copy(entries[0], entries[1], overwrite: true);
        Assert.Equal("its cache entry is damaged", Assert.Single(bench.Run().Steps, step => step.Ran).Reason);
    }

    [Fact]
    public void Pruning_KeepsTheLatestRunAndForeignFiles()
    {
        bench.Run("replicates = 199\n" + Data);
        bench.Folder.Write("cache/notes.step", "mine");
        Assert.Equal(11, CachePruner.Prune(bench.Folder["cache"], all: false).Entries);
        Assert.Empty(bench.Ran());
        CachePruner.Prune(bench.Folder["cache"], all: true);
        Assert.Equal([bench.Folder["cache/notes.step"]], Directory.GetFiles(bench.Folder["cache"]));
    }

    [Fact]
    public void AFileAddedToAFolder_IsNoticed()
    {
        bench.Folder.Write("sample/a.csv", File.ReadAllText(bench.Folder["landmarks.csv"]));
        bench.Run(Quick + "[[data]]\nfile = 'sample'\n");
        bench.Folder.Write(
            "sample/b.csv",
            File.ReadAllText(bench.Folder["landmarks.csv"])
                .Replace("small,s", "other,o")
                .Replace("large,l", "other,p")
                .Replace("control,c", "other,q")
        );
        Assert.Contains("estimate/Gaussian/other", bench.Ran());
    }

    [Fact]
    public void AFileMovedToAnotherGroupsFolder_IsNoticed()
    {
        WriteSpecimens(8, specimen => specimen < 4 ? "data/a" : "data/b");
        bench.Run(Quick + $"[[data]]\nfile = '{bench.Folder["data"]}/*/*.csv'\n");
        File.Move(bench.Folder["data/a/3.csv"], bench.Folder["data/b/3.csv"]);
        bench.Run();
        Assert.Equal([3, 5], bench.Results.Data.Groups.Select(group => group.Count));
    }

    [Fact]
    public void ARenamedFolderThatNamesTheGroup_IsNoticed()
    {
        WriteSpecimens(4, _ => "before");
        var runner = new StudyRunner(bench, new(bench.Folder["out"], bench.Folder["cache"]));
        runner.Run(bench.Folder.Write("before/mine.toml", Quick + "[[data]]\nfile = '*.csv'\n"));
        Directory.Move(bench.Folder["before"], bench.Folder["after"]);
        runner.Run(bench.Folder["after/mine.toml"]);
        Assert.Equal("after", bench.Results.Data.Groups[0].Name);
    }

    /// <summary>The first mice, a file each, without their group column.</summary>
    private void WriteSpecimens(int count, Func<int, string> folderOf)
    {
        var lines = File.ReadAllLines(bench.Folder["landmarks.csv"]).Select(line => line[(line.IndexOf(',') + 1)..]).ToList();
        for (var specimen = 0; specimen < count; specimen++)
            bench.Folder.Write(
                $"{folderOf(specimen)}/{specimen}.csv",
                string.Join('\n', lines.Skip(1 + 6 * specimen).Take(6).Prepend(lines[0]))
            );
    }
}
