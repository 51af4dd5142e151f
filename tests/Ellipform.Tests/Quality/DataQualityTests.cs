namespace Ellipform.Tests;

public sealed class DataQualityTests
{
    private static readonly Sample Mice = BundledData.Mice["control"];

    [Fact]
    public void BundledData_RaiseNoAlarm()
    {
        foreach (var data in new[] { BundledData.Mice, BundledData.Macaques, BundledData.Rats })
            Assert.Empty(DataQuality.Check([.. data.Values]));
    }

    [Fact]
    public void AnySwapInAnyMouse_IsNamedExactly()
    {
        foreach (var group in BundledData.Mice.Values)
        {
            for (var specimen = 0; specimen < group.Count; specimen++)
            {
                foreach (var (one, other) in LandmarkPair.All(group.LandmarkCount))
                {
                    var groups = BundledData.Mice.Values.Select(each => each == group ? Swapped(group, specimen, one, other) : each);
                    Assert.Equal($"swap {group.Specimens[specimen]} {one + 1},{other + 1}", Summary([.. groups]));
                }
            }
        }
    }

    [Fact]
    public void ASwapThatMirrorsAnother_MentionsBoth() =>
        Assert.Contains("exchanging 3 and 5 would fit too", Assert.Single(DataQuality.Check([Swapped(Mice, 0, 0, 1)])).Message);

    [Theory, InlineData(20, 2), InlineData(300, 3)]
    public void TwoSwaps_AreFoundHoweverSpecimensLie(int landmarks, int dimensions)
    {
        var sample = Forms.Draw(landmarks, dimensions, 20, seed: 1, variance: 0.04).MovedAtRandom(2);
        var found = DataQuality.Check([Swapped(Swapped(sample, 4, 1, 17), 4, 8, 9)]).Select(Summary).Order(StringComparer.Ordinal);
        Assert.Equal(["swap 5 2,18", "swap 5 9,10"], found);
    }

    [Fact]
    public void ASwap_IsFoundBesideAMissingPoint() =>
        Assert.Equal("swap c03 1,4; missing c03 6", Summary(Without(Swapped(Mice, 2, 0, 3), 2, 5)));

    [Fact]
    public void ASwap_IsFoundInTinyGroups()
    {
        var swapped = Swapped(Mice, 0, 0, 3);
        Assert.Equal("swap c01 1,4", Summary(swapped.SelectSpecimens([0, 1, 2])));
        Assert.Equal("swap c01 1,4", Summary(swapped.SelectSpecimens([0]), BundledData.Mice["small"]));
        Assert.Equal("", Summary(swapped.SelectSpecimens([0, 1])));
    }

    [Fact]
    public void AGroupDigitisedInAnotherOrder_IsNamed()
    {
        var small = BundledData.Mice["small"];
        var finding = Assert.Single(
            DataQuality.Check([
                Mice,
                small.Edited(
                    (s, l, axis, _) =>
                        small[s][
                            l == 0 ? 3
                            : l == 3 ? 0
                            : l,
                            axis
                        ]
                ),
            ])
        );
        Assert.Equal(("swap  1,4", "small"), (Summary(finding), finding.Group));
    }

    [Fact]
    public void ThreeLandmarksRotated_AreAnOutlier() => Assert.StartsWith("outlier c01", Summary(Swapped(Swapped(Mice, 0, 0, 3), 0, 3, 5)));

    [Theory, InlineData(60), InlineData(9999)]
    public void AStrayPoint_IsBlamed(double shift)
    {
        for (var stray = 0; stray < Mice.LandmarkCount; stray++)
        {
            var sample = Mice.Edited((specimen, landmark, _, value) => specimen == 6 && landmark == stray ? value + shift : value);
            Assert.Equal($"outlier c07 {stray + 1}", Summary(sample));
        }
    }

    [
        Theory,
        InlineData(10, "mixed-units"),
        InlineData(0.001, "mixed-units"),
        InlineData(1 / 2.54, "mixed-units"),
        InlineData(1.6, "outlier")
    ]
    public void ASpecimenOfAnotherSize_IsNamedOnce(double factor, string code) =>
        Assert.Equal($"{code} c02 ", Summary(Mice.Edited((specimen, _, _, value) => specimen == 1 ? factor * value : value)));

    [Fact]
    public void MixedUnits_AreFoundInHalfAGroupAndBetweenGroups()
    {
        var half = Assert.Single(DataQuality.Check([Mice.Edited((specimen, _, _, value) => specimen < 15 ? 25.4 * value : value)]));
        Assert.Equal(Mice.Specimens.Take(15), half.Specimens);
        Assert.Contains("inches and mm", half.Message);

        var between = Assert.Single(DataQuality.Check([Mice, BundledData.Mice["small"].Edited((_, _, _, value) => value / 10)]));
        Assert.Equal(("mixed-units", null), (between.Code, between.Group));
        Assert.Contains("than those of group small, about the ratio between cm and mm", between.Message);
    }

