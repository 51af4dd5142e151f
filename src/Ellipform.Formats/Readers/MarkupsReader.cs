using System.Text.Json;

namespace Ellipform.Formats;

/// <summary>3D Slicer's .mrk.json. It is not validated against its schema, which Slicer's own files break.</summary>
internal static class MarkupsReader
{
    public static bool Recognises(IReadOnlyList<Line> head) => head[0].Text.StartsWith('{');

    public static FileContent Read(string text, Reading reading)
    {
        try
        {
            using var document = JsonDocument.Parse(
                text,
                new()
                {
                    AllowTrailingCommas = true,
                    CommentHandling = JsonCommentHandling.Skip,
                    AllowDuplicateProperties = false,
                }
            );
            return Read(Chosen(document.RootElement, reading), reading);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new InputException(
                "The JSON is not well formed, is cut short, or repeats a key.",
                "Save it again from 3D Slicer.",
                line: (int?)(error as JsonException)?.LineNumber + 1
            );
        }
    }

    private static JsonElement Chosen(JsonElement root, Reading reading)
    {
        var markups = Items(root, "markups");
        var lists = markups.FindAll(markup =>
            Text(markup, "type") is not { } type || type.Is("Fiducial") || (reading.Options.Curves && IsCurve(markup))
        );
        if (lists.Count == 0)
        {
            throw new InputException(
                "The file has no 3D Slicer point list.",
                markups.Any(IsCurve) ? $"To use the points of its curve, set {Option.Curves}." : "Save a Point List markup as .mrk.json."
            );
        }
        if (markups.Count > lists.Count)
            reading.Notes.Add($"Left out: {Wording.Count(markups.Count - lists.Count, "markup")} of other kinds.");
        var names = lists.Select((list, index) => Text(list, "name") ?? Words.Digits(index + 1)).ToList();
        return lists[reading.Choose(names, "point list") ?? (lists.Count == 1 ? 0 : throw Reading.Several(names, "point list"))];
    }

    private static FileContent Read(JsonElement list, Reading reading)
    {
        var points = Items(list, "controlPoints");
        Capacity.Landmarks(points.Count);
        var field = reading.Options.LandmarkFrom?.Is("description") == true ? "description" : "label";
        var (coordinates, doubtful) = (new List<double>(), new List<string>());
        foreach (var (index, point) in points.Index())
        {
            var status = Text(point, "positionStatus")?.ToLowerInvariant() ?? "defined";
            var position = Items(point, "position").ConvertAll(value => Coordinate(value, index));
            var placed = status == "defined" && position.Count == 3 && !position.Contains(double.NaN);
            if (!placed && status is not ("undefined" or "preview" or "missing"))
                doubtful.Add(Words.Digits(index + 1));
            coordinates.AddRange(placed ? position : [double.NaN, double.NaN, double.NaN]);
        }
        if (doubtful.Count > 0)
        {
            reading.Warn(
                "no-position",
                $"Taken as missing, for an unknown status or a position that is not three numbers: point {Wording.List(doubtful, 5)}."
            );
        }

        var content = InMillimetres(new FileContent("3D Slicer markups", 3, [new(null, null, [.. coordinates])]), list, reading);
        content = SlicerPoints.InLps(content, Text(list, "coordinateSystem") ?? "LPS", null, reading);
        return SlicerPoints.Labelled(content, [.. points.Select(point => Text(point, field) ?? "")], reading);
    }

    private static double Coordinate(JsonElement value, int index) =>
        NumberReader.Lone(value.ToString()) switch
        {
            { } number => number,
            null when value.ValueKind != JsonValueKind.Number => double.NaN,
            null => throw new InputException($"Point {index + 1} has the infinite coordinate {Words.Quote($"{value}")}.", "Correct it."),
        };

    /// <summary>The schema allows mm and um. Any other unit is the one that Slicer was set to show, while positions stay in mm.</summary>
    private static FileContent InMillimetres(FileContent content, JsonElement list, Reading reading)
    {
        var unit = Items(list, "coordinateUnits") is [var code, ..] ? code.ToString() : Text(list, "coordinateUnits") ?? "mm";
        if (unit == "mm")
            return Units.Stated(content, unit, reading);
        if (reading.Options.Scale == ScaleHandling.Ignore)
            return content;
        if (unit == "um" || reading.Options.Scale == ScaleHandling.Millimetres)
            return Units.Converted(content, unit, reading);
        if (Units.Millimetres(unit) is null)
            throw Units.Unknown(unit);
        reading.Warn(
            "display-unit",
            $"The unit is given as {unit}, which 3D Slicer writes when it only shows lengths that way, so the numbers were taken as mm. "
                + $"If they really are {unit}, set {Option.Millimetres}."
        );
        return content with { Unit = "mm" };
    }

    private static bool IsCurve(JsonElement markup) => Text(markup, "type") is "Curve" or "ClosedCurve";

    private static JsonElement? Member(JsonElement owner, string name) =>
        owner.ValueKind != JsonValueKind.Object
            ? null
            : owner
                .EnumerateObject()
                .Where(member => Words.Key(member.Name).Is(name) && member.Value.ValueKind != JsonValueKind.Null)
                .Select(member => (JsonElement?)member.Value)
                .FirstOrDefault();

    private static string? Text(JsonElement owner, string name) => Member(owner, name)?.ToString().Trim();

    private static List<JsonElement> Items(JsonElement owner, string name) =>
        Member(owner, name) is { ValueKind: JsonValueKind.Array } array ? [.. array.EnumerateArray()] : [];
}
