using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>One specimen's K × D coordinates, landmark after landmark, moved in place. A missing landmark is NaN.</summary>
internal sealed class Configuration(double[] values, int dimensions)
{
    public double[] Values => values;

    /// <summary>Centres the landmarks that it has and brings them to unit size.</summary>
    /// <returns>The log of their centroid size before, which is not finite if they coincide.</returns>
    public double Normalise()
    {
        // Measuring from one landmark keeps the digits of a large offset, and a first rough scale keeps the squares in range.
        var first = 0;
        while (double.IsNaN(values[first]))
            first += dimensions;
        Subtract(values[first..(first + dimensions)]);
        var extent = 0.0;
        foreach (var value in values)
            extent = Math.Abs(value) > extent ? Math.Abs(value) : extent;
        Columns.Scale(values, 1 / extent);

        Subtract(Centroid(values, values));
        var squares = 0.0;
        foreach (var value in values)
            squares += double.IsNaN(value) ? 0 : value * value;
        Columns.Scale(values, 1 / Math.Sqrt(squares));
        return Math.Log(extent) + Math.Log(squares) / 2;
    }

    /// <summary>Turns or mirrors this about the origin onto the target, by the landmarks that both have.</summary>
    [MethodImpl(LaneMath.Hot)]
    public void TurnOnto(double[] target)
    {
        var cross = new double[dimensions * dimensions];
        for (var start = 0; start < values.Length; start += dimensions)
        {
            if (double.IsNaN(values[start] + target[start]))
                continue;
            for (var column = 0; column < dimensions; column++)
                for (var row = 0; row < dimensions; row++)
                    cross[column * dimensions + row] += values[start + row] * target[start + column];
        }
        var turn = PolarFactor.Of(cross, dimensions);
        var point = new double[dimensions];
        for (var start = 0; start < values.Length; start += dimensions)
        {
            for (var column = 0; column < dimensions; column++)
            {
                point[column] = 0;
                for (var row = 0; row < dimensions; row++)
                    point[column] += values[start + row] * turn[column * dimensions + row];
            }
            for (var axis = 0; axis < dimensions; axis++)
                values[start + axis] = point[axis];
        }
    }

    /// <summary>Shifts, turns and scales this onto the target by the landmarks that both have.</summary>
    /// <returns>The log of the factor by which it shrank; NaN, and it is unscaled, if they share nothing that has a size.</returns>
    public double FitOnto(double[] target)
    {
        var (origin, destination) = (Centroid(values, target), Centroid(target, values));
        if (double.IsNaN(origin[0]))
            return double.NaN;
        Subtract(origin);
        TurnOnto(target);
        var (product, squares) = (0.0, 0.0);
        for (var at = 0; at < values.Length; at++)
        {
            var goal = target[at] - destination[at % dimensions];
            if (!double.IsNaN(values[at] + goal))
                (product, squares) = (product + values[at] * goal, squares + goal * goal);
        }
        if (!(product > LinearFit.Rounding * LinearFit.Rounding))
            return double.NaN;
        Columns.Scale(values, squares / product);
        Columns.Scale(destination, -1);
        Subtract(destination);
        return Math.Log(product / squares);
    }

    /// <summary>Of the landmarks that <paramref name="other"/> has too.</summary>
    private double[] Centroid(double[] points, double[] other)
    {
        var (centroid, count) = (new double[dimensions], 0);
        for (var start = 0; start < points.Length; start += dimensions)
        {
            if (double.IsNaN(points[start] + other[start]))
                continue;
            count++;
            for (var axis = 0; axis < dimensions; axis++)
                centroid[axis] += points[start + axis];
        }
        Columns.Scale(centroid, 1.0 / count);
        return centroid;
    }

    private void Subtract(double[] point)
    {
        for (var start = 0; start < values.Length; start += dimensions)
            for (var axis = 0; axis < dimensions; axis++)
                values[start + axis] -= point[axis];
    }
}
