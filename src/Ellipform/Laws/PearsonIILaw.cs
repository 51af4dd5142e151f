namespace Ellipform;

/// <summary>Pearson's type II, h(u) ∝ (1 − u)^m inside the unit ball, so that u is Beta(p/2, m + 1).</summary>
public sealed record PearsonIILaw : EllipticalLaw
{
    public PearsonIILaw(double m) => M = Above(m, -1, "The Pearson II law's m");

    public double M { get; }

    public override string Description => $"Pearson II(m = {Wording.Number(M, 6)})";

    protected internal override DensityTraits Traits => new() { EdgeExponent = M, Steepness = 200 };

    public override double C0(int dimension) => 1 / (2 * M + dimension + 2);

    public override double Kappa0(int dimension) => C0(dimension) / (2 * M + dimension + 4);

    public override double LogKernel(double squaredRadius, int dimension) =>
        squaredRadius < 1 ? M * double.LogP1(-squaredRadius) : double.NegativeInfinity;

    public override double LogNormaliser(int dimension) => LogGamma(dimension / 2.0 + M + 1) - LogGamma(M + 1) - LogPiPower(dimension);

    public override double SampleSquaredRadius(int dimension, RandomStream random)
    {
        var inner = GammaDraw(dimension / 2.0, random);
        return inner / (inner + GammaDraw(M + 1, random));
    }
}
