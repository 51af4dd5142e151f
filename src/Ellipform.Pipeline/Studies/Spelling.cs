namespace Ellipform.Pipeline;

/// <summary>How keys and choices are spelt in study files, and what a misspelt one may have meant.</summary>
public static class Spelling
{
    /// <summary>TotalLeastSquares becomes total_least_squares.</summary>
    public static string Of(string pascalCase) =>
        string.Concat(pascalCase.Select((letter, at) => (at > 0 && char.IsUpper(letter) ? "_" : "") + char.ToLowerInvariant(letter)));

    public static string Of(Enum choice) => Of(choice.ToString());

    /// <summary>A sentence that suggests the nearest name if one is near, and otherwise lists them.</summary>
    public static string Suggest(string found, IEnumerable<string> known)
    {
        var names = known.Distinct().ToList();
        if (names.Count == 0)
            return "There are none to choose from.";
        var nearest = names.MinBy(name => EditDistance(found.ToUpperInvariant(), name.ToUpperInvariant()))!;
        return EditDistance(found.ToUpperInvariant(), nearest.ToUpperInvariant()) <= Math.Max(found.Length, nearest.Length) / 2
            ? $"Did you mean \"{nearest}\"?"
            : $"Choose from {Wording.List(names.Select(name => $"\"{name}\""), most: 40)}.";
    }

    /// <summary>The member of an enumeration with this spelling, whatever its case and with hyphens for underscores.</summary>
    public static object Choice(Type choices, string key, string found) =>
        Choice([.. Enum.GetValues(choices).Cast<Enum>()], Of, key, found);

    internal static T Choice<T>(IReadOnlyList<T> choices, Func<T, string> spelling, string key, string found)
        where T : class =>
        choices.FirstOrDefault(choice => spelling(choice).Equals(found.Replace('-', '_'), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"{key} cannot be \"{found}\".",
            $"Choose from {Wording.List(choices.Select(choice => $"\"{spelling(choice)}\""))}."
        );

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
