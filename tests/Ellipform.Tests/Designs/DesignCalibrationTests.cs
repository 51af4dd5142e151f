using static Ellipform.Tests.FlipSamples;

namespace Ellipform.Tests;

/// <summary>With 400 data sets, a true rate of .05 has a standard error of .011. The bounds allow three.</summary>
public class DesignCalibrationTests
{
    private const int DataSets = 400;

    [Fact]
    public void AnUnbalancedFactorial_KeepsItsSize_AndItsSimpleEffectsCover()
    {
        var results = Simulate(seed => Factorial(seed, interaction: 0), ["a", "a:b"]);
        AssertSize(results.Select(tests => tests[0].Effects.Shape));
        AssertSize(results.Select(tests => tests[1].Effects.Shape));
        AssertSize(results.Select(tests => tests[1].Contrasts[0].Result.Shape));

        double[] truth = [.. TrueShape(0).Zip(TrueShape(1), (plain, moved) => plain / moved)];
        var simple = results.ConvertAll(tests => tests[1].Contrasts.Single(one => one.Name == "b0/b1 within a = a1").Result);
        var covered = simple.Count(result => result.Distances.All(d => d.Ratio.Interval.Value.Contains(truth[d.Pair.Index(8)])));
        Assert.InRange((double)covered / DataSets, 0.917, 0.983);
        AssertPower(simple.Select(result => result.Shape));
    }

    [Fact]
    public void AnInteraction_IsFound() =>
        AssertPower(Simulate(seed => Factorial(seed, 1), ["a:b"], 50).Select(tests => tests[0].Effects.Shape));

    [Fact]
    public void Allometry_IsAFalseDifferenceUntilItIsAdjustedFor()
    {
        var checks = Enumerable.Range(0, DataSets)
            .Select(seed => Allometry.Check(Allometric(seed, 0), Quick with { Seed = seed }, OneThread))
            .ToList();
        AssertSize(checks.Select(check => check.Group));
        AssertPower(checks.Select(check => check.Size));
        AssertPower(Simulate(seed => StudyDesign.Of(Allometric(seed, 0), "group"), ["group"], 50).Select(tests => tests[0].Effects.Shape));
        var different = Simulate(seed => StudyDesign.Of(Allometric(seed, 1), "size + group"), ["group"], 50);
        AssertPower(different.Select(tests => tests[0].Effects.Shape));
    }

    [Theory, InlineData(3), InlineData(6)]
    public void Litters_KeepTheirSizeOnlyAsClusters(int litters)
    {
        AssertSize(Simulate(seed => Design(seed, shift: 0, "litter"), ["group"]).Select(tests => tests[0].Effects.Shape));
        Assert.InRange(Rate(Simulate(seed => Design(seed, shift: 0, null), ["group"], 50).Select(tests => tests[0].Effects.Shape)), 0.5, 1);
        AssertPower(Simulate(seed => Design(seed, shift: 3, "litter"), ["group"], 50).Select(tests => tests[0].Effects.Shape));

        StudyDesign Design(int seed, double shift, string cluster) =>
            StudyDesign.Of([Pups(2 * seed, shift), Pups(2 * seed + 1, shift: 0)], "group + sex", cluster);

        Sample Pups(int seed, double shift) =>
            Draw(litters, seed, shift: shift)
                .SelectSpecimens(Enumerable.Range(0, 4 * litters).Select(pup => pup / 4))
                .Again(seed, 0.3)
                .With("litter", pup => $"{seed}.{pup / 4}")
                .With("sex", pup => "fm"[pup % 2]);
    }

    [Fact]
    public void Spread_KeepsItsSizeBesideACovariate_AndFindsTwiceTheNoise()
    {
        AssertSize(Simulate(seed => Design(seed, 0.3), ["group"]).Select(tests => tests[0].Effects.Spread));
        AssertPower(Simulate(seed => Design(seed, 0.6), ["group"], 50).Select(tests => tests[0].Effects.Spread));

        static StudyDesign Design(int seed, double noise) =>
            StudyDesign.Of(
                [Draw(30, 2 * seed).WithSizes(0.1, 2 * seed), Draw(8, 2 * seed + 1, noise, shift: 1).WithSizes(0.1, 2 * seed + 1)],
                "size + group"
            );
    }

    /// <summary>The smallest cells are the noisiest, and b moves a landmark.</summary>
    private static StudyDesign Factorial(int seed, double interaction)
    {
        (int Count, double Noise, double Shift)[] cells = [(20, 0.3, 0), (8, 0.6, 1), (7, 0.45, 0), (14, 0.3, 1 + 2 * interaction)];
        var samples = cells.Select((cell, at) =>
            Draw(cell.Count, 4 * seed + at, cell.Noise, cell.Shift).With("a", _ => $"a{at / 2}").With("b", _ => $"b{at % 2}")
        );
        return StudyDesign.Of([.. samples], "a * b");
    }

    /// <summary>The second group is the larger by 20%. Size moves the first landmark, and the groups differ at the second.</summary>
    private static Sample[] Allometric(int seed, double difference)
    {
        return [Group(0), Group(1)];

        Sample Group(int group)
        {
            var random = new RandomStream(seed, "allometry", group);
            double[] logSizes = [.. Enumerable.Range(0, 15).Select(_ => 0.2 * group + 0.1 * random.NextGaussian())];
            return Draw(15, 2 * seed + group)
                .Edited((row, landmark, _, value) => value + (landmark == 0 ? 5 * logSizes[row] : landmark == 1 ? group * difference : 0))
                .AtSizes(row => Math.Exp(logSizes[row]));
        }
    }

    private static List<TermTests[]> Simulate(Func<int, StudyDesign> design, string[] terms, int dataSets = DataSets) =>
        [.. Enumerable.Range(0, dataSets).Select(design).Select((one, seed) => Array.ConvertAll(terms, term => one.Quickly(term, seed)))];

    private static double Rate(IEnumerable<FlipEffect> effects) => effects.Average(effect => TestResult.Rejects(effect.P, 0.95) ? 1.0 : 0);

    private static void AssertSize(IEnumerable<FlipEffect> effects) => Assert.InRange(Rate(effects), 0.017, 0.083);

    private static void AssertPower(IEnumerable<FlipEffect> effects) => Assert.InRange(Rate(effects), 0.8, 1);
}
