namespace Ellipform.Formats;

/// <summary>A landmark set of Avizo or Amira: "define Markers K", declarations that end in @1, @2, and the data under each.</summary>
internal static class AvizoReader
{
    private static readonly string[] Programs = ["avizo", "amiramesh", "hypermesh"];

    public static bool Recognises(IReadOnlyList<Line> head) =>
        head[0].Text.StartsWith('#') && Programs.Any(Words.Key(head[0].Text).Begins) && head.Any(line => line.Text.Begins("define "));

    public static FileContent Read(string text, Reading reading)
    {
        var header = reading.Lines(text).TakeWhile(line => line.Text[0] != '@').ToList();
        if (header is [var first, ..] && first.Text.Contains("BINARY", StringComparison.Ordinal))
            throw first.Error("This Avizo or Amira file is binary.", "Save the landmarks as Landmark Ascii.");
        var define = header.Find(line => line.Words() is ["define", "Markers", _]);
        var sets = header.FindAll(line => line.Text.Begins("Markers") && line.Text.Contains("Coordinates") && line.Text.Contains('@'));
        if (define.Text is null || sets.Count == 0 || Words.Whole(define.Words()[2]) is not { } announced)
        {
            throw new InputException(
                "This is not a landmark set of Avizo or Amira, which has \"define Markers\" and their coordinates.",
                "Save a Landmarks object as Landmark Ascii."
            );
        }
        var (k, names) = (Capacity.Landmarks(announced, define.Number), Words.Numbered(sets.Count));
        var set = sets[reading.Choose(names, "point set") ?? (sets.Count == 1 ? 0 : throw Reading.Several(names, "point set"))];
        var mark = set.Text[set.Text.LastIndexOf('@')..];
        var rows = reading
            .Lines(text)
            .SkipWhile(line => line.Text != mark)
            .Skip(1)
            .TakeWhile(line => line.Text[0] != '@')
            .Where(line => line.Text[0] != '#');
        var coordinates = new List<double>();
        foreach (var line in rows)
            reading.AddPoint(coordinates, line, line.Words(), 3, "1");
        if (coordinates.Count != 3 * k)
        {
            throw define.Error(
                $"The file announces {Wording.Count(k, "marker")}, but has {Wording.Whole(coordinates.Count / 3)} under {mark}.",
                "Correct the count or the points."
            );
        }
        var unit = header.Select(line => line.Text.Split('"')).FirstOrDefault(parts => parts is [var key, _, ..] && IsUnitKey(key))?[1];
        return Units.Stated(new FileContent("Avizo", 3, [new(null, define.Number, [.. coordinates])]), unit, reading);
    }

    private static bool IsUnitKey(string key) => Words.Key(key) is "coordinates" or "unitscoordinates";
}
