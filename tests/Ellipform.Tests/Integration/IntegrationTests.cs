using MathNet.Numerics.LinearAlgebra;

namespace Ellipform.Tests;

public class IntegrationTests
{
    private static readonly int[] Front = [0, 1, 2, 3, 4],
        Back = [5, 6, 7, 8, 9];

    [Fact]
    public void WithAMeanAlone_TheProjection_IsUCentring()
    {
        const int N = 7;
        var gram = Forms.Covariance(N, 1).ToMatrix();
        var offDiagonal = gram - Matrix<double>.Build.DenseOfDiagonalVector(gram.Diagonal());
        var sums = offDiagonal.RowSums();
        var expected = offDiagonal.MapIndexed(
            (i, j, value) => i == j ? 0 : value - (sums[i] + sums[j]) / (N - 2) + sums.Sum() / (N - 1) / (N - 2),
            Zeros.Include
        );
        var projection = new HollowProjection([Columns.Ones(N)]);
        Close.All(expected.ToRowMajorArray(), [.. projection.Apply(gram.ToRowArrays()).SelectMany(row => row)], 1e-10);
        Assert.Equal(N * (N - 3) / 2, projection.Dimension);
    }

    [Fact]
    public void TheDimension_IsTheProjectionsTrace_WithACovariateAndCellsOfOneAndTwo()
    {
        double[][] model = [.. FlipDesign.Indicators([1, 2, 3, 4]), [1, 4, 2, 8, 5, 7, 3, 9, 6, 0]];
        var projection = new HollowProjection(model);
        double Kept(LandmarkPair entry)
        {
            var unit = Matrix<double>.Build.Dense(10, 10, (i, j) => LandmarkPair.Of(i, j) == entry ? 1 : 0);
            return projection.Apply(unit.ToRowArrays())?[entry.From][entry.To] ?? 0;
        }

        Close.Absolute(projection.Dimension, LandmarkPair.All(10).Sum(Kept), 1e-8);
    }

    [Fact]
    public void TheCoefficient_IgnoresTheSpecimensOrder_AndHowEachRegionWasPlaced()
    {
        var sample = Draw(20, seed: 1, coupling: 0.5);
        var back = sample.MovedAtRandom(2);
        var apart = sample.Edited((row, landmark, axis, value) => landmark < 5 ? value : (1 + row) * back[row][landmark, axis]);
        var reversed = apart.SelectSpecimens(Enumerable.Range(0, 20).Reverse());
        Close.Relative(One(sample).Rv.Value, One(reversed).Rv.Value, 1e-8);
    }

    [Fact]
    public void APlantedCoupling_IsFoundAtItsLandmarks_EvenWithSomeMissing()
    {
        var sample = Draw(40, seed: 3, coupling: 1);
        foreach (var data in new[] { sample, sample.Edited((row, landmark, _, value) => row % 20 == landmark ? double.NaN : value) })
        {
            var found = One(data);
            Assert.Equal(0.01, found.P, 1e-12);
            Assert.Contains(1, new[] { found.Link.A.From, found.Link.A.To });
            Assert.Contains(7, new[] { found.Link.B.From, found.Link.B.To });
            Close.All([found.Rv.Value, found.Rv.Value], [found.PartsA.Sum(one => one.Part), found.PartsB.Sum(one => one.Part)], 1e-8);
        }
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("heavy tails")]
    [InlineData("litters")]
    public void IndependentRegions_AreRejectedAtTheLevel_AndScatterAboutZero(string kind)
    {
        var found = Enumerable
            .Range(0, 400)
            .Select(seed =>
                kind == "litters" ? One(InLitters(seed), seed, "age", "litter") : One(Draw(10, seed, heavy: kind != "plain"), seed)
            )
            .ToList();

        // Three standard errors of each.
        Close.Absolute(0.05, found.Count(one => one.P <= 0.05) / 400.0, 0.033);
        Close.Absolute(0, found.Average(one => one.Rv.Value), 3 * Math.Sqrt(found.Average(one => Math.Pow(one.Rv.Value, 2)) / 400));
    }

