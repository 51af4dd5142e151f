using System.Text.Json;
using static Ellipform.Tests.DesignSamples;
using static Ellipform.Tests.FlipSamples;

namespace Ellipform.Tests;

public class DesignReferenceTests
{
    private static readonly StudyDesign ApeDesign = StudyDesign.Of([Apes], ApeFormula);

    /// <summary>The values are those of an independent implementation in NumPy.</summary>
    [Theory]
    [InlineData("size", 1, 36.10446, 9.066957, 0.001, 0.001)]
    [InlineData("species", 2, 190.9694, 39.42528, 0.001, 0.001)]
    [InlineData("sex", 1, 4.456102, 1.344770, 0.28, 0.40)]
    [InlineData("species:sex", 2, 14.88744, 3.588500, 0.001, 0.004)]
    public void Apes_HaveTheirReferenceValues(string term, int df, double maxF, double meanF, double leastP, double mostP)
    {
        var shape = ApeDesign.Test(term, new FlipOptions { Replicates = 999 }).Effects.Shape;
        Assert.Equal(df, shape.Df);
        Close.Relative(maxF, shape.MaxF, 1e-5);
        Close.Relative(meanF, shape.MeanF, 1e-5);
        Assert.InRange(shape.P, leastP, mostP);
    }

    [Theory, InlineData(0), InlineData(0.05)]
    public void OneFactorOfTwoLevels_IsThePlainComparison(double missing)
    {
        Sample[] groups = [BundledData.Macaques["male"].WithGaps(missing, 1), BundledData.Macaques["female"].WithGaps(missing, 2)];
        var plain = FlipTest.Compare(groups[0], groups[1], Quick);
        var contrast = StudyDesign.Of(groups, "group").Quickly("group").Contrasts.Single();
        Assert.Equal(("male/female", "male", "female"), (contrast.Name, contrast.Numerator, contrast.Denominator));
        Close.All(Numbers(plain), Numbers(contrast.Result), 1e-10);

        static double[] Numbers(FlipResult result) =>
            [
                .. new[] { result.Shape, result.Size, result.Spread }.SelectMany(one => new[] { one.MaxF, one.MeanF, one.RSquared, one.P }),
                .. result.Distances.Select(distance => distance.Ratio)
                    .Concat([result.SizeRatio.Value, result.SpreadRatio.Value])
                    .SelectMany(ratio => new[] { ratio.Value, ratio.Interval.Value.Lower, ratio.Interval.Value.Upper, ratio.PAdjusted }),
            ];
    }

    [Fact]
    public void TheOrderOfRowsLevelsAndTerms_MovesNoStatistic()
    {
        var shuffled = Enumerable.Range(0, Apes.Count).Select(row => (Apes.Count - 1 + 71 * row) % Apes.Count);
        var other = StudyDesign.Of([Apes.SelectSpecimens(shuffled)], "sex:species + sex + species + size");
        var options = new FlipOptions { Replicates = 1_999 };
        foreach (var term in ApeDesign.Terms)
        {
            var (one, again) = (ApeDesign.Test(term, options), other.Test(term.Replace("species:sex", "sex:species"), options));
            AssertAlike(one.Effects, again.Effects);
            Assert.Equal(one.Contrasts.Count, again.Contrasts.Count);
            foreach (var contrast in one.Contrasts)
            {
                var twin = again.Contrasts.Single(candidate => Key(candidate) == Key(contrast));
                var sign = twin.Numerator == contrast.Numerator ? 1 : -1;
                Close.All(contrast.Result.LogRatios(), [.. twin.Result.LogRatios().Select(value => sign * value)], 1e-8);
                AssertAlike(contrast.Result, twin.Result);
            }
        }
        Assert.Equal("male/female", other.Quickly("sex").Contrasts[0].Name);

        static string Key(DesignContrast one) => string.Join('|', new[] { one.Numerator, one.Denominator, one.Within }.Order());

        // The difference of two p-values from 2,000 draws has a standard deviation of at most 0.016.
        static void AssertAlike(FlipResult one, FlipResult other)
        {
            foreach (var (a, b) in new[] { (one.Shape, other.Shape), (one.Size, other.Size), (one.Spread, other.Spread) })
            {
                Close.All([a?.MaxF ?? 0, a?.MeanF ?? 0, a?.RSquared ?? 0], [b?.MaxF ?? 0, b?.MeanF ?? 0, b?.RSquared ?? 0], 1e-8);
                Close.Absolute(a?.P ?? 0, b?.P ?? 0, 0.06);
            }
        }
    }

    [Fact]
    public void AllometryCheck_GivesTheDesignsTestsOfShape()
    {
        Sample[] groups = [Apes.Where("species", "gorilla").Where("sex", "male"), Apes.Where("species", "gorilla").Where("sex", "female")];
        var (check, design) = (Allometry.Check(groups, Quick), StudyDesign.Of(groups, "size + group"));
        Assert.Equal(JsonSerializer.Serialize(design.Quickly("size").Effects.Shape), JsonSerializer.Serialize(check.Size));
        Assert.Equal(JsonSerializer.Serialize(design.Quickly("group").Effects.Shape), JsonSerializer.Serialize(check.Group));
    }

    [Fact]
    public void ThreadsAndAnEarlierCancellation_MoveNoNumber_AndProgressSumsToOne()
    {
        var (design, options) = (StudyDesign.Of([Apes], ApeFormula), new FlipOptions { Replicates = 599 });
        Assert.Throws<OperationCanceledException>(() => design.Test("sex", options, new Execution { Cancellation = new(canceled: true) }));
        Parallel.ForEach(design.Terms, term =>
        {
            var shares = new System.Collections.Concurrent.ConcurrentBag<double>();
            var result = design.Test(term, options, new Execution { Threads = 3, Progress = shares.Add });
            Assert.Equal(JsonSerializer.Serialize(ApeDesign.Test(term, options, OneThread)), JsonSerializer.Serialize(result));
            Close.Absolute(1, shares.Sum(), 1e-9);
        });
    }

    [Fact]
    public void Results_SurviveJson()
    {
        foreach (var term in ApeDesign.Terms)
            AssertRoundTrip(ApeDesign.Quickly(term));
        AssertRoundTrip(ApeDesign.Diagnose());
        AssertRoundTrip(Allometry.Check([Apes.Where("sex", "male"), Apes.Where("sex", "female")], Quick));

        // The serialiser refuses NaN.
        static void AssertRoundTrip<T>(T result)
        {
            var json = JsonSerializer.Serialize(result);
            Assert.Equal(json, JsonSerializer.Serialize(JsonSerializer.Deserialize<T>(json)));
        }
    }
}
