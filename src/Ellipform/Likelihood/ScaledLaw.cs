namespace Ellipform;

/// <summary>The density of a whitened (K − 1) × D perturbation whose coordinates each have variance <c>scale</c>.</summary>
internal sealed class ScaledLaw
{
    /// <summary>The quadrature leaves out rotations whose density is this many natural logarithms under the peak.</summary>
    private const double Negligible = 30;

    private readonly EllipticalLaw law;
    private readonly int dimension;
    private readonly double toRadius,
        typical;

    public ScaledLaw(Model model, int landmarks, int dimensions, double scale)
    {
        (law, Dimensions, IsIndependent) = (model.Law, dimensions, model.Axes == Axes.Independent);

        // Table 1's dimension of 1, which the published estimator asks for, gives no density of a whole specimen.
        dimension = (model with { Estimator = Estimator.Distance }).LawDimension(landmarks, dimensions);
        toRadius = law.C0(dimension) / scale;
        typical = dimension * scale;
        LogConstant = (IsIndependent ? dimensions : 1) * (law.LogNormaliser(dimension) + dimension / 2.0 * Math.Log(toRadius));

        var traits = law.Traits ?? DensityTraits.Smooth;
        EdgePower = traits.EdgeExponent is { } m ? Math.Max(2, 1 / (1 + m)) : null;
        Steepness = IsIndependent ? traits.Steepness : 1;
    }

    public int Dimensions { get; }

    public bool IsIndependent { get; }

    public double LogConstant { get; }

    /// <summary>For a bounded law, the power k such that distance = yᵏ makes the integrand regular at its edge; otherwise null.</summary>
    public double? EdgePower { get; }

    /// <summary>The density peaks about where Σu_d to this power is least: a steep law heeds only the worst independent axis.</summary>
    public double Steepness { get; }

    /// <summary>Why the law has no density that the quadrature can integrate, or null if it has one.</summary>
    public static string? Obstacle(EllipticalLaw law) =>
        law switch
        {
            { HasDensity: false } => "the law has no density",

            // A share of about ε^(1 + m) of the mass lies within rounding of the edge.
            { Traits.EdgeExponent: < -0.75 } => "for m under −0.75 the law's pole at its edge is too strong to integrate",
            _ => null,
        };

    /// <summary>The log density, less <see cref="LogConstant"/>, from the squared radius along each axis.</summary>
    public double LogKernel(Triple radii) =>
        !IsIndependent
            ? LogKernel(radii.X + radii.Y + radii.Z)
            : LogKernel(radii.X) + LogKernel(radii.Y) + (Dimensions == 3 ? LogKernel(radii.Z) : 0);

    /// <summary>The largest squared radius that the generator is applied to.</summary>
    public double Reach(Triple radii) => IsIndependent ? Math.Max(radii.X, Math.Max(radii.Y, radii.Z)) : radii.X + radii.Y + radii.Z;

    /// <summary>The reach beyond which the density is nil or negligible, given a specimen's <paramref name="least"/> reach.</summary>
    public double Horizon(double least)
    {
        if (EdgePower is not null)
            return 1 / toRadius;

        // A ring-shaped generator rises at first, but is falling by the time that it reaches the typical radius.
        var start = Math.Max(least, typical);
        var floor = LogKernel(start) - Negligible;
        var step = start / 8;
        while (step > 1e-15 * start && !(LogKernel(start + step) > floor))
            step /= 4;
        while (LogKernel(start + step) > floor)
            step *= 1.25;
        return start + step;
    }

    // Rounding can take a radius of 0 just below it.
    private double LogKernel(double radius) => law.LogKernel(Math.Max(radius * toRadius, double.Epsilon), dimension);
}
