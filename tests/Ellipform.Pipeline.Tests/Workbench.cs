namespace Ellipform.Pipeline.Tests;

/// <summary>A study in a scratch folder, run with a reporter that keeps the results and writes only the provenance.</summary>
internal sealed class Workbench : IReporter, IDisposable
{
    public ScratchFolder Folder { get; } = new();

    public StudyResults Results { get; private set; }

    public AnalysisResults Analysis => Results.Analysis;

    public string TexEngine => null;

    public RunOutcome Run(string study = null, Func<RunOptions, RunOptions> change = null)
    {
        if (study is not null)
            Folder.Study(study);
        var options = new RunOptions(Folder["out"], Folder["cache"]);
        return new StudyRunner(this, change?.Invoke(options) ?? options).Run(Folder["study.toml"]);
    }

    /// <summary>The names of the steps that ran.</summary>
    public string[] Ran(string study = null) => [.. Run(study).Steps.Where(step => step.Ran).Select(step => step.Name)];

    public InputException Refusal(string study) => Assert.Throws<InputException>(() => Run(study));

    public RenderedReport Render(StudyResults results, Execution execution)
    {
        Results = results;
        return new([new("provenance.json", results.Provenance.ToJson())], RunSummary.Empty);
    }

    public byte[] Typeset(IReadOnlyList<OutputFile> files, CancellationToken cancellation) => throw new NotSupportedException();

    public void Dispose() => Folder.Dispose();
}
