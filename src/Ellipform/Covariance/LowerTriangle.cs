using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ellipform;

/// <summary>Cholesky kernels on the lower triangle of a square matrix stored column after column.</summary>
/// <remarks>
/// Math.NET's managed routines neither use the triangle nor vectorise, and they throw on the singular matrices that are an
/// expected outcome here. Every kernel is a series of y += a·x, so the vector width of the machine cannot move a digit.
/// </remarks>
internal static class LowerTriangle
{
    public static double[] Identity(int size)
    {
        var identity = new double[size * size];
        for (var k = 0; k < size; k++)
            identity[k * size + k] = 1;
        return identity;
    }

    /// <summary>A += weight·xxᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void AddOuter(Span<double> a, ReadOnlySpan<double> x, double weight)
    {
        for (var k = 0; k < x.Length; k++)
            AddScaled(Column(a, x.Length, k), weight * x[k], x[k..]);
    }

    /// <summary>Replaces A by L with LLᵀ = A; false if A is not positive definite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static bool TryFactor(Span<double> a, int size)
    {
        for (var k = 0; k < size; k++)
        {
            var column = Column(a, size, k);
            if (!(column[0] > 0 && double.IsFinite(column[0])))
                return false;
            var pivot = Math.Sqrt(column[0]);
            foreach (ref var entry in column)
                entry /= pivot;
            for (var j = k + 1; j < size; j++)
                AddScaled(Column(a, size, j), -column[j - k], column[(j - k)..]);
        }
        return true;
    }

    /// <summary>Replaces each column x of a matrix with <paramref name="size"/> rows by L⁻¹x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void SolveLeft(Span<double> factor, int size, Span<double> columns)
    {
        for (var start = 0; start < columns.Length; start += size)
        {
            var x = columns.Slice(start, size);
            for (var k = 0; k < size; k++)
            {
                x[k] /= factor[k * size + k];
                AddScaled(x[(k + 1)..], -x[k], Column(factor, size, k)[1..]);
            }
        }
    }

    /// <summary>Replaces each <paramref name="rows"/> × <paramref name="size"/> block X by XL⁻ᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void SolveRight(ReadOnlySpan<double> factor, int size, Span<double> blocks, int rows)
    {
        for (var start = 0; start < blocks.Length; start += rows * size)
        {
            for (var k = 0; k < size; k++)
            {
                var column = blocks.Slice(start + k * rows, rows);
                for (var j = 0; j < k; j++)
                    AddScaled(column, -factor[j * size + k], blocks.Slice(start + j * rows, rows));
                foreach (ref var entry in column)
                    entry /= factor[k * size + k];
            }
        }
    }

    public static double[] Product(double[] left, double[] right, int size)
    {
        var product = new double[size * size];
        for (var j = 0; j < size; j++)
            for (var k = j; k < size; k++)
                AddScaled(product.AsSpan(j * size + k, size - k), right[j * size + k], Column(left, size, k));
        return product;
    }

    public static IEnumerable<double> Diagonal(double[] factor, int size) => Enumerable.Range(0, size).Select(k => factor[k * size + k]);

    /// <summary>y += a·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> y, double a, ReadOnlySpan<double> x)
    {
        x = x[..y.Length];
        ref double to = ref MemoryMarshal.GetReference(y),
            from = ref MemoryMarshal.GetReference(x);
        var at = 0;
        for (; at <= y.Length - Vector<double>.Count; at += Vector<double>.Count)
            (Vector.LoadUnsafe(ref to, (nuint)at) + a * Vector.LoadUnsafe(ref from, (nuint)at)).StoreUnsafe(ref to, (nuint)at);
        for (; at < y.Length; at++)
            y[at] += a * x[at];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var sum = 0.0;
        for (var at = 0; at < x.Length; at++)
            sum += x[at] * y[at];
        return sum;
    }

    /// <summary>x *= a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Scale(Span<double> x, double a)
    {
        foreach (ref var entry in x)
            entry *= a;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<double> Column(Span<double> a, int size, int k) => a.Slice(k * size + k, size - k);
}
