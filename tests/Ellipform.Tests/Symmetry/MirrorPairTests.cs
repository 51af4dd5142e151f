using static Ellipform.Tests.SymmetricSamples;

namespace Ellipform.Tests;

public class MirrorPairTests
{
    private static readonly Sample Skulls = Objects(15, seed: 1, shift: 1);

    [Theory]
    [InlineData("l{0}", "r{0}")]
    [InlineData("{0}_L", "{0}_R")]
    [InlineData("{0}L", "{0}R")]
    [InlineData("Left {0}", "right {0}")]
    [InlineData("upper.l.{0}", "upper.r.{0}")]
    [InlineData("{0} sin", "{0} dex")]
    public void Names_GiveThePairs_AndSayWhichSideIsLeft(string left, string right)
    {
        string[] stems = ["lacrimal", "orbit", "molar", "ramus", "zyg"];
        IEnumerable<string> Side(string pattern) => stems.Select(stem => pattern.Replace("{0}", stem));
        var pairs = MirrorPairs.Of([Skulls.Renamed([.. Side(right), .. Side(left), "nasion", "bregma"])]);
        Assert.Equal([5, 6, 7, 8, 9, 0, 1, 2, 3, 4, 10, 11], pairs.Partners);
        Assert.Equal([5, 6, 7, 8, 9], pairs.Left);
        Assert.True(pairs.Named);
        Assert.Empty(pairs.Caveats);
    }

    [Fact]
    public void ASidedNameWithoutAPartner_IsPointedOut()
    {
        var pairs = MirrorPairs.Of([Skulls.Renamed(["la", "lb", "lc", "ld", "le", "ra", "rb", "rc", "rd", "re", "rmaxi", "basal"])]);
        Assert.Contains(": rmaxi.", Assert.Single(pairs.Caveats).Message);
    }

    [Fact]
    public void APairListedTheOtherWayRound_TakesItsSidesFromTheMeanForm()
    {
        var pairs = MirrorPairs.Of([Skulls], [(5, 0), .. Pairs[1..]]);
        Assert.Equal([0, 1, 2, 3, 4], pairs.Left);
        Assert.False(pairs.Named);
    }

    [Theory]
    [InlineData(new[] { 0, 6, 1, 5, 2, 7, 3, 8, 4, 9 }, "1 and 7 are paired, but are no mirror images in the mean form: 1 mirrors 6")]
    [InlineData(new[] { 0, 6, 1, 7, 2, 8, 3, 9, 4, 5 }, "2 and 8 are paired, but are no mirror images in the mean form: 2 mirrors 7")]
    [InlineData(new[] { 0, 5, 1, 6, 2, 7, 3, 8 }, "Landmarks 5 and 10 mirror each other in the mean form, but are not paired")]
    [InlineData(new[] { 0, 5 }, "Landmarks 2 and 7 mirror each other")]
    [InlineData(new[] { 0, 5, 1, 6, 2, 7, 3, 8, 4, 9, 10, 11 }, "11 lies on the midline")]
    [InlineData(new[] { 0, 5, 0, 6 }, "Landmark 1 appears twice")]
    public void AWrongOrForgottenPair_IsNamedWithTheRightPartner(int[] ends, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => MirrorPairs.Of([Skulls], [.. ends.Chunk(2).Select(two => (two[0], two[1]))])).Cause
        );

    [Fact]
    public void ALandmarkOfOneSideOnly_IsLeftOutAndNamed()
    {
        Sample[] groups = [Skulls.SelectLandmarks([0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11])];
        var pairs = MirrorPairs.Of(groups, Pairs[..4]);
        Assert.EndsWith("no partner: 5.", Assert.Single(pairs.Caveats).Message);
        Assert.Equal(20, Asymmetry.OfObjects(groups, pairs).Directional(options: FlipSamples.Quick).Distances.Count);
    }

    [Fact]
    public void ASpecimenWithItsSidesExchanged_IsNamed_AndAFlatOneIsNot()
    {
        Assert.Empty(MirrorPairs.ExchangedSides([Skulls]));
        Assert.Equal(["5"], Assert.Single(MirrorPairs.ExchangedSides([Skulls.Exchanged(row => row == 4)])).Specimens);
        var flat = Skulls.Edited((_, _, axis, x) => axis == 2 ? 0 : x).Again(2, noise: 0.1);
        Assert.Empty(MirrorPairs.ExchangedSides([flat]));
        Assert.Equal(5, MirrorPairs.Of([flat], Pairs).Left.Count);
    }
}
