namespace Ellipform.Tests;

public class GrowthSeriesTests
{
    private static readonly Sample Mice = BundledData.Mice["control"];

    [Fact]
    public void RatsOfAllAgesInOneGroup_RaiseNoAlarm() =>
        Assert.Empty(DataQuality.Check([Sample.Of("rats", BundledData.Rats.Values.SelectMany(age => First(age, age.Count)))]));

    [Fact]
    public void AFewYoungAmongAdults_ShareOneFindingAndAreNotOutlyingInShape()
    {
        var rats = Sample.Of("rats", [.. First(BundledData.Rats["day7"], 5), .. First(BundledData.Rats["day150"], 18)]);
        var finding = Assert.Single(DataQuality.Check([rats]));
        Assert.Equal(["1", "2", "3", "4", "5"], finding.Specimens);
        Assert.Contains("expected if the group mixes ages", finding.Message);

        var swapped = rats.Edited((at, landmark, axis, value) => (at, landmark) is (1, 0 or 4) ? rats[1][4 - landmark, axis] : value);
        Assert.Equal(["2"], Assert.Single(DataQuality.Check([swapped]), found => found.Code == "swap").Specimens);
    }

    [Fact]
    public void AgeClassesThatSpanAWideRatioBySteps_AreNoMixOfUnits()
    {
        var classes = Mice.Edited((specimen, _, _, value) => value * Math.Pow(3.3, specimen % 3));
        Assert.DoesNotContain(DataQuality.Check([classes]), finding => finding.Code == "mixed-units");
    }

    [Theory, InlineData(0, 10), InlineData(0, 6), InlineData(0.15, 10), InlineData(0.4, 1000)]
    public void ASlipOfUnits_IsNamedButNotWithCertainty(double spread, double factor)
    {
        var mixed = Mice.WithSizes(spread, seed: 1).Edited((specimen, _, _, value) => specimen < 4 ? factor * value : value);
        var finding = Assert.Single(DataQuality.Check([mixed]));
        Assert.Equal("mixed-units", finding.Code);
        Assert.Equal(Mice.Specimens.Take(4), finding.Specimens);
        Assert.Contains("Unless that is real, as between ages", finding.Message);
    }

    private static IEnumerable<ReadOnlyMatrix> First(Sample group, int count) => Enumerable.Range(0, count).Select(at => group[at]);
}
