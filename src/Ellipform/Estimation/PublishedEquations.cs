namespace Ellipform;

/// <summary>Theorems 3.6 (dependent axes) and 3.7 (independent) of arXiv 1507.03315 as printed, with Table 1's constants.</summary>
/// <remarks>The paper's numbers need one step that it does not state: each discriminant's absolute value goes under the root.</remarks>
internal readonly struct PublishedEquations
{
    // P and R are exactly 0 for some laws, but the gamma functions in c₀ and κ₀ leave rounding behind.
    private const double Vanishing = 1e-10;
    private readonly double c0,
        product,
        p,
        r,
        linear;

    public PublishedEquations(Model model, int dimensions)
    {
        var d = dimensions;
        c0 = model.Law.C0(1);
        var kappa0 = model.Law.Kappa0(1);
        if (!double.IsFinite(kappa0) || !(c0 > 0))
            throw new InputException($"The constants of {model.Law.Description} are too extreme to compute.", "Choose milder parameters.");

        // The two theorems differ only in the factor of m_ij σ_ij: 2 − D for dependent axes, 1 for independent ones.
        linear = model.Axes == Axes.Dependent ? 2 - d : 1;
        product = d * (kappa0 - 2 * c0 * c0);
        r = Snap(d * (2 * kappa0 - (1 + 2 * linear) * c0 * c0), kappa0);
        p = Snap(product + r, kappa0);
        NoiseWeight = d * c0;
    }

    /// <summary>D·c₀, so that m_ij = b̄_ij − D·c₀·σ_ij.</summary>
    public double NoiseWeight { get; }

    public (double Sigma, bool Admissible) Diagonal(double mean, double variance)
    {
        var q = 2 * c0 * (1 + linear) * mean;
        if (p == 0)
            return (variance / q, true);
        var discriminant = q * q + 4 * p * variance;
        return ((Math.Sqrt(Math.Abs(discriminant)) - q) / (2 * p), discriminant >= 0);
    }

    public (double Sigma, bool Admissible) OffDiagonal(
        double mean,
        double variance,
        (double Mean, double Sigma) i,
        (double Mean, double Sigma) j
    )
    {
        var t = product * i.Sigma * j.Sigma + c0 * (j.Mean * i.Sigma + i.Mean * j.Sigma);
        var half = linear * c0 * mean;
        if (r == 0)
            return ((variance - t) / (2 * half), true);
        var discriminant = half * half - r * (t - variance);
        return ((Math.Sqrt(Math.Abs(discriminant)) - half) / r, discriminant >= 0);
    }

    private static double Snap(double value, double scale) => Math.Abs(value) < Vanishing * scale ? 0 : value;
}
