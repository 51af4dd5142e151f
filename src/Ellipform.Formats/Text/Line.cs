namespace Ellipform.Formats;

/// <summary>A trimmed line of text and its number, counted from 1.</summary>
internal readonly record struct Line(int Number, string Text)
{
    public bool IsBlank => Text.Length == 0;

    /// <summary>Any run of blanks is one separator.</summary>
    public string[] Words() => Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public InputException Error(string cause, string remedy) => new(cause, remedy, line: Number);

    public static IEnumerable<Line> All(string text, CancellationToken cancellation = default)
    {
        for (var (start, number) = (0, 1); start < text.Length; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            var end = text.IndexOf('\n', start) is >= 0 and var found ? found : text.Length;
            yield return new(number, text.AsSpan(start, end - start).Trim().ToString());
            start = end + 1;
        }
    }
}
