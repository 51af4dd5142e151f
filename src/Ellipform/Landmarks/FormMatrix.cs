namespace Ellipform;

/// <summary>The distances between all landmarks of one configuration: its form, free of position, rotation and reflection.</summary>
public static class FormMatrix
{
    /// <summary>Distances (not squared) in <see cref="LandmarkPair"/> order; NaN where a landmark is missing.</summary>
    public static double[] Of(ReadOnlyMatrix configuration)
    {
        var distances = new double[LandmarkPair.Count(configuration.Rows)];
        Squared(configuration.AsSpan(), configuration.Columns, distances);
        for (var pair = 0; pair < distances.Length; pair++)
            distances[pair] = Math.Sqrt(distances[pair]);
        return distances;
    }

    /// <summary>Squared distances of coordinates laid out landmark after landmark.</summary>
    internal static void Squared(ReadOnlySpan<double> coordinates, int dimensions, Span<double> destination)
    {
        var pair = 0;
        for (var from = 0; from < coordinates.Length; from += dimensions)
        {
            for (var to = from + dimensions; to < coordinates.Length; to += dimensions)
            {
                var sum = 0.0;
                for (var axis = 0; axis < dimensions; axis++)
                {
                    var step = coordinates[from + axis] - coordinates[to + axis];
                    sum += step * step;
                }
                destination[pair++] = sum;
            }
        }
    }
}
