using System.Globalization;

namespace Ellipform.Tests;

internal static class DesignSamples
{
    public const string ApeFormula = "size + species * sex";

    /// <summary>One sample with the attributes species and sex.</summary>
    public static Sample Apes { get; } = ReadApes();

    /// <summary>The sample with a further attribute, by the specimen's position. Null leaves a specimen without it.</summary>
    public static Sample With(this Sample sample, string heading, Func<int, object> value) =>
        sample.WithRecords(
            sample.Records.Select((record, row) =>
            {
                var attributes = record.Attributes.Where(known => known.Key != heading).ToDictionary();
                if (value(row) is { } given)
                    attributes[heading] = Convert.ToString(given, CultureInfo.InvariantCulture);
                return record with { Attributes = attributes };
            })
        );

    public static string Attribute(this Sample sample, string heading, int row) => sample.Records[row].Attributes[heading];

    public static Sample Where(this Sample sample, string heading, string value) =>
        sample.SelectSpecimens(Enumerable.Range(0, sample.Count).Where(row => sample.Attribute(heading, row) == value)).Named(value);

    /// <summary>Each specimen scaled to exactly this centroid size.</summary>
    public static Sample AtSizes(this Sample sample, Func<int, double> size)
    {
        double[] squares = [.. sample.Specimens.Select((_, row) => FormMatrix.Of(sample[row]).Sum(distance => distance * distance))];
        return sample.Edited((row, _, _, value) => value * size(row) / Math.Sqrt(squares[row] / sample.LandmarkCount));
    }

    public static TermTests Quickly(this StudyDesign design, string term, int seed = 1) =>
        design.Test(term, FlipSamples.Quick with { Seed = seed }, FlipSamples.OneThread);

    public static double[] LogRatios(this FlipResult result) => [.. result.Distances.Select(distance => Math.Log(distance.Ratio.Value))];

    private static Sample ReadApes()
    {
        var rows = BundledData.Rows("data/ape-skulls/landmarks.csv");
        var first = rows.DistinctBy(row => row[0]).ToList();
        var sample = new Sample(
            "apes",
            landmarks: [.. rows.Select(row => row[3]).Distinct()],
            specimens: [.. first.Select(row => row[0])],
            dimensions: 2,
            [.. rows.SelectMany(row => row[4..]).Select(BundledData.Number)]
        );
        return sample.With("species", row => first[row][1]).With("sex", row => first[row][2]);
    }
}
