namespace Ellipform;

/// <summary>Blunders that averaging would hide from the data checks.</summary>
internal static class Disagreements
{
    private const string Code = "repeats-disagree";

    /// <summary>Times a landmark's median disagreement. Gaussian errors along one line pass it once in 10¹⁰.</summary>
    private const double Blunder = 10;

    private const double MostSizeRatio = 1.25;
    private const int FewestRepeated = 4;

    public static List<Finding> Findings(Individuals individuals)
    {
        var (all, repeated) = (individuals.All, individuals.Sets.FindAll(one => one.Placed.Count > 1));
        var offsets = repeated.ConvertAll(one => one.Placed.ConvertAll(placed => one.FromTwins(placed.Form)));
        var medians = Enumerable
            .Range(0, all.LandmarkCount)
            .Select(landmark => Robust.Median([.. offsets.SelectMany(own => own).Select(row => row[landmark])]))
            .ToArray();
        var overall = Robust.Median([.. medians]);
        var usual = Array.ConvertAll(medians, median => median > overall ? median : overall);

        var findings = new List<Finding>();
        foreach (var (one, own) in repeated.Zip(offsets))
        {
            List<string> names = [.. one.Placed.Select(placed => all.Specimens[placed.Row])];
            var which = names.TrueForAll(name => name == one.Name) ? "" : $" ({Wording.List(names)})";
            var opening = $"The digitisations of {one.Name}{which} in group {one.Group}";
            var sizes = one.Placed.ConvertAll(placed => Superposition.SizeRatio(placed.Form, one.Fit.Mean));
            var worst = own.SelectMany(row => row.Index()).Where(at => double.IsFinite(at.Item)).MaxBy(at => at.Item / usual[at.Index]);
            var varies = overall > LinearFit.Rounding * Superposition.CentroidSize(one.Fit.Mean, one.Fit.Mean);
            if (sizes.Max() / sizes.Min() is > MostSizeRatio and < double.PositiveInfinity and var ratio)
            {
                var message = $"{opening} differ {Wording.Number(ratio, 3)} times in size. Check their scales and their names.";
                findings.Add(new Finding(Code, one.Group, names, Landmarks: [], message));
            }
            else if (repeated.Count >= FewestRepeated && varies && worst.Item > Blunder * usual[worst.Index])
            {
                var (landmark, times) = (all.Landmarks[worst.Index], Wording.Whole((long)(worst.Item / usual[worst.Index])));
                var message = $"{opening} disagree at landmark {landmark} by {times} times as much as usual. Mend or exclude one.";
                findings.Add(new Finding(Code, one.Group, names, [landmark], message));
            }
        }
        return findings;
    }
}
