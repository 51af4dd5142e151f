namespace Ellipform.Tests;

public class KurtosisMatchTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private static readonly Dictionary<string, Model> Models = new()
    {
        ["Gaussian"] = Model.Gaussian,
        ["t(10)"] = new Model(new StudentLaw(10)),
        ["t(6)"] = new Model(new StudentLaw(6)),
    };

    [Fact]
    public void Choose_TakesTheNearestOnALogScaleAndTiesWhatEveryIntervalAllows()
    {
        // γ is 1, 4/3 and 2. The geometric mean of 1.1 and 2.3 is nearest 4/3, and their arithmetic mean nearest 2.
        var choice = Choose(Fit(1.1, new Interval(0.9, 2.1)), Fit(2.3, new Interval(1.2, 4)));
        Assert.Equal(("t(10)", Criterion.Kurtosis), (choice.Model, choice.DecidedBy));
        Assert.Equal(["t(6)"], choice.TiedWith);
    }

    [Fact]
    public void AGroupWithoutAnInterval_RulesNothingOut_AndOneWithoutAnEstimateDecidesNothing()
    {
        Assert.Equal(["t(10)", "t(6)"], Choose(Fit(1.02, null), new KurtosisFit(null, [])).TiedWith);
        Assert.Null(Choose(new KurtosisFit(null, [])).DecidedBy);
    }

    [Fact]
    public void ALawThatDoesNotExistInSoManyDimensions_HasNoMatch() =>
        Assert.Null(KurtosisMatch.Of(new Model(new PearsonVIILaw(5, 1), Estimator: Estimator.Published), 47, 3, [Fit(1, null)]));

    [Fact]
    public void Expected_IsWhatTheEstimateTendsToUnderIndependentAxes()
    {
        var model = new Model(new StudentLaw(20), Axes.Independent);
        var truth = PerturbationModel.Isotropic(Forms.Scattered(20, 3), 0.1, model.Law, model.Axes);
        var fit = Estimate(truth.Draw(4_000, new(1)), seed: 1);
        var match = KurtosisMatch.Of(model, 20, 3, [fit]);
        Assert.True(match.Allowed);
        Assert.InRange(match.Distance, 0, 0.01);
        Assert.False(KurtosisMatch.Of(model with { Axes = Axes.Dependent }, 20, 3, [fit]).Allowed);
    }

    [Theory, InlineData("Gaussian", 15, 0.9), InlineData("Gaussian", 30, 0.9), InlineData("t(10)", 15, 0.7), InlineData("t(10)", 30, 0.7)]
    public void WithFewerSpecimensThanLandmarks_TheTrueLawIsUsuallyChosenOrTied(string law, int specimens, double least)
    {
        const int Sets = 100;
        var truth = new PerturbationModel(Forms.Scattered(47, 3), Forms.Covariance(47, 0.1), law: Models[law].Law);
        var choices = Enumerable.Range(0, Sets).Select(seed => Choose(Estimate(truth.Draw(specimens, new(seed)), seed))).ToList();
        var (first, tied) = (choices.Count(choice => choice.Model == law), choices.Count(choice => choice.TiedWith.Contains(law)));
        output.WriteLine($"{law}, n = {specimens}: chosen in {first}, tied in {tied} of {Sets}");
        Assert.InRange(first + tied, least * Sets, Sets);
        Assert.InRange(first, Sets / 2, Sets);
    }

    private static KurtosisFit Estimate(Sample sample, int seed) =>
        Kurtosis.Estimate(sample, MeanForm.Estimate(sample).MeanForm, covariance: null, level: 0.95, new RandomStream(seed, "kurtosis"));

    private static KurtosisFit Fit(double estimate, Interval? interval) => new(new IntervalEstimate(estimate, interval), []);

    private static ModelChoice Choose(params KurtosisFit[] groups) =>
        ModelSelection.Choose(
            [
                .. Models.Select(model => new ModelScore(model.Key, Candidate: true, null, null, null)
                {
                    Kurtosis = KurtosisMatch.Of(model.Value, landmarks: 47, dimensions: 3, groups),
                }),
            ],
            Criterion.Kurtosis
        );
}
