namespace Ellipform.Formats;

/// <summary>The .pts of IDAV Landmark and Checkpoint: "Version 1.0", K, then "name x y z" for each point of one specimen.</summary>
internal static class PtsReader
{
    public static bool Recognises(IReadOnlyList<Line> head) =>
        head is [var version, var count, ..]
        && version.Words() is [var word, "1.0" or "1,0"]
        && word.Is("Version")
        && Words.Whole(count.Text) is not null;

    public static FileContent Read(string text, Reading reading)
    {
        var head = reading.Lines(text).Take(2).ToList();
        if (!Recognises(head))
        {
            throw head[0]
                .Error(
                    "This is not an IDAV Landmark file, which starts with \"Version 1.0\" and the number of points.",
                    "Files of face landmarks and point clouds also use the extension .pts; save their points as a CSV table."
                );
        }
        var (names, coordinates, count) = (new List<string>(), new List<double>(), 0L);
        foreach (var line in reading.Lines(text).Skip(2))
        {
            count++;
            var words = line.Words();
            if (words.Length != 4)
            {
                throw line.Error(
                    $"A point should have a name and 3 coordinates, but this line reads {Words.Quote(line.Text)}.",
                    "Correct the line."
                );
            }
            if (!reading.Options.Curves && IsOnCurve(words[0]))
                continue;
            Capacity.Landmarks(names.Count + 1, line.Number);
            names.Add(words[0]);
            reading.AddPoint(coordinates, line, words.AsSpan(1), 3, "1");
        }
        if (count != Words.Whole(head[1].Text))
        {
            throw head[1]
                .Error($"The file announces {head[1].Text} points, but has {Wording.Whole(count)}.", "Correct the count or the points.");
        }
        if (count > names.Count)
        {
            if (names.Count == 0)
                throw new InputException("All the points lie on curves or patches.", $"To use them as landmarks, set {Option.Curves}.");
            reading.Notes.Add(
                $"Left out: {Wording.Count(count - names.Count, "point")} on curves and patches. To use them, set {Option.Curves}."
            );
        }
        reading.Notes.Add("The format names no coordinate system, so the axes are as in the file.");
        var format = names is [['S' or 'C' or 'P', '.', ..], ..] ? "Checkpoint" : "IDAV Landmark";
        return new(format, 3, [new(null, head[1].Number, [.. coordinates])]) { Landmarks = names, MissingCode = 9999 };
    }

    /// <summary>S000 is a single point, C000-003 lies on a curve and P000-003 on a patch; Checkpoint writes S.1 and C.1.03.</summary>
    private static bool IsOnCurve(string name) =>
        name is ['C' or 'P' or 'c' or 'p', .. var numbers]
        && numbers.TrimStart('.').Split('-', '.') is { Length: > 1 } parts
        && parts.All(part => Words.Whole(part) is not null);
}
