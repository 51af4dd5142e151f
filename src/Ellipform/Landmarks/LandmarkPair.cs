namespace Ellipform;

/// <summary>Two landmarks by position, counted from 0, with <paramref name="From"/> before <paramref name="To"/>.</summary>
/// <remarks>Every per-distance list in the library runs in the order of <see cref="All"/>: 0–1, 0–2, …, 1–2, ….</remarks>
public readonly record struct LandmarkPair(int From, int To)
{
    public static int Count(int landmarks) => landmarks * (landmarks - 1) / 2;

    public static IEnumerable<LandmarkPair> All(int landmarks)
    {
        for (var from = 0; from < landmarks; from++)
            for (var to = from + 1; to < landmarks; to++)
                yield return new(from, to);
    }

    /// <summary>The pair of two different landmarks given in either order.</summary>
    public static LandmarkPair Of(int one, int other) => new(Math.Min(one, other), Math.Max(one, other));

    /// <summary>Position in <see cref="All"/>.</summary>
    public int Index(int landmarks) => From * (2 * landmarks - From - 1) / 2 + To - From - 1;

    public string Label(IReadOnlyList<string> names) => $"{names[From]}–{names[To]}";
}
