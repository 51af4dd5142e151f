namespace Ellipform;

/// <summary>The corrected moment equations, in which S = c₀Σ* is the covariance itself and the law enters through γ alone.</summary>
/// <remarks>
/// E b_ij = m_ij + D s_ij and var b_ij = m_jj s_ii + m_ii s_jj + 2 m_ij s_ij + Dγ s_ii s_jj + β s_ij², with
/// β = Dγ + D²(γ − 1) for dependent axes and D(2γ − 1) for independent ones. docs/method.md derives them.
/// </remarks>
internal readonly struct MomentEquations
{
    private readonly double gamma,
        beta;

    public MomentEquations(Model model, int landmarks, int dimensions)
    {
        D = dimensions;
        gamma = model.Law.Kurtosis(model.LawDimension(landmarks, dimensions));
        if (!double.IsFinite(gamma))
            throw new InputException(
                $"The kurtosis of {model.Law.Description} is too large to compute.",
                "Choose a law with lighter tails."
            );
        beta = model.Axes == Axes.Dependent ? D * gamma + D * D * (gamma - 1) : D * (2 * gamma - 1);
        Curvature = D * gamma + beta - 4 * D;
    }

    public int D { get; }

    /// <summary>λ − 4D: a squared length with mean q̄ and noise φ has variance 4q̄φ + (λ − 4D)φ².</summary>
    public double Curvature { get; }

    /// <summary>Splits a squared length (a squared distance, or b_ii) into its noise φ and its mean-form part δ = q̄ − Dφ.</summary>
    /// <remarks>Where the discriminant or δ is negative, δ = 0 and all of the length counts as noise.</remarks>
    public (double Noise, double Signal, bool Admissible) SquaredLength(double mean, double variance)
    {
        if (mean == 0)
            return (0, 0, true);
        var discriminant = 4 * mean * mean + Curvature * variance;
        var noise = variance / (2 * mean + Math.Sqrt(discriminant));
        var signal = mean - D * noise;
        return signal >= 0 ? (noise, signal, true) : (mean / D, 0, false);
    }

    /// <summary>s_ij: the root that goes to 0 with the noise, or the vertex where the discriminant is negative.</summary>
    public (double Covariance, bool Admissible) CrossProduct(
        double mean,
        double variance,
        (double Noise, double Signal) i,
        (double Noise, double Signal) j
    )
    {
        // a s² + 2 b̄ s − c = 0
        var a = beta - 2 * D;
        var c = variance - j.Signal * i.Noise - i.Signal * j.Noise - D * gamma * i.Noise * j.Noise;
        var discriminant = mean * mean + a * c;
        if (discriminant < 0)
            return (-mean / a, false);
        var denominator = mean + Math.CopySign(Math.Sqrt(discriminant), mean);
        return (denominator == 0 ? 0 : c / denominator, true);
    }
}
