using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Ellipform.Tests;

/// <summary>The oracle: resample, estimate, keep everything and sort.</summary>
/// <remarks>It shares only the random streams with the kernel.</remarks>
internal sealed class PlainBootstrap
{
    private readonly Sample[] samples;
    private readonly BootstrapOptions options;
    private readonly LandmarkPair[] pairs;
    private readonly int[][] strata;
    private readonly Statistics observed;
    private readonly Statistics[] replicates;

    /// <summary>By stratum, individual and pair.</summary>
    private readonly double[][][] logs;

    /// <param name="samples">Those at even positions go above the line of the ratio.</param>
    public PlainBootstrap(Sample[] samples, BootstrapOptions options)
    {
        (this.samples, this.options, pairs) = (samples, options, [.. LandmarkPair.All(samples[0].LandmarkCount)]);
        strata = [.. Enumerable.Range(0, samples.Length).Chunk(options.Paired ? 2 : 1)];
        logs = [.. strata.Select(CentredLogs)];
        observed = Measure(samples, [.. strata.Select(terms => Enumerable.Range(0, samples[terms[0]].Count).ToArray())]);
        replicates = [.. Enumerable.Range(0, options.Replicates).Select(replicate => Resample(samples, replicate))];
    }

    private double Tail => 1 - options.Level;

    private Statistics[] Detail => [.. replicates.Take(options.DetailReplicates)];

    public IReadOnlyList<PairEstimate> Ratios()
    {
        double T(Statistics replicate, int pair) => Studentised(replicate.Logs[pair] - observed.Logs[pair], replicate.FormErrors[pair]);
        var band = Upper(replicates.Select(replicate => pairs.Select((_, pair) => T(replicate, pair)).Max()), Tail);
        return
        [
            .. pairs.Select(
                (landmarks, pair) =>
                    new PairEstimate(
                        landmarks,
                        Math.Exp(observed.Logs[pair]),
                        options.Intervals == IntervalMethod.Percentile
                            ? Percentile(replicates, replicate => Math.Exp(replicate.Logs[pair])).Interval
                            : Around(
                                observed.Logs[pair],
                                observed.FormErrors[pair] * Upper(replicates.Select(replicate => T(replicate, pair)), Tail)
                            ),
                        Around(observed.Logs[pair], observed.FormErrors[pair] * band)
                    )
            ),
        ];
    }

    /// <summary>Without histograms and caveats.</summary>
    public Comparison Comparison()
    {
        var size = observed.Logs.Average();
        var sizeT = Upper(replicates.Select(replicate => Studentised(Change(replicate).Average(), replicate.SizeError)), Tail);
        var twoSamples = samples.Length == 2;
        return new(
            Ratios(),
            options.Intervals == IntervalMethod.Percentile
                ? Percentile(replicates, replicate => Math.Exp(replicate.Logs.Average()))
                : new(Math.Exp(size), Around(size, sizeT * observed.SizeError)),
            Test("max-t", MaxT(observed.Logs, observed), replicates.Select(replicate => MaxT(Change(replicate), replicate))),
            Test("T", Range(observed.Logs), NullLogs().Select(Range)),
            twoSamples ? ZTest() : null,
            twoSamples ? Shape() : null,
            [.. Enumerable.Range(0, samples[0].LandmarkCount).Select(Influence)],
            []
        );
    }

    private static double Range(IEnumerable<double> logs) => Math.Exp(logs.Max() - logs.Min());

    private static double Studentised(double value, double error) => error > 1e-12 ? Math.Abs(value) / error : double.PositiveInfinity;

    private static double MaxT(double[] logs, Statistics errors)
    {
        var mean = logs.Average();
        return logs.Zip(errors.ShapeErrors, (log, error) => Studentised(log - mean, error)).Max();
    }

    private static double Upper(IEnumerable<double> values, double tail)
    {
        var sorted = values.Order().ToList();
        var rank = (int)Math.Ceiling((sorted.Count + 1) * (1 - tail) - 1e-9);
        return rank > sorted.Count ? double.PositiveInfinity : sorted[rank - 1];
    }

