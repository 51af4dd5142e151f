namespace Ellipform;

/// <summary>A formula bound to specimens: those that have all that it needs, and the values of its variables in them.</summary>
internal sealed class DesignData
{
    /// <summary>Log sizes that vary less than this differ by the rounding of coordinates that were scaled.</summary>
    private const double LeastSizeDeviation = 2e-4;
    private const int FewestLandmarks = 3;

    private readonly AttributeTable table;
    private readonly int[] rows;

    public DesignData(IReadOnlyList<Sample> groups, Formula formula, string? cluster)
    {
        table = new(groups);
        var headings = new Dictionary<string, string>();
        foreach (var name in formula.Attributes)
            AddAttribute(headings[name] = table.Resolve(name, "The formula"));
        var clusterHeading = cluster is null ? null : table.Resolve(cluster.Trim().Trim('`'), "The cluster");
        if (clusterHeading is not null)
            AddAttribute(clusterHeading);

        rows = Select(groups);
        Specimens = Array.ConvertAll(rows, table.Specimen);
        Groups = Array.ConvertAll(rows, table.GroupOf);
        Clusters = clusterHeading is null ? null : new(clusterHeading, Values(clusterHeading));

        var (reader, predictors) = (new PredictorReader(Specimens, Caveats), new Dictionary<string, Predictor>());
        foreach (var product in formula.Products)
            Terms.Add(new(Formula.Spell(product), Array.ConvertAll(product, Bind)));

        Predictor Bind(FormulaVariable variable)
        {
            var heading = variable.Reading == Reading.Size ? "" : headings[variable.Name];
            var key = $"{(int)variable.Reading}{heading}";
            if (!predictors.TryGetValue(key, out var predictor))
                predictors[key] = predictor = variable.Reading == Reading.Size ? Size() : reader.Read(variable, heading, Values(heading));
            return predictor;
        }
    }

    /// <summary>The groups, without the specimens that are left out. Their specimens, in order, are the rows.</summary>
    public List<Sample> Samples { get; } = [];

    public string[] Specimens { get; }

    public string[] Groups { get; }

    public List<string> Attributes { get; } = [];

    public List<ModelTerm> Terms { get; } = [];

    public Factor? Clusters { get; }

    public List<Caveat> Caveats { get; } = [];

    public static Covariate SizeCovariate(double[] logSizes) => Covariate.PerDoubling(FormulaVariable.SizeName, logSizes);

    private static int CountLandmarks(Sample sample, int specimen)
    {
        var count = sample.LandmarkCount;
        for (var landmark = 0; sample.HasMissing && landmark < sample.LandmarkCount; landmark++)
            count -= sample.IsMissing(specimen, landmark) ? 1 : 0;
        return count;
    }

    private void AddAttribute(string heading)
    {
        if (!Attributes.Contains(heading))
            Attributes.Add(heading);
    }

    private string[] Values(string heading) => Array.ConvertAll(rows, row => table.Value(heading, row)!);

    private int[] Select(IReadOnlyList<Sample> groups)
    {
        var (kept, row) = (new List<int>(), 0);
        var lacking = new Dictionary<string, List<string>>();
        foreach (var group in groups)
        {
            var positions = new List<int>();
            for (var position = 0; position < group.Count; position++, row++)
            {
                var lack =
                    Attributes.Find(heading => table.Value(heading, row) is null) is { } unknown ? $"no value for {unknown}"
                    : CountLandmarks(group, position) < FewestLandmarks ? $"fewer than {FewestLandmarks} landmarks"
                    : null;
                if (lack is null)
                {
                    positions.Add(position);
                    kept.Add(row);
                }
                else if (!lacking.TryAdd(lack, [table.Specimen(row)]))
                    lacking[lack].Add(table.Specimen(row));
            }
            if (positions.Count > 0)
                Samples.Add(positions.Count == group.Count ? group : group.SelectSpecimens(positions));
        }

        foreach (var (lack, names) in lacking)
        {
            var count = Wording.Count(names.Count, "specimen");
            Caveats.Add(new("left-out", $"The design leaves out {count} with {lack}: {Wording.List(names, most: 30)}."));
        }
        if (kept.Count >= FlipDesign.FewestInCell)
            return [.. kept];
        var reasons = string.Concat(Caveats.Select(caveat => " " + caveat.Message));
        throw new InputException(
            $"Only {Wording.Whole(kept.Count)} of {Wording.Count(table.Rows, "specimen")} can be used.{reasons}",
            "Give more specimens, or leave out of the formula the attribute that most of them lack."
        )
        {
            Code = Faults.TooFewSpecimens,
        };
    }

    /// <summary>Where landmarks are missing this is rough, and serves only to check the design until they have been filled.</summary>
    private Covariate Size()
    {
        var (logSizes, complete) = (new List<double>(), new List<double>());
        foreach (var sample in Samples)
        {
            for (var position = 0; position < sample.Count; position++)
            {
                var logSize = new Configuration(sample.Specimen(position).ToArray(), sample.Dimensions).Normalise();
                if (!double.IsFinite(logSize))
                    throw FittedForms.NoSize($"{sample.Specimens[position]} of {sample.Name}");
                var share = (double)CountLandmarks(sample, position) / sample.LandmarkCount;
                logSizes.Add(logSize - Math.Log(share) / 2);
                if (share == 1)
                    complete.Add(logSize);
            }
        }
        if (Covariate.StandardDeviation([.. complete.Count >= FlipDesign.FewestInCell ? complete : logSizes]) < LeastSizeDeviation)
        {
            throw new InputException(
                "The formula has size, but the specimens are all of one size, as when they have been scaled already.",
                "Use the coordinates as they were measured, or give the sizes as an attribute and write log() of it in place of size."
            )
            {
                Code = Faults.NoSize,
            };
        }
        if (table.Has(FormulaVariable.SizeName))
        {
            const string Found = "In the formula, size is log centroid size, taken from the landmarks, and not the attribute of that name.";
            Caveats.Add(new("size-is-not-the-attribute", $"{Found} For the attribute, write `size` in back-quotes."));
        }
        return SizeCovariate([.. logSizes]);
    }
}
