namespace Ellipform.Pipeline;

/// <summary>Reads [[compare]], [[growth]], [[growth_difference]] and [[subset]] tables.</summary>
internal static class ComparisonReader
{
    /// <summary>Allowed at the top of a study, and in each comparison.</summary>
    public static readonly string[] TestKeys = ["t_null", "intervals", "shape_scale", "shape_log"];

    private enum NamedScale
    {
        TotalLeastSquares,
        None,
    }

    public static TestSettings Tests(TomlSection section, TestSettings defaults)
    {
        var tests = defaults with
        {
            TNull = section["t_null"]?.Choice<TNull>() ?? defaults.TNull,
            Intervals = section["intervals"]?.Choice<IntervalMethod>() ?? defaults.Intervals,
            ShapeLog = section["shape_log"]?.Switch() ?? defaults.ShapeLog,
        };
        return section["shape_scale"] switch
        {
            null => tests,
            { IsList: true } pair => tests with { ShapeScale = ShapeScale.Distance, ScaleBetween = StudyReader.TwoLandmarks(pair) },
            var named => tests with
            {
                ShapeScale = named.Choice<NamedScale>() == NamedScale.None ? ShapeScale.None : ShapeScale.TotalLeastSquares,
                ScaleBetween = null,
            },
        };
    }

    public static ComparisonEntry Comparison(TomlValue value, TestSettings defaults, string numeratorKey, string denominatorKey)
    {
        var section = value.Section([numeratorKey, denominatorKey, "paired", "reference", .. TestKeys]);
        var (numerator, denominator) = (section.Required(numeratorKey).Mention(), section.Required(denominatorKey).Mention());
        if (numerator.Name == denominator.Name)
            throw section[denominatorKey]!.Error($"Group {numerator.Name} is compared with itself.", "Name two different groups.");

        var reference = section["reference"]?.Mention();
        var tests = Tests(section, reference is null ? defaults : defaults with { TNull = TNull.Reference });
        if (
            reference is not null
            && (tests.TNull != TNull.Reference || (reference.Name != numerator.Name && reference.Name != denominator.Name))
        )
        {
            throw section["reference"]!.Error(
                $"Group {reference.Name} cannot be the reference here.",
                $"Name {numerator.Name} or {denominator.Name}, with t_null = \"reference\"."
            );
        }
        return new(numerator, denominator, tests, section["paired"]?.Switch() ?? false, reference);
    }

    public static GrowthDifferenceEntry GrowthDifference(TomlValue value)
    {
        var section = value.Section("numerator", "denominator", "paired");
        List<Mention> Ages(string key) => section.Required(key).Two("the younger group, then the older").ConvertAll(age => age.Mention());
        var entry = new GrowthDifferenceEntry(Ages("numerator"), Ages("denominator"), section["paired"]?.Switch() ?? false);
        return entry.Numerator.Concat(entry.Denominator).DistinctBy(group => group.Name).Count() == 4
            ? entry
            : throw value.Error(
                "A growth difference compares two independent populations, each at two ages.",
                "Name four different groups."
            );
    }

    public static SubsetEntry Subset(TomlValue value)
    {
        var section = value.Section("name", "landmarks");
        var landmarks = section.Required("landmarks").Mentions();
        StudyReader.RequireDistinct(landmarks, "landmark", value.File);
        return new(section.Required("name").Mention(), landmarks);
    }
}
