using static Ellipform.Tests.FlipSamples;

namespace Ellipform.Tests;

public class RepeatTests
{
    private static readonly Sample Animals = Draw(12, seed: 1, noise: 0.5).Named("a");

    [Fact]
    public void Copies_AverageToTheOriginal_ToTheLastDigit()
    {
        var repeats = RepeatDigitisations.Average([Joined(Animals, Animals)]);
        Assert.Equal(Animals.Coordinates, repeats.Groups[0].Coordinates);
        Assert.All(repeats.Repeatability.Distances, value => Close.Absolute(1, value.Value, 1e-12));
        Assert.Empty(repeats.Findings);
    }

    [Fact]
    public void MovedMirroredAndIncompleteCopies_InUnequalNumbers_GiveBackEveryDistance()
    {
        Sample Lacking(int lost, int seed) => Animals.MovedAtRandom(seed).Edited((_, landmark, _, x) => landmark == lost ? double.NaN : x);
        var repeats = RepeatDigitisations.Average([Joined(Lacking(0, seed: 2), Lacking(5, seed: 3), Animals.SelectSpecimens([3, 4]))]);
        Assert.Equal(Animals.Specimens, repeats.Groups[0].Specimens);
        for (var animal = 0; animal < Animals.Count; animal++)
            Close.All(FormMatrix.Of(Animals[animal]), FormMatrix.Of(repeats.Groups[0][animal]), 1e-10);

        // No animal has landmarks 0 and 5 together in two digitisations.
        Assert.Null(repeats.Repeatability.Distances[4]);
        Assert.All(repeats.Repeatability.Distances.Where((_, pair) => pair != 4), value => Close.Absolute(1, value.Value, 1e-9));
    }

    [Fact]
    public void Repeatability_IsThatOfATextbookAnalysisOfVariance()
    {
        var all = Joined(
            Animals.Again(2, noise: 0.3),
            Animals.Again(3, noise: 0.3).SelectSpecimens([0, 1, 2, 3, 4]),
            Animals.SelectSpecimens([0])
        );
        double Shape(int row) => Math.Log(FormMatrix.Of(all[row])[4] / Math.Sqrt(FormMatrix.Of(all[row]).Sum(d => d * d)));
        var sets = Enumerable.Range(0, all.Count).GroupBy(row => all.Specimens[row], Shape).ToList();
        var (n, a, mean) = ((double)all.Count, sets.Count, sets.SelectMany(set => set).Average());
        var among = sets.Sum(set => set.Count() * Math.Pow(set.Average() - mean, 2)) / (a - 1);
        var within = sets.Sum(set => set.Sum(value => Math.Pow(value - set.Average(), 2))) / (n - a);
        var n0 = (n - sets.Sum(set => set.Count() * set.Count()) / n) / (a - 1);
        Close.Relative(
            (among - within) / (among + (n0 - 1) * within),
            RepeatDigitisations.Average([all]).Repeatability.Distances[4].Value,
            1e-9
        );
    }

    [Fact]
    public void EachLandmarksError_IsInTheDatasUnits()
    {
        var (animals, random) = (Draw(300, seed: 4, landmarks: 30), new RandomStream(5));
        Sample Digitised() => animals.Edited((_, landmark, _, x) => x + (landmark == 7 ? 0.3 : 0.1) * random.NextGaussian());
        var repeats = RepeatDigitisations.Average([Joined(Digitised(), Digitised().MovedAtRandom(6))]);
        Close.Relative(0.3 * Math.Sqrt(3), repeats.Repeatability.LandmarkErrors[7].Value, 0.1);
        Close.Relative(0.1 * Math.Sqrt(3), repeats.Repeatability.LandmarkErrors[8].Value, 0.1);
        Assert.Empty(repeats.Findings);
    }

