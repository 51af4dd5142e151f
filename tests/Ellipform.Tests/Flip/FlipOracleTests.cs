namespace Ellipform.Tests;

public class FlipOracleTests
{
    [Theory]
    [InlineData("mean", 7, 0, false)]
    [InlineData("mean", 37, 0, true)]
    [InlineData("two", 8, 0, false)]
    [InlineData("two", 55, 0, true)]
    [InlineData("three", 26, 0, true)]
    [InlineData("interaction", 30, 0, false)]
    [InlineData("additive", 30, 0, true)]
    [InlineData("covariate", 41, 0, true)]
    [InlineData("slope", 23, 0, false)]
    [InlineData("three slopes", 33, 0, true)]
    [InlineData("two", 40, 13, false)]
    [InlineData("covariate", 38, 11, true)]
    [InlineData("two", 24, 5, false)]
    [InlineData("three", 36, 9, true)]
    public void Engine_MatchesThePlainDefinitions(string model, int rows, int clusters, bool missing)
    {
        var (plain, columns) = (Model(model, rows, clusters), Response(rows, missing));
        var options = new FlipOptions { Replicates = rows < 25 ? 299 : 59, Seed = 4, Stream = model };
        var statistics = Array.ConvertAll(columns, plain.Statistic);
        var residuals = plain.NullResiduals(columns);
        double[][] f =
        [
            [.. columns.Select((column, at) => statistics[at](column))],
            .. Enumerable.Range(0, options.Replicates)
                .Select(replicate => plain.Signs(options, replicate))
                .Select(signs => residuals.Select((u, at) => statistics[at]([.. u.Zip(signs, (value, sign) => value * sign)])).ToArray()),
        ];
        var (maxima, means) = (Array.ConvertAll(f, row => row.Max()), Array.ConvertAll(f, row => row.Average()));

        var observed = new ObservedTerm(plain.Design, columns, default);
        Close.All(f[0], observed.F, 1e-10);
        foreach (var lanes in Enum.GetValues<LaneWidth>())
        {
            var replicates = FlipReplicates.Run(plain.Design, columns, observed, options, new() { Lanes = lanes }, share: 1);
            Close.All(maxima[1..], replicates.MaxF, 1e-10);
            Close.All(means[1..], replicates.MeanF, 1e-10);
        }

        var (test, total) = (FlipEngine.Test(plain.Design, columns, options, new()), options.Replicates + 1.0);
        Assert.Equal(P(PlainFlip.Tail(maxima, maxima[0]) / total), test.Effect.PMax);
        Assert.Equal(P(PlainFlip.Tail(means, means[0]) / total), test.Effect.PMean);
        Assert.Equal(P(PlainFlip.CombinedP(maxima, means)), test.Effect.P);
        Assert.Equal(test.Effect.Df == 1 ? columns.Length : 0, test.Contrasts.Length);
        if (!TestResult.Rejects(test.Effect.PMax, options.Level))
            Assert.All(test.Contrasts, one => Assert.Equal(P(PlainFlip.Tail(maxima, f[0][one.Column]) / total), one.PAdjusted));

        double P(double share) => Math.Max(share, plain.Design.LeastP(plain.Design.Units.Length));
    }

    [Fact]
    public void TwoGroups_GiveWelchsStatistic()
    {
        double[] a = [0.1, 0.5, 0.3, 0.7],
            b = [0.2, 0.0, 0.1];
        var test = FlipEngine.Test(FlipDesign.OneWay([4, 3]), [[.. a, .. b]], new(), new());
        var variance = 0.2 / 3 / 4 + 0.02 / 2 / 3;
        Close.Relative(0.3, test.Contrasts[0].Estimate, 1e-12);
        Close.Relative(Math.Sqrt(variance), test.Contrasts[0].StandardError, 1e-12);
        Close.Relative(0.09 / variance, test.Effect.MaxF, 1e-12);
        Close.Relative(0.09 * 12 / 7 / (0.09 * 12 / 7 + 0.22), test.Effect.RSquared, 1e-12);
    }

