using System.Globalization;

namespace Ellipform;

/// <summary>Numbers and lists as they appear in messages, the same in every culture.</summary>
public static class Wording
{
    public static string Number(double value, int digits = 4) =>
        value.ToString("G" + digits.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public static string Whole(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>"1 specimen", "1,200 specimens".</summary>
    public static string Count(long count, string noun) => $"{Whole(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"a, b and c", or "a, b and 7 more" past <paramref name="most"/> items.</summary>
    public static string List(IEnumerable<string> items, int most = 12)
    {
        var all = items.ToList();
        var shown = all.Count > most ? [.. all.Take(most), $"{Whole(all.Count - most)} more"] : all;
        return shown.Count < 2 ? string.Concat(shown) : $"{string.Join(", ", shown[..^1])} and {shown[^1]}";
    }
}
