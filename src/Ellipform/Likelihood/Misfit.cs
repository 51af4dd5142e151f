namespace Ellipform;

/// <summary>The squared Mahalanobis distance from the mean form, axis by axis, of one specimen in one orientation.</summary>
/// <remarks>
/// Along axis d it is Weights[d]·(|Specimen[d] − Target[d]|² + Rest[d]). The whitened specimen has been reduced to the D
/// dimensions that it spans, so the cost is free of K; and the difference comes before the square, so small noise keeps its digits.
/// </remarks>
internal readonly record struct Misfit(Triad Specimen, Triad Target, Triple Rest, Triple Weights, int Dimensions)
{
    private const int MostNewtonSteps = 60,
        MostHalvings = 30;

    public Triple Radii => new(Radius(0), Radius(1), Radius(2));

    /// <summary>The radii along the rotations about a unit <paramref name="axis"/>.</summary>
    public MisfitRay Along(Triple axis)
    {
        var (x, y, z) = (Terms(0, axis), Terms(1, axis), Terms(2, axis));
        return new(Radii, new(x.S, y.S, z.S), new(x.V, y.V, z.V), new(x.SV, y.SV, z.SV), new(x.SS, y.SS, z.SS), new(x.VV, y.VV, z.VV));
    }

    /// <summary>The nearby orientation that minimises (Σ u_d^power)^(1/power), by damped Newton steps.</summary>
    public Misfit Minimised(double power)
    {
        var best = this;
        for (var step = 0; step < MostNewtonSteps; step++)
        {
            var value = best.Norm(power);
            var (gradient, curvature) = best.NormDerivatives(power, value);
            var root = InverseRoot(curvature, 1e-12 * value);
            var turn = -0.5 * (root * root.TransposeTimes(gradient));
            if (!(-gradient.Dot(turn) > 1e-13 * value))
                break;
            turn = Math.Min(1, 1 / turn.Length) * turn;
            var halvings = 0;
            while (halvings < MostHalvings && !(best.Turned(turn).Norm(power) < value))
                (turn, halvings) = (0.5 * turn, halvings + 1);
            if (halvings == MostHalvings)
                break;
            best = best.Turned(turn);
        }
        return best;
    }

    /// <summary>An upper triangular map that makes the peak round: it takes the unit sphere to a contour of Σu_d.</summary>
    /// <param name="flatness">The curvature under which the peak is as wide as the group of rotations.</param>
    public Triad PeakShape(double flatness) => InverseRoot(NormDerivatives(1, Norm(1)).Curvature, flatness);

    private static Triad InverseRoot(Triad curvature, double ridge)
    {
        // Away from a minimum the curvature is indefinite, and the ridge grows until it is not.
        for (ridge = Math.Max(ridge, 1e-30); double.IsFinite(ridge); ridge *= 8)
        {
            if ((curvature + ridge * Triad.Identity).InverseRoot() is { } root)
                return root;
        }
        return Triad.Identity;
    }

    private Misfit Turned(Triple turn) => this with { Specimen = Specimen.Turned(turn) };

    private double Radius(int d)
    {
        var error = Specimen[d] - Target[d];
        return Weights[d] * (error.Dot(error) + Rest[d]);
    }

    private double Norm(double power)
    {
        var u = Radii;
        var largest = Math.Max(u.X, Math.Max(u.Y, u.Z));
        return power == 1 || largest == 0
            ? u.X + u.Y + u.Z
            : largest
                * Math.Pow(Math.Pow(u.X / largest, power) + Math.Pow(u.Y / largest, power) + Math.Pow(u.Z / largest, power), 1 / power);
    }

    /// <summary>g and H such that a small turn x adds gᵀx + xᵀHx to the norm.</summary>
    private (Triple Gradient, Triad Curvature) NormDerivatives(double power, double norm)
    {
        var (gradient, curvature) = (default(Triple), default(Triad));
        for (var d = 0; d < Dimensions; d++)
        {
            var (w, pull) = (Triple.Unit(d), Specimen.TransposeTimes(Specimen[d] - Target[d]));
            var moves = new Triad(
                Specimen * Triple.Unit(0).Cross(w),
                Specimen * Triple.Unit(1).Cross(w),
                Specimen * Triple.Unit(2).Cross(w)
            );
            var own =
                new Triad(moves.TransposeTimes(moves.X), moves.TransposeTimes(moves.Y), moves.TransposeTimes(moves.Z))
                + 0.5 * (Triad.Outer(pull, w) + Triad.Outer(w, pull))
                + -pull[d] * Triad.Identity;
            var slope = 2 * Weights[d] * w.Cross(pull);
            var share = power == 1 ? 1 : Math.Pow(Radius(d) / norm, power - 1);
            gradient += share * slope;
            curvature += share * Weights[d] * own;
            if (power != 1 && Radius(d) > 0)
                curvature += (power - 1) / 2 * share / Radius(d) * Triad.Outer(slope, slope);
        }
        if (power != 1)
            curvature += -(power - 1) / 2 / norm * Triad.Outer(gradient, gradient);

        // The plane turns about Z alone.
        return Dimensions == 2 ? (gradient.Z * Triple.Unit(2), curvature.Z.Z * Triad.Identity) : (gradient, curvature);
    }

    /// <summary>The error moves by a·sin t + b·(1 − cos t); these are the products of the error, a and b.</summary>
    private (double S, double V, double SV, double SS, double VV) Terms(int d, Triple axis)
    {
        var turn = axis.Cross(Triple.Unit(d));
        var (error, a, b) = (Specimen[d] - Target[d], Specimen * turn, Specimen * axis.Cross(turn));
        var w = Weights[d];
        return (2 * w * error.Dot(a), 2 * w * error.Dot(b), 2 * w * a.Dot(b), w * a.Dot(a), w * b.Dot(b));
    }
}

/// <summary>The D squared radii as the specimen turns about one axis by t: each a quadratic in s = sin t and v = 1 − cos t.</summary>
internal readonly record struct MisfitRay(Triple Start, Triple S, Triple V, Triple SV, Triple SS, Triple VV)
{
    /// <param name="position">tan(t/4), which runs from 0 to 1 and needs no trigonometry.</param>
    public Triple At(double position, out double versine)
    {
        var shrink = 1 / (1 + position * position);
        var (halfSine, halfCosine) = (2 * position * shrink, 2 * shrink - 1);
        var (s, v) = (2 * halfSine * halfCosine, 2 * halfSine * halfSine);
        versine = v;
        return new(
            Start.X + s * (S.X + s * SS.X + v * SV.X) + v * (V.X + v * VV.X),
            Start.Y + s * (S.Y + s * SS.Y + v * SV.Y) + v * (V.Y + v * VV.Y),
            Start.Z + s * (S.Z + s * SS.Z + v * SV.Z) + v * (V.Z + v * VV.Z)
        );
    }
}
