using System.Globalization;
using Xunit.Abstractions;

namespace Ellipform.Tests;

/// <summary>Error rates on simulated data: six landmarks in 2D, 199 replicates, level 0.95.</summary>
/// <remarks>Set ELLIPFORM_DATA_SETS for a larger run; each case writes its rates to the test output.</remarks>
public class CalibrationTests(ITestOutputHelper output)
{
    private static readonly int DataSets = int.Parse(
        Environment.GetEnvironmentVariable("ELLIPFORM_DATA_SETS") ?? "1000",
        CultureInfo.InvariantCulture
    );

    private static readonly ReadOnlyMatrix Form = MeanForm.Estimate(BundledData.Mice["small"]).MeanForm;

    /// <summary>Stretched along the first axis and enlarged.</summary>
    private static readonly ReadOnlyMatrix Grown = new(6, 2, [.. Form.Values.Select((value, at) => value * (at % 2 == 0 ? 1.5 : 1.3))]);

    [Theory, InlineData(23, 23, 2, 2), InlineData(30, 12, 1, 3), InlineData(30, 12, 3, 1), InlineData(19, 5, 2, 2)]
    public void SameShape_HoldsItsLevel(int numerators, int denominators, double numeratorNoise, double denominatorNoise)
    {
        var (rejected, covered) = TwoGroups(
            random => (Draw(Form, numerators, numeratorNoise, random), Draw(Form, denominators, denominatorNoise, random)),
            Ratios(Form, Form)
        );
        Assert.InRange(rejected, 0.01, 0.07);
        Assert.InRange(covered, 0.93, 0.99);
    }

    [Fact]
    public void OneLandmarkMoved_IsFound()
    {
        ReadOnlyMatrix moved = new(6, 2, [.. Form.Values.Select((value, at) => at == 0 ? value + 3 : value)]);
        var (rejected, covered) = TwoGroups(random => (Draw(moved, 23, 2, random), Draw(Form, 23, 2, random)), Ratios(moved, Form));
        Assert.InRange(rejected, 0.5, 1);
        Assert.InRange(covered, 0.93, 0.99);
    }

