using MathNet.Numerics.LinearAlgebra;

namespace Ellipform.Tests;

public class ClassifierTests
{
    [Theory]
    [InlineData(8, 5)]
    [InlineData(5, 12)]
    public void EveryProbability_IsThatOfAPlainRefitWithoutTheSpecimen(int landmarks, int each)
    {
        Sample[] groups = [.. Enumerable.Range(0, 3).Select(at => Group($"g{at}", seed: at, each + at, shift: 0.5 * at, landmarks))];
        var unknown = Group("?", 4, 1, 0.2, landmarks);
        var result = Classifier.Of(groups).Run(unknown);
        var rows = groups.SelectMany((group, label) => group.Specimens.Select((_, at) => (label, Features(group[at])))).ToList();
        for (var left = 0; left < rows.Count; left++)
            Close.All(Plain([.. rows.Where((_, at) => at != left)], rows[left].Item2), result.Specimens[left].Probabilities, 1e-8);
        Close.All(Plain(rows, Features(unknown[0])), result.Specimens[^1].Probabilities, 1e-8);
        Assert.Contains(result.Specimens, one => one.Probabilities.Max() < 0.9);
    }

    [Fact]
    public void AnIncompleteSpecimen_IsJudgedByTheMarginalLawOfWhatItHas()
    {
        var sample = Group("a", 1, 13, 0, landmarks: 8);
        var rows = Enumerable.Range(0, 12).Select(at => (at % 2, Features(sample[at]))).ToList();
        var partial = Features(sample.Edited((_, landmark, _, value) => landmark == 2 ? double.NaN : value)[12]) - 0.1;
        var rule = Discriminants.Fit([.. rows.Select(row => row.Item2.ToArray())], [.. rows.Select(row => row.Item1)], 2, default);
        static double LogOdds(double[] probabilities) => Math.Log(probabilities[0] / probabilities[1]);
        Close.Relative(LogOdds(Plain(rows, partial)), LogOdds(rule.Probabilities(partial.ToArray())), 1e-8);
    }

    [Fact]
    public void MissingLandmarks_NeitherHideADifference_NorMakeOne()
    {
        double Accuracy(double shift) =>
            Classifier
                .Of([
                    Group("a", 1, 30, shift).Edited((row, landmark, _, value) => landmark == 1 + row % 14 ? double.NaN : value),
                    Group("b", 2, 30, 0),
                ])
                .Run()
                .Accuracy.Value;
        Assert.InRange(Accuracy(2), 0.95, 1);
        Assert.InRange(Accuracy(0), 0.25, 0.65);
    }

    [Fact]
    public void RandomLabels_DoNoBetterThanChance_ThoughDistancesOutnumberSpecimens()
    {
        var results = Enumerable.Range(0, 40).Select(seed => Classifier.Of([Group("a", seed, 10, 0), Group("b", ~seed, 10, 0)]).Run());
        Assert.InRange(results.Average(result => result.Accuracy.Value), 0.35, 0.55);
    }

    [Fact]
    public void RepeatsUnderRandomLabels_LeakAndAreWarnedOf_UnlessTheirIndividualIsGiven()
    {
        Sample Repeated(string name, int seed)
        {
            var random = new RandomStream(seed, "digitising");
            return Group(name, seed, 8, 0, landmarks: 14)
                .SelectSpecimens(Enumerable.Range(0, 24).Select(row => row / 3))
                .Edited((_, _, _, value) => value + 0.03 * random.NextGaussian())
                .With("animal", row => $"{name}{row / 3}");
        }

        var studies = Enumerable.Range(0, 8).Select(seed => new[] { Repeated("a", seed), Repeated("b", 100 + seed) }).ToList();
        var leaky = Classifier.Of(studies[0]).Run();
        Assert.InRange(leaky.Accuracy.Value, 0.9, 1);
        Assert.Equal("near-duplicates", Assert.Single(leaky.Caveats).Code);

        var sound = studies.ConvertAll(groups => Classifier.Of(groups, new ClassificationOptions { Clusters = ["animal"] }).Run());
        Assert.InRange(sound.Average(result => result.Accuracy.Value), 0.25, 0.6);
        Assert.All(sound, result => Assert.Equal((16, 0), (result.Units, result.Caveats.Count)));
    }

