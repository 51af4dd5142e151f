namespace Ellipform;

/// <summary>Which specimens are of one individual. Rows are counted through all the groups.</summary>
internal sealed class Individuals
{
    private readonly IReadOnlyList<Sample> groups;
    private readonly AttributeTable table;
    private readonly string?[] names;
    private readonly string individual;
    private readonly string parts;

    /// <param name="parts">What an individual's specimens are, for messages: "digitisations", "sides".</param>
    public Individuals(IReadOnlyList<Sample> groups, string individual, string? side, string parts)
    {
        (this.groups, this.individual, this.parts) = (groups, individual, parts);
        (All, table, names) = (Sample.Concatenate("all", groups), new AttributeTable(groups), Names(groups, individual));
        var sideHeading = side is null ? null : table.Resolve(side, "The side");
        string? SideOf(int row) => sideHeading is null ? null : SideWords.Plain(table.Value(sideHeading, row));
        Sets =
        [
            .. Enumerable
                .Range(0, All.Count)
                .GroupBy(row => (table.GroupOf(row), names[row], SideOf(row), Alone: names[row] is null ? row : -1))
                .Select(rows => new Individual(All, table.GroupOf(rows.First()), rows.Key.Item2, rows.Key.Item3, [.. rows])),
        ];
        Owners = new int[All.Count];
        foreach (var (at, one) in Sets.Index())
            Array.ForEach(one.Rows, row => Owners[row] = at);
        RefuseSplitBetweenGroups();
    }

    public Sample All { get; }

    /// <summary>In order of first appearance, and so group by group.</summary>
    public List<Individual> Sets { get; }

    public int[] Owners { get; }

    /// <summary>Whose each row is; null where that is not known.</summary>
    public static string?[] Names(IReadOnlyList<Sample> groups, string individual)
    {
        var table = new AttributeTable(groups);
        var heading = individual == RepeatDigitisations.ByName ? null : Heading(table, individual);
        return [.. Enumerable.Range(0, table.Rows).Select(row => heading is null ? table.Specimen(row) : table.Value(heading, row))];
    }

    public List<Sample> Averaged(IReadOnlyList<string> needed, CancellationToken cancellation)
    {
        var byGroup = Sets.ToLookup(one => one.Group);
        Sample Average(Sample group)
        {
            var (records, coordinates) = (new List<SpecimenRecord>(), new List<double>());
            foreach (var one in byGroup[group.Name])
            {
                cancellation.ThrowIfCancellationRequested();
                records.Add(Record(one, needed));
                coordinates.AddRange(one.Fit.Mean.AsSpan());
            }
            var specimens = records.ConvertAll(record => record.Name);
            return new Sample(group.Name, group.Landmarks, specimens, group.Dimensions, coordinates).WithRecords(records);
        }

        return [.. groups.Select(Average)];
    }

    public List<Caveat> Caveats()
    {
        var caveats = new List<Caveat>();
        if (Sets.FindAll(one => !one.Known) is [_, ..] unknown)
        {
            var listed = Wording.List(unknown.Select(one => one.Name));
            caveats.Add(new Caveat("no-individual", $"Specimens with no value for {individual} each count as an individual: {listed}."));
        }
        if (Sets.SelectMany(one => one.Rows.Where((_, at) => one.Fit.Placed[at] is null)).ToList() is [_, ..] unplaced)
        {
            var listed = Wording.List(unplaced.Select(row => All.Specimens[row]));
            var message = $"Some {parts} share too few landmarks with their twins to be averaged with them, and were left out: {listed}.";
            caveats.Add(new Caveat("not-averaged", message));
        }
        return caveats;
    }

    private static string Heading(AttributeTable table, string individual)
    {
        try
        {
            return table.Resolve(individual, "The individual");
        }
        catch (InputException error)
        {
            throw new InputException(error.Cause, $"{error.Remedy} For the specimens' own names, give \"{RepeatDigitisations.ByName}\".");
        }
    }

    private SpecimenRecord Record(Individual one, IReadOnlyList<string> needed)
    {
        var attributes = new Dictionary<string, string>();
        foreach (var heading in one.Rows.SelectMany(row => All.Records[row].Attributes.Keys).Distinct())
        {
            var stated = one.Rows.Where(row => All.Records[row].Attributes.ContainsKey(heading)).ToList();
            var known = stated.Where(row => table.Value(heading, row) is not null).DefaultIfEmpty(stated[0]);
            var values = known.Select(row => All.Records[row].Attributes[heading]).Distinct().ToList();
            if (values.Count == 1 || (one.Side is not null && values.TrueForAll(value => SideWords.Plain(value) == one.Side)))
                attributes[heading] = values[0];
            else if (needed.Contains(heading, StringComparer.OrdinalIgnoreCase))
            {
                throw new InputException(
                    $"The {parts} of individual {one.Name} disagree on {heading}: {Wording.List(values)}.",
                    $"They are averaged into one specimen, so give them one value, or leave {heading} out of the design."
                );
            }
        }
        return All.Records[one.Rows[0]] with { Name = one.Name, Attributes = attributes };
    }

    /// <summary>
    /// An animal may be in several groups, as at several ages. But where that is the exception, and it has only one animal's share of
    /// specimens, one of them has the wrong group.
    /// </summary>
    private void RefuseSplitBetweenGroups()
    {
        var usual = Sets.Select(one => one.Rows.Length).Order().ElementAtOrDefault(Sets.Count / 2);
        var spanning = Sets.Where(one => one.Known).GroupBy(one => (one.Name, one.Side)).Where(same => same.Count() > 1).ToList();
        var (sizes, shared) = (
            Sets.CountBy(one => one.Group).ToDictionary(),
            spanning.SelectMany(same => same).CountBy(one => one.Group).ToDictionary()
        );
        var split = spanning.Find(same =>
            same.Sum(one => one.Rows.Length) <= usual && same.All(one => 2 * shared[one.Group] < sizes[one.Group])
        );
        if (split is not null)
        {
            var where = split.Select(one => $"{Wording.List(one.Rows.Select(row => All.Specimens[row]))} in {one.Group}");
            throw new InputException(
                $"The {parts} of individual {split.Key.Name} disagree on its group: {Wording.List(where)}.",
                "Correct the group. If they are different animals, give them different names."
            );
        }
    }
}

/// <summary>The rows of one individual, or of one of its sides, within one group.</summary>
/// <param name="name">Null where it is not known whose the one row is.</param>
internal sealed class Individual(Sample all, string group, string? name, string? side, int[] rows)
{
    public string Group => group;

    public string Name => name ?? all.Specimens[rows[0]];

    public bool Known => name is not null;

    public string? Side => side;

    public int[] Rows => rows;

    public Superposition Fit => field ??= new Superposition([.. rows.Select(row => all[row])]);

    /// <summary>The rows that went into its mean, as they lie on it.</summary>
    public List<(int Row, ReadOnlyMatrix Form)> Placed =>
        field ??= [.. rows.Zip(Fit.Placed).Where(one => one.Second is not null).Select(one => (one.First, one.Second!))];

    /// <summary>For each landmark of one of <see cref="Placed"/>, its distance from the mean of its twins; NaN where it has none.</summary>
    public double[] FromTwins(ReadOnlyMatrix placed) =>
        [
            .. Superposition
                .Offsets(placed, Fit.Mean)
                .Select((offset, landmark) => Fit.CountAt(landmark) is > 1 and var count ? offset * count / (count - 1) : double.NaN),
        ];
}
