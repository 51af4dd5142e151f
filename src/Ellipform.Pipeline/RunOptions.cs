namespace Ellipform.Pipeline;

/// <summary>The stages of a study, in order. Simulations run in <see cref="Bootstrap"/>.</summary>
public enum Stage
{
    Ingest,
    Estimate,
    Select,
    Bootstrap,
    Report,
}

/// <summary>Where and how a study runs. Nothing here can move a number.</summary>
public sealed record RunOptions(string Output, string Cache)
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Run every step, whatever the cache holds.</summary>
    public bool Force { get; init; }

    /// <summary>Find out what would run, and write nothing.</summary>
    public bool DryRun { get; init; }

    public Stage Until { get; init; } = Stage.Report;

    /// <summary>Told, from any thread, a task's name and each further share of it that is done.</summary>
    public Action<string, double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    public static string DefaultOutput(string studyFile) => DefaultOutput(studyFile, reports: null);

    /// <param name="reports">The folder that holds a sub-folder for each study; null for "reports".</param>
    public static string DefaultOutput(string studyFile, string? reports) =>
        Path.Combine(reports ?? "reports", StudyReader.NameOf(studyFile));

    public static string DefaultCache(string folder) => Path.Combine(folder, OutputFolder.StateFolder, "cache");
}

/// <param name="Ran">In a dry run, whether it would run.</param>
public sealed record StepStatus(string Name, bool Ran, string Reason);

/// <summary>What a run has to tell its user.</summary>
/// <param name="Findings">The results in a few sentences.</param>
/// <param name="BrokenClaims">A sentence for each claim that should hold and does not.</param>
public sealed record RunSummary(IReadOnlyList<string> Findings, IReadOnlyList<string> Warnings, IReadOnlyList<string> BrokenClaims)
{
    public static RunSummary Empty { get; } = new([], [], []);

    internal static RunSummary Read(BinaryReader reader) =>
        new(reader.ReadList(reader.ReadString), reader.ReadList(reader.ReadString), reader.ReadList(reader.ReadString));

    internal void Write(BinaryWriter writer)
    {
        writer.WriteList(Findings, writer.Write);
        writer.WriteList(Warnings, writer.Write);
        writer.WriteList(BrokenClaims, writer.Write);
    }
}

/// <param name="Written">The output files that were missing or out of date.</param>
public sealed record RunOutcome(IReadOnlyList<StepStatus> Steps, IReadOnlyList<string> Written, RunSummary Summary);
