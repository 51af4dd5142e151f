using System.Text.RegularExpressions;
using Nuke.Common;
using Nuke.Common.IO;

namespace Ellipform.Building;

internal sealed partial class Build
{
    private const string ScenarioHeading = "[[scenario]]";
    private const string FullRepetitions = "repetitions = 2000";

    private static AbsolutePath CalibrationStudy => RootDirectory / "data" / "calibration" / "study.toml";

    private Target Calibrate =>
        target =>
            target
                .Description("Runs the calibration study at full size, and rewrites its tables in docs/simulation.md.")
                .DependsOn(Compile)
                .Executes(() =>
                {
                    var (study, output) = (Artifacts / "calibration-full" / "study.toml", Reports / "calibration-full");
                    var sections = CalibrationStudy.ReadAllText().Split(ScenarioHeading);
                    Directory.CreateDirectory(study.Parent);
                    File.WriteAllText(study, string.Join(ScenarioHeading, sections.Select(AtFullSize)));
                    Ellipform("run", study, "--out", output);

                    var withEffect = sections
                        .Where(section => section.Contains("\neffect = ", StringComparison.Ordinal))
                        .Select(section => NameLine().Match(section).Groups[1].Value);
                    new CalibrationTables(output / "tables" / "simulation.csv", [.. withEffect]).WriteInto(
                        RootDirectory / "docs" / "simulation.md"
                    );
                });

    /// <summary>The estimators' errors are precise enough as they are. The copy lies in another folder, so its paths change.</summary>
    private static string AtFullSize(string section) =>
        section.Contains("measure = \"estimation\"", StringComparison.Ordinal)
            ? section
            : RepetitionsLine().Replace(section, FullRepetitions).Replace("file = \"../", "file = \"../../data/", StringComparison.Ordinal);

    [GeneratedRegex(@"^repetitions = \d+", RegexOptions.Multiline)]
    private static partial Regex RepetitionsLine();

    [GeneratedRegex("^name = \"(.*)\"", RegexOptions.Multiline)]
    private static partial Regex NameLine();
}
