using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>Inner products of long rows, summed in an order that does not depend on the processor.</summary>
internal static class Products
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Inner(double[] a, double[] b)
    {
        var (first, second, third, fourth, at) = (0.0, 0.0, 0.0, 0.0, 0);
        for (; at + 4 <= a.Length; at += 4)
        {
            first += a[at] * b[at];
            second += a[at + 1] * b[at + 1];
            third += a[at + 2] * b[at + 2];
            fourth += a[at + 3] * b[at + 3];
        }
        for (; at < a.Length; at++)
            first += a[at] * b[at];
        return first + second + third + fourth;
    }

    /// <summary>Σ a_ij·b_ij.</summary>
    public static double Inner(double[][] a, double[][] b) => a.Select((row, at) => Inner(row, b[at])).Sum();

    public static double[] Times(double[][] rows, double[] vector) => Array.ConvertAll(rows, row => Inner(row, vector));

    /// <summary>The inner product of each two rows.</summary>
    public static double[][] Gram(double[][] rows, CancellationToken cancellation)
    {
        var gram = Array.ConvertAll(rows, _ => new double[rows.Length]);
        for (var row = 0; row < rows.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var other = 0; other <= row; other++)
                gram[row][other] = gram[other][row] = Inner(rows[row], rows[other]);
        }
        return gram;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[][] Transposed(double[][] rows)
    {
        var columns = new double[rows[0].Length][];
        for (var column = 0; column < columns.Length; column++)
        {
            columns[column] = new double[rows.Length];
            for (var row = 0; row < rows.Length; row++)
                columns[column][row] = rows[row][column];
        }
        return columns;
    }

    /// <summary>Solves Ax = b by conjugate gradients, for a positive semi-definite A that is known only by its products.</summary>
    public static double[] Solve(Func<double[], double[]> times, double[] target)
    {
        const double Settled = 1e-24;
        var (solution, residual, direction) = (new double[target.Length], (double[])target.Clone(), (double[])target.Clone());
        var (squares, start) = (Inner(target, target), Inner(target, target));
        for (var iteration = 0; iteration < 10 * target.Length && squares > Settled * start; iteration++)
        {
            var image = times(direction);
            var step = squares / Inner(direction, image);
            if (!(step > 0 && double.IsFinite(step)))
                break;
            for (var at = 0; at < target.Length; at++)
                (solution[at], residual[at]) = (solution[at] + step * direction[at], residual[at] - step * image[at]);
            var before = squares;
            squares = Inner(residual, residual);
            for (var at = 0; at < target.Length; at++)
                direction[at] = residual[at] + squares / before * direction[at];
        }
        return solution;
    }
}
