namespace Ellipform.Tests;

public class PerturbationModelTests
{
    private const int K = 4;

    [Theory]
    [InlineData("Gaussian", Axes.Dependent, 2)]
    [InlineData("t", Axes.Dependent, 3)]
    [InlineData("Kotz", Axes.Independent, 3)]
    [InlineData("uniform", Axes.Independent, 2)]
    public void Draws_HaveTheGivenMeanAndCovarianceWhateverTheLaw(string name, Axes axes, int d)
    {
        var law = name switch
        {
            "t" => new StudentLaw(9),
            "Kotz" => new KotzLaw(2, 0.5, 3),
            "uniform" => new UniformLaw(),
            _ => EllipticalLaw.Gaussian,
        };
        var (mean, landmark, axis) = (Forms.Scattered(K, d), Forms.Covariance(K, 2), Forms.Covariance(d, 1, seed: 2));
        var draws = MonteCarlo.Centred(new PerturbationModel(mean, landmark, axis, law, axes).DrawRegistered(20_000, new(1)));
        var centre = mean.ToMatrix().Centred().ToColumnMajorArray();
        var expected = axis.ToMatrix().KroneckerProduct(landmark.ToMatrix().DoublyCentred());
        for (var a = 0; a < K * d; a++)
        {
            MonteCarlo.Of(draws.Select(y => y[a])).Matches(centre[a]);
            for (var b = 0; b <= a; b++)
                MonteCarlo.Of(draws.Select(y => (y[a] - centre[a]) * (y[b] - centre[b]))).Matches(expected[a, b]);
        }
    }

    [Theory, InlineData(2), InlineData(3)]
    public void Move_KeepsTheFormAndTurnsUniformly(int d)
    {
        var (form, random) = (Forms.Scattered(K, d), new RandomStream(2));
        var moved = Enumerable.Range(0, 4000).Select(_ => PerturbationModel.Move(form, random)).ToList();
        Close.All(FormMatrix.Of(form), FormMatrix.Of(moved[0]), 1e-13);

        // Under the uniform law on O(D), the determinant and the trace have mean 0, and the trace has variance 1.
        var turns = moved.Select(x => form.ToMatrix().Centred().RotationOnto(x.ToMatrix().Centred())).ToList();
        MonteCarlo.Of(turns.Select(turn => turn.Determinant())).Matches(0);
        MonteCarlo.Of(turns.Select(turn => turn.Trace())).Matches(0);
        MonteCarlo.Of(turns.Select(turn => turn.Trace() * turn.Trace())).Matches(1);
    }

    [Fact]
    public void BadCovariances_AreRefused()
    {
        var (mean, covariance) = (Forms.Scattered(K, 2), Forms.Covariance(K, 1));
        Assert.Throws<InputException>(() => new PerturbationModel(mean, Forms.Covariance(K + 1, 1)));
        Assert.Throws<InputException>(() => new PerturbationModel(mean, -covariance.ToMatrix()));
        Assert.Throws<InputException>(() =>
            new PerturbationModel(
                mean,
                covariance,
                new double[,]
                {
                    { 1, 0.5 },
                    { 0, 1 },
                }
            )
        );
        Assert.Throws<InputException>(() => PerturbationModel.Isotropic(mean, double.NaN));
    }
}