    [Fact]
    public void LittersThatAreIgnored_PassForIntegration() =>
        Assert.InRange(Enumerable.Range(0, 20).Count(seed => One(InLitters(seed), seed).P <= 0.05), 15, 20);

    [Fact]
    public void ACommonResponseToACovariate_IsIntegration_UnlessTheDesignTakesItOut()
    {
        var sample = Draw(30, seed: 4).Edited((row, landmark, _, value) => value + (landmark is 1 or 7 ? 0.08 * row : 0));
        Assert.Equal(0.01, One(sample).P, 1e-12);
        Assert.True(One(sample.With("age", row => row), formula: "age").P > 0.05);
    }

    [Fact]
    public void TheDifference_CoversZeroBetweenLikeGroups_AndExcludesItBetweenUnlikeOnes()
    {
        int Covering(double coupling, int sets) =>
            Enumerable
                .Range(0, sets)
                .Select(seed => Run([Draw(20, 2 * seed, coupling: 1).Named("a"), Draw(20, 2 * seed + 1, coupling).Named("b")]))
                .Count(result => result.Differences[0].Difference.Interval.Value.Contains(0));
        Assert.InRange(Covering(coupling: 1, sets: 100), 89, 100);
        Assert.InRange(Covering(coupling: 0, sets: 20), 0, 10);
    }

    [Fact]
    public void ATinyGroup_IsNotJudged_AndTheOthersAre()
    {
        var result = Run([Draw(4, seed: 1).Named("few"), Draw(5, seed: 2).Named("enough")]);
        Assert.Equal([false, true], result.Groups.Select(group => group.Estimate is not null));
        Assert.Contains("cannot be judged in few.", Assert.Single(result.Caveats).Message);
        Assert.Empty(result.Differences);
    }

    [Fact]
    public void Threads_MoveNoNumber()
    {
        double P(int threads) =>
            RegionIntegration.Between([Draw(12, seed: 5)], Front, Back, execution: new() { Threads = threads }).Groups[0].Estimate.P;
        Assert.Equal(P(1), P(3));
    }

    [Fact]
    public void RegionsThatOverlap_AreRefused() =>
        Assert.Contains("share 5", Assert.Throws<InputException>(() => RegionIntegration.Between([Draw(9, 1)], Front, [4, 5, 6])).Message);

    /// <summary>Independent noise at ten landmarks, but for a common shift of landmarks 1 and 7.</summary>
    private static Sample Draw(int specimens, int seed, double coupling = 0, bool heavy = false)
    {
        var (form, random) = (Forms.Scattered(10, 3), new RandomStream(seed, "integration"));
        ReadOnlyMatrix Specimen(int _)
        {
            var (shift, noise) = (coupling * random.NextGaussian(), heavy ? 0.2 * Math.Exp(0.5 * random.NextGaussian()) : 0.3);
            return form.ToMatrix().MapIndexed((row, _, value) => value + noise * random.NextGaussian() + (row is 1 or 7 ? shift : 0));
        }

        return Sample.Of("group", Enumerable.Range(0, specimens).Select(Specimen));
    }

    private static Sample InLitters(int seed)
    {
        var (litters, form) = (Draw(4, -1 - seed), Forms.Scattered(10, 3));
        return Draw(16, seed)
            .Edited((row, landmark, axis, value) => value + 2 * (litters[row / 4][landmark, axis] - form[landmark, axis]))
            .With("litter", row => row / 4)
            .With("age", row => row % 4 + 0.1 * row);
    }

    private static IntegrationEstimate One(Sample sample, int seed = 1, string formula = null, string cluster = null) =>
        Run([sample], seed, formula, cluster).Groups[0].Estimate;

    private static IntegrationResult Run(Sample[] groups, int seed = 1, string formula = null, string cluster = null) =>
        RegionIntegration.Between(groups, Front, Back, formula, cluster, new() { Replicates = 99, Seed = seed }, FlipSamples.OneThread);
}
