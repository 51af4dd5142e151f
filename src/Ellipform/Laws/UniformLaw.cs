namespace Ellipform;

/// <summary>Uniform on the unit sphere, u = 1: the lightest tails that an elliptical law can have.</summary>
public sealed record UniformLaw : EllipticalLaw
{
    public override string Description => "uniform on the sphere";

    public override bool HasDensity => false;

    public override double C0(int dimension) => 1.0 / dimension;

    public override double Kappa0(int dimension) => 1 / (dimension * (dimension + 2.0));

    public override double LogKernel(double squaredRadius, int dimension) => throw NoDensity();

    public override double LogNormaliser(int dimension) => throw NoDensity();

    public override double SampleSquaredRadius(int dimension, RandomStream random) => 1;

    private static InvalidOperationException NoDensity() => new("The uniform law on the sphere has no density. Check HasDensity first.");
}
