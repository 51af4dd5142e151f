namespace Ellipform.Formats;

/// <summary>The lines of a TPS file from one LM= to the next.</summary>
internal sealed class TpsRecord
{
    private readonly Line start;
    private readonly int position,
        landmarks;
    private readonly List<Line> points = [];
    private readonly List<(Line Start, long Announced, List<Line> Points)> curves = [];
    private long announcedCurves;

    /// <param name="value">What follows LM=: the count, and perhaps a name.</param>
    public TpsRecord(Line start, string value, bool threeDimensional, int position)
    {
        var words = value.Split((char[]?)null, 2, StringSplitOptions.TrimEntries);
        landmarks = Capacity.Landmarks(Count(start, words[0]), start.Number);
        (this.start, this.position, ThreeDimensional, AfterCount) = (start, position, threeDimensional, words.ElementAtOrDefault(1));
    }

    public int Line => start.Number;

    public bool ThreeDimensional { get; }

    public string? AfterCount { get; }

    public string? Id { get; private set; }

    public string? Image { get; private set; }

    public List<(Line Line, string Value)> Scales { get; } = [];

    /// <summary>The values of IMAGE, COMMENT and VARIABLES, under their keys in lower case.</summary>
    public List<(string Key, string? Value)> Extras { get; } = [];

    public bool NamedByImage { get; init; }

    /// <summary>For messages. An ID that is a number often starts again within a file, so the image is added to it.</summary>
    public string Label =>
        Image is not null && NamedByImage ? Image
        : Image is not null && Words.Whole(Id) is not null && Id != Image ? $"{Id} ({Image})"
        : Id ?? AfterCount ?? Image ?? Words.Digits(position);

    public int CurvePoints => curves.Sum(curve => curve.Points.Count);

    /// <summary>How many more lines of coordinates there are than landmarks, outside any curve.</summary>
    public int Surplus => points.Count - landmarks;

    public bool CurvesAreWhole => curves.Count == announcedCurves && curves.All(curve => curve.Points.Count == curve.Announced);

    public void AddPoint(Line line) => (curves.Count == 0 ? points : curves[^1].Points).Add(line);

    /// <returns>Whether the key is known.</returns>
    public bool AddKey(Line line, string key, string value)
    {
        switch (key)
        {
            case "ID":
                Id = value.Length > 0 ? value : Id;
                return true;
            case "IMAGE":
                Image = Words.Stem(value) is { Length: > 0 } stem ? stem : Image;
                Extras.Add(("image", Words.FileName(value)));
                return true;
            case "SCALE":
                Scales.Add((line, value));
                return true;
            case "CURVES" or "OUTLINES":
                announcedCurves += Math.Min(Count(line, value), int.MaxValue);
                return true;
            case "POINTS":
                curves.Add((line, Count(line, value), []));
                return true;
            case "COMMENT" or "COMMENTS" or "VARIABLES":
                Extras.Add((key == "VARIABLES" ? "variables" : "comment", value));
                return true;
            default:
                return false;
        }
    }

    /// <summary>The number of landmarks and, if they are wanted, of the points of each curve.</summary>
    public string Layout(bool withCurves) =>
        Wording.Count(landmarks, "landmark")
        + (
            !withCurves ? ""
            : curves.Count == 0 ? " and no curves"
            : $" and curves of {Wording.List(curves.Select(curve => Words.Digits(curve.Announced)), Limits.Landmarks)} points"
        );

    /// <summary>The lines of coordinates to use, once they are known to be as many as announced.</summary>
    public List<Line> Points(bool withCurves)
    {
        if (Surplus < 0 || (Surplus > 0 && (withCurves || curves.Count > 0)))
            throw WrongCount();

        // Surplus lines may be a specimen that has lost its count line, so they matter even if curves do not.
        foreach (var curve in curves.Where(curve => curve.Points.Count > curve.Announced))
        {
            throw curve.Start.Error(
                $"A curve of specimen {Label} announces {Wording.Count(curve.Announced, "point")}, but has {curve.Points.Count}.",
                "Correct the count."
            );
        }
        if (!withCurves)
            return points[..landmarks];
        if (!CurvesAreWhole)
        {
            throw start.Error(
                $"Specimen {Label} announces {Wording.Count(announcedCurves, "curve")}, but has "
                    + $"{curves.Count(curve => curve.Points.Count == curve.Announced)} in full.",
                $"Correct the counts, or use the fixed landmarks alone, without {Option.Curves}."
            );
        }
        Capacity.Landmarks(landmarks + CurvePoints, start.Number);
        return [.. points, .. curves.SelectMany(curve => curve.Points)];
    }

    public InputException WrongCount() =>
        start.Error(
            $"Specimen {Label} announces {Wording.Count(landmarks, "landmark")}, "
                + $"but has {Wording.Count(points.Count, "line")} of coordinates.",
            "Correct the count, or give a line for each landmark, with -1 -1 for a missing one."
        );

    private static long Count(Line line, string value) =>
        Words.Whole(value)
        ?? throw line.Error($"{Words.Quote(line.Text)} should give a count.", "Put a whole number after the equals sign.");
}
