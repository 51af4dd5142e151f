namespace Ellipform.Formats;

/// <summary>The cells of one column of a group table, and which of them stands for a specimen's name.</summary>
internal sealed class NameIndex(IEnumerable<string> cells)
{
    private const int LongestSearched = 200;

    private readonly HashSet<string> exact = [.. cells.Where(cell => cell.Length > 0)];
    private ILookup<string, string>? byStem,
        byFolded;

    private ILookup<string, string> ByStem => byStem ??= exact.ToLookup(Stem);

    private ILookup<string, string> ByFolded => byFolded ??= exact.ToLookup(cell => Folded(Stem(cell)));

    /// <summary>Whether the two are one name, apart from a folder or an extension.</summary>
    public static bool Agree(string name, string cell) => Stem(name) == Stem(cell) || name == Stem(cell) || Stem(name) == cell;

    /// <summary>The cell for each name, or null. Case and punctuation may differ, as long as no two names then become one.</summary>
    public string?[] Find(IReadOnlyList<string?> names)
    {
        var found = names.Select(name => name is null ? null : exact.Contains(name) ? name : Only(ByStem[name]) ?? Bare(name)).ToArray();
        if (Array.TrueForAll(found, cell => cell is not null))
            return found;
        var alike = names.OfType<string>().Distinct().ToLookup(name => Folded(Stem(name)));
        foreach (var (index, name) in names.Index().Where(entry => entry.Item is not null && found[entry.Index] is null))
        {
            var folded = Folded(Stem(name!));
            found[index] = folded.Length > 0 && Only(alike[folded]) is not null ? Only(ByFolded[folded]) : null;
        }
        return found;
    }

    /// <summary>The cell that is a part of the name, as USNM-395 is of Pan_F_USNM-395. Null unless it holds every other that is.</summary>
    public string? FindPart(string name)
    {
        var text = Folded(name[..Math.Min(name.Length, LongestSearched)]);
        var edges = Enumerable
            .Range(0, text.Length + 1)
            .Where(at => at == 0 || at == text.Length || Kind(text[at - 1]) != Kind(text[at]))
            .ToList();
        var parts = (from start in edges from end in edges where start < end select text[start..end]).Where(ByFolded.Contains).ToList();
        return parts.MaxBy(part => part.Length) is { } longest && parts.TrueForAll(longest.Contains) ? Only(ByFolded[longest]) : null;
    }

    private string? Bare(string name) => exact.Contains(Stem(name)) ? Stem(name) : null;

    private static int Kind(char letter) =>
        char.IsLetter(letter) ? 1
        : char.IsDigit(letter) ? 2
        : 0;

    private static string? Only(IEnumerable<string> items) => items.Take(2).ToList() is [var only] ? only : null;

    /// <summary>Only the name of a file loses its folder and extension: 1.10 and 2004/17 stay whole.</summary>
    private static string Stem(string name) =>
        name.Trim('\'') is var bare && Path.GetExtension(bare) is { Length: > 2 } extension && extension.Skip(1).All(char.IsAsciiLetter)
            ? Words.Stem(bare)
            : bare;

    private static string Folded(string name) =>
        string.Join(
            '_',
            string.Concat(name.Select(letter => Kind(letter) > 0 || letter is '+' or '/' ? char.ToLowerInvariant(letter) : ' '))
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );
}
