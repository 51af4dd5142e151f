using System.CommandLine;
using Ellipform.Reporting;

namespace Ellipform.Cli;

/// <summary><c>ellipform prune</c>, <c>index</c> and <c>templates</c>.</summary>
internal static class UpkeepCommands
{
    public static void DefinePrune(Command command, CancellationToken cancellation)
    {
        var study = command.Path("STUDY", "The study file, whose cache is beside it. Default: study.toml.", optional: true);
        var cache = command.Text("--cache", "DIR", "The cache to prune instead.");
        var all = command.Switch("--all", "Remove every entry, not only those that no study's latest run used.");
        var output = command.Text("--out", "DIR", "Also remove the report in this folder, except files that were edited or added.");
        var reports = command.Text("--reports", "DIR", "As --out, for the report in DIR/<study>.");
        command.SetAction(parsed =>
        {
            var folder = parsed.GetValue(cache) ?? RunOptions.DefaultCache(Path.GetDirectoryName(parsed.GetValue(study)) ?? "");
            var own = parsed.GetValue(reports) is { } root ? RunOptions.DefaultOutput(parsed.GetValue(study) ?? "study.toml", root) : null;
            var report = parsed.GetValue(output) ?? own;
            if (report is not null)
                RemoveReport(report, cancellation);

            // Where compare and power keep theirs.
            var inReport = report is null || parsed.GetValue(cache) is not null ? null : RunOptions.DefaultCache(report);
            var caches = new[] { folder, inReport }.OfType<string>().Where(Directory.Exists).DistinctBy(Path.GetFullPath).ToList();
            if (caches.Count == 0)
                Terminal.Say($"There is no cache in {folder}.");
            caches.ForEach(found => PruneCache(found, parsed.GetValue(all)));
        });
    }

    public static void DefineIndex(Command command, CancellationToken cancellation)
    {
        var reports = command.Path("DIR", "The folder whose sub-folders hold reports. Default: reports.", optional: true);
        command.SetAction(parsed =>
        {
            var folder = parsed.GetValue(reports) ?? "reports";
            if (File.Exists(Path.Combine(folder, "provenance.json")))
                throw new InputException("This folder holds a report itself.", "Name the folder above it.", folder);
            new OutputFolder(folder).Publish([ReportIndex.Of(folder)], cancellation).Notes.ForEach(Terminal.Warn);
            Terminal.Say($"Index: {Path.Combine(folder, "index.html")}");
        });
    }

    public static void DefineTemplates(Command command, CancellationToken cancellation)
    {
        var target = command.Path("DIR", "Where to put them. Templates that are already there are left as they are.");
        command.SetAction(parsed =>
        {
            var folder = CommandSetup.Folder(parsed.GetRequiredValue(target), target.Name);
            var missing = Reporter.Templates().Where(template => !Path.Exists(Path.Combine(folder, template.Name))).ToList();
            foreach (var template in missing)
            {
                cancellation.ThrowIfCancellationRequested();
                NewFile.Write(Path.Combine(folder, template.Name), stream => stream.Write(template.Bytes), "Move it away.");
            }
            Terminal.Say(
                $"Wrote {Wording.Count(missing.Count, "template")} to {folder}. Keep those that you edit, and name the folder with "
                    + "`templates` under [report]."
            );
        });
    }

    private static void RemoveReport(string folder, CancellationToken cancellation)
    {
        if (new OutputFolder(folder).Remove(cancellation) is not var (removed, edited))
        {
            var cause = Directory.Exists(folder) ? "it lacks .ellipform/outputs, which lists a report's files" : "there is no such folder";
            Terminal.Say($"Removed no report from {folder}: {cause}.");
            return;
        }
        Terminal.Say(
            $"Removed {Wording.Count(removed.Count, "report file")} from {folder}."
                + (edited.Count > 0 ? $" Kept because edited: {Wording.List(edited, most: 5)}." : "")
        );
    }

    private static void PruneCache(string folder, bool all)
    {
        var (entries, bytes) = CachePruner.Prune(folder, all);
        Terminal.Say(
            $"Removed {Wording.Count(entries, "cache file")} ({Wording.Number(bytes / 1e6, 3)} MB) from {folder}."
                + (all ? "" : " What the latest runs used stays, unless you add --all.")
        );
    }
}
