using static Ellipform.Testing.StudyFolder;

namespace Ellipform.Cli.Tests;

/// <summary>An undisturbed run, whose bytes every disturbed one must end with.</summary>
public sealed class Undisturbed : IDisposable
{
    public const string Study = "replicates = 999\n" + Data + "[report]\ncomparisons = 1\n";

    private readonly ScratchFolder folder = new();

    public Undisturbed()
    {
        folder.Study(Study);
        ToolProcess.Run(folder, "run --out out --cache cache --threads 2").Succeeded();
        Contents = StudyFolder.Contents(folder["out"]);
    }

    public string[] Contents { get; }

    internal void CopyTo(ScratchFolder other)
    {
        foreach (var file in Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories))
        {
            var copy = other[Path.GetRelativePath(folder.Root, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy, overwrite: true);
        }
    }

    public void Dispose() => folder.Dispose();
}

public sealed class FaultTests(Undisturbed undisturbed) : IClassFixture<Undisturbed>, IDisposable
{
    private const string Command = "run --out out --cache cache";
    private readonly ScratchFolder folder = new();

    private int Entries => Directory.Exists(folder["cache"]) ? Directory.GetFiles(folder["cache"], "*.step").Length : 0;

    public void Dispose() => folder.Dispose();

    [Theory, InlineData(1), InlineData(7)]
    public void AnyNumberOfThreads_GivesTheSameBytes(int threads)
    {
        folder.Study(Undisturbed.Study);
        FinishesRight($"{Command} --threads {threads}");
    }

    [Fact]
    public void KilledAgainAndAgain_TheNextRunFinishesWithTheSameBytes()
    {
        folder.Study(Undisturbed.Study);
        Func<bool>[] moments =
        [
            () => Entries >= 1,
            () => Entries >= 8,
            () => Entries >= 18,
            () => Entries >= 23,
            () => Directory.Exists(folder["out/.ellipform/staging"]),
            () => File.Exists(folder["out/tables/groups.csv"]),
        ];
        foreach (var moment in moments)
        {
            using var tool = new ToolProcess(folder, Command);
            tool.WaitUntil(moment);
        }
        FinishesRight();
    }

    [Needs("sh", "env")]
    public void CtrlC_StopsALongRun_AndKeepsFinishedSteps()
    {
        folder.Study("replicates = 10000000\n" + Data);

        // A test runner in the background inherits SIGINT as ignored.
        using var tool = new ToolProcess(folder, Command, "exec env --default-signal=INT");
        tool.WaitUntil(() => Entries >= 16);
        tool.Interrupt();
        tool.Wait().Failed(1, "Finished steps are kept");
        Assert.DoesNotContain("estimate/", ToolProcess.Run(folder, "status --cache cache").Output.Split("bootstrap")[0]);
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Fact]
    public void TwoRunsAtOnce_BothFinishRight()
    {
        folder.Study(Undisturbed.Study);
        using ToolProcess one = new(folder, Command),
            other = new(folder, Command);
        one.Wait().Succeeded();
        other.Wait().Succeeded();
        Assert.Equal(undisturbed.Contents, Contents(folder["out"]));
    }

    [Fact]
    public void TruncatedAndAlteredEntries_AreRebuilt()
    {
        undisturbed.CopyTo(folder);
        foreach (var (index, entry) in Directory.GetFiles(folder["cache"]).Index())
        {
            var bytes = File.ReadAllBytes(entry);
            bytes[^2] ^= 1;
            File.WriteAllBytes(entry, index % 2 == 0 ? bytes : bytes[..(index * 7 % bytes.Length)]);
        }
        Assert.Contains("its cache entry is damaged", FinishesRight($"{Command} --json").Output);
    }

