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

    /// <summary>The known name that a misspelt one most resembles, whatever its case; null if none is near.</summary>
    public static string? Nearest(string found, IEnumerable<string> known)
    {
        int Distance(string name) => EditDistance(found.ToUpperInvariant(), name.ToUpperInvariant());
        return known.MinBy(Distance) is { } nearest && Distance(nearest) <= Math.Max(found.Length, nearest.Length) / 2 ? nearest : null;
    }

    /// <summary>Insertions, deletions, substitutions and swaps of neighbours.</summary>
    private static int EditDistance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1), Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }
        return cost[a.Length, b.Length];
    }
}
