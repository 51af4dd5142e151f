using System.Collections.ObjectModel;

namespace Ellipform.Formats;

/// <summary>Builds the attributes of a specimen: text by heading, in order, without what is empty.</summary>
internal static class Attributes
{
    public static IReadOnlyDictionary<string, string> None => ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Of two values under one heading, the later stands.</summary>
    public static IReadOnlyDictionary<string, string> Of(IEnumerable<(string Heading, string? Value)> entries)
    {
        OrderedDictionary<string, string>? kept = null;
        foreach (var (heading, value) in entries)
        {
            if (!string.IsNullOrEmpty(value))
                (kept ??= [])[heading] = value;
        }
        return kept ?? None;
    }

    public static IReadOnlyDictionary<string, string> Of(IEnumerable<AttributeColumn> columns, TableRow row) =>
        Of(columns.Select(column => (column.Heading, (string?)row[column.Index])));

    public static IReadOnlyDictionary<string, string> Merge(
        IReadOnlyDictionary<string, string> earlier,
        IReadOnlyDictionary<string, string> later
    ) => earlier.Count == 0 ? later : Of(earlier.Concat(later).Select(entry => (entry.Key, (string?)entry.Value)));

    /// <summary>The attributes that have several values, with two specimens to a value on average: "sex (F, M)".</summary>
    public static List<string> PossibleGroups(IReadOnlyList<IReadOnlyDictionary<string, string>> specimens) =>
        [
            .. specimens
                .SelectMany(attributes => attributes)
                .GroupBy(entry => entry.Key, entry => entry.Value)
                .Select(column => (Heading: column.Key, Filled: column.Count(), Values: column.Distinct().ToList()))
                .Where(column => column.Values.Count >= 2 && column.Values.Count <= Math.Max(2, column.Filled / 2))
                .Select(column =>
                    column.Values.Count <= 4 && column.Values.Sum(value => value.Length) <= 40
                        ? $"{column.Heading} ({string.Join(", ", column.Values)})"
                        : $"{column.Heading} ({Wording.Count(column.Values.Count, "value")})"
                ),
        ];

    /// <summary>The columns that have a heading, apart from those <paramref name="taken"/>. A second "sex" becomes "sex (2)".</summary>
    public static List<AttributeColumn> Columns(IReadOnlyList<string> headings, params int[] taken)
    {
        var (columns, copies) = (new List<AttributeColumn>(), new Dictionary<string, int>());
        foreach (var (index, heading) in headings.Index().Where(column => column.Item.Length > 0 && !taken.Contains(column.Index)))
        {
            var copy = copies[heading] = copies.GetValueOrDefault(heading) + 1;
            columns.Add(new(copy == 1 ? heading : $"{heading} ({copy})", index));
        }
        return columns;
    }
}

internal readonly record struct AttributeColumn(string Heading, int Index);
