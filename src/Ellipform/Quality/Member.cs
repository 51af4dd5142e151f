namespace Ellipform;

/// <summary>One specimen of a group.</summary>
internal sealed record Member(Sample Group, int Index)
{
    public string Name => Group.Specimens[Index];

    public ReadOnlySpan<double> Points => Group.Specimen(Index);

    /// <summary>NaN if either landmark is missing.</summary>
    public double Distance(int from, int to) => Distance(Points, Group.Dimensions, from, to);

    public static double Distance(ReadOnlySpan<double> points, int dimensions, int from, int to)
    {
        var sum = 0.0;
        for (var axis = 0; axis < dimensions; axis++)
        {
            var step = points[from * dimensions + axis] - points[to * dimensions + axis];
            sum += step * step;
        }
        return Math.Sqrt(sum);
    }
}
