using static Ellipform.LowerTriangle;

namespace Ellipform;

/// <summary>EM for Σ_D ⊗ Σ_K when the part of each residual that a rotation could explain is missing data.</summary>
/// <remarks>
/// With J the rotation directions, V = Σ_D ⊗ Σ_K and C = (JᵀV⁻¹J)⁻¹, the expected second moment is mean(eeᵀ) + JCJᵀ, where
/// e = r − JCJᵀV⁻¹r. After whitening by V, e is an orthogonal projection and JCJᵀ is that of an orthonormal basis of J,
/// so the basis joins the residuals as a few more specimens and V itself is never formed.
/// The M step is one flip-flop of Dutilleul (1999), J. Stat. Comput. Simul. 64, 105–123.
/// </remarks>
/// <param name="residuals">Blocks of rows × D, each column after column.</param>
/// <param name="directions">The columns of J, laid out in the same way.</param>
internal sealed class RestrictedEm(double[] residuals, double[] directions, int rows, int dimensions)
{
    private const double Tolerance = 1e-10;

    /// <summary>A standard deviation that has shrunk to this share of the largest is on its way to 0.</summary>
    private const double Collapsed = 1e-6;

    private readonly int block = rows * dimensions;
    private readonly double[] work = new double[residuals.Length + directions.Length];

    public int Steps { get; private set; }

    public static bool IsSingular(double[] factor, int size) =>
        !(Diagonal(factor, size).Min() > Collapsed * Diagonal(factor, size).Max());

    /// <summary>Climbs from V = I; null if V turns singular or <paramref name="mostSteps"/> are not enough.</summary>
    /// <remarks>
    /// Plain EM crawls when specimens are few, so each pair of steps is extrapolated (SQUAREM: Varadhan and Roland 2008,
    /// Scand. J. Stat. 35, 335–353), and the leap is kept only if the restricted likelihood has not fallen.
    /// </remarks>
    public Factors? Converge(int mostSteps, CancellationToken cancellation)
    {
        var current = new Factors(Identity(rows), Identity(dimensions));
        var longest = 4.0;
        while (Steps < mostSteps)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Step(current) is not { } first || Step(first.Next) is not { } second)
                return null;
            if (second.Change < Tolerance)
                return second.Next;

            var length = Math.Clamp(LeapLength(current, first.Next, second.Next), 1, longest);
            var leap = new Factors(
                Leap(current.Landmark, first.Next.Landmark, second.Next.Landmark, length),
                Leap(current.Axis, first.Next.Axis, second.Next.Axis, length)
            );
            if (Step(leap) is { } third && third.Deviance <= second.Deviance + 1e-13 * block)
                (current, longest) = (third.Next, length == longest ? 4 * longest : longest);
            else
                (current, longest) = (second.Next, Math.Max(2, length / 4));
        }
        return null;
    }

    private static double LeapLength(Factors start, Factors first, Factors second)
    {
        double speed = 0,
            bend = 0;
        Add(start.Landmark, first.Landmark, second.Landmark);
        Add(start.Axis, first.Axis, second.Axis);
        return bend > 0 ? Math.Sqrt(speed / bend) : 1;

        void Add(double[] a, double[] b, double[] c)
        {
            for (var at = 0; at < a.Length; at++)
            {
                var (step, turn) = (b[at] - a[at], c[at] - 2 * b[at] + a[at]);
                (speed, bend) = (speed + step * step, bend + turn * turn);
            }
        }
    }

    private static double[] Leap(double[] a, double[] b, double[] c, double length)
    {
        var leap = new double[a.Length];
        for (var at = 0; at < a.Length; at++)
            leap[at] = a[at] + 2 * length * (b[at] - a[at]) + length * length * (c[at] - 2 * b[at] + a[at]);
        return leap;
    }

    private static double DistanceFromIdentity(double[] factor, int size)
    {
        var largest = 0.0;
        for (var at = 0; at < factor.Length; at++)
            largest = Math.Max(largest, Math.Abs(factor[at] - (at % (size + 1) == 0 ? 1 : 0)));
        return largest;
    }

    /// <summary>One E step and one flip-flop; the deviance, −2/n times the restricted log-likelihood, is that of the start.</summary>
    private (Factors Next, double Deviance, double Change)? Step(Factors factors)
    {
        Steps++;
        if (IsSingular(factors.Landmark, rows) || IsSingular(factors.Axis, dimensions))
            return null;
        directions.CopyTo(work, 0);
        residuals.CopyTo(work, directions.Length);
        SolveLeft(factors.Landmark, rows, work);
        SolveRight(factors.Axis, dimensions, work, rows);
        var deviance =
            ProjectOutRotations()
            + 2 * dimensions * Diagonal(factors.Landmark, rows).Sum(Math.Log)
            + 2 * rows * Diagonal(factors.Axis, dimensions).Sum(Math.Log);

        var axis = new double[dimensions * dimensions];
        for (var start = 0; start < work.Length; start += block)
        {
            var e = work.AsSpan(start, block);
            for (var j = 0; j < dimensions; j++)
                for (var i = j; i < dimensions; i++)
                    axis[j * dimensions + i] += Weight(start) / rows * Dot(e.Slice(i * rows, rows), e.Slice(j * rows, rows));
        }
        if (!TryFactor(axis, dimensions))
            return null;

        SolveRight(axis, dimensions, work, rows);
        var landmark = new double[rows * rows];
        for (var start = 0; start < work.Length; start += rows)
            AddOuter(landmark, work.AsSpan(start, rows), Weight(start) / dimensions);
        if (!TryFactor(landmark, rows))
            return null;

        var next = new Factors(Product(factors.Landmark, landmark, rows), Product(factors.Axis, axis, dimensions));
        var change = Math.Max(DistanceFromIdentity(landmark, rows), DistanceFromIdentity(axis, dimensions));
        return (next.WithAxisTrace(dimensions), deviance, change);
    }

    private double Weight(int start) => start < directions.Length ? 1 : (double)block / residuals.Length;

    /// <summary>Gram–Schmidt on the directions, then on each residual. Returns log|JᵀV⁻¹J| + mean eᵀV⁻¹e.</summary>
    private double ProjectOutRotations()
    {
        var deviance = 0.0;
        for (var start = 0; start < work.Length; start += block)
        {
            var vector = work.AsSpan(start, block);
            for (var basis = 0; basis < Math.Min(start, directions.Length); basis += block)
                AddScaled(vector, -Dot(vector, work.AsSpan(basis, block)), work.AsSpan(basis, block));
            var squaredLength = Dot(vector, vector);
            if (start >= directions.Length)
            {
                deviance += Weight(start) * squaredLength;
                continue;
            }
            deviance += Math.Log(squaredLength);
            foreach (ref var entry in vector)
                entry /= Math.Sqrt(squaredLength);
        }
        return deviance;
    }

    /// <summary>The Cholesky factors of Σ_K and Σ_D.</summary>
    public sealed record Factors(double[] Landmark, double[] Axis)
    {
        /// <summary>The same Kronecker product with tr Σ_D set.</summary>
        public Factors WithAxisTrace(double trace)
        {
            var excess = Math.Sqrt(Dot(Axis, Axis) / trace);
            return new(Array.ConvertAll(Landmark, entry => entry * excess), Array.ConvertAll(Axis, entry => entry / excess));
        }
    }
}
