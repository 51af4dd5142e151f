namespace Ellipform.Pipeline.Tests;

public sealed class OutputFolderTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly OutputFolder output;

    public OutputFolderTests()
    {
        output = new(folder.Root);
        output.Publish([new("report.html", "one"), new("tables/old.csv", "1")]);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Publishing_ReplacesAndRemovesOnlyItsOwnFiles()
    {
        folder.Write("tables/mine.csv", "keep");
        Assert.Equal(["report.html"], output.Publish([new("report.html", "two")]).Written);
        Assert.Equal([folder["tables/mine.csv"]], Directory.GetFiles(folder["tables"]));
    }

    [Fact]
    public void AForeignFileInTheWay_IsRefusedBeforeAnythingChanges()
    {
        folder.Write("report.pdf", "mine");
        var before = StudyFolder.Contents(folder.Root);
        Assert.Equal(
            folder["report.pdf"],
            Assert.Throws<InputException>(() => output.Publish([new("report.html", "two"), new("report.pdf", "ours")])).File
        );
        Assert.Equal(before, StudyFolder.Contents(folder.Root));
    }

    [Fact]
    public void ForeignFilesInTheWay_AreRefusedTogether()
    {
        folder.Write("report.pdf", "mine");
        folder.Write("figures", "a file where a folder must go");
        var error = Assert.Throws<InputException>(() => output.Publish([new("report.pdf", "1"), new("figures/a.svg", "2")]));
        Assert.Contains("2 files in the way: report.pdf and figures", error.Message);
    }

    [Fact]
    public void AFileThatCannotBeWritten_LeavesEverythingAsItWas_EditsIncluded()
    {
        folder.Write("report.html", "edited");
        var before = (Files: StudyFolder.Contents(folder.Root), List: File.ReadAllText(folder[".ellipform/outputs"]));
        var error = Assert.Throws<StorageException>(() =>
            output.Publish([new("report.html", "two"), new("tables/new.csv", "2"), new(new string('x', 300), "too long a name")])
        );
        Assert.Contains("The folder is as it was", error.Message);
        Assert.Equal(before.Files, StudyFolder.Contents(folder.Root));
        Assert.Equal(before.List, File.ReadAllText(folder[".ellipform/outputs"]));
    }

    [Fact]
    public void AReleasedReportWithoutItsList_IsReplacedWhole_AndNothingIsLost()
    {
        var copy = CopyOfReleasedReport();
        folder.Write("copy/notes.txt", "mine");
        folder.Write("copy/tables/mine.csv", "mine");
        var before = StudyFolder.Contents(folder["copy"]);
        var tables = Directory.GetFiles(Repository.File("tests/released/1/output/tables"), "*.csv").Select(Path.GetFileName);
        List<OutputFile> files = [new("provenance.json", "{}"), .. tables.Select(name => new OutputFile($"tables/{name}", "new"))];

        Assert.EndsWith("not of this run: tables/mine.csv.", Assert.Single(copy.Publish(files).Notes));
        Assert.Equal(files.Count + 2, StudyFolder.Contents(folder["copy"]).Length);
        var kept = StudyFolder.Contents(Assert.Single(Directory.GetDirectories(folder["copy/.ellipform/edited"])));
        Assert.Empty(before.Except(kept).Except(StudyFolder.Contents(folder["copy"])));
        Assert.Empty(copy.Publish([new("provenance.json", "[]")]).Notes);
    }

    [Fact]
    public void AReportWithoutListOrProvenance_IsRefusedOnceWithTheCause()
    {
        var copy = CopyOfReleasedReport();
        File.Delete(folder["copy/provenance.json"]);
        var error = Assert.Throws<InputException>(() =>
            copy.Publish([new("provenance.json", "{}"), new("report.html", "1"), new("tables/tests.csv", "2")])
        );
        Assert.Matches(@"\.ellipform/outputs, .* is gone\. That leaves 2 files in the way", error.Message);
    }

    [Fact]
    public void AnEditedFileThatIsNoLongerMade_IsLeftAlone()
    {
        folder.Write("tables/old.csv", "edited");
        output.Clear();
        Assert.Equal(("edited", false), (File.ReadAllText(folder["tables/old.csv"]), File.Exists(folder["report.html"])));
    }

    [Fact]
    public void ADamagedManifest_CannotReachOutsideTheFolder()
    {
        var inner = new OutputFolder(folder["inner"]);
        inner.Publish([new("a", "x")]);
        File.AppendAllText(folder["inner/.ellipform/outputs"], $"{Digest.Of("one")}  ../report.html\nrubbish\n");
        inner.Clear();
        Assert.Equal((true, false), (File.Exists(folder["report.html"]), File.Exists(folder["inner/a"])));
    }

    private OutputFolder CopyOfReleasedReport()
    {
        var released = Repository.File("tests/released/1/output");
        var names = Directory.GetFiles(released, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(released, file));
        foreach (var name in names.Where(name => !name.StartsWith('.')))
            folder.Write($"copy/{name}", File.ReadAllText(Path.Combine(released, name)));
        return new(folder["copy"]);
    }
}
