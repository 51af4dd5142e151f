namespace Ellipform;

/// <summary>Kotz's law, h(u) ∝ u^(N−1) exp(−r uˢ), so that r·uˢ is Gamma((2N + p − 2)/2s). The Gaussian is (1, ½, 1).</summary>
public sealed record KotzLaw : EllipticalLaw
{
    public KotzLaw(double n, double r, double s) =>
        (N, R, S) = (
            double.IsFinite(n) ? n : Above(n, 0, "The Kotz law's N"),
            Above(r, 0, "The Kotz law's r"),
            Above(s, 0, "The Kotz law's s")
        );

    public double N { get; }

    public double R { get; }

    public double S { get; }

    public override string Description => $"Kotz(N = {Wording.Number(N, 6)}, r = {Wording.Number(R, 6)}, s = {Wording.Number(S, 6)})";

    protected internal override DensityTraits Traits => new() { Steepness = Math.Max(1, S) };

    public override double C0(int dimension) => Math.Exp(LogMoment(1, dimension)) / dimension;

    public override double Kappa0(int dimension) => Math.Exp(LogMoment(2, dimension)) / (dimension * (dimension + 2.0));

    // In logarithms, because for small s the two moments overflow long before their ratio does.
    public override double Kurtosis(int dimension) =>
        Math.Exp(LogMoment(2, dimension) - 2 * LogMoment(1, dimension)) * dimension / (dimension + 2);

    public override double LogKernel(double squaredRadius, int dimension) =>
        (N == 1 ? 0 : (N - 1) * Math.Log(squaredRadius)) - R * (S == 1 ? squaredRadius : Math.Pow(squaredRadius, S));

    public override double LogNormaliser(int dimension) =>
        Math.Log(S) + Shape(dimension) * Math.Log(R) + LogGamma(dimension / 2.0) - LogPiPower(dimension) - LogGamma(Shape(dimension));

    public override double SampleSquaredRadius(int dimension, RandomStream random) =>
        Math.Pow(GammaDraw(Shape(dimension), random) / R, 1 / S);

    private double Shape(int dimension) =>
        (Above(N, 1 - dimension / 2.0, $"In {Wording.Count(dimension, "dimension")} the Kotz law's N") - 1 + dimension / 2.0) / S;

    private double LogMoment(int order, int dimension) =>
        LogGamma(Shape(dimension) + order / S) - LogGamma(Shape(dimension)) - order / S * Math.Log(R);
}
