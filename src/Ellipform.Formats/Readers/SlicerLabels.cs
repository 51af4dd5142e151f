namespace Ellipform.Formats;

/// <summary>Turns the labels of 3D Slicer points into landmark names.</summary>
internal static class SlicerLabels
{
    public static FileContent Apply(FileContent content, IReadOnlyList<string> labels, Reading reading)
    {
        if (reading.Options.LandmarkFrom?.Is("position") == true)
            return content;
        if (labels.Contains("") || Words.FirstRepeated(labels) is not null)
        {
            reading.Notes.Add("Some labels are empty or repeated, so landmarks are numbered by position.");
            return content;
        }

        // Slicer labels a new point with its list's name, usually the specimen's, and a counter: skull7-1, skull7-2.
        var prefix = labels[0].TrimEnd("0123456789".ToCharArray());
        var counted = prefix is "" or [.., '-' or '_']
            && labels.All(label => label.StartsWith(prefix, StringComparison.Ordinal) && Words.Whole(label.AsSpan(prefix.Length)) is not null);
        return counted
            ? content with { Landmarks = [.. labels.Select(label => label[prefix.Length..])], Labels = LabelKind.Counter }
            : content with { Landmarks = labels, Labels = LabelKind.Free };
    }
}