    [Theory, InlineData(2), InlineData(3)]
    public void TheErrorThatSuperimposingHides_IsAllowedFor_AndAWrongScaleIsToldFromIt(int dimensions)
    {
        var animals = Draw(400, seed: 4, landmarks: 5, dimensions: dimensions);
        var (first, second) = (animals.Again(5, noise: 0.1), animals.Again(6, noise: 0.1));
        var plain = RepeatDigitisations.Average([Joined(first, second)]).Repeatability;
        Assert.All(plain.LandmarkErrors, error => Close.Relative(0.1 * Math.Sqrt(dimensions), error.Value, 0.1));
        Close.Absolute(1.0 / (dimensions == 2 ? 7 : 9), plain.ScaleShare, 0.03);
        Assert.True(RepeatDigitisations.Average([Joined(first, second.Edited((_, _, _, x) => 1.1 * x))]).Repeatability.ScaleShare > 0.9);
    }

    [Fact]
    public void ABlunder_AndAWrongScale_AreNamed()
    {
        var second = Animals.Again(3, noise: 0.05)
            .Edited((row, landmark, _, x) => row == 2 ? 10 * x : (row, landmark) == (6, 4) ? x + 3 : x);
        var findings = RepeatDigitisations.Average([Joined(Animals.Again(2, noise: 0.05), second)]).Findings;
        Assert.Equal(["3", "7"], findings.Select(finding => finding.Specimens[0]));
        Assert.Contains("times in size", findings[0].Message);
        Assert.Equal(["5"], findings[1].Landmarks);
    }

    [Fact]
    public void ADigitisationWithTooFewLandmarks_IsLeftOutAndNamed()
    {
        var scrap = Animals.SelectSpecimens([1]).Edited((_, landmark, _, x) => landmark < 3 ? x + 1 : double.NaN);
        var repeats = RepeatDigitisations.Average([Joined(Animals, scrap)]);
        Close.All(Animals.Coordinates, repeats.Groups[0].Coordinates, 1e-12);
        Assert.EndsWith("left out: 2.", Assert.Single(repeats.Caveats).Message);
    }

    [Fact]
    public void Attributes_AreKeptWhereTheyAgree_AndAClashIsAnErrorWhereOneIsNeeded()
    {
        var all = Joined(Animals, Animals)
            .With("ind", row => $"m{row % 12}")
            .With("sex", row => row < 12 ? "NA" : "f")
            .With("day", row => row / 12);
        var record = RepeatDigitisations.Average([all], "ind", needed: ["sex"]).Groups[0].Records[0];
        Assert.Equal(("m0", "ind=m0 sex=f"), (record.Name, string.Join(' ', record.Attributes.Select(one => $"{one.Key}={one.Value}"))));
        var error = Assert.Throws<InputException>(() => RepeatDigitisations.Average([all], "ind", needed: ["Day"]));
        Assert.Equal("The digitisations of individual m0 disagree on day: 0 and 1.", error.Cause);
    }

    [Fact]
    public void AnIndividualInTwoGroups_IsNoRepeat_UnlessItAloneIsSplitBetweenThem()
    {
        var twice = Joined(Animals, Animals);
        Assert.Equal([12, 12], RepeatDigitisations.Average([twice, twice.Named("older")]).Groups.Select(group => group.Count));

        var numbered = twice.With("ind", row => row % 12);
        var (a, b) = (numbered.SelectSpecimens(Enumerable.Range(0, 24).Where(row => row % 12 < 6 && row != 0)), numbered.Named("b"));
        b = b.SelectSpecimens(Enumerable.Range(0, 24).Where(row => row % 12 >= 6 || row == 0));
        Assert.Contains(
            "individual 0 disagree on its group",
            Assert.Throws<InputException>(() => RepeatDigitisations.Average([a, b], "ind")).Cause
        );
    }

    [Fact]
    public void Sessions_AreToldFromOtherAnimalsOfTheSameNumbers_AndFromGrownOnes()
    {
        Assert.True(RepeatDigitisations.AreSessions(Animals, Animals.Again(2, noise: 0.2).MovedAtRandom(3)));
        Assert.False(RepeatDigitisations.AreSessions(Animals, Draw(12, seed: 2, noise: 0.5)));
        Assert.False(RepeatDigitisations.AreSessions(BundledData.Rats.Values.ElementAt(6), BundledData.Rats.Values.ElementAt(7)));
    }

    private static Sample Joined(params Sample[] sessions) => Sample.Concatenate("a", sessions);
}
