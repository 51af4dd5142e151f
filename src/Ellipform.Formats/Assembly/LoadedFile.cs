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
    /// <summary>The code of the refusal of a sound file in which no landmark was placed.</summary>
    public const string NotDigitised = "not-digitised";

    // Squared distances are squared again in the moments, and then summed.
    private const double LargestCoordinate = 1e60;

    public LandmarkList Landmarks =>
        new(Summary.Path, NamesOfLandmarks(Content), Content.Dimensions, Content.Landmarks is not null, Content.Labels) { Place = Place };

    /// <summary>What each of a specimen's <see cref="Specimen.Groups"/> is the value of.</summary>
    public string[] GroupKeys { get; init; } = [];

    public static LoadedFile Read(string path, string? baseFolder, Reading reading)
    {
        reading.Cancellation.ThrowIfCancellationRequested();
        var place = FileSearch.Locate(path, baseFolder);
        try
        {
            var bytes = TextFile.ReadBytes(place);
            try
            {
                return Parse(bytes, path, place, reading);
            }
            catch (InputException refusal)
            {
                throw Advice.Improve(refusal, reading, bytes.Length, other => Parse(bytes, path, place, other));
            }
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

    private static LoadedFile Parse(byte[] bytes, string path, string place, Reading reading)
    {
        var content = FileFormats.Read(bytes, path, reading);
        if (reading.Options.LandmarkFrom?.Is("position") == true)
            content = content with { Landmarks = null };
        Check(content, reading);
        content = SummaryRows.Without(reading.GroupKeys is null ? GroupedByAttributes(content, reading) : content, reading);
        var (names, k) = (NamesOfSpecimens(content, path, reading), content.LandmarkCount);
        var missing = MissingPoints.Mark(content, names, NamesOfLandmarks(content), reading);
        if (missing == (long)names.Length * k)
            throw new InputException("Every point in the file is missing.", "Place the landmarks and save it again, or leave it out.");
        for (var index = 0; index < names.Length; index++)
            Transform(content.Specimens[index], names[index], content.HalfTurn);
        if (content is { LayoutAssumed: true, Specimens.Count: >= 3 } && Resemblance.Unlikeness(content) > Resemblance.Plausible)
        {
            reading.Warn(
                "unlike-specimens",
                "As read, the specimens hardly resemble each other, so the numbers may be paired wrongly. "
                    + "Run `ellipform check` on the file without options to see which readings fit."
            );
        }
        var summary = new FileSummary(Shown(path), content.Format, names.Length, k, content.Dimensions, missing, reading.Notes)
        {
            Unit = content.Unit,
            HasOwnGroups = reading.GroupKeys is [""],
        };
        return new(place, content, names, summary, reading.Warnings) { GroupKeys = reading.GroupKeys! };
    }

    /// <summary>A format without columns can be grouped by its attributes, such as a TPS file's comments.</summary>
    private static FileContent GroupedByAttributes(FileContent content, Reading reading)
    {
        var headings = content.Specimens.SelectMany(specimen => specimen.Attributes.Keys).Distinct().ToList();
        var chosen = reading.GroupColumns(headings, own: -1);
        string[] Groups(Specimen specimen) => Array.ConvertAll(chosen, at => specimen.Attributes.GetValueOrDefault(headings[at], ""));
        return chosen is []
            ? content
            : content with { Specimens = [.. content.Specimens.Select(one => one with { Groups = Groups(one) })] };
    }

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
        if (options.Scale == ScaleHandling.Millimetres && content.Unit is null)
            throw new InputException("The file states no unit to convert from.", $"Do not set {Option.Millimetres}.");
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
            var stem = Words.Stem(path);
            var suffixed = stem.EndsWith(content.FileSuffix, StringComparison.Ordinal) && stem != content.FileSuffix;
            return [suffixed ? stem[..^content.FileSuffix.Length] : stem];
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
