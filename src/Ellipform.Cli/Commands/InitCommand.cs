using System.CommandLine;
using System.Text;

namespace Ellipform.Cli;

/// <summary><c>ellipform init</c>.</summary>
internal static class InitCommand
{
    public static void Define(Command command, CancellationToken cancellation)
    {
        var paths = command.Paths("FILE", "Landmark files, folders or globs.");
        var output = command.Text("--out", "FILE", "The study file to write. Default: study.toml.");
        var reading = new ReadFlags(command);
        command.SetAction(parsed =>
        {
            var file = parsed.GetValue(output) ?? "study.toml";
            foreach (var path in parsed.GetRequiredValue(paths).Append(reading.Typed(parsed).GroupTable))
                PipedInput.Refuse(path, "a study must find its data again");
            var entries = reading.Gathered(parsed, parsed.GetRequiredValue(paths), cancellation);
            var data = StudyRunner.Ingest(new() { Name = "init", Data = entries }, cancellation);
            string Relative(string path) => Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(file))!, path).Replace('\\', '/');
            var text = StudyStarter.Text(
                entries.ConvertAll(entry => new DataEntry(
                    new(Relative(entry.File.Name)),
                    entry.Options with
                    {
                        GroupTable = entry.Options.GroupTable is { } table ? Relative(table) : null,
                    }
                )),
                data
            );
            NewFile.Write(file, stream => stream.Write(Encoding.UTF8.GetBytes(text)), "Move it away, or choose another name with --out.");
            Terminal.Say($"Wrote {file}. Edit it if you like, then: ellipform run {file}");
        });
    }
}
