using Nuke.Common;
using Nuke.Common.IO;

namespace Ellipform.Building;

internal sealed partial class Build
{
    [Parameter("The study file to run. Default: every study under data/.")]
    private string? Study { get; set; }

    [Parameter("Where the report goes; without --study, the folder for all reports. Default: reports/<study>.")]
    private string? Out { get; set; }

    private static string Tool => ToolProject / "bin" / Configuration / "net10.0" / "Ellipform.Cli.dll";

    /// <summary>The build scripts stay in the caller's folder, so relative paths mean what the caller meant.</summary>
    private static string Here => Environment.CurrentDirectory;

    private static IEnumerable<string> BundledStudies =>
        (RootDirectory / "data").GlobFiles("*/*.toml").Select(study => Path.GetRelativePath(Here, study)).Order(StringComparer.Ordinal);

    private Target Compile =>
        target =>
            target
                .Description("Builds the tool.")
                .Executes(() => DotNet("build", ToolProject, "--configuration", Configuration, "--verbosity", "quiet"));

    private Target Ingest =>
        target => target.Description("Reads and checks the landmark files.").DependsOn(Compile).Executes(() => RunStudies("ingest"));

    private Target Estimate =>
        target => target.Description("Fits each model to each group.").DependsOn(Ingest).Executes(() => RunStudies("estimate"));

    private Target Select =>
        target => target.Description("Scores the models and selects one.").DependsOn(Estimate).Executes(() => RunStudies("select"));

    private Target Bootstrap =>
        target =>
            target.Description("Tests each comparison, and runs simulations.").DependsOn(Select).Executes(() => RunStudies("bootstrap"));

    private Target Report =>
        target =>
            target
                .Description("Writes the reports, and fails if a claim does not hold.")
                .DependsOn(Bootstrap)
                .Executes(() =>
                {
                    RunStudies("report");
                    if (Study is null)
                        Ellipform("index", Out ?? Path.GetRelativePath(Here, Reports));
                });

    private Target Clean =>
        target =>
            target
                .Description("Removes the bundled studies' caches and reports, and the packages.")
                .DependsOn(Compile)
                .Before(Ingest, Pack)
                .Executes(() =>
                {
                    foreach (var study in Studies())
                        Ellipform("prune", study, "--all", "--out", OutputOf(study));
                    if (Study is not null)
                        return;

                    // The index page has no cache of its own; only the --out matters here.
                    Ellipform("prune", "--cache", Path.Combine(Reports, ".ellipform"), "--out", Out ?? Reports);
                    Artifacts.DeleteDirectory();
                });

    private static void Ellipform(params string[] arguments) => Run(Here, [Tool, .. arguments]);

    private IEnumerable<string> Studies() => Study is null ? BundledStudies : [Study];

    private string OutputOf(string study)
    {
        var name = Path.GetFileNameWithoutExtension(study) is not "study" and var stem
            ? stem
            : Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(study)))!;
        return Study is not null && Out is not null ? Out : Path.Combine(Out ?? Path.GetRelativePath(Here, Reports), name);
    }

    private void RunStudies(string until)
    {
        foreach (var study in Studies())
        {
            Serilog.Log.Information("{Study}", study);
            Ellipform("run", study, "--out", OutputOf(study), "--until", until);
        }
    }
}
