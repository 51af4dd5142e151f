namespace Ellipform.Formats;

/// <summary>What the formats of 3D Slicer share: labels as landmark names, and two coordinate systems.</summary>
internal static class SlicerPoints
{
    /// <summary>Marks RAS points for turning into LPS, which changes no distance.</summary>
    public static FileContent InLps(FileContent content, string system, int? line, Reading reading)
    {
        var ras = system.Trim().ToUpperInvariant() switch
        {
            "RAS" or "0" => true,
            "LPS" or "1" => false,
            _ => throw new InputException(
                $"The coordinate system {Words.Quote(system)} is not known.",
                "Save the points in LPS or RAS.",
                line: line
            ),
        };
        reading.Notes.Add(ras ? "Coordinates are in LPS, converted from the file's RAS." : "Coordinates are in LPS, as in the file.");
        return content with { HalfTurn = ras };
    }

    public static FileContent Labelled(FileContent content, IReadOnlyList<string> labels, Reading reading)
    {
        if (labels.Count == 0 || labels.Contains("") || Words.FirstRepeated(labels) is not null)
        {
            if (reading.Options.Match == LandmarkMatching.Label)
            {
                throw new InputException(
                    "Some labels are empty or repeated.",
                    $"Give each point its own label, or do not set {Option.MatchByLabel}."
                );
            }
            reading.Notes.Add("Some labels are empty or repeated, so landmarks are numbered by position.");
            return content;
        }

        // Slicer labels a new point with its list's name, usually the specimen's, and a counter: skull7-1, skull7-2.
        var prefix = labels[0].TrimEnd("0123456789".ToCharArray());
        var counted =
            prefix is "" or [.., '-' or '_']
            && labels.All(label =>
                label.StartsWith(prefix, StringComparison.Ordinal) && Words.Whole(label.AsSpan(prefix.Length)) is not null
            );
        return counted
            ? content with
            {
                Landmarks = [.. labels.Select(label => label[prefix.Length..])],
                Labels = LabelKind.Counter,
            }
            : content with
            {
                Landmarks = labels,
                Labels = LabelKind.Free,
            };
    }
}
