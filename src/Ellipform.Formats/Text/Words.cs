using System.Globalization;
using System.Text;

namespace Ellipform.Formats;

/// <summary>Small text operations that the readers share, the same in every culture.</summary>
internal static class Words
{
    public static bool Is(this string text, string other) => text.Equals(other, StringComparison.OrdinalIgnoreCase);

    public static bool Begins(this string text, string start) => text.StartsWith(start, StringComparison.OrdinalIgnoreCase);

    /// <summary>A heading without case, blanks or punctuation: "Specimen ID" and "specimen_id" have the same key.</summary>
    public static string Key(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).Replace('İ', 'i').ToLowerInvariant();

    /// <summary>Makes text that looks the same be the same: accents composed, no-break spaces plain, invisible characters gone.</summary>
    public static string Tidy(string text)
    {
        if (Ascii.IsValid(text))
            return text;
        text = text.Replace('\u00A0', ' ').Replace('\u202F', ' ').Replace("\u200B", "").Replace("\u200E", "").Replace("\u00AD", "");
        return Accents.Compose(text);
    }

    /// <summary>Text from a file as it appears in a message: quoted, short and free of control characters.</summary>
    public static string Quote(string text) =>
        $"\"{string.Concat(text.Take(60).Select(letter => char.IsControl(letter) ? ' ' : letter))}{(text.Length > 60 ? "…" : "")}\"";

    public static string Digits(long number) => number.ToString(CultureInfo.InvariantCulture);

    public static string[] Numbered(int count, string prefix = "") =>
        [.. Enumerable.Range(1, count).Select(number => prefix + Digits(number))];

    /// <summary>
    /// A count written in digits alone. One too large to hold comes back as <see cref="long.MaxValue"/>, for a limit to refuse.
    /// </summary>
    public static long? Whole(ReadOnlySpan<char> text) =>
        text.IsEmpty || text.ContainsAnyExceptInRange('0', '9') ? null
        : long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value
        : long.MaxValue;

    /// <summary>What follows the last slash of either kind.</summary>
    public static string FileName(string path) => path[(path.AsSpan().LastIndexOfAny('/', '\\') + 1)..];

    /// <summary>A file's name without folders or extension, taking .mrk.json as one extension.</summary>
    public static string Stem(string path)
    {
        var name = FileName(path);
        var dot = name.EndsWith(".mrk.json", StringComparison.OrdinalIgnoreCase) ? name.Length - ".mrk.json".Length : name.LastIndexOf('.');
        return Tidy(dot > 0 ? name[..dot] : name);
    }

    /// <summary>Whether these are 1, 2, 3 … or 0, 1, 2 …, which say only where each stands.</summary>
    public static bool IsCounter(IEnumerable<string> names) =>
        names.Select((name, index) => Whole(name) - index).Distinct().Take(2).ToList() is [0 or 1];

    public static string? FirstRepeated(IEnumerable<string> names)
    {
        var seen = new HashSet<string>();
        return names.FirstOrDefault(name => !seen.Add(name));
    }
}
