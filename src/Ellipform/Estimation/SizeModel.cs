using MathNet.Numerics.Statistics;

namespace Ellipform;

/// <summary>What differences of size within a group are taken for.</summary>
public enum SizeVariation
{
    /// <summary><see cref="Scale"/> if any group spans a range of sizes, and otherwise <see cref="Noise"/>.</summary>
    Auto,

    /// <summary>Part of the perturbation: X = (μ + E)Γ + t. A wide range of sizes then shrinks the mean form.</summary>
    Noise,

    /// <summary>Each specimen's own scale: X = s(μ + E)Γ + t, where s has geometric mean 1.</summary>
    Scale,
}

/// <summary>The scale model, for groups that span a range of sizes. docs/method.md describes it.</summary>
/// <remarks>Sizes are centroid sizes. That of a specimen with missing landmarks is estimated from the distances that it has.</remarks>
public static class SizeModel
{
    /// <summary>The <see cref="Spread"/> above which a group spans a range of sizes.</summary>
    public const double WideSpread = 0.10;

    /// <summary>The standard deviation of log centroid size; null unless two specimens have a size and half of the landmarks.</summary>
    /// <remarks>The size of a smaller fragment is so uncertain that it would pass for a range of sizes.</remarks>
    public static double? Spread(Sample group)
    {
        bool IsFragment(int at) => 2 * CentroidSizes.OfPresent(group.Specimen(at), group.Dimensions).Present < group.LandmarkCount;
        var logs = Logs(CentroidSizes.Of(group).Where((_, specimen) => !IsFragment(specimen)));
        return logs.Length > 1 ? ArrayStatistics.StandardDeviation(logs) : null;
    }

    /// <summary><see cref="SizeVariation.Noise"/> or <see cref="SizeVariation.Scale"/>, for all of the groups alike.</summary>
    public static SizeVariation Resolve(SizeVariation variation, IEnumerable<Sample> groups) =>
        variation switch
        {
            SizeVariation.Noise or SizeVariation.Scale => variation,
            SizeVariation.Auto => groups.Any(group => Spread(group) > WideSpread) ? SizeVariation.Scale : SizeVariation.Noise,
            _ => throw new InputException("The size variation is none of its named values.", "Choose a named one."),
        };

    /// <summary>The group with every specimen brought to the group's geometric mean centroid size.</summary>
    /// <exception cref="InputException">All of a specimen's landmarks lie at one point.</exception>
    public static Sample AtMeanSize(Sample group) => Split(group).Scaled;

    /// <summary><see cref="AtMeanSize"/>, and each specimen's log size less their mean.</summary>
    /// <remarks>A specimen with fewer than two landmarks has no distance to scale, and counts as being of the mean size.</remarks>
    internal static (Sample Scaled, double[] LogSizes) Split(Sample group)
    {
        var sizes = CentroidSizes.Of(group);
        if (Array.IndexOf(sizes, 0) is >= 0 and var point)
        {
            throw new InputException(
                $"The landmarks of specimen {group.Specimens[point]} of group {group.Name} all lie at one point, so it cannot be scaled.",
                "Correct the specimen, or leave it out."
            )
            {
                Code = Faults.NoSize,
            };
        }
        var mean = ArrayStatistics.Mean(Logs(sizes));
        var logSizes = Array.ConvertAll(sizes, size => double.IsFinite(size) ? Math.Log(size) - mean : 0);
        return (Scaled(group, Array.ConvertAll(logSizes, log => Math.Exp(-log))), logSizes);
    }

    /// <summary>Each specimen times its own factor.</summary>
    internal static Sample Scaled(Sample group, double[] factors)
    {
        var coordinates = new List<double>(group.Coordinates.Count);
        for (var specimen = 0; specimen < group.Count; specimen++)
            foreach (var coordinate in group.Specimen(specimen))
                coordinates.Add(coordinate * factors[specimen]);
        return new Sample(group.Name, group.Landmarks, group.Specimens, group.Dimensions, coordinates).WithRecords(group.Records);
    }

    /// <summary>A sentence that names the group's range of sizes as a cause of trouble; null if it has no such range.</summary>
    internal static string? Blame(Sample group) =>
        Spread(group) is > WideSpread and var spread
            ? $"Group {group.Name} spans a range of sizes (log centroid size has standard deviation {Wording.Number(spread, 2)}), "
                + "which was taken for noise."
            : null;

    private static double[] Logs(IEnumerable<double> sizes) => [.. sizes.Select(size => Math.Log(size)).Where(double.IsFinite)];
}
