namespace Ellipform.Tests;

public class MeanFormTests
{
    private static readonly EllipticalLaw[] Laws =
    [
        EllipticalLaw.Gaussian,
        new KotzLaw(2, 0.5, 2),
        new StudentLaw(12),
        new PearsonIILaw(1),
        new PearsonVIILaw(13, 3),
        new UniformLaw(),
    ];

    public static TheoryData<int, Axes, int> Cases
    {
        get
        {
            var cases = new TheoryData<int, Axes, int>();
            for (var law = 0; law < Laws.Length; law++)
                foreach (var axes in Enum.GetValues<Axes>())
                    foreach (var dimensions in new[] { 2, 3 })
                        cases.Add(law, axes, dimensions);
            return cases;
        }
    }

    [Theory, MemberData(nameof(Cases))]
    public void Error_FallsAsTheSampleGrows(int law, Axes axes, int dimensions)
    {
        // The gram equation has a double root where m_ij is near 0, and loses the usual rate there: take a form clear of that.
        var form = Enumerable
            .Range(1, 1000)
            .Select(seed => Forms.Scattered(5, dimensions, seed).ToMatrix().Centred())
            .First(mu => mu.TransposeAndMultiply(mu).Enumerate().Min(Math.Abs) > 20);
        var covariance = Forms.Covariance(5, 0.5);
        var population = new PerturbationModel(form, covariance, law: Laws[law], axes: axes);
        var truth = covariance.ToMatrix().DoublyCentred();
        var few = Enumerable.Range(0, 4).Select(seed => population.Draw(30, new(seed))).ToList();
        var many = population.Draw(12_000, new(9));
        foreach (var estimator in new[] { Estimator.Distance, Estimator.Gram })
        {
            (double Form, double Covariance) Error(Sample sample)
            {
                var estimate = MeanForm.Estimate(sample, new(Laws[law], axes, estimator));
                return (
                    Math.Sqrt(estimate.Distances().Zip(FormMatrix.Of(form), (a, b) => (a - b) * (a - b)).Average()),
                    (estimate.MomentCovariance.ToMatrix() - truth).FrobeniusNorm()
                );
            }

            // 400 times the specimens should cut the error twentyfold; a quarter of that leaves room for chance.
            var (before, after) = (few.ConvertAll(Error), Error(many));
            Assert.InRange(after.Form, 0, before.Average(error => error.Form) / 5);
            Assert.InRange(after.Covariance, 0, before.Average(error => error.Covariance) / 5);
        }
    }

    [Theory, MemberData(nameof(Cases))]
    public void Estimate_IgnoresHowEachSpecimenWasPlaced(int law, Axes axes, int dimensions)
    {
        var sample = Forms.Draw(5, dimensions, specimens: 40, seed: 11);
        foreach (var estimator in new[] { Estimator.Distance, Estimator.Gram })
        {
            var model = new Model(Laws[law], axes, estimator);
            var (asDrawn, moved) = (MeanForm.Estimate(sample, model), MeanForm.Estimate(sample.MovedAtRandom(12), model));
            Close.All(asDrawn.MeanForm.Values, moved.MeanForm.Values, 1e-10);
            Close.All(asDrawn.MomentCovariance.Values, moved.MomentCovariance.Values, 1e-9);
        }
    }

    [Fact]
    public void TheRightLaw_RemovesTheGaussianFormulasBiasUnderHeavyTails()
    {
        var (law, covariance) = (new StudentLaw(10), Forms.Covariance(5, 40));
        var sample = new PerturbationModel(Forms.Scattered(5, 2), covariance, law: law).DrawRegistered(100_000, new(5));
        var truth = covariance.ToMatrix().DoublyCentred();
        double Error(Model model) =>
            (MeanForm.Estimate(sample, model).MomentCovariance.ToMatrix() - truth).FrobeniusNorm() / truth.FrobeniusNorm();
        Assert.InRange(Error(new(law)), 0, Error(Model.Gaussian) / 3);
    }

