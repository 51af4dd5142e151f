namespace Ellipform;

/// <summary>One region's residuals in one group: a column for each distance, in units of the region's centroid size.</summary>
/// <remarks>Log distances are weighted by their mean length, or one pair of close landmarks would outweigh all others.</remarks>
internal sealed class RegionResiduals
{
    /// <param name="landmarks">The region's positions among all the landmarks.</param>
    /// <param name="rows">The group's rows of <paramref name="responses"/>, for which <paramref name="model"/> has its own.</param>
    public RegionResiduals(Responses responses, IReadOnlyList<int> landmarks, int[] rows, double[][] model, CancellationToken cancellation)
    {
        var fits = new FitsByPresence(model, []);
        foreach (var (pair, all) in responses.Pairs.Zip(responses.Shape))
        {
            var (column, residuals) = (Array.ConvertAll(rows, row => all[row]), new double[rows.Length]);
            if (fits.For(column) is not { } fit || !(fit.StandardDeviation(column, residuals) > LinearFit.Rounding))
                continue;
            Columns.Scale(residuals, Math.Exp(all.Where(double.IsFinite).Average()));
            Pairs.Add(LandmarkPair.Of(landmarks[pair.From], landmarks[pair.To]));
            Distances.Add(residuals);
        }
        Gram = Products.Gram(Products.Transposed(Distances.Count > 0 ? [.. Distances] : [new double[rows.Length]]), cancellation);
    }

    public List<LandmarkPair> Pairs { get; } = [];

    /// <summary>0 where a specimen lacks the distance.</summary>
    public List<double[]> Distances { get; } = [];

    /// <summary>n × n.</summary>
    public double[][] Gram { get; }

    /// <summary>Each distance's term of ⟨Gram, other⟩/scale.</summary>
    public List<DistancePart> Parts(double[][] other, double scale) =>
        [.. Pairs.Zip(Distances, (pair, column) => new DistancePart(pair, Products.Inner(column, Products.Times(other, column)) / scale))];
}
