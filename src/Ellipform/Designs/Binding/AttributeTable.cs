namespace Ellipform;

/// <summary>The attributes of all the groups' specimens, one group after another.</summary>
internal sealed class AttributeTable
{
    public const string Group = "group";

    /// <summary>What R and spreadsheets write for a value that is not known. A lone dash may be a genotype, so it is a label.</summary>
    private static readonly string[] Unknown = ["", "NA", "N/A", "#N/A", "NaN", "null", "?", "."];

    private readonly List<SpecimenRecord> records = [];
    private readonly List<string> groupNames = [];
    private readonly List<string> headings = [];
    private readonly bool groupIsColumn;

    public AttributeTable(IReadOnlyList<Sample> groups)
    {
        var seen = new HashSet<string>();
        foreach (var group in groups)
        {
            foreach (var record in group.Records)
            {
                records.Add(record);
                groupNames.Add(group.Name);
                foreach (var heading in record.Attributes.Keys)
                {
                    if (seen.Add(heading))
                        headings.Add(heading);
                }
            }
        }

        // Specimens that were never divided into groups may still have a column of that name.
        groupIsColumn = groups.Count == 1 && seen.Contains(Group);
        if (seen.Add(Group))
            headings.Add(Group);
    }

    public int Rows => records.Count;

    public bool Has(string heading) => headings.Contains(heading);

    public string Specimen(int row) => records[row].Name;

    public string GroupOf(int row) => groupNames[row];

    /// <summary>Null if it is not known.</summary>
    public string? Value(string heading, int row)
    {
        if (heading == Group && !groupIsColumn)
            return groupNames[row];
        var value = records[row].Attributes.GetValueOrDefault(heading, "").Trim();
        foreach (var mark in Unknown)
        {
            if (value.Equals(mark, StringComparison.OrdinalIgnoreCase))
                return null;
        }
        return value;
    }

    /// <summary>The heading that a name means, in any case if that leaves no doubt.</summary>
    /// <param name="user">Who asks, for messages: "The formula".</param>
    public string Resolve(string name, string user)
    {
        if (Has(name))
            return name;
        var alike = headings.FindAll(heading => heading.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (alike is [var only])
            return only;

        var known = $"The attributes are {Wording.List(headings.Select(FormulaVariable.Quote), most: 30)}.";
        var cause = alike.Count > 1 ? $"which could be {string.Join(" or ", alike)}" : "but no specimen has a value for it";
        var advice =
            alike.Count > 1 ? "Spell it exactly."
            : name.ToUpperInvariant() is "SIZE" or "CSIZE" or "CS" or "LOGCS" or "LOGSIZE" ? "For log centroid size, write size."
            : Wording.Nearest(name, headings) is { } nearest ? $"Did you mean {FormulaVariable.Quote(nearest)}?"
            : "Name another.";
        throw new InputException($"{user} names the attribute {name}, {cause}.", $"{advice} {known}")
        {
            Code = DesignFaults.UnknownAttribute,
        };
    }
}
