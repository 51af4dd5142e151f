using System.CommandLine;
using Ellipform.Formats;

namespace Ellipform.Cli;

/// <summary><c>ellipform check</c>: what was read, and what looks wrong. Findings are advice, so they leave the exit code at 0.</summary>
internal static class CheckCommand
{
    private const int MostFiles = 20;

    public static void Define(Command command, CancellationToken cancellation)
    {
        var paths = command.Paths("FILE", "Landmark files, folders or globs, or one study file.");
        var reading = new ReadFlags(command);
        command.SetAction(parsed =>
        {
            var files = parsed.GetRequiredValue(paths);
            var study =
                files is [var file] && StudyFiles.IsNamedAsOne(file)
                    ? StudyReader.Read(file)
                    : new() { Name = "check", Data = reading.Gathered(parsed, files, cancellation) };
            if (study.Data.Count == 0)
                throw new InputException("The study names no data to check.", "Give a landmark file.", study.File);
            if (study.File is not null && reading.Typed(parsed) != new ReadOptions())
                Terminal.Warn("Options were ignored: a study file says under [[data]] how its files are read.");
            Print(StudyRunner.Ingest(study, cancellation), study.File is null ? advice => StudyFiles.WithWayToOne(advice, parsed) : null);
        });
    }

    private static void Print(Dataset data, Func<string, string>? withoutStudy)
    {
        foreach (var file in data.Files.Take(MostFiles))
        {
            Terminal.Result(
                $"{file.Path}: {file.Format}, {Wording.Count(file.Specimens, "specimen")}, {Wording.Count(file.Landmarks, "landmark")}, "
                    + $"{file.Dimensions} dimensions, {Wording.Count(file.MissingPoints, "missing point")}"
            );
        }
        if (data.Files.Count > MostFiles)
            Terminal.Result($"and {Wording.Count(data.Files.Count - MostFiles, "more file")}");
        foreach (var note in data.Files.SelectMany(file => file.Notes).Distinct().Take(MostFiles))
            Terminal.Result($"  {note}");

        Terminal.Result();
        Terminal.Result($"Landmarks: {Wording.List(data.Landmarks, most: 60)}");
        foreach (var group in data.Groups.Take(MostFiles))
            Terminal.Result($"Group {group.Name}, {Wording.Count(group.Count, "specimen")}: {Wording.List(group.Specimens, most: 6)}");
        if (data.Groups.Count > MostFiles)
            Terminal.Result($"and {Wording.Count(data.Groups.Count - MostFiles, "more group")}");
        if (GroupListing.Attributes(data).ToList() is [_, ..] attributes)
        {
            Terminal.Result($"These could also be groups, with {(withoutStudy is null ? "group_by under [[data]]" : "--group-by")}:");
            attributes.ForEach(attribute => Terminal.Result($"  {attribute}"));
        }

        // One distance that the user can hold a ruler to shows at once whether the scale was understood.
        if (FormMatrix.Of(data.Groups[0][0]) is [var distance, ..] && double.IsFinite(distance))
            Terminal.Result(
                $"Distance {new LandmarkPair(0, 1).Label(data.Landmarks)} of specimen {data.Groups[0].Specimens[0]}: "
                    + $"{Wording.Number(distance, 10)}"
            );

        Terminal.Result();
        foreach (var warning in data.Warnings)
            Terminal.Warn(warning.Message);
        foreach (var finding in data.Findings)
            Terminal.Result($"{finding.Code}: {finding.Message}");
        if (GroupListing.TooSmall(data) is { } small)
            Terminal.Result($"small-group: {withoutStudy?.Invoke(small) ?? small}");
        else if (data.Findings.Count == 0)
            Terminal.Result("The data checks found nothing.");
    }
}