    [Fact]
    public void Duplicates_AreFoundAcrossGroupsAndAfterAMove()
    {
        var moved = Assert.Single(DataQuality.Check([Mice, Sample.Of("other", [Mice[4]]).MovedAtRandom(3)]));
        Assert.Equal(("duplicate c05,1 ", null), (Summary(moved), moved.Group));
        Assert.Equal("duplicate c02,c02 ", Summary(Mice.SelectSpecimens([.. Enumerable.Range(0, Mice.Count), 1])));
    }

    [Fact]
    public void CoincidentLandmarks_AreReportedOncePerPair() =>
        Assert.Equal("coincident a,b 1,3", Summary(new Sample("g", ["1", "2", "3"], ["a", "b"], 2, [1, 2, 1, 6, 1, 2, 0, 3, 5, 6, 0, 3])));

    [Theory, InlineData(1, "about 1"), InlineData(100, "the same centroid size, 100")]
    public void ScaledCoordinates_AreRecognised(double size, string evidence)
    {
        // The squared distances of K points sum to K times the squared centroid size.
        var sizes = Specimens(Mice)
            .Select(one => Math.Sqrt(FormMatrix.Of(one).Sum(distance => distance * distance) / Mice.LandmarkCount))
            .ToList();
        var finding = Assert.Single(DataQuality.Check([Mice.Edited((specimen, _, _, value) => size * value / sizes[specimen])]));
        Assert.Equal("unit-size", finding.Code);
        Assert.Contains(evidence, finding.Message);
    }

    [Fact]
    public void BooksteinCoordinates_AreRecognised() =>
        Assert.Contains(
            "landmarks 1 and 2 exactly 1 apart",
            Assert.Single(DataQuality.Check([Mice.Edited((specimen, _, _, value) => value / FormMatrix.Of(Mice[specimen])[0])])).Message
        );

    [Theory, InlineData(1), InlineData(2), InlineData(3), InlineData(5), InlineData(10), InlineData(40)]
    public void CleanSamples_SeldomAlarm(int specimens)
    {
        var alarms = Enumerable.Range(1, 200).Count(seed => DataQuality.Check([Forms.Draw(8, 2 + seed % 2, specimens, seed)]).Count > 0);
        Assert.InRange(alarms, 0, 4);
    }

    [Fact]
    public void Findings_AreBounded()
    {
        var findings = DataQuality.Check([
            Forms.Draw(6, 2, 3000, seed: 1).Edited((_, landmark, _, value) => landmark == 2 ? double.NaN : value),
        ]);
        Assert.Equal(26, findings.Count);
        Assert.StartsWith("Not shown: 2,975 more cases of missing landmarks", findings[^1].Message);
    }

    [Fact]
    public void DegenerateSamples_GiveReadableFindings()
    {
        var random = new Random(1);
        double[] values = [0, 0, 1, 1, 2, 1e-200, 1e60, double.NaN];
        Sample Draw(int k, int n) =>
            new(
                "g",
                [.. Enumerable.Range(1, k).Select(number => $"{number}")],
                [.. Enumerable.Repeat("s", n)],
                2,
                [.. Enumerable.Range(0, 2 * k * n).Select(_ => values[random.Next(random.Next(values.Length) + 1)])]
            );
        Assert.Empty(DataQuality.Check([]));
        for (var trial = 0; trial < 1000; trial++)
        {
            var k = random.Next(1, 14);
            foreach (var finding in DataQuality.Check([Draw(k, random.Next(8)), Draw(trial % 5 == 0 ? 3 : k, random.Next(8))]))
                Assert.DoesNotMatch("NaN|Infinity|∞", finding.Message);
        }
    }

    private static IEnumerable<ReadOnlyMatrix> Specimens(Sample group) =>
        Enumerable.Range(0, group.Count).Select(specimen => group[specimen]);

    private static string Summary(params Sample[] groups) => string.Join("; ", DataQuality.Check(groups).Select(Summary));

    private static string Summary(Finding finding) =>
        $"{finding.Code} {string.Join(',', finding.Specimens)} {string.Join(',', finding.Landmarks)}";

    private static Sample Swapped(Sample group, int specimen, int one, int other) =>
        group.Edited(
            (each, landmark, axis, value) =>
                each == specimen && (landmark == one || landmark == other) ? group[specimen][one + other - landmark, axis] : value
        );

    private static Sample Without(Sample group, int specimen, int landmark) =>
        group.Edited((each, point, _, value) => each == specimen && point == landmark ? double.NaN : value);
}
