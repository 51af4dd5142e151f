namespace Ellipform;

/// <summary>Student's t with m degrees of freedom: one χ² draw scales the whole vector. Fourth moments need m above 4.</summary>
public sealed record StudentLaw : EllipticalLaw
{
    public StudentLaw(double m) => M = Above(m, 4, "The estimators use fourth moments, so the t law's m");

    public double M { get; }

    public override string Description => $"t(m = {Wording.Number(M, 6)})";

    protected internal override DensityTraits Traits => DensityTraits.Smooth;

    public override double C0(int dimension) => M / (M - 2);

    public override double Kappa0(int dimension) => M / (M - 2) * (M / (M - 4));

    public override double LogKernel(double squaredRadius, int dimension) => -(M + dimension) / 2 * double.LogP1(squaredRadius / M);

    public override double LogNormaliser(int dimension) =>
        LogGamma((M + dimension) / 2) - LogGamma(M / 2) - dimension / 2.0 * Math.Log(M * Math.PI);

    public override double SampleSquaredRadius(int dimension, RandomStream random) =>
        M * GammaDraw(dimension / 2.0, random) / GammaDraw(M / 2, random);
}
