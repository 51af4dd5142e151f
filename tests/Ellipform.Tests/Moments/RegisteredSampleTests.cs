using MathNet.Numerics.LinearAlgebra;

namespace Ellipform.Tests;

public class RegisteredSampleTests
{
    private const int K = 3,
        D = 2,
        P = K * D;
    private static readonly Matrix<double> Scale = Forms.Covariance(K, 2).ToMatrix().KroneckerProduct(Forms.Covariance(D, 1).ToMatrix());

    private static readonly EllipticalLaw[] Laws =
    [
        EllipticalLaw.Gaussian,
        new StudentLaw(7),
        new KotzLaw(2, 0.5, 3),
        new PearsonIILaw(2),
        new PearsonVIILaw(50, 3),
    ];

    [Theory, InlineData(0), InlineData(1), InlineData(2), InlineData(3), InlineData(4)]
    public void MaximumLikelihood_BeatsItsNeighboursOnTheJointDensity(int index)
    {
        var (law, random) = (Laws[index], new RandomStream(1));
        var sample = Draw(law, 12, independent: false, random);
        var fit = RegisteredSample.MaximumLikelihood(sample, law);
        var (mean, scale) = (Vector<double>.Build.DenseOfEnumerable(fit.Mean.Values), fit.Scale.ToMatrix());
        var best = LogLikelihood(mean, scale);
        Assert.True(best > LogLikelihood(mean, scale * 1.001) && best > LogLikelihood(mean, scale / 1.001));
        for (var trial = 0; trial < 20; trial++)
        {
            var bend = Matrix<double>.Build.Dense(P, P, (row, column) => (row == column ? 1 : 0) + 1e-3 * random.NextGaussian());
            Assert.True(best > LogLikelihood(mean, bend * scale * bend.Transpose()));
            Assert.True(best > LogLikelihood(mean.Map(value => value + 1e-3 * random.NextGaussian(), Zeros.Include), scale));
        }

        double LogLikelihood(Vector<double> centre, Matrix<double> xi) =>
            -sample.Count / 2.0 * xi.Cholesky().DeterminantLn
            + law.LogDensityGenerator(
                sample.Coordinates.Chunk(P).Select(y => Vector<double>.Build.Dense(y) - centre).Sum(e => e * xi.Solve(e)),
                sample.Count * P
            );
    }

    [Theory, InlineData(1, false), InlineData(2, false), InlineData(2, true), InlineData(3, false), InlineData(3, true)]
    public void Unbiased_IsRightOnAverage(int index, bool independent)
    {
        var random = new RandomStream(2);
        var fits = Enumerable
            .Range(0, 4000)
            .Select(_ => RegisteredSample.Unbiased(Draw(Laws[index], 4, independent, random), Laws[index], independent))
            .ToList();
        MonteCarlo.Of(fits.Select(fit => fit.Mean[1, 0])).Matches(2);
        foreach (var (row, column) in new[] { (0, 0), (0, 1), (1, 4), (5, 5) })
            MonteCarlo.Of(fits.Select(fit => fit.Scale[row, column])).Matches(Scale[row, column]);
    }

    [Fact]
    public void MaximumLikelihood_OfCentredSpecimensIsThatOfTheirHelmertCoordinates()
    {
        var (sample, law) = (Draw(Laws[2], 12, independent: false, new(3)), Laws[2]);
        var helmert = MatrixTools.Helmert(K);
        var reduced = RegisteredSample.MaximumLikelihood(Mapped(helmert), law).Scale.ToMatrix();
        var singular = RegisteredSample.MaximumLikelihood(Mapped(helmert.Transpose() * helmert), law, rank: (K - 1) * D).Scale.ToMatrix();
        Close.Relative(reduced.Trace(), singular.Trace(), 1e-12);

        Sample Mapped(Matrix<double> map) =>
            Sample.Of("mapped", Enumerable.Range(0, 12).Select(i => (ReadOnlyMatrix)(map * sample[i].ToMatrix())));
    }

    [Fact]
    public void Estimates_ThatDoNotExistAreRefused()
    {
        var sample = Draw(Laws[0], 12, independent: false, new(4));
        Assert.Throws<InputException>(() => RegisteredSample.MaximumLikelihood(sample.SelectSpecimens(Enumerable.Range(0, P)), Laws[0]));
        Assert.Throws<InputException>(() => RegisteredSample.MaximumLikelihood(sample, new UniformLaw()));
        Assert.Throws<InputException>(() => RegisteredSample.MaximumLikelihood(sample, new PearsonIILaw(-0.5)));
        Assert.Throws<InputException>(() => RegisteredSample.MaximumLikelihood(sample, new PearsonVIILaw(10, 1)));
        Assert.Throws<InputException>(() => RegisteredSample.Unbiased(sample.SelectSpecimens([0]), Laws[0]));
        Assert.Throws<InputException>(() => RegisteredSample.Unbiased(sample, Laws[0], rank: P + 1));
        Assert.Throws<InputException>(() =>
            RegisteredSample.Unbiased(sample.Edited((i, _, _, value) => i == 0 ? double.NaN : value), Laws[0])
        );
    }

    /// <summary>Coordinate c of a specimen has mean c.</summary>
    private static Sample Draw(EllipticalLaw law, int specimens, bool independent, RandomStream random)
    {
        var dimension = independent ? P : specimens * P;
        var spherical = Enumerable
            .Range(0, specimens * P / dimension)
            .SelectMany(_ =>
                Vector<double>.Build.Dense(dimension, _ => random.NextGaussian()).Normalize(2)
                * Math.Sqrt(law.SampleSquaredRadius(dimension, random))
            );
        var errors = Scale.Cholesky().Factor * Matrix<double>.Build.Dense(P, specimens, [.. spherical]);
        return Sample.Of(
            "registered",
            errors.EnumerateColumns().Select(e => new ReadOnlyMatrix(K, D, [.. e.Select((value, c) => value + c)]))
        );
    }
}
