namespace Ellipform.Pipeline;

/// <summary>Reads [[compare]], [[growth]], [[growth_difference]] and [[subset]] tables.</summary>
internal static class ComparisonReader
{
    public static Study Read(TomlSection root, Study study)
    {
        var read = study with
        {
            Comparisons = root.Each("compare", entry => Comparison(entry, study.Tests, "numerator", "denominator")),
            Growths = root.Each("growth", entry => Comparison(entry, study.Tests, "to", "from")),
            GrowthDifferences = root.Each("growth_difference", GrowthDifference),
            Subsets = root.Each("subset", Subset),
        };
        StudyReader.RequireDistinct(read.Subsets.Select(subset => subset.Name), "subset", study.File);
        foreach (var entries in new[] { read.Comparisons, read.Growths })
        {
            var names = entries.Select(entry => entry.Numerator with { Name = $"{entry.Numerator.Name}/{entry.Denominator.Name}" });
            StudyReader.RequireDistinct(names, "comparison", study.File);
        }
        return read;
    }

    private static ComparisonEntry Comparison(TomlValue value, TestSettings defaults, string numeratorKey, string denominatorKey)
    {
        var section = value.Section([numeratorKey, denominatorKey, "paired", "reference", .. TestSettingsReader.Keys]);
        var (numerator, denominator) = (section.Required(numeratorKey).Mention(), section.Required(denominatorKey).Mention());
        if (numerator.Name == denominator.Name)
            throw section[denominatorKey]!.Error($"Group {numerator.Name} is compared with itself.", "Name two different groups.");

        var reference = section["reference"]?.Mention();
        var tests = TestSettingsReader.Read(section, reference is null ? defaults : defaults with { TNull = TNull.Reference });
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

    private static GrowthDifferenceEntry GrowthDifference(TomlValue value)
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

    private static SubsetEntry Subset(TomlValue value)
    {
        var section = value.Section("name", "landmarks");
        var landmarks = section.Required("landmarks").Mentions();
        StudyReader.RequireDistinct(landmarks, "landmark", value.File);
        return new(section.Required("name").Mention(), landmarks);
    }
}
