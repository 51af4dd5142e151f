namespace Ellipform;

/// <summary>Pearson's type VII, h(u) ∝ (1 + u/m)^(−N). Fourth moments need 2N above p + 4.</summary>
public sealed record PearsonVIILaw : EllipticalLaw
{
    public PearsonVIILaw(double n, double m) => (N, M) = (Above(n, 2.5, "The Pearson VII law's N"), Above(m, 0, "The Pearson VII law's m"));

    public double N { get; }

    public double M { get; }

    public override string Description => $"Pearson VII(N = {Wording.Number(N, 6)}, m = {Wording.Number(M, 6)})";

    protected internal override DensityTraits Traits => DensityTraits.Smooth;

    public override double C0(int dimension) => M / (Freedom(dimension) - 2);

    public override double Kappa0(int dimension) => C0(dimension) * M / (Freedom(dimension) - 4);

    public override double LogKernel(double squaredRadius, int dimension) => -N * double.LogP1(squaredRadius / M);

    public override double LogNormaliser(int dimension) =>
        LogGamma(N) - LogGamma(Freedom(dimension) / 2) - dimension / 2.0 * Math.Log(M * Math.PI);

    public override double SampleSquaredRadius(int dimension, RandomStream random) =>
        M * GammaDraw(dimension / 2.0, random) / GammaDraw(Freedom(dimension) / 2, random);

    /// <summary>The degrees of freedom of the t law that this one is a multiple of.</summary>
    private double Freedom(int dimension) =>
        2 * Above(N, dimension / 2.0 + 2, $"For fourth moments in {Wording.Count(dimension, "dimension")} the Pearson VII law's N")
        - dimension;
}