    private static Interval? Bounded(double lower, double upper) => double.IsFinite(upper - lower) ? new(lower, upper) : null;

    private static Interval? Around(double log, double reach) => Bounded(Math.Exp(log - reach), Math.Exp(log + reach));

    private static double SquaredError(IEnumerable<double> values) =>
        values.Where(double.IsFinite).ToList() is { Count: > 1 } present ? present.Variance() / present.Count : 0;

    private TestResult Test(string name, double statistic, IEnumerable<double> underNull) =>
        new(
            name,
            statistic,
            (1.0 + underNull.Count(value => value >= Math.Abs(statistic))) / (1 + options.Replicates),
            options.Replicates,
            null
        )
        {
            Failed = underNull.Count(value => !double.IsFinite(value)),
        };

    private IntervalEstimate Percentile(Statistics[] used, Func<Statistics, double> statistic)
    {
        var values = used.Select(statistic).ToList();
        return new(statistic(observed), Bounded(-Upper(values.Select(value => -value), Tail / 2), Upper(values, Tail / 2)));
    }

    private double[] Change(Statistics replicate) => [.. replicate.Logs.Zip(observed.Logs, (now, before) => now - before)];

    private IEnumerable<double[]> NullLogs()
    {
        if (options.TNull == TNull.Centred)
            return replicates.Select(Change);
        var sources = samples
            .Select(
                (_, term) =>
                {
                    var age = Math.Min(term, samples.Length - 1 - term);
                    var (a, b) = (samples[age], samples[^(age + 1)]);
                    return options.TNull == TNull.Pooled
                            ? new Sample(
                                "pooled",
                                a.Landmarks,
                                [.. a.Specimens, .. b.Specimens],
                                a.Dimensions,
                                [.. a.Coordinates, .. b.Coordinates]
                            )
                        : options.Reference == Side.Numerator ? a
                        : b;
                }
            )
            .ToArray();
        return Enumerable.Range(0, options.Replicates).Select(replicate => LogRatios(Forms(sources, Draw(sources, replicate))));
    }

    private TestResult ZTest()
    {
        var differences = Differences(observed);
        var changes = replicates.Select(replicate =>
            Differences(replicate).Zip(differences, (now, before) => Math.Abs(now - before)).Max()
        );
        return Test("Z", differences.MaxBy(Math.Abs), changes);
    }

    private ShapeDifference Shape()
    {
        var differences = Detail.Append(observed).ToDictionary(replicate => replicate, replicate => Differences(replicate));
        var estimates = pairs.Select((_, pair) => Percentile(Detail, replicate => differences[replicate][pair]));
        return new(
            [.. pairs.Zip(estimates, (pair, estimate) => new PairEstimate(pair, estimate.Value, estimate.Interval, null))],
            Percentile(replicates, replicate => Differences(replicate).MaxBy(Math.Abs)),
            Percentile(replicates, replicate => Scale(replicate))
        );
    }

    private LandmarkInfluence Influence(int landmark)
    {
        var scaled = samples.Length == 2 && (options.ScalePair is not var (from, to) || (from != landmark && to != landmark));
        return new(
            landmark,
            Percentile(Detail, replicate => Range(Without(replicate.Logs, landmark))),
            scaled ? Percentile(Detail, replicate => Differences(replicate, landmark).MaxBy(Math.Abs)) : null,
            scaled ? Percentile(Detail, replicate => Scale(replicate, landmark)) : null
        );
    }

    private double[] Without(double[] values, int landmark) =>
        [.. values.Where((_, at) => pairs[at].From != landmark && pairs[at].To != landmark)];

    private double Scale(Statistics of, int without = -1)
    {
        if (options.ShapeScale != ShapeScale.TotalLeastSquares)
            return options.ScalePair is { } pair ? Math.Exp(-of.Logs[Array.IndexOf(pairs, pair)]) : 1;
        var points = Matrix<double>.Build.DenseOfColumnArrays(Without(of.Forms[0], without), Without(of.Forms[1], without));
        var axis = points.TransposeThisAndMultiply(points).Svd().VT.Row(0);
        return axis[1] / axis[0];
    }

