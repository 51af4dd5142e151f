namespace Ellipform;

/// <summary>Collects findings, keeping a bounded number of each kind.</summary>
internal sealed class FindingList
{
    public const int MostOfAKind = 25;

    /// <summary>How many specimens one finding lists at most.</summary>
    public const int MostNames = 1000;

    private readonly Kind[] kinds =
    [
        new("mixed-units", "a possible mix of units"),
        new("swap", "probably swapped landmarks"),
        new("duplicate", "duplicate specimens"),
        new("outlier", "an outlying specimen"),
        new("coincident", "coincident landmarks"),
        new("missing", "missing landmarks"),
        new("unit-size", "coordinates without their size"),
    ];

    public void Add(string code, string? group, IEnumerable<string> specimens, IReadOnlyList<string> landmarks, string message)
    {
        var kind = Array.Find(kinds, kind => kind.Code == code)!;
        if (kind.Kept.Count < MostOfAKind)
        {
            kind.Kept.Add(new(code, group, [.. specimens.Take(MostNames)], landmarks, message));
            return;
        }
        kind.FurtherGroup = kind.Further++ == 0 || kind.FurtherGroup == group ? group : null;
        kind.FurtherSpecimens.AddRange(specimens.Take(MostNames - kind.FurtherSpecimens.Count));
    }

    public List<Finding> ToList() => [.. kinds.SelectMany(kind => kind.Further == 0 ? kind.Kept : kind.Kept.Append(Rest(kind)))];

    /// <summary>"specimen a" or "specimens a, b and c".</summary>
    public static string Named(string noun, IReadOnlyList<string> names, int most = 8) =>
        $"{noun}{(names.Count == 1 ? "" : "s")} {Wording.List(names, most)}";

    private static Finding Rest(Kind kind)
    {
        List<string> names = [.. kind.FurtherSpecimens.Distinct()];
        var where =
            names.Count == 0 ? "" : $", {(names.Count > 12 ? "beginning with" : "in")} {Named("specimen", [.. names.Take(12)], 12)}";
        return new(
            kind.Code,
            kind.FurtherGroup,
            names,
            [],
            $"Not shown: {Wording.Count(kind.Further, "more case")} of {kind.Subject}{where}."
        );
    }

    private sealed record Kind(string Code, string Subject)
    {
        public List<Finding> Kept { get; } = [];

        public int Further { get; set; }

        public string? FurtherGroup { get; set; }

        public List<string> FurtherSpecimens { get; } = [];
    }
}
