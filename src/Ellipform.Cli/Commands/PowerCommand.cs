using System.CommandLine;
using System.Globalization;

namespace Ellipform.Cli;

/// <summary><c>ellipform power</c>: a simulation study of one scenario, made from a pilot sample.</summary>
internal static class PowerCommand
{
    private const int Repetitions = 400,
        MostRepetitions = 100_000,
        Block = 50,
        Replicates = 199;
    private const string Sizes = "5,10,20,40,80";

    public static void Define(Command command, CancellationToken cancellation)
    {
        var first = command.Path("PILOT", "A landmark file, folder or glob with the pilot sample.");
        var second = command.Path("OTHER", "A second sample, whose observed difference from the pilot is the effect.", optional: true);
        var pilot = command.Text("--pilot", "GROUP", "The pilot group. Default: the first.");
        var versus = command.Text("--versus", "GROUP", "The group whose observed difference is the effect. Default: the next.");
        var move = command.Text("--move", "LANDMARK", "Instead, let the effect be this landmark moved.");
        var by = command.Text("--by", "D|X,Y[,Z]", "How far it moves: away from the centroid, or along the mean form's principal axes.");
        var sizes = command.Text("--specimens", "N,N,...", $"The specimens per group to try. Default: {Sizes}.");
        var repetitions = command.Text("--repetitions", "N", $"Simulated studies for each size. Default: {Repetitions}.");
        var replicates = command.Text("--replicates", "N", $"Replicates of every test in each. Default: {Replicates}.");
        var seed = command.Text("--seed", "N", "Fixes the random numbers. Default: 1.");
        var variation = SizeFlags.Variation(command);
        var (flags, reading) = (new RunFlags(command, "reports/<PILOT>-power", "in the report's folder"), new ReadFlags(command));
        command.SetAction(parsed =>
        {
            var data = reading.Entries(parsed, [parsed.GetValue(first), parsed.GetValue(second)]);
            var study = new Study { Name = ReadFlags.Stem(data[0].File.Name) + "-power", Data = data };
            var groups = StudyRunner.Ingest(study, cancellation).Groups.Select(group => group.Name).ToList();
            var from = parsed.GetValue(pilot) ?? groups[0];
            var (name, effect) = Effect(
                parsed.GetValue(move),
                parsed.GetValue(by),
                parsed.GetValue(versus),
                groups.Find(group => group != from)
            );
            var scenario = new ScenarioEntry(
                new(name),
                Measure.Tests,
                Model.Gaussian,
                [
                    .. (parsed.GetValue(sizes) ?? Sizes)
                        .Split(',')
                        .Select(size => CommandSetup.Whole(sizes, size, 3, Limits.Specimens))
                        .Distinct()
                        .Order()
                        .Select(size => new Both<int>(size, size)),
                ],
                new(1, 1),
                parsed.Whole(repetitions, 2, MostRepetitions) ?? Repetitions,
                effect
            );
            study = study with
            {
                Title = $"Power against sample size, from the pilot group {from}",
                Replicates = parsed.Whole(replicates, 19, Limits.Replicates) ?? Replicates,
                Seed = parsed.Whole(seed, 0, int.MaxValue) ?? study.Seed,
                SizeVariation = parsed.Choice<SizeVariation>(variation) ?? study.SizeVariation,
                Simulation = new(new(new(from), Residuals: true), [scenario], Block),
            };
            return flags.Run(parsed, flags.Options(parsed, Path.Combine("reports", study.Name), null, cancellation), runner =>
                runner.Run(study)
            );
        });
    }

    private static (string Name, EffectEntry Effect) Effect(string? landmark, string? by, string? versus, string? nextGroup) =>
        (landmark, by, versus ?? nextGroup) switch
        {
            (null, null, { } group) => ($"Observed difference from {group}", new(new(group))),
            ({ }, { }, _) when versus is null => (
                $"Landmark {landmark} moved by {(by.Contains(',') ? $"({by.Replace(",", ", ")})" : by)}",
                new(null, new(landmark), [.. by.Split(',').Select(Number)])
            ),
            _ => throw new InputException(
                "The power needs one effect.",
                "Give either a second group, or both --move LANDMARK and --by DISTANCE."
            ),
        };

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw new InputException($"--by holds \"{text}\".", "Give numbers with decimal points, separated by commas.");
}
