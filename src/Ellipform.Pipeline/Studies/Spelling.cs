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
        return Wording.Nearest(found, names) is { } nearest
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
}
