using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>Arithmetic in place on short columns, in an order that does not depend on the processor.</summary>
internal static class Columns
{
    public static double[] Ones(int rows)
    {
        var ones = new double[rows];
        for (var row = 0; row < rows; row++)
            ones[row] = 1;
        return ones;
    }

    [MethodImpl(LaneMath.Hot)]
    public static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var row = 0; row < a.Length; row++)
            sum += a[row] * b[row];
        return sum;
    }

    /// <summary>Σ weight·a·b over the rows whose weight is not 0. The others may hold NaN.</summary>
    [MethodImpl(LaneMath.Hot)]
    public static double Dot(double[] a, double[] b, double[] weights)
    {
        var sum = 0.0;
        for (var row = 0; row < a.Length; row++)
            sum += weights[row] == 0 ? 0 : weights[row] * a[row] * b[row];
        return sum;
    }

    [MethodImpl(LaneMath.Hot)]
    public static void AddScaled(double[] target, double factor, double[] addend)
    {
        for (var row = 0; row < target.Length; row++)
            target[row] += factor * addend[row];
    }

    [MethodImpl(LaneMath.Hot)]
    public static void Scale(double[] target, double factor)
    {
        for (var row = 0; row < target.Length; row++)
            target[row] *= factor;
    }
}
