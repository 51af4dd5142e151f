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
