using OxyPlot;
using OxyPlot.Axes;

namespace Ellipform.Reporting;

/// <summary>One comparison's sorted ratios, null distributions and landmark influence.</summary>
/// <param name="subject">What is compared, as captions say it: "small over large".</param>
internal sealed class ComparisonFigures(ReportContext report, ComparisonResult comparison, string name, string subject)
{
    private const int MostNamed = 50,
        MostBands = 300;

    private Comparison Result => comparison.Result;

    private string Level => Show.Level(comparison.Options.Level);

    public Figure Ratios()
    {
        var sorted = Result.Ratios.Where(pair => pair.Value is not null).OrderBy(pair => pair.Value).ToList();
        return new(
            $"ratios {name}",
            report.Say(
                "caption_ratios",
                new { Count = Wording.Whole(sorted.Count), Subject = subject, Level, Banded = sorted.Count > MostBands }
            ),
            () =>
                new(
                    [
                        new(
                            sorted.Count <= MostNamed ? NamedRatios(sorted) : BandedRatios(sorted),
                            Drawing.FullWidth,
                            comparison.Landmarks.Any(name => name.Length > 6) ? 230 : 170
                        ),
                    ],
                    [
                        new("ratio", Palette.Ink, MarkerType.Circle),
                        new("pointwise", Pointwise),
                        new("simultaneous", Simultaneous),
                        new("no difference", Palette.Grey),
                        new("overall size ratio", Palette.Longer, Line: LineStyle.Dash),
                    ]
                )
        );
    }

    public Figure Nulls(IReadOnlyList<TestResult> tests) =>
        new(
            $"null {name}",
            report.Say(
                "caption_nulls",
                new
                {
                    Subject = subject,
                    Replicates = Wording.Count(tests[0].Replicates, "replicate"),
                    Several = tests.Count > 1,
                    Cut = tests
                        .Where(test => test.Null.Beyond > 0)
                        .Select(test => new { test.Name, Beyond = Wording.Count(test.Null.Beyond, "largest replicate") })
                        .ToList(),
                }
            ),
            () =>
                new(
                    [.. tests.Select(test => new Panel(Null(test), tests.Count == 1 ? 240 : Drawing.FullWidth / tests.Count, 105))],
                    [new("observed", Palette.Longer)]
                )
        );

    public Figure? Influence()
    {
        var shown = Result.Influence.OrderBy(without => without.T.Value).Take(MostNamed).ToList();
        return shown.Count == 0
            ? null
            : new(
                $"influence {name}",
                report.Say("caption_influence", new { Shown = shown.Count, All = Result.Influence.Count, Subject = subject, Level }),
                () =>
                {
                    var width = shown.Count > 15 ? Drawing.FullWidth : 300;
                    var values = shown
                        .SelectMany(without => Bounds(without.T.Interval).Append(without.T.Value))
                        .Append(Result.T.Statistic)
                        .Append(1);
                    var model = Plots.Model(
                        Plots.Names(
                            AxisPosition.Bottom,
                            "landmark left out",
                            shown.ConvertAll(without => FigureText.Of(comparison.Landmarks[without.Landmark], 14)),
                            width - 50
                        ),
                        Plots.Axis(AxisPosition.Left, "T", values)
                    );
                    model.Rule(AxisPosition.Left, Result.T.Statistic, Palette.Longer, LineStyle.Dash);
                    model.Lines(Bars(shown.Select(without => without.T.Interval)), Pointwise, 1.5);
                    model.Points(shown.Select((without, at) => new DataPoint(at, without.T.Value)), Palette.Ink, 2);
                    return new([new(model, width, 135)], [new("T with all landmarks", Palette.Longer, Line: LineStyle.Dash)]);
                }
            );
    }

    private static OxyColor Pointwise => Palette.Tint(Palette.Shorter, 0.3);

    private static OxyColor Simultaneous => Palette.Tint(Palette.Shorter, 0.75);

    private static double[] Bounds(Interval? interval) => interval is { } bounds ? [bounds.Lower, bounds.Upper] : [];

    private static IEnumerable<IEnumerable<DataPoint>> Bars(IEnumerable<Interval?> intervals) =>
        intervals.Select((interval, at) => Bounds(interval).Select(bound => new DataPoint(at, bound)));