    private double[] Differences(Statistics of, int without = -1)
    {
        var scale = Scale(of, without);
        var all = of.Forms[0].Zip(of.Forms[1], (a, b) => options.LogShapeDifference ? Math.Log(scale * a / b) : scale * a - b);
        return Without([.. all], without);
    }

    private double[][] CentredLogs(int[] terms)
    {
        var everyone = Enumerable.Range(0, samples[terms[0]].Count).ToArray();
        var scaled = terms.Select(term => Resampled(samples[term], everyone)).ToList();
        var individuals = everyone.Select(at => LogRatios([.. scaled.Select(sample => FormMatrix.Of(sample[at]))])).ToList();
        var means = pairs.Select((_, pair) => individuals.Select(u => u[pair]).Where(double.IsFinite).Average()).ToArray();

        // Centred as scaled, but with each individual's size left in.
        var unscaled = everyone.Select(at => LogRatios([.. terms.Select(term => FormMatrix.Of(samples[term][at]))]));
        return [.. unscaled.Select(u => u.Zip(means, (value, mean) => value - mean).ToArray())];
    }

    /// <summary>Under the scale model, the drawn specimens at their own geometric mean size.</summary>
    private Sample Resampled(Sample source, int[] drawn)
    {
        var resample = source.SelectSpecimens(drawn);
        if (!options.ScaleModel)
            return resample;
        var sizes = CentroidSizes.Of(source);
        var mean = drawn.Select(at => sizes[at]).GeometricMean();
        return resample.Edited((specimen, _, _, value) => value * mean / sizes[drawn[specimen]]);
    }

    private double[] LogRatios(double[][] forms) =>
        [.. pairs.Select((_, pair) => forms.Select((form, term) => (term % 2 == 0 ? 1 : -1) * Math.Log(form[pair])).Sum())];

    private int[][] Draw(Sample[] sources, int replicate)
    {
        var random = new RandomStream(options.Seed, options.Stream, replicate);
        return
        [
            .. strata.Select(terms =>
            {
                while (true)
                {
                    var drawn = samples[terms[0]].Specimens.Select(_ => random.Next(sources[terms[0]].Count)).ToArray();
                    if (
                        terms
                            .Select(term => sources[term])
                            .All(source =>
                                !source.HasMissing
                                || pairs.All(pair =>
                                    drawn.Count(at => !source.IsMissing(at, pair.From) && !source.IsMissing(at, pair.To)) >= 3
                                )
                            )
                    )
                    {
                        return drawn;
                    }
                }
            }),
        ];
    }

    private double[][] Forms(Sample[] sources, int[][] drawn) =>
        [
            .. strata.SelectMany(
                (terms, stratum) =>
                    terms.Select(term => MeanForm.Estimate(Resampled(sources[term], drawn[stratum]), options.Model).Distances())
            ),
        ];

    private Statistics Resample(Sample[] sources, int replicate) => Measure(sources, Draw(sources, replicate));

    private Statistics Measure(Sample[] sources, int[][] drawn)
    {
        var forms = Forms(sources, drawn);
        var individuals = drawn
            .Select(
                (chosen, stratum) =>
                    chosen.Select(at => (U: logs[stratum][at], Size: logs[stratum][at].Where(double.IsFinite).Average())).ToList()
            )
            .ToList();
        double Error(Func<(double[] U, double Size), double> feature) =>
            Math.Sqrt(individuals.Sum(stratum => SquaredError(stratum.Select(feature))));
        return new(
            forms,
            LogRatios(forms),
            [.. pairs.Select((_, pair) => Error(one => one.U[pair]))],
            [.. pairs.Select((_, pair) => Error(one => one.U[pair] - one.Size))],
            Error(one => one.Size)
        );
    }

    private sealed record Statistics(double[][] Forms, double[] Logs, double[] FormErrors, double[] ShapeErrors, double SizeError);
}
