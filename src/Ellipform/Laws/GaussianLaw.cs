namespace Ellipform;

/// <summary>The Gaussian law: u is χ² with p degrees of freedom.</summary>
public sealed record GaussianLaw : EllipticalLaw
{
    public override string Description => "Gaussian";

    protected internal override DensityTraits Traits => DensityTraits.Smooth;

    public override double C0(int dimension) => 1;

    public override double Kappa0(int dimension) => 1;

    public override double LogKernel(double squaredRadius, int dimension) => -squaredRadius / 2;

    public override double LogNormaliser(int dimension) => -dimension / 2.0 * Math.Log(2 * Math.PI);

    public override double SampleSquaredRadius(int dimension, RandomStream random) => 2 * GammaDraw(dimension / 2.0, random);
}