    [Theory, InlineData(1e-6, 0, 1e-10), InlineData(1, 1e9, 1e-6)]
    public void Estimate_FollowsTheUnitsAndIgnoresTheOrigin(double unit, double offset, double tolerance)
    {
        // An offset of 1e9 itself rounds each coordinate by 1e-7.
        var sample = Forms.Draw(6, 3, specimens: 20, seed: 2);
        var changed = MeanForm.Estimate(sample.Edited((_, _, _, value) => value * unit + offset));
        Close.All([.. MeanForm.Estimate(sample).Distances().Select(distance => distance * unit)], changed.Distances(), tolerance);
    }

    [Fact]
    public void MissingLandmarks_UseEachPairsOwnSpecimens()
    {
        // A triangle is fitted exactly, so distance 1–2 depends on its own moments alone.
        var sample = Forms.Draw(3, 2, specimens: 30, seed: 4, variance: 0.01);
        var gappy = MeanForm.Estimate(sample.Edited((specimen, landmark, _, value) => specimen < 10 && landmark == 2 ? double.NaN : value));
        Close.Relative(MeanForm.Estimate(sample).Distances()[0], gappy.Distances()[0], 1e-10);
        Close.Relative(MeanForm.Estimate(sample.SelectSpecimens(Enumerable.Range(10, 20))).Distances()[1], gappy.Distances()[1], 1e-10);
        Assert.Contains(gappy.Caveats, caveat => caveat.Code == "missing-landmarks");
    }

    [Fact]
    public void APairOnTooFewSpecimens_IsRefusedByName()
    {
        var sample = Forms
            .Draw(5, 2, specimens: 8, seed: 4)
            .Edited((specimen, landmark, _, value) => landmark == (specimen < 3 ? 1 : 3) && specimen < 6 ? double.NaN : value);
        Assert.Contains(
            "Distance 2–4 can be measured on only 2 specimens",
            Assert.Throws<InputException>(() => MeanForm.Estimate(sample)).Message
        );
        Assert.Contains(
            "distance estimator",
            Assert.Throws<InputException>(() => MeanForm.Estimate(sample, Model.Gaussian with { Estimator = Estimator.Gram })).Message
        );
    }

    [Theory, InlineData("negative-discriminant"), InlineData("coincident-landmarks"), InlineData("flat-form"), InlineData("small-sample")]
    public void HardCases_GiveAFiniteEstimateWithANamedCaveat(string code)
    {
        var plain = new PerturbationModel(Forms.Scattered(6, 3), Forms.Covariance(6, 1e-4)).DrawRegistered(20, new(6));
        var sample = code switch
        {
            "negative-discriminant" => plain.Edited(
                (specimen, landmark, axis, value) => landmark == 1 ? plain[specimen][0, axis] + (specimen == 0 ? 2 : 0.01) : value
            ),
            "coincident-landmarks" => plain.Edited((specimen, landmark, axis, value) => landmark == 1 ? plain[specimen][0, axis] : value),
            "flat-form" => plain.Edited((_, landmark, axis, value) => axis == 2 ? 0 : value).MovedAtRandom(1),
            _ => Forms.Draw(60, 3, specimens: 3, seed: 7),
        };
        var estimate = MeanForm.Estimate(sample);
        Assert.Contains(estimate.Caveats, caveat => caveat.Code == code);
        Assert.All(estimate.MeanForm.Values.Concat(estimate.MomentCovariance.Values), value => Assert.True(double.IsFinite(value)));
    }

    [Fact]
    public void OneSpecimenRepeated_IsItsOwnMeanForm()
    {
        var sample = Forms.Draw(5, 2, specimens: 4, seed: 8);
        Close.All(FormMatrix.Of(sample[1]), MeanForm.Estimate(sample.SelectSpecimens([1, 1, 1, 1])).Distances(), 1e-12);
    }

    [Theory, InlineData(3, 3, 10, "needs at least 4"), InlineData(5, 2, 2, "an estimate needs 3")]
    public void TooLittleData_IsRefused(int landmarks, int dimensions, int specimens, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => MeanForm.Estimate(Forms.Draw(landmarks, dimensions, specimens, 1))).Message
        );
}
