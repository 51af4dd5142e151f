using Nuke.Common;
using Nuke.Common.IO;

namespace Ellipform.Building;

internal sealed partial class Build
{
    [Parameter("For Test: a dotnet test filter. For Benchmark: a word of the benchmarks to run.")]
    private string? Filter { get; set; }

    private Target Test =>
        target =>
            target
                .Description("Runs every test.")
                .Executes(() =>
                    DotNet(["test", Solution, "--configuration", Configuration, .. Filter is null ? [] : new[] { "--filter", Filter }])
                );

    private Target Lint =>
        target =>
            target
                .Description("Checks lock files, formatting, analyzers and nullable types.")
                .Before(Test)
                .Executes(() =>
                {
                    DotNet("restore", Solution, "--locked-mode");
                    DotNet(
                        "format",
                        "whitespace",
                        RootDirectory,
                        "--folder",
                        "--verify-no-changes",
                        "--exclude",
                        "artifacts",
                        "**/obj/",
                        "**/bin/"
                    );

                    // In a configuration of its own, so that an up-to-date ordinary build cannot stand in for it.
                    DotNet("build", Solution, "--configuration", "Debug", "--no-restore", "--verbosity", "quiet", "-property:Lint=true");
                });

    private Target Approve =>
        target =>
            target
                .Description("Accepts the snapshots that the last test run found changed.")
                .After(Test)
                .Executes(() =>
                {
                    var received = (RootDirectory / "tests").GlobFiles("**/*.received.*").ToList();
                    foreach (var file in received)
                        File.Move(
                            file,
                            file.Parent / file.Name.Replace(".received.", ".verified.", StringComparison.Ordinal),
                            overwrite: true
                        );
                    Serilog.Log.Information("Accepted {Count} changed snapshots", received.Count);
                });

    private Target Benchmark =>
        target =>
            target
                .Description("Measures the tool beside the NumPy baseline.")
                .DependsOn(Compile)
                .Executes(() =>
                    DotNet([
                        "run",
                        "--project",
                        RootDirectory / "tests" / "Ellipform.Benchmarks",
                        "--configuration",
                        Configuration,
                        "--",
                        Tool,
                        Filter ?? "",
                    ])
                );

    private Target Pack =>
        target =>
            target
                .Description("Writes the tool and library packages to artifacts/packages.")
                .Executes(() =>
                    DotNet("pack", Solution, "--configuration", Configuration, "--output", Artifacts / "packages", "--verbosity", "quiet")
                );
}
