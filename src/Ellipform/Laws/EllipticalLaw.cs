using MathNet.Numerics;

namespace Ellipform;

/// <summary>The radial part of an elliptical law: a vector of p dimensions is √u times a uniform direction.</summary>
/// <remarks>
/// Every member takes p, because the constants depend on it. At p = 1 they are those of Table 1 in Caro-Lopera and
/// Díaz-García (arXiv 1507.03315), which the published method uses whatever the size of the data.
/// </remarks>
public abstract record EllipticalLaw
{
    public static EllipticalLaw Gaussian { get; } = new GaussianLaw();

    /// <summary>The law with its parameters, such as "t(m = 10)".</summary>
    public abstract string Description { get; }

    /// <summary>False for a law that lives on a sphere.</summary>
    public virtual bool HasDensity => true;

    /// <summary>The edge and steepness of the density, which every law that has one should declare.</summary>
    /// <remarks>
    /// Left null, the law is integrated as <see cref="DensityTraits.Smooth"/>, and its likelihoods carry the caveat
    /// <c>law-traits-assumed</c>.
    /// </remarks>
    protected internal virtual DensityTraits? Traits => null;

    /// <summary>c₀ = E[u]/p, the variance of each coordinate.</summary>
    public abstract double C0(int dimension);

    /// <summary>κ₀ = E[u²]/(p(p + 2)), a third of each coordinate's fourth moment.</summary>
    public abstract double Kappa0(int dimension);

    /// <summary>γ = κ₀/c₀²: 1 for the Gaussian, more for heavier tails, and never under p/(p + 2).</summary>
    public virtual double Kurtosis(int dimension) => Kappa0(dimension) / (C0(dimension) * C0(dimension));

    /// <summary>log h(u), normalised so that h(|x|²) is a density in p dimensions; −∞ outside the support.</summary>
    public double LogDensityGenerator(double squaredRadius, int dimension) =>
        LogNormaliser(dimension) + LogKernel(squaredRadius, dimension);

    /// <summary>The part of log h(u) that depends on u.</summary>
    public abstract double LogKernel(double squaredRadius, int dimension);

    /// <summary>The part of log h(u) that is free of u, to compute once before a loop.</summary>
    public abstract double LogNormaliser(int dimension);

    public abstract double SampleSquaredRadius(int dimension, RandomStream random);

    private protected static double LogGamma(double x) => SpecialFunctions.GammaLn(x);

    private protected static double LogPiPower(int dimension) => dimension / 2.0 * Math.Log(Math.PI);

    /// <summary>A draw from Gamma(shape) with unit scale.</summary>
    private protected static double GammaDraw(double shape, RandomStream random) =>
        MathNet.Numerics.Distributions.Gamma.Sample(random, shape, 1);

    private protected static double Above(double value, double bound, string parameter) =>
        double.IsFinite(value) && value > bound
            ? value
            : throw new InputException(
                $"{parameter} must be above {Wording.Number(bound)}, but is {Wording.Number(value)}.",
                "Choose a finite value above that."
            );
}
