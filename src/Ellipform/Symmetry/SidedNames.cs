using System.Text.RegularExpressions;

namespace Ellipform;

/// <summary>Pairs landmarks whose names differ only in a word or letter for left and right.</summary>
internal static partial class SidedNames
{
    /// <returns>The pairs, and the landmarks that are marked in the same way but have no partner.</returns>
    public static (List<(int Left, int Right)> Pairs, List<int> Lone) Of(IReadOnlyList<string> names)
    {
        var (pairs, taken, lone) = (new List<(int Left, int Right)>(), new HashSet<int>(), new List<int>());
        foreach (var marker in new[] { Word(), Letter(), Last(), First() })
        {
            var marked = (
                from landmark in Enumerable.Range(0, names.Count)
                from mark in marker.Matches(names[landmark])
                let stem = names[landmark].Remove(mark.Index, mark.Length).Insert(mark.Index, "|").ToUpperInvariant()
                select (Stem: stem, Landmark: landmark, IsLeft: SideWords.Plain(mark.Value) == SideWords.Left)
            ).ToList();
            var before = pairs.Count;
            foreach (var same in marked.GroupBy(one => one.Stem))
            {
                var leftFirst = same.OrderBy(one => !one.IsLeft).ToList();
                if (leftFirst is [(_, var left, true), (_, var right, false)] && !taken.Overlaps([left, right]))
                {
                    taken.UnionWith([left, right]);
                    pairs.Add((left, right));
                }
            }
            if (pairs.Count > before)
                lone.AddRange(marked.Select(one => one.Landmark));
        }
        return ([.. pairs.Order()], [.. lone.Except(taken).Order()]);
    }

    [GeneratedRegex("left|right|sinister|dexter|(?<![a-z])(sin|dext?)(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Word();

    [GeneratedRegex("(?<![a-z])[lr](?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Letter();

    [GeneratedRegex("[lrLR]$|(?<=[a-z])[LR](?=[0-9_. -])")]
    private static partial Regex Last();

    [GeneratedRegex("^[lrLR]")]
    private static partial Regex First();
}
