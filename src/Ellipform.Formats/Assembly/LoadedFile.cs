namespace Ellipform.Formats;

/// <summary>One file, read, with its missing codes and scales applied and every specimen named.</summary>
/// <param name="Place">The path for errors, which opens from the current folder.</param>
internal sealed record LoadedFile(
    string Place,
    FileContent Content,
    IReadOnlyList<string> Specimens,
    FileSummary Summary,
    IReadOnlyList<Caveat> Warnings
)
{
    // Squared distances are squared again in the moments, and then summed.
    private const double LargestCoordinate = 1e60;

    public LandmarkList Landmarks =>
        new(Summary.Path, NamesOfLandmarks(Content), Content.Dimensions, Content.Landmarks is not null, Content.Labels) { Place = Place };

    public static LoadedFile Read(string path, string? baseFolder, ReadOptions options, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var (place, reading) = (FileSearch.Locate(path, baseFolder), new Reading(options, cancellation));
        try
        {
            var content = FileFormats.Read(TextFile.ReadBytes(place), path, reading);
            if (options.LandmarkFrom?.Is("position") == true)
                content = content with { Landmarks = null };
            Check(content, reading);
            var names = NamesOfSpecimens(content, path, reading);
            var missing = MissingPoints.Mark(content, names, NamesOfLandmarks(content), reading);
            if (missing == (long)names.Length * content.LandmarkCount)
            {
                throw new InputException(
                    "Every point in the file is missing.",
                    "Place the landmarks and save the file again, or leave it out."
                );
            }
            for (var index = 0; index < names.Length; index++)
                Transform(content.Specimens[index], names[index], content.HalfTurn);
            var summary = new FileSummary(
                Shown(path),
                content.Format,
                names.Length,
                content.LandmarkCount,
                content.Dimensions,
                missing,
                reading.Notes
            );
            return new(place, content, names, summary, reading.Warnings);
        }
        catch (InputException error)
        {
            throw error.At(place);
        }
        catch (OutOfMemoryException)
        {
            throw Capacity.TooLittleMemory("more than this machine has").At(place);
        }
    }

    /// <summary>A path as results give it. They go into reports, which must not depend on where the study lies.</summary>
    public static string Shown(string path) => Path.IsPathRooted(path) ? Path.GetFileName(path) : path;

    private static IReadOnlyList<string> NamesOfLandmarks(FileContent content) =>
        content.Landmarks ?? Words.Numbered(content.LandmarkCount, content.LandmarkPrefix);

    private static void Check(FileContent content, Reading reading)
    {
        var options = reading.Options;
        if (content.Specimens.Count == 0 || content.LandmarkCount == 0)
            throw new InputException("The file holds no landmarks.", "Give a file with at least one specimen.");
        if (options.Dimensions is { } d && d != content.Dimensions)
        {
            throw new InputException(
                $"The file's landmarks have {content.Dimensions} coordinates, not {d}.",
                $"Correct or remove {Option.Dimensions}."
            );
        }
        if (options.LandmarkCount is { } k && k != content.LandmarkCount)
        {
            throw new InputException(
                $"The file has {Wording.Count(content.LandmarkCount, "landmark")}, not {k}.",
                $"Correct or remove {Option.LandmarkCount}."
            );
        }
        if (content.Landmarks is not null && Words.FirstRepeated(content.Landmarks) is { } repeated)
            throw new InputException($"Two landmarks are both named {Words.Quote(repeated)}.", "Give each landmark its own name.");
        if (content.Specimens[0].Group is null)
            reading.FindGroupVariable([]);
    }

    private static string[] NamesOfSpecimens(FileContent content, string path, Reading reading)
    {
        var (source, single) = (reading.Options.NameFrom, content.Specimens.Count == 1);
        if (source?.Is("file") == true || (single && source is null && content.Specimens[0].Name is null))
        {
            if (!single)
            {
                throw new InputException(
                    "The file holds several specimens, so its name cannot be theirs.",
                    $"Change or remove {Option.NameFrom}."
                );
            }
            reading.Notes.Add("The specimen is named after the file.");
            return [Words.Stem(path)];
        }
        var byPosition = source?.Is("position") == true;
        if (byPosition || content.Specimens.All(specimen => specimen.Name is null))
            reading.Notes.Add("Specimens are numbered by position.");
        var prefix = content.LandmarkPrefix.Length > 0 ? "S" : "";
        return [.. content.Specimens.Select((specimen, index) => (byPosition ? null : specimen.Name) ?? prefix + Words.Digits(index + 1))];
    }

    private static void Transform(Specimen specimen, string name, bool halfTurn)
    {
        for (var at = 0; at < specimen.Coordinates.Length; at++)
        {
            // Subtracting from zero leaves no negative zero.
            ref var value = ref specimen.Coordinates[at];
            value = specimen.Scale * (halfTurn && at % 3 < 2 ? 0 - value : value);
            if (Math.Abs(value) > LargestCoordinate)
            {
                throw new InputException(
                    $"Specimen {name} has a coordinate beyond ±{Wording.Number(LargestCoordinate)}, too large to calculate with.",
                    $"Correct it, or if it marks a missing landmark set {Option.Missing} to it.",
                    line: specimen.Line
                );
            }
        }
    }
}
