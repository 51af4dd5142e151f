namespace Ellipform;

/// <summary>Looks for digitising and bookkeeping errors. It reports them, and changes nothing.</summary>
public static class DataQuality
{
    public static IReadOnlyList<Finding> Check(IReadOnlyList<Sample> groups) =>
    [
        .. from sample in groups
           from specimen in Enumerable.Range(0, sample.Count)
           let absent = sample.Landmarks.Where((_, landmark) => sample.IsMissing(specimen, landmark)).ToList()
           where absent.Count > 0
           select new Finding("missing", sample.Name, [sample.Specimens[specimen]], absent, $"Specimen {sample.Specimens[specimen]} lacks landmark {Wording.List(absent)}."),
    ];
}
