using System.CommandLine;

namespace Ellipform.Cli;

/// <summary><c>ellipform compare</c>: the default analysis, without a study file.</summary>
internal static class CompareCommand
{
    public static void Define(Command command, CancellationToken cancellation)
    {
        var paths = command.Paths(
            "FILE",
            "Landmark files, folders or globs. Each is a group, unless it names groups of its own; the earlier is the numerator."
        );
        var replicates = command.Text("--replicates", "N", "Replicates of each test. Default: 9999.");
        var seed = command.Text("--seed", "N", "Fixes the random numbers. Default: 1.");
        var classify = command.Switch("--classify", "Measure how well shape tells groups apart, and assign specimens that have none.");
        var individual = command.Text("--individual", "COLUMN", "What repeat digitisations share, or \"name\". They are averaged.");
        var noPdf = command.Switch("--no-pdf", "Do not typeset report.pdf.");
        var (design, size) = (new DesignFlags(command), new SizeFlags(command));
        var (flags, reading) = (new RunFlags(command, "reports/<FILE>-<FILE>", "in the report's folder"), new ReadFlags(command));
        command.SetAction(parsed =>
        {
            var files = parsed.GetRequiredValue(paths);
            var data = files.Length > 2 ? reading.Gathered(parsed, files, cancellation) : reading.Entries(parsed, files);
            var study = size.Apply(parsed, new Study { Name = NameOf(data), Data = data, NeedsTwoGroups = true });
            if (parsed.GetValue(individual) is { } column)
                study = study with { Individual = new Mention(column), NeedsTwoGroups = false };
            study = design.Apply(parsed, study) with
            {
                Replicates = parsed.Whole(replicates, 1, Limits.Replicates) ?? study.Replicates,
                Seed = parsed.Whole(seed, 0, int.MaxValue) ?? study.Seed,
                Classify = parsed.GetValue(classify),
                Report = new() { Pdf = !parsed.GetValue(noPdf) },
            };
            var options = flags.Options(parsed, Path.Combine("reports", study.Name), null, cancellation);
            return flags.Run(parsed, options, runner => runner.Run(study), () => study);
        });
    }

    /// <summary>Short enough for a folder, however many files a shell's pattern gave.</summary>
    private static string NameOf(List<DataEntry> data)
    {
        var stems = data.ConvertAll(entry => ReadFlags.Stem(entry.File.Name));
        return stems.Count <= 4 ? string.Join('-', stems) : $"{stems[0]}-and-{stems.Count - 1}-more";
    }
}