    private static PlotModel Null(TestResult test)
    {
        var (histogram, observed) = (test.Null, Math.Abs(test.Statistic));
        var step = (histogram.End - histogram.Start) / histogram.Counts.Count;
        var model = Plots.Model(
            Plots.Axis(AxisPosition.Bottom, test.Name == "Z" ? "|Z|" : test.Name, [histogram.Start, histogram.End, observed]),
            Plots.Axis(AxisPosition.Left, "replicates", 0, 1.08 * histogram.Counts.Max())
        );
        model.Area(
            histogram
                .Counts.SelectMany(
                    (count, bin) =>
                        new DataPoint[] { new(histogram.Start + bin * step, count), new(histogram.Start + (bin + 1) * step, count) }
                )
                .Prepend(new(histogram.Start, 0))
                .Append(new(histogram.End, 0)),
            Pointwise
        );
        model.Rule(AxisPosition.Bottom, observed, Palette.Longer, thickness: 1.5);
        return model;
    }

    private PlotModel NamedRatios(List<PairEstimate> sorted)
    {
        var labels = sorted.ConvertAll(pair => $"{End(pair.Pair.From)}–{End(pair.Pair.To)}");
        var model = RatioPlot(
            Plots.Names(AxisPosition.Bottom, "distance", labels, Drawing.FullWidth - 50),
            sorted.SelectMany(pair => Bounds(pair.Simultaneous).Concat(Bounds(pair.Pointwise)).Append(pair.Value!.Value))
        );
        model.Lines(Bars(sorted.Select(pair => pair.Simultaneous)), Simultaneous, 3.5);
        model.Lines(Bars(sorted.Select(pair => pair.Pointwise)), Pointwise, 3.5);
        model.Points(sorted.Select((pair, at) => new DataPoint(at, pair.Value!.Value)), Palette.Ink, 2);
        return model;
    }

    /// <summary>Each end is shortened apart, so that both stay in a distance's label.</summary>
    private string End(int landmark) => FigureText.Of(comparison.Landmarks[landmark], 11);

    private PlotModel BandedRatios(List<PairEstimate> sorted)
    {
        var bins = sorted.Index().Chunk((sorted.Count - 1) / MostBands + 1).ToList();
        List<DataPoint> Edge(Func<PairEstimate, double?> bound) =>
            [
                .. bins.Select(bin =>
                        (
                            Rank: bin.Average(entry => entry.Index + 1.0),
                            Bounds: bin.Select(entry => bound(entry.Item)).OfType<double>().Order().ToList()
                        )
                    )
                    .Where(bin => bin.Bounds.Count > 0)
                    .Select(bin => new DataPoint(bin.Rank, bin.Bounds[bin.Bounds.Count / 2])),
            ];
        List<DataPoint> Band(Func<PairEstimate, Interval?> interval) =>
            [.. Edge(pair => interval(pair)?.Lower), .. Edge(pair => interval(pair)?.Upper).AsEnumerable().Reverse()];

        var (outer, inner) = (Band(pair => pair.Simultaneous), Band(pair => pair.Pointwise));
        List<DataPoint> line = [new(1, sorted[0].Value!.Value), .. Edge(pair => pair.Value), new(sorted.Count, sorted[^1].Value!.Value)];
        var model = RatioPlot(
            Plots.Axis(AxisPosition.Bottom, "rank of the distance", -0.01 * sorted.Count, 1.01 * sorted.Count),
            outer.Concat(inner).Concat(line).Select(point => point.Y)
        );
        model.Area(outer, Simultaneous);
        model.Area(inner, Pointwise);
        model.Lines([line], Palette.Ink, 1.2);
        return model;
    }

    private PlotModel RatioPlot(Axis across, IEnumerable<double> values)
    {
        var model = Plots.Model(across, Plots.Axis(AxisPosition.Left, "ratio", values.Append(1)));
        model.Rule(AxisPosition.Left, 1, Palette.Grey);
        model.Rule(AxisPosition.Left, Result.SizeRatio.Value, Palette.Longer, LineStyle.Dash);
        return model;
    }
}
