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
    public static object Choice(Type choices, string key, string found)
    {
        var members = Enum.GetValues(choices).Cast<Enum>().ToList();
        return members.Find(member => Of(member).Equals(found.Replace('-', '_'), StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"{key} cannot be \"{found}\".", $"Choose from {Wording.List(members.Select(member => $"\"{Of(member)}\""))}.");
    }

    private static int EditDistance(string a, string b)
    {
        var previous = Enumerable.Range(0, b.Length + 1).ToArray();
        foreach (var letter in a)
        {
            var current = new int[b.Length + 1];
            current[0] = previous[0] + 1;
            for (var at = 1; at <= b.Length; at++)
                current[at] = Math.Min(previous[at - 1] + (letter == b[at - 1] ? 0 : 1), Math.Min(previous[at], current[at - 1]) + 1);
            previous = current;
        }
        return previous[^1];
    }
}
