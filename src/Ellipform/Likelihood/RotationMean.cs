using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>The mean over Γ in O(D) of the density of XΓ, for one specimen X.</summary>
/// <remarks>
/// The integrand is a narrow peak, or a narrow shell for a ring-shaped law. Each half of O(D), rotations and reflections, is
/// swept by rays from its best orientation. The rays reach the whole half, so nothing rests on the noise being small.
/// In space their axes come from a product rule on the sphere, stretched to the shape of the peak.
/// </remarks>
internal sealed class RotationMean
{
    private static readonly int[] Orders = [2, 3, 4, 6, 9, 14, 21, 32, 48];
    private static readonly Lazy<(Triple Axis, double Weight)[]>[] Spheres =
    [
        .. Orders.Select(order => new Lazy<(Triple, double)[]>(() => Sphere(order))),
    ];

    private readonly Misfit[] centres = new Misfit[2];
    private readonly Triad[] shapes = new Triad[2];
    private readonly int[] levels = new int[2];

    /// <param name="specimen">W·X, (K − 1) × D, in any orientation.</param>
    /// <param name="mean">W·μ in the principal axes of Σ_D.</param>
    /// <param name="law">At any scale.</param>
    public RotationMean(Matrix<double> specimen, Matrix<double> mean, double[] axisVariances, ScaledLaw law)
    {
        var d = mean.ColumnCount;
        var qr = specimen.QR();
        var target = qr.Q.TransposeThisAndMultiply(mean);
        var rest = (mean - qr.Q * target).ColumnNorms(2);
        var (squaredRest, weights) = (PerAxis(axis => rest[axis] * rest[axis]), PerAxis(axis => 1 / axisVariances[axis]));
        var svd = qr.R.TransposeThisAndMultiply(target).Svd();
        var (left, right) = (qr.R * svd.U, svd.VT);
        for (var half = 0; half < 2; half++)
        {
            var nearest = new Misfit(Triad.Of(left * right), Triad.Of(target), squaredRest, weights, d).Minimised(1);
            var radii = nearest.Radii;
            shapes[half] = nearest.PeakShape(Math.Max(1, (radii.X + radii.Y + radii.Z) / (mean.RowCount * d)));
            for (var power = 1.0; power < law.Steepness;)
                nearest = nearest.Minimised(power = Math.Min(6 * power, law.Steepness));
            centres[half] = nearest;

            // The best mirror image gives up the direction of least agreement.
            left.SetColumn(d - 1, -left.Column(d - 1));
        }
        if (law.Reach(centres[1].Radii) < law.Reach(centres[0].Radii))
        {
            Array.Reverse(centres);
            Array.Reverse(shapes);
        }

        Triple PerAxis(Func<int, double> value) => new(value(0), value(1), d == 3 ? value(2) : 0);
    }

    /// <summary>The squared radii in the best orientation.</summary>
    public Triple Nearest => centres[0].Radii;

    /// <summary>By the rules that <see cref="Refine"/> last chose, so that it is smooth in the law's scale.</summary>
    public double Log(ScaledLaw law) => law.LogConstant + RayIntegral.LogSum(Half(0, levels[0], law), Half(1, levels[1], law));

    /// <summary>Adds rays until two rules in a row agree to the tolerance, and gives the finer's value with their difference.</summary>
    /// <param name="mostRays">Stops at the last rule with no more rays than this.</param>
    public (double Log, double Error) Refine(ScaledLaw law, double tolerance, int mostRays)
    {
        if (law.Dimensions == 2)
            return (Log(law), 0);
        double total = double.NegativeInfinity,
            error = 0;
        for (var half = 0; half < 2; half++)
        {
            var coarse = RayIntegral.LogSum(total, Half(half, levels[half], law));
            while (true)
            {
                var fine = RayIntegral.LogSum(total, Half(half, levels[half] + 1, law));
                var change = fine == coarse ? 0 : Math.Abs(fine - coarse);
                var next = levels[half] + 2;
                if (change <= tolerance || next == Orders.Length || 2 * Orders[next] * Orders[next] > mostRays)
                {
                    (total, error) = (fine, error + change);
                    break;
                }
                coarse = fine;
                levels[half]++;
            }
        }
        return (law.LogConstant + total, error);
    }

    /// <summary>Gauss–Legendre in height and evenly spaced in longitude: exact to degree 2·order − 1. The weights add to 1.</summary>
    private static (Triple, double)[] Sphere(int order)
    {
        var heights = new GaussLegendreRule(-1, 1, order);
        var points = new (Triple, double)[2 * order * order];
        for (var point = 0; point < points.Length; point++)
        {
            var (z, longitude) = (heights.GetAbscissa(point % order), Math.PI * (point / order + 0.5) / order);
            var radius = Math.Sqrt(1 - z * z);
            points[point] = (
                new(radius * Math.Cos(longitude), radius * Math.Sin(longitude), z),
                heights.GetWeight(point % order) / (4 * order)
            );
        }
        return points;
    }

    /// <summary>The logarithm of one half's share of the mean of the kernel.</summary>
    private double Half(int half, int level, ScaledLaw law)
    {
        var (centre, shape) = (centres[half], shapes[half]);
        var horizon = law.Horizon(law.Reach(Nearest));
        if (!(law.Reach(centre.Radii) < horizon))
            return double.NegativeInfinity;
        if (law.Dimensions == 2)
            return RayIntegral.LogSum(Ray(new(0, 0, 1)), Ray(new(0, 0, -1))) - Math.Log(4);

        var sum = double.NegativeInfinity;
        foreach (var (round, weight) in Spheres[level].Value)
        {
            var axis = shape * round;
            var length = axis.Length;
            var solidAngle = weight * (shape.X.X / length) * (shape.Y.Y / length) * (shape.Z.Z / length);
            sum = RayIntegral.LogSum(sum, Math.Log(solidAngle / 2) + Ray(1 / length * axis));
        }
        return sum;

        double Ray(Triple axis) => new RayIntegral(centre.Along(axis), law, horizon).Log();
    }
}
