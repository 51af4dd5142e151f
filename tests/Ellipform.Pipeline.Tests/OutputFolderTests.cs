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
}
