using System.Reflection;

namespace Ellipform.Tests;

public class DensityTraitsTests
{
    [Fact]
    public void EveryLawOfTheLibraryWithADensity_DeclaresItsTraits()
    {
        var laws = typeof(EllipticalLaw).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(EllipticalLaw)));
        var silent = laws.Where(type =>
            type.GetProperty("Traits", BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.DeclaredOnly) is null
        );
        Assert.Equal([typeof(UniformLaw)], silent);
    }

    [Fact]
    public void AForeignLawWithoutTraits_KeepsItsLikelihoodAndIsNamed()
    {
        var (own, foreign) = (Fit(new StudentLaw(10)), Fit(new ForeignLaw(new StudentLaw(10), Declared: null)));
        Assert.Equal(own.LogLikelihood, foreign.LogLikelihood);
        Assert.Equal(["law-traits-assumed"], foreign.Caveats.Codes());
    }

    [Theory, InlineData(2), InlineData(-0.6), InlineData(-0.8)]
    public void AForeignLawWithAnEdge_IsTreatedAsPearsonII(double m)
    {
        var own = Fit(new PearsonIILaw(m));
        var foreign = Fit(new ForeignLaw(new PearsonIILaw(m), new DensityTraits { EdgeExponent = m, Steepness = 200 }));
        Assert.Equal(m > 0, foreign.LogLikelihood is not null);
        Assert.Equal(own.LogLikelihood, foreign.LogLikelihood);
        Assert.Equal(own.Caveats, foreign.Caveats);
    }

    private static LawFit Fit(EllipticalLaw law)
    {
        var sample = BundledData.Mice["control"];
        var mean = MeanForm.Estimate(sample).MeanForm;
        return LawLikelihood.Fit(sample, new Model(law), mean, RestrictedKronecker.Fit(sample, mean).Covariance);
    }

    private sealed record ForeignLaw(EllipticalLaw Inner, DensityTraits? Declared) : EllipticalLaw
    {
        public override string Description => Inner.Description;

        protected internal override DensityTraits? Traits => Declared;

        public override double C0(int dimension) => Inner.C0(dimension);

        public override double Kappa0(int dimension) => Inner.Kappa0(dimension);

        public override double LogKernel(double squaredRadius, int dimension) => Inner.LogKernel(squaredRadius, dimension);

        public override double LogNormaliser(int dimension) => Inner.LogNormaliser(dimension);

        public override double SampleSquaredRadius(int dimension, RandomStream random) => Inner.SampleSquaredRadius(dimension, random);
    }
}
