using static Ellipform.LowerTriangle;

namespace Ellipform;

/// <summary>Solves x = g(x) by Anderson's acceleration, restarted (Walker and Ni 2011, SIAM J. Numer. Anal. 49, 1715–1735).</summary>
/// <remarks>Unlike the extrapolation in <see cref="RestrictedEm"/>, it needs no objective that the steps climb.</remarks>
internal static class FixedPoint
{
    private const int Memory = 10;

    /// <param name="map">g; null where it is undefined.</param>
    /// <param name="tolerance">On the length of g(x) − x, relative to that of g(x).</param>
    /// <returns>The last value of g, which is null if a plain step failed.</returns>
    public static (double[]? Point, int Steps, bool Settled) Find(
        Func<double[], double[]?> map,
        double[] start,
        double tolerance,
        int mostSteps,
        CancellationToken cancellation
    )
    {
        // Changes of the residual g(x) − x, made orthonormal, each with the change of g that goes with it.
        var history = new List<(double[] Residual, double[] Value)>();
        (double[] Value, double[] Residual, double Length)? last = null;
        var point = start;
        for (var step = 1; step <= mostSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            var value = map(point);
            var residual = value is null ? [] : Difference(value, point);
            var length = Math.Sqrt(Dot(residual, residual));
            if (history.Count > 0 && last is { } safe && (value is null || length > 2 * safe.Length))
            {
                history.Clear();
                (point, last) = (safe.Value, null);
                continue;
            }
            if (value is null || length <= tolerance * Math.Sqrt(Dot(value, value)))
                return (value, step, value is not null);

            if (history.Count == Memory)
                history.Clear();
            if (last is { } before)
                Remember(history, Difference(residual, before.Residual), Difference(value, before.Value));
            (last, point) = ((value, residual, length), (double[])value.Clone());
            foreach (var change in history)
                AddScaled(point, -Dot(change.Residual, residual), change.Value);
        }
        return (last?.Value ?? point, mostSteps, false);
    }

    private static void Remember(List<(double[] Residual, double[] Value)> history, double[] residual, double[] value)
    {
        var whole = Dot(residual, residual);
        foreach (var earlier in history)
        {
            var share = Dot(earlier.Residual, residual);
            AddScaled(residual, -share, earlier.Residual);
            AddScaled(value, -share, earlier.Value);
        }
        var left = Dot(residual, residual);
        if (!(left > 1e-12 * whole))
        {
            history.Clear();
            return;
        }
        Scale(residual, 1 / Math.Sqrt(left));
        Scale(value, 1 / Math.Sqrt(left));
        history.Add((residual, value));
    }

    private static double[] Difference(double[] a, double[] b)
    {
        var difference = (double[])a.Clone();
        AddScaled(difference, -1, b);
        return difference;
    }
}
