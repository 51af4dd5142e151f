using System.Diagnostics;
using Nuke.Common;
using Nuke.Common.IO;

namespace Ellipform.Building;

/// <summary>Nuke orders the targets. Every caching decision is the tool's, which the study targets call.</summary>
internal sealed partial class Build : NukeBuild
{
    private const string Configuration = "Release";

    private static AbsolutePath Solution => RootDirectory / "Pipeline.sln";

    private static AbsolutePath ToolProject => RootDirectory / "src" / "Ellipform.Cli";

    private static AbsolutePath Artifacts => RootDirectory / "artifacts";

    private static AbsolutePath Reports => RootDirectory / "reports";

    public static int Main(string[] arguments)
    {
        // Nuke ignores an option that it does not know, so a misspelt --study would run every study.
        string[] known =
        [
            "study",
            "out",
            "filter",
            "help",
            "root",
            "nologo",
            "skip",
            "target",
            "plan",
            "verbosity",
            "continue",
            "host",
            "profile",
        ];
        if (
            Array.Find(arguments, argument =>
                argument.StartsWith("--", StringComparison.Ordinal) && !known.Contains(argument.Replace("-", "").ToLowerInvariant())
            )
            is not { } unknown
        )
            return Execute<Build>(build => build.Report);
        Console.Error.WriteLine($"error: There is no option {unknown}. Write --study FILE, --out DIR or --filter TEXT, or see --help.");
        return 2;
    }

    private static void DotNet(params string[] arguments) => Run(RootDirectory, arguments);

    /// <summary>Runs dotnet. If it fails it has said why, so the build ends with its exit code rather than a stack trace.</summary>
    /// <remarks>Nuke's fluent tool settings need BinaryFormatter, which .NET no longer has. A list of arguments also needs no quoting.</remarks>
    private static void Run(string folder, string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = folder })!;
        process.WaitForExit();
        if (process.ExitCode != 0)
            Environment.Exit(process.ExitCode);
    }
}
