using MathNet.Numerics.Integration;

namespace Ellipform.Tests;

/// <summary>The log density of B from the density of XΓ on a fixed grid of rotations: slow, and free of the product's geometry.</summary>
internal sealed class DirectRotationMean
{
    private readonly Model model;
    private readonly int d,
        p;
    private readonly double c0,
        constant;
    private readonly double[,] squares,
        cross;
    private readonly double[] meanSquares,
        variances;

    /// <param name="x">Its orientation is the centre of <see cref="Nearby"/>.</param>
    public DirectRotationMean(ReadOnlyMatrix x, ReadOnlyMatrix mean, KroneckerCovariance covariance, Model model)
    {
        var k = x.Rows;
        (this.model, d, p) = (model, x.Columns, model.LawDimension(k, x.Columns));
        c0 = model.Law.C0(p);
        var helmert = MatrixTools.Helmert(k);
        var sigma = helmert * covariance.Landmark.ToMatrix() * helmert.Transpose();
        (variances, var axes) = covariance.Axis.ToMatrix().Eigen();
        var (y, mu) = (helmert * x.ToMatrix() * axes, helmert * mean.ToMatrix() * axes);
        (squares, cross) = ((y.Transpose() * sigma.Solve(y)).ToArray(), (y.Transpose() * sigma.Solve(mu)).ToArray());
        meanSquares = [.. (mu.Transpose() * sigma.Solve(mu)).Diagonal()];
        constant =
            d * d / 2.0 * Math.Log(Math.PI)
            - ZonalSeries.LogMultivariateGamma(d, d / 2.0)
            + (d - k) / 2.0 * Math.Log((y.Transpose() * y).Determinant())
            - (d * (sigma / c0).Cholesky().DeterminantLn + (k - 1) * variances.Sum(Math.Log)) / 2
            + (model.Axes == Axes.Dependent ? 1 : d) * model.Law.LogNormaliser(p);
    }

    /// <summary>Over all of O(D): even steps in the plane, and Euler angles in space.</summary>
    public double Everywhere(int steps)
    {
        var sum = 0.0;
        var heights = d == 3 ? new GaussLegendreRule(-1, 1, steps / 2) : null;
        for (var first = 0; first < steps; first++)
        {
            var (sine, cosine) = Math.SinCos(2 * Math.PI * first / steps);
            if (heights is null)
            {
                sum += Kernel([cosine, sine, -sine, cosine]) + Kernel([cosine, sine, sine, -cosine]);
                continue;
            }
            for (var at = 0; at < steps * heights.Order; at++)
            {
                var (height, a, b) = (heights.GetAbscissa(at / steps), 2 * Math.PI * first / steps, 2 * Math.PI * (at % steps) / steps);
                var (c, s) = (Math.Sqrt((1 + height) / 2), Math.Sqrt((1 - height) / 2));
                var (w, x, y, z) = (
                    c * Math.Cos((a + b) / 2),
                    s * Math.Cos((a - b) / 2),
                    s * Math.Sin((a - b) / 2),
                    c * Math.Sin((a + b) / 2)
                );
                sum += heights.GetWeight(at / steps) / (2 * steps) * (Turned(w, x, y, z, 1) + Turned(w, x, y, z, -1));
            }
        }
        return constant + Math.Log(sum / (2 * steps));
    }

    /// <summary>
    /// In space, over a cube of rotations by up to about twice <paramref name="reach"/>, in the vector part of the quaternion.
    /// </summary>
    public double Nearby(double reach, int steps)
    {
        // Each side is stretched by sinh, which puts most points near the peak.
        var angles = Enumerable.Range(0, steps).Select(index => (index + 0.5) * 6 / steps - 3).ToArray();
        var places = Array.ConvertAll(angles, angle => reach * Math.Sinh(angle) / Math.Sinh(3));
        var widths = Array.ConvertAll(angles, angle => reach * Math.Cosh(angle) / Math.Sinh(3) * 6 / steps);
        var sum = 0.0;
        for (var at = 0; at < steps * steps * steps; at++)
        {
            var (i, j, k) = (at % steps, at / steps % steps, at / steps / steps);
            var (x, y, z) = (places[i], places[j], places[k]);
            var w = Math.Sqrt(1 - x * x - y * y - z * z);
            sum += widths[i] * widths[j] * widths[k] * Turned(w, x, y, z, 1) / w;
        }
        return constant + Math.Log(sum / (2 * Math.PI * Math.PI));
    }

    private double Turned(double w, double x, double y, double z, int side) =>
        Kernel([
            1 - 2 * (y * y + z * z),
            2 * (x * y + w * z),
            2 * (x * z - w * y),
            2 * (x * y - w * z),
            1 - 2 * (x * x + z * z),
            2 * (y * z + w * x),
            side * 2 * (x * z + w * y),
            side * 2 * (y * z - w * x),
            side * (1 - 2 * (x * x + y * y)),
        ]);

    /// <param name="turn">Γ, column after column.</param>
    private double Kernel(ReadOnlySpan<double> turn)
    {
        double total = 0,
            logs = 0;
        for (var axis = 0; axis < d; axis++)
        {
            var column = turn.Slice(axis * d, d);
            var u = meanSquares[axis];
            for (var i = 0; i < d; i++)
            {
                u -= 2 * column[i] * cross[i, axis];
                for (var j = 0; j < d; j++)
                    u += column[i] * squares[i, j] * column[j];
            }
            total += c0 * u / variances[axis];
            logs += model.Axes == Axes.Independent ? model.Law.LogKernel(c0 * u / variances[axis], p) : 0;
        }
        return Math.Exp(model.Axes == Axes.Independent ? logs : model.Law.LogKernel(total, p));
    }
}