    [Fact]
    public void PairedGrowth_HoldsItsLevel()
    {
        ReadOnlyMatrix enlarged = new(6, 2, [.. Form.Values.Select(value => 1.4 * value)]);
        var (rejected, covered) = Rates(Ratios(enlarged, Form), (random, options) =>
        {
            var (young, old) = Followed(enlarged, 18, 2, random);
            return Edma.Compare(old, young, options with { Paired = true }, Results.OneThread);
        });
        Assert.InRange(rejected, 0.01, 0.07);
        Assert.InRange(covered, 0.93, 0.99);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void GrowthDifference_HoldsItsLevel(bool paired)
    {
        (Sample Young, Sample Old) Group(int size, double noise, RandomStream random) =>
            paired ? Followed(Grown, size, noise, random) : (Draw(Form, size, noise, random), Draw(Grown, size + 3, noise, random));
        var (rejected, covered) = Rates(Ratios(Form, Form), (random, options) =>
        {
            var (a, b) = (Group(20, 1, random), Group(14, 2, random));
            return Edma.CompareGrowth(a.Young, a.Old, b.Young, b.Old, options with { Paired = paired }, Results.OneThread);
        });
        Assert.InRange(rejected, 0.01, 0.07);
        Assert.InRange(covered, 0.93, 0.99);
    }

    [Fact]
    public void MissingLandmarks_HoldTheLevel()
    {
        Sample Patchy(RandomStream random) =>
            Draw(Form, 23, 2, random).Edited((_, _, axis, value) => axis == 0 && random.Next(10) == 0 ? double.NaN : value);
        var (rejected, covered) = TwoGroups(random => (Patchy(random), Patchy(random)), Ratios(Form, Form));
        Assert.InRange(rejected, 0.01, 0.07);
        Assert.InRange(covered, 0.93, 0.99);
    }

    [Fact]
    public void FormIntervals_CoverTheTrueForm()
    {
        var truth = FormMatrix.Of(Form);
        var covered = Enumerable
            .Range(0, DataSets)
            .Average(set => Covers(Edma.FormIntervals(Draw(Form, 23, 2, new(set)), Options(set), Results.OneThread).Distances, truth));
        output.WriteLine($"cover {covered:F3}");
        Assert.InRange(covered, 0.93, 0.99);
    }

    private static BootstrapOptions Options(int set) =>
        new()
        {
            Replicates = 199,
            DetailReplicates = 0,
            Seed = set,
        };

    private static double[] Ratios(ReadOnlyMatrix a, ReadOnlyMatrix b) => [.. FormMatrix.Of(a).Zip(FormMatrix.Of(b), (x, y) => x / y)];

    private static double Covers(IEnumerable<PairEstimate> estimates, double[] truth) =>
        estimates.Zip(truth).All(pair => pair.First.Simultaneous.Value.Contains(pair.Second)) ? 1 : 0;

    private static Sample Draw(ReadOnlyMatrix form, int specimens, double noise, RandomStream random) =>
        new(
            "drawn",
            BundledData.Mice["small"].Landmarks,
            [.. Enumerable.Repeat("specimen", specimens)],
            2,
            [.. Enumerable.Range(0, 12 * specimens).Select(at => form.AsSpan()[at % 12] + noise * random.NextGaussian())]
        );

    /// <summary>Individuals that keep their own departure from the mean form as they grow, and gain half as much again.</summary>
    private static (Sample Young, Sample Old) Followed(ReadOnlyMatrix oldForm, int individuals, double noise, RandomStream random)
    {
        var young = Draw(Form, individuals, noise, random);
        return (
            young,
            young.Edited(
                (_, landmark, axis, value) =>
                    oldForm[landmark, axis] + 1.4 * (value - Form[landmark, axis]) + noise / 2 * random.NextGaussian()
            )
        );
    }

    private (double Rejected, double Covered) TwoGroups(Func<RandomStream, (Sample, Sample)> draw, double[] truth)
    {
        int reference = 0,
            pooled = 0;
        var rates = Rates(truth, (random, options) =>
        {
            var (a, b) = draw(random);
            reference += Edma.TestT(b, a, options with { TNull = TNull.Reference }, Results.OneThread).P <= 0.05 ? 1 : 0;
            pooled += Edma.TestT(b, a, options with { TNull = TNull.Pooled }, Results.OneThread).P <= 0.05 ? 1 : 0;
            return Edma.Compare(a, b, options, Results.OneThread);
        });
        output.WriteLine($"T with the first group as reference {(double)reference / DataSets:F3}, T pooled {(double)pooled / DataSets:F3}");
        return rates;
    }

    private (double Rejected, double Covered) Rates(double[] truth, Func<RandomStream, BootstrapOptions, Comparison> compare)
    {
        var results = Enumerable.Range(0, DataSets).Select(set => compare(new(set, "data"), Options(set))).ToList();
        double Rejected(Func<Comparison, TestResult> test) => results.Average(result => test(result)?.P <= 0.05 ? 1 : 0);
        var covered = results.Average(result => Covers(result.Ratios, truth));
        var pointwise = results.Average(result =>
            result.Ratios.Zip(truth).Average(pair => pair.First.Pointwise.Value.Contains(pair.Second) ? 1 : 0)
        );
        var size = results.Average(result => result.SizeRatio.Interval.Value.Contains(Math.Exp(truth.Average(Math.Log))) ? 1 : 0);
        output.WriteLine(
            $"T centred {Rejected(result => result.T):F3}, Z {Rejected(result => result.Z):F3}, "
                + $"max-t {Rejected(result => result.MaxT):F3}, "
                + $"cover: simultaneous {covered:F3}, pointwise {pointwise:F3}, size {size:F3}"
        );
        Assert.InRange(pointwise, 0.92, 0.98);
        Assert.InRange(size, 0.92, 0.98);
        return (Rejected(result => result.MaxT), covered);
    }
}
