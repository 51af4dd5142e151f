namespace Ellipform.Pipeline;

/// <summary>The kinds of row that several tidy tables have.</summary>
internal static class TableCells
{
    /// <summary>x, y and, in 3D, z.</summary>
    public static string[] AxisNames(int dimensions) => dimensions == 2 ? ["x", "y"] : ["x", "y", "z"];

    /// <summary>A row for each landmark: the key, its name, and its coordinates.</summary>
    public static IEnumerable<object?[]> Points(object?[] key, IReadOnlyList<string> landmarks, ReadOnlyMatrix form) =>
        landmarks.Select(
            (name, row) => (object?[])[.. key, name, .. Enumerable.Range(0, form.Columns).Select(axis => (object)form[row, axis])]
        );

    /// <summary>A row for each pair: the key, its two names, its value and both intervals.</summary>
    public static IEnumerable<object?[]> Pairs(
        object?[] key,
        IReadOnlyList<string> landmarks,
        IEnumerable<PairEstimate> pairs,
        bool simultaneous = true
    ) =>
        pairs.Select(pair =>
            (object?[])
                [
                    .. key,
                    landmarks[pair.Pair.From],
                    landmarks[pair.Pair.To],
                    pair.Value,
                    pair.Pointwise?.Lower,
                    pair.Pointwise?.Upper,
                    .. simultaneous ? [pair.Simultaneous?.Lower, pair.Simultaneous?.Upper] : Array.Empty<object?>(),
                ]
        );

    /// <summary>One row: the key, then each estimate with its bounds.</summary>
    public static object?[] Estimates(object?[] key, params IntervalEstimate?[] estimates) =>
        [.. key, .. estimates.SelectMany(one => new object?[] { one?.Value, one?.Interval?.Lower, one?.Interval?.Upper })];
}