    [Theory, InlineData(2, 1), InlineData(3, 1), InlineData(2, 1e-6), InlineData(3, 1e-6), InlineData(3, 1e-10)]
    public void PolarFactor_MatchesTheDecomposition(int size, double flatness)
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var matrix = Forms.Scattered(size, size, seed).ToMatrix().MapIndexed((row, _, value) => row == 0 ? flatness * value : value);
            var svd = matrix.Svd();
            Close.All((svd.U * svd.VT).ToColumnMajorArray(), PolarFactor.Of(matrix.ToColumnMajorArray(), size), 1e-11);
        }
    }

    [Fact]
    public void ColumnsInSeveralWaves_AddUpAsInOne()
    {
        var (design, columns) = (Model("covariate", 400, 400).Design, Response(400, missing: false));
        double[][] many = [.. Enumerable.Repeat(columns, 30).SelectMany(copy => copy)];
        Assert.True(many.Length * 400L * 6 * sizeof(double) > FlipReplicates.WaveBytes);
        var (once, often) = (Replicates(design, columns, 20), Replicates(design, many, 20));
        Close.All(once.MaxF, often.MaxF, 1e-11);
        Close.All(once.MeanF, often.MeanF, 1e-11);
    }

    /// <summary>Five copies of the columns are enough for the kernel in single precision, and change neither statistic.</summary>
    [Theory]
    [InlineData("covariate", 41, true)]
    [InlineData("covariate", 15, false)]
    [InlineData("slope", 150, false)]
    [InlineData("additive", 30, true)]
    [InlineData("three slopes", 70, true)]
    public void ManyColumns_GiveTheSameReplicatesToSinglePrecision(string model, int rows, bool missing)
    {
        var (design, columns) = (Model(model, rows, 0).Design, Response(rows, missing));
        double[][] many = [.. Enumerable.Repeat(columns, 5).SelectMany(copy => copy)];
        Assert.True(SparseCoefficients.Suits(design, many.Length) && !SparseCoefficients.Suits(design, columns.Length));
        var (exact, rounded) = (Replicates(design, columns, 600), Replicates(design, many, 600));
        Assert.All(exact.MaxF.Zip(rounded.MaxF), pair => Close.Relative(pair.First, pair.Second, 1e-5));
        Assert.All(exact.MeanF.Zip(rounded.MeanF), pair => Close.Relative(pair.First, pair.Second, 1e-5));
    }

    [Fact]
    public void AGroupThatIsOneCluster_CannotBeTested()
    {
        var groups = FlipDesign.OneWay([4, 8]);
        var design = new FlipDesign(groups.Reduced, FlipDesign.Indicators([4, 8])[..1], groups.Cells, [0, 0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4]);
        Assert.Null(FlipEngine.Test(design, Response(12, missing: false), new(), new()).Effect);
    }

    private static FlipReplicates Replicates(FlipDesign design, double[][] columns, int count) =>
        FlipReplicates.Run(design, columns, new ObservedTerm(design, columns, default), new() { Replicates = count }, new(), share: 1);

    private static double[][] Response(int rows, bool missing)
    {
        var random = new RandomStream(rows);
        return [.. Enumerable.Range(0, 21).Select(column => Enumerable.Range(0, rows).Select(row => Value(row, column)).ToArray())];

        double Value(int row, int column) => missing && (3 * row + column) % 29 == 0 ? double.NaN : (1 + row % 3) * random.NextGaussian();
    }

    /// <summary>Groups are unequal and interleaved, and clusters cut across them.</summary>
    private static PlainFlip Model(string name, int rows, int clusters)
    {
        double[] one = Column(_ => 1),
            a = Column(row => row % 3 == 0 ? 1 : 0),
            b = Column(row => row % 2),
            c = Column(row => row % 3 == 1 ? 1 : 0),
            x = Column(row => 5 + Math.Sin(row));
        var labels = clusters == 0 ? null : Cells(row => 7 * (row * clusters / rows));
        return name switch
        {
            "mean" => new([], [one], new int[rows], labels),
            "two" => new([one], [a], Cells(row => (int)a[row]), labels),
            "three" => new([one], [a, c], Cells(row => row % 3), labels),
            "interaction" => new([one, a, b], [Column(row => a[row] * b[row])], Cells(row => (int)(2 * a[row] + b[row])), labels),
            "additive" => new([one, b], [a], Cells(row => (int)(2 * a[row] + b[row])), labels),
            "covariate" => new([one, x], [a], Cells(row => (int)a[row]), labels),
            "three slopes" => new(
                [one, a, c, x],
                [Column(row => a[row] * x[row]), Column(row => c[row] * x[row])],
                Cells(row => row % 3),
                labels
            ),
            _ => new([one, a], [x], Cells(row => (int)a[row]), labels),
        };

        double[] Column(Func<int, double> value) => [.. Enumerable.Range(0, rows).Select(value)];

        int[] Cells(Func<int, int> value) => [.. Enumerable.Range(0, rows).Select(value)];
    }
}
