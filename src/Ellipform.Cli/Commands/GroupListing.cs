namespace Ellipform.Cli;

/// <summary>What <c>ellipform check</c> says about the groups that there are, and those that there could be.</summary>
internal static class GroupListing
{
    private const int FewestSpecimens = Limits.FewestSpecimens,
        MostLevels = 12;

    /// <summary>A line for each attribute with several values, and on average two specimens or more to a value.</summary>
    public static IEnumerable<string> Attributes(Dataset data)
    {
        var records = data.Groups.SelectMany(group => group.Records).ToList();
        foreach (var column in records.SelectMany(record => record.Attributes).GroupBy(entry => entry.Key, entry => entry.Value))
        {
            var (levels, filled) = (column.CountBy(value => value).ToList(), column.Count());
            if (levels.Count < 2 || levels.Count > filled / 2 || GivesTheGroups(data, column.Key))
                continue;
            var small = levels.Count(level => level.Value < FewestSpecimens);
            yield return $"{column.Key}: {Wording.List(levels.Select(level => $"{level.Key} ({Wording.Whole(level.Value)})"), MostLevels)}"
                + (filled < records.Count ? $"; no value for {Wording.Count(records.Count - filled, "specimen")}" : "")
                + (small > 0 ? $"; {Wording.Count(small, "group")} would be too small" : "");
        }
    }

    /// <summary>Null if every group is large enough.</summary>
    public static string? TooSmall(Dataset data)
    {
        var small = data.Groups.Where(group => group.Count < FewestSpecimens).ToList();
        return small.Count == 0
            ? null
            : $"An estimate needs {FewestSpecimens} specimens in a group, and "
                + $"{Wording.List(small.Select(group => $"{group.Name} has {group.Count}"), MostLevels)}. "
                + "Add specimens, group them otherwise, or use `exclude` or `rename` under [groups].";
    }

    private static bool GivesTheGroups(Dataset data, string attribute) =>
        data.Groups.All(group => group.Records.All(record => record.Attributes.GetValueOrDefault(attribute) == group.Name));
}