    [Fact]
    public void DeletedAndEditedOutputs_AreRestored_AndTheEditIsKept()
    {
        undisturbed.CopyTo(folder);
        File.Delete(folder["out/tables/tests.csv"]);
        folder.Write("out/report.html", "my notes");
        var finished = FinishesRight();
        Assert.Contains("0 steps ran", finished.Messages);
        Assert.Contains("report.html had been edited", finished.Messages);
        Assert.Equal(
            "my notes",
            File.ReadAllText(Assert.Single(Directory.GetFiles(folder["out/.ellipform/edited"], "*", SearchOption.AllDirectories)))
        );
    }

    [Fact]
    public void AFileThatItDidNotWrite_IsNeverReplaced()
    {
        undisturbed.CopyTo(folder);
        folder.Write("paper/report.tex", "my manuscript");
        ToolProcess.Run(folder, "run --out paper --cache cache").Failed(2, "did not write this");
        Assert.Equal("my manuscript", File.ReadAllText(folder["paper/report.tex"]));
        Assert.Single(Contents(folder["paper"]));
    }

    [Needs("sh")]
    public void AFullDisk_LeavesTheEarlierReportIntact()
    {
        // A limit on file size fails writes part-way, as a full disk does. The runtime's own code mapping must be spared it.
        const string Full = "trap '' XFSZ; ulimit -f 64; DOTNET_EnableWriteXorExecute=0 exec";
        undisturbed.CopyTo(folder);
        folder.Study("title = 'New'\n" + Undisturbed.Study);
        ToolProcess.Run(folder, Command, Full).Failed(1, "Cannot write to the cache");
        ToolProcess.Run(folder, "run --out elsewhere --cache cache").Succeeded();
        ToolProcess.Run(folder, Command, Full).Failed(1, "Cannot write the report");
        Assert.Equal(undisturbed.Contents, Contents(folder["out"]));
        Assert.Empty(Directory.GetFiles(folder["cache"], "*.scratch"));
    }

    [Needs("sh", "setpriv")]
    public void AReadOnlyDisk_LeavesTheEarlierReportIntact()
    {
        // Root ignores permissions unless it gives up that power.
        var unprivileged = Environment.IsPrivilegedProcess ? "setpriv --bounding-set=-dac_override --inh-caps=-dac_override" : "";
        string ReadOnly(string folders) => $"chmod -R a-w {folders}; trap 'chmod -R u+w {folders}' EXIT; {unprivileged}";
        undisturbed.CopyTo(folder);
        ToolProcess.Run(folder, Command, ReadOnly("out cache")).Succeeded();
        folder.Study("title = 'New'\n" + Undisturbed.Study);
        ToolProcess.Run(folder, Command, ReadOnly("cache")).Failed(1, "Cannot write to the cache");
        ToolProcess.Run(folder, Command, ReadOnly("out")).Failed(1, "Cannot write the report");

        // The tables cannot be replaced, as if Excel had them open, after other files already were.
        folder.Study("seed = 2\n" + Undisturbed.Study + "pdf = false\n");
        ToolProcess.Run(folder, Command, ReadOnly("out/tables")).Failed(1, "close the file");
        Assert.Equal(undisturbed.Contents, Contents(folder["out"]));
    }

    [Needs("sh")]
    public void ATexThatFails_CostsOnlyThePdf()
    {
        folder.Study(Undisturbed.Study);
        folder.Write("tools/pdflatex", "#!/bin/sh\necho '! LaTeX Error: File booktabs.sty not found.'\nexit 1\n");
        var finished = ToolProcess.Run(folder, Command, "chmod +x tools/pdflatex; PATH=\"$PWD/tools:$PATH\" exec").Succeeded();
        Assert.Contains("booktabs.sty not found", finished.Messages);
        Assert.Equal(undisturbed.Contents.Where(file => !file.StartsWith("report.pdf", StringComparison.Ordinal)), Contents(folder["out"]));
    }

    private Finished FinishesRight(string command = Command)
    {
        var finished = ToolProcess.Run(folder, command).Succeeded();
        Assert.Equal(undisturbed.Contents, Contents(folder["out"]));
        return finished;
    }
}
