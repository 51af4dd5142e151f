using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>A sample laid out landmark after landmark, to measure one pair on every specimen.</summary>
internal sealed class LandmarkColumns
{
    private readonly double[] coordinates;
    private readonly int specimens,
        dimensions;

    public LandmarkColumns(Sample sample, bool centred)
    {
        (specimens, dimensions) = (sample.Count, sample.Dimensions);
        coordinates = new double[specimens * sample.LandmarkCount * dimensions];
        for (var specimen = 0; specimen < specimens; specimen++)
        {
            var points = centred ? sample[specimen].ToMatrix().Centred().ToRowMajorArray() : sample.Specimen(specimen);
            for (var at = 0; at < points.Length; at++)
                coordinates[at * specimens + specimen] = points[at];
        }
    }

    [MethodImpl(LaneMath.Hot)]
    public void SquaredDistances(int from, int to, Span<double> destination)
    {
        destination.Clear();
        for (var axis = 0; axis < dimensions; axis++)
        {
            int a = (from * dimensions + axis) * specimens,
                b = (to * dimensions + axis) * specimens;
            for (var i = 0; i < destination.Length; i++)
            {
                var step = coordinates[a + i] - coordinates[b + i];
                destination[i] += step * step;
            }
        }
    }

    public void Products(int from, int to, Span<double> destination)
    {
        destination.Clear();
        for (var axis = 0; axis < dimensions; axis++)
        {
            int a = (from * dimensions + axis) * specimens,
                b = (to * dimensions + axis) * specimens;
            for (var i = 0; i < destination.Length; i++)
                destination[i] += coordinates[a + i] * coordinates[b + i];
        }
    }
}