    [Fact]
    public void PairedSpecimens_AreLeftOutTogether() =>
        Assert.Equal([0, 1, 2, 0, 1, 2], Classifier.Of([Group("a", 1, 3, 0), Group("b", 2, 3, 0)], new() { Paired = true }).Units);

    [Fact]
    public void ThousandsOfSpecimens_GoInTenFolds_WithTheSameNumbersOnAnyThreads()
    {
        var classifier = Classifier.Of([Group("a", 1, 2_300, 2, landmarks: 5), Group("b", 2, 40, 0, landmarks: 5)]);
        var (one, many) = (classifier.Run(execution: new() { Threads = 1 }), classifier.Run(execution: new() { Threads = 3 }));
        Assert.Equal((2_340, 10), (one.Units, one.Folds));
        Assert.InRange(one.Accuracy.Value, 0.95, 1);
        Assert.Equal(one.Specimens.SelectMany(own => own.Probabilities), many.Specimens.SelectMany(own => own.Probabilities));
    }

    [Fact]
    public void TheInterval_IsWilsons()
    {
        var bounds = Classifier.Of([Group("a", 1, 10, 5), Group("b", 2, 10, 0)]).Run().Accuracy.Interval.Value;
        Close.All([20 / (20 + 1.959964 * 1.959964), 1], [bounds.Lower, bounds.Upper], 1e-7);
    }

    [Fact]
    public void AGroupOfOneCluster_IsRefused()
    {
        Sample[] groups = [Group("a", 1, 4, 0).With("litter", _ => "x"), Group("b", 2, 4, 0)];
        Assert.Contains("Group a", Assert.Throws<InputException>(() => Classifier.Of(groups, new() { Clusters = ["litter"] })).Message);
    }

    private static Sample Group(string name, int seed, int specimens, double shift, int landmarks = 8) =>
        PerturbationModel
            .Isotropic(Forms.Scattered(landmarks, 3), 0.3)
            .DrawRegistered(specimens, new RandomStream(seed), name)
            .Edited((_, landmark, _, value) => value + (landmark == 0 ? shift : 0));

    private static Vector<double> Features(ReadOnlyMatrix specimen)
    {
        var distances = FormMatrix.Of(specimen);
        var size = Math.Sqrt(distances.Where(double.IsFinite).Sum(distance => distance * distance) / specimen.Rows);
        return Vector<double>.Build.Dense(distances).Map(distance => Math.Log(distance / size));
    }

    /// <summary>The textbook route, through the P × P covariance and Ledoit and Wolf's own sums.</summary>
    private static double[] Plain(List<(int Label, Vector<double> X)> rows, Vector<double> x)
    {
        var groups = rows.GroupBy(row => row.Label, row => row.X).OrderBy(group => group.Key);
        var means = groups.Select(group => group.Aggregate((sum, next) => sum + next) / group.Count()).ToList();
        var (n, p, df) = (rows.Count, x.Count, rows.Count - means.Count);
        var residuals = Matrix<double>.Build.DenseOfRowVectors(rows.Select(row => row.X - means[row.Label]));
        var deviations = residuals.ColumnNorms(2) / Math.Sqrt(df);
        var z = residuals.MapIndexed((_, column, value) => value / deviations[column]);
        var s = z.TransposeThisAndMultiply(z) / n;
        var target = Matrix<double>.Build.DenseIdentity(p) * (s.Trace() / p);
        var noise = z.EnumerateRows().Sum(row => Math.Pow((row.OuterProduct(row) - s).FrobeniusNorm(), 2)) / n / n;
        var shrinkage = Math.Min(1, noise / Math.Pow((s - target).FrobeniusNorm(), 2));
        var covariance = ((1 - shrinkage) * s + shrinkage * target) * n / df;

        int[] known = [.. Enumerable.Range(0, p).Where(at => !double.IsNaN(x[at]))];
        var inverse = Matrix<double>.Build.Dense(known.Length, known.Length, (i, j) => covariance[known[i], known[j]]).Inverse();
        var scores = means
            .Select(mean => Vector<double>.Build.Dense(known.Length, at => (x[known[at]] - mean[known[at]]) / deviations[known[at]]))
            .Select(gap => -(gap * inverse * gap) / 2)
            .ToList();
        return [.. scores.Select(score => 1 / scores.Sum(other => Math.Exp(other - score)))];
    }
}
