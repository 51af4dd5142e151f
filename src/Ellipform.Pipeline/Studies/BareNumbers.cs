namespace Ellipform.Pipeline;

/// <summary>Finds what a study's names stand for. A bare 1.10 is the name "1.10", and only where the data lack that is it "1.1".</summary>
internal static class BareNumbers
{
    /// <summary>The name as the data spell it; as it was written if they have none like it.</summary>
    public static string Among(this Mention mention, IEnumerable<string> names) =>
        mention.AsNumber is { } number && !names.Contains(mention.Name) && names.Contains(number) ? number : mention.Name;

    /// <summary>The study, with the groups that the analyses and the report know by name alone spelt as in the data.</summary>
    public static Study SpeltAs(this Study study, Dataset data)
    {
        Mention? Group(Mention? mention) =>
            mention is null ? null : mention with { Name = mention.Among(data.Groups.Select(group => group.Name)) };
        return study with { Control = Group(study.Control), Report = study.Report with { ShapeGroup = Group(study.Report.ShapeGroup) } };
    }
}
