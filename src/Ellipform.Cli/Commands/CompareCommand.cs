using System.CommandLine;

namespace Ellipform.Cli;

/// <summary><c>ellipform compare</c>: the default analysis, without a study file.</summary>
internal static class CompareCommand
{
    public static void Define(Command command, CancellationToken cancellation)
    {
        var first = command.Path("A", "A landmark file, folder or glob: the numerator, or all the groups.");
        var second = command.Path("B", "The denominator.", optional: true);
        var replicates = command.Text("--replicates", "N", "Bootstrap replicates. Default: 9999.");
        var seed = command.Text("--seed", "N", "Fixes the random numbers. Default: 1.");
        var noPdf = command.Switch("--no-pdf", "Do not typeset report.pdf.");
        var (flags, reading) = (new RunFlags(command, "reports/<A>-<B>", "in the report's folder"), new ReadFlags(command));
        command.SetAction(parsed =>
        {
            var data = reading.Entries(parsed, [parsed.GetValue(first), parsed.GetValue(second)]);
            var study = new Study
            {
                Name = string.Join('-', data.Select(entry => ReadFlags.Stem(entry.File.Name))),
                Data = data,
                NeedsTwoGroups = true,
            };
            study = study with
            {
                Replicates = parsed.Whole(replicates, 1, Limits.Replicates) ?? study.Replicates,
                Seed = parsed.Whole(seed, 0, int.MaxValue) ?? study.Seed,
                Report = new() { Pdf = !parsed.GetValue(noPdf) },
            };
            return flags.Run(parsed, flags.Options(parsed, Path.Combine("reports", study.Name), null, cancellation), runner =>
                runner.Run(study)
            );
        });
    }
}
