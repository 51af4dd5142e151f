using MathNet.Numerics.Statistics;

namespace Ellipform.Tests;

/// <summary>With 200 data sets, a true rate of .05 has a standard error of .015. The bound on a size allows three.</summary>
public class TermTrialsTests
{
    private const double HighestSize = 0.097;

    private static readonly Population Plain = new(
        MeanForm: new ReadOnlyMatrix(4, 2, [0, 0, 10, 0, 9, 7, 1, 6]),
        Covariance: new ReadOnlyMatrix(4, 4, [0.04, 0, 0, 0, 0, 0.04, 0, 0, 0, 0, 0.04, 0, 0, 0, 0, 0.04]),
        Caveats: []
    );
    private static readonly Population Moved = Plain.WithLandmarkMoved(2, [1]);

    [Fact]
    public void Littermates_ShareTheirPartOfTheVariance_AndTheWholeIsUnchanged()
    {
        var sample = Draw(new TrialStructure { LitterSizes = [2], Shared = 0.3 }, Plain, 8000)[0];
        var lengths = Lengths(sample, 0, 1);
        Assert.Equal(0.3, Correlation.Pearson(lengths.Where((_, at) => at % 2 == 0), lengths.Where((_, at) => at % 2 == 1)), 0.045);
        Close.Relative(2 * 0.04, lengths.Variance(), 0.05);
    }

    [Fact]
    public void Litters_TakeTheirSizesInTurn_AndStayWithinAGroup()
    {
        var records = Draw(new TrialStructure { LitterSizes = [3, 1] }, Plain, 6).SelectMany(sample => sample.Records);
        Assert.Equal([3, 1, 2, 3, 1, 2], records.CountBy(record => record.Attributes["litter"]).Select(litter => litter.Value));
    }

    [Fact]
    public void Pairs_ShareTheirPartOfSize()
    {
        var samples = Draw(new TrialStructure { Paired = true, Shared = 0.7 }, Plain with { SizeCv = 0.2 }, 2000);
        var logs = samples.ConvertAll(sample => CentroidSizes.Of(sample).Select(size => Math.Log(size)));
        Assert.Equal(0.7, Correlation.Pearson(logs[0], logs[1]), 0.035);
    }

    [Fact]
    public void ADoublingOfSize_StretchesTheShapeByTheAllometry()
    {
        var samples = Draw(new TrialStructure { MeanSizes = [1, 2], Allometry = [1.3, 1] }, Plain.WithNoise(1e-9), 3);
        Close.Relative(2, CentroidSizes.Of(samples[1])[0] / CentroidSizes.Of(samples[0])[0], 1e-7);
        Close.Relative(13 / Math.Sqrt(1.3 * 1.3 + 36), Lengths(samples[1], 0, 1)[0] / Lengths(samples[1], 0, 3)[0], 1e-7);
    }

    [Fact]
    public void ATerm_HasPowerOnlyWhereItsLevelsDiffer()
    {
        Population[] cells = [Plain, Moved, Plain.WithNoise(3), Moved.WithNoise(3)];
        var tallies = Run(new TrialStructure { Formula = "a * b" }, cells, specimens: 12, repetitions: 200);
        Assert.Equal(["spread: a", "shape: b"], tallies.Where(tally => tally.Quantity == Tally.Power).Select(tally => tally.Subject));
        Assert.All(tallies, tally => Assert.True(tally.Quantity == Tally.Power ? tally.Mean() > 0.8 : tally.Mean() < HighestSize));
    }

    [Fact]
    public void UnderAnInteraction_MainEffectsAreNotScored_AndNoiseThatMultipliesIsNone()
    {
        Population[] cells = [Plain, Moved.WithNoise(2), Plain.WithNoise(3), Plain.WithNoise(6)];
        Assert.Equal(
            [
                new TermTruth("a", Shape: null, Spread: true),
                new TermTruth("b", Shape: null, Spread: true),
                new TermTruth("a:b", Shape: true, Spread: false),
            ],
            TermTruth.Of([.. cells.Select(cell => new TrialGroup(cell, 5))], new TrialStructure { Formula = "a * b" })
        );
    }

    [Fact]
    public void LittersAndAllometry_GiveFalsePositivesUntilTheDesignHasThem()
    {
        var (litters, allometry) = (
            new TrialStructure { LitterSizes = [4] },
            new TrialStructure { MeanSizes = [1, 1.2], Allometry = [1.3, 1] }
        );
        Assert.InRange(FalsePositives(litters), 0.25, 1);
        Assert.InRange(FalsePositives(litters with { Clustered = true }), 0.005, HighestSize);
        Assert.InRange(FalsePositives(allometry), 0.8, 1);
        Assert.InRange(FalsePositives(allometry with { Formula = "size + group" }), 0.005, HighestSize);

        static double FalsePositives(TrialStructure structure) =>
            Run(structure, [Plain with { SizeCv = 0.1 }, Plain with { SizeCv = 0.1 }], specimens: 24, repetitions: 200)
                .Single(tally => tally is { Quantity: Tally.FalsePositive, Subject: "shape: group" })
                .Mean()
                .Value;
    }

    [Fact]
    public void Pairing_FindsWhatIndependentGroupsMiss()
    {
        Population[] groups = [Plain, Plain.WithLandmarkMoved(2, [0.12])];
        Assert.InRange(Run(new TrialStructure { Paired = true, Shared = 0.95 }, groups, 15, repetitions: 50)[0].Mean().Value, 0.8, 1);
        Assert.InRange(Run(new TrialStructure(), groups, 15, repetitions: 50)[0].Mean().Value, 0, 0.4);
    }

    private static List<Sample> Draw(TrialStructure structure, Population truth, int specimens) =>
        new StructuredSampler([new TrialGroup(truth, specimens), new TrialGroup(truth, specimens)], structure, Model.Gaussian).Draw(
            new RandomStream(1)
        );

    private static double[] Lengths(Sample sample, int from, int to) =>
        [
            .. Enumerable.Range(0, sample.Count)
                .Select(at => sample[at])
                .Select(points => double.Hypot(points[from, 0] - points[to, 0], points[from, 1] - points[to, 1])),
        ];

    private static IReadOnlyList<Tally> Run(TrialStructure structure, Population[] truths, int specimens, int repetitions) =>
        TermTrials.Run(
            [.. truths.Select(truth => new TrialGroup(truth, specimens))],
            structure,
            Model.Gaussian,
            new FlipOptions { Replicates = 99 },
            new Repetitions(Seed: 1, "terms", First: 0, repetitions)
        );
}
