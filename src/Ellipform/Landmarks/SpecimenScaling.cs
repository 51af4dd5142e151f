namespace Ellipform;

/// <summary>The size that each specimen is divided by (Lele and Cole 1996).</summary>
public enum SizeMeasure
{
    /// <summary>One number for all specimens, as for a change of units.</summary>
    Constant,

    /// <summary>The distance between two chosen landmarks.</summary>
    Distance,

    GeometricMean,
    Median,
    Maximum,

    /// <summary>The root of the summed squared distances from the centroid.</summary>
    CentroidSize,

    /// <summary>The root of the mean squared distance from the centroid (Sneath 1967).</summary>
    Sneath,
}

/// <summary>Divides each specimen's coordinates by its own size, so that later comparisons are of shape.</summary>
public sealed record SpecimenScaling(SizeMeasure By, double Constant = 1, LandmarkPair? Between = null)
{
    public Sample Apply(Sample sample)
    {
        var scaled = new List<double>(sample.Coordinates.Count);
        for (var specimen = 0; specimen < sample.Count; specimen++)
        {
            var size = SizeOf(sample[specimen]);
            if (!(size > 0 && double.IsFinite(size)))
            {
                // A size taken from fewer landmarks would not be comparable with the others.
                var fault = double.IsNaN(size) ? "lacks a landmark that its size needs" : $"has a size of {Wording.Number(size)}";
                throw new InputException(
                    $"Specimen {sample.Specimens[specimen]} of group {sample.Name} {fault}, so it cannot be scaled.",
                    "Leave out the specimen or the landmark, or choose another measure of size."
                )
                {
                    Code = Faults.NoSize,
                };
            }
            foreach (var coordinate in sample.Specimen(specimen))
                scaled.Add(coordinate / size);
        }
        return new Sample(sample.Name, sample.Landmarks, sample.Specimens, sample.Dimensions, scaled).WithRecords(sample.Records);
    }

    /// <summary>NaN where a landmark that the size needs is missing.</summary>
    public double SizeOf(ReadOnlyMatrix configuration)
    {
        if (By == SizeMeasure.Constant)
            return Constant;
        var (k, distances) = (configuration.Rows, FormMatrix.Of(configuration));
        if (By == SizeMeasure.Distance)
            return distances[
                (Between ?? throw new InputException("Scaling by a distance needs its two landmarks.", "Name them.")).Index(
                    k
                )
            ];
        if (distances.Any(double.IsNaN))
            return double.NaN;
        return By switch
        {
            SizeMeasure.GeometricMean => Math.Exp(distances.Average(Math.Log)),
            SizeMeasure.Median => MathNet.Numerics.Statistics.ArrayStatistics.MedianInplace(distances),
            SizeMeasure.Maximum => distances.Max(),
            SizeMeasure.CentroidSize => Math.Sqrt(distances.Sum(distance => distance * distance) / k),
            _ => Math.Sqrt(distances.Sum(distance => distance * distance)) / k,
        };
    }
}
