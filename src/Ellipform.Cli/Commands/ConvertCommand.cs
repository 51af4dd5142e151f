using System.CommandLine;
using Ellipform.Formats;

namespace Ellipform.Cli;

/// <summary><c>ellipform convert</c>.</summary>
internal static class ConvertCommand
{
    public static void Define(Command command, CancellationToken cancellation)
    {
        var input = command.Path("IN", "A landmark file, folder or glob.");
        var output = command.Path("OUT", "The file to write: .csv (a row for each point), .tps, .xyz (WinEDMA) or .txt (Morphologika).");
        var force = command.Switch("--force", "Replace OUT if it exists.");
        var reading = new ReadFlags(command);
        command.SetAction(parsed =>
        {
            var (source, file) = (PipedInput.Rereadable(parsed.GetRequiredValue(input)), parsed.GetRequiredValue(output));
            var data = LandmarkFiles.Read(source, reading.Options(parsed), null, cancellation);
            var caveats = data.Warnings.ToList();
            NewFile.Write(
                file,
                stream => caveats.AddRange(LandmarkFiles.Write(data.Groups, stream, Path.GetExtension(file))),
                "Choose another name, or add --force.",
                parsed.GetValue(force)
            );
            foreach (var note in data.Files.SelectMany(read => read.Notes).Distinct().Take(10))
                Terminal.Say(note);
            foreach (var caveat in caveats)
                Terminal.Warn(caveat.Message);
            Terminal.Say($"Wrote {Wording.Count(data.Groups.Sum(group => group.Count), "specimen")} to {file}.");
        });
    }
}
