using MathNet.Numerics.Statistics;
using OxyPlot;
using OxyPlot.Axes;

namespace Ellipform.Reporting;

/// <summary>Fluctuating asymmetry, beside the digitising error where there are repeats.</summary>
internal sealed class FluctuationView(ReportContext report, SymmetryResult result)
{
    private const int MostPoints = 400;

    private readonly List<FluctuatingDistance> distances = [.. result.Fluctuating.Distances.OrderBy(one => one.Deviation)];

    /// <summary>The median distance's standard deviation of left over right; null if none has one.</summary>
    public string? Typical => distances.Count == 0 ? null : Percent(distances.Select(one => one.Deviation).Median());

    public bool HasRepeats => result.HasRepeats;

    /// <summary>The same of digitising error alone; null unless there are repeats that differ.</summary>
    public string? Error => WithError.Any() ? Percent(WithError.Select(one => one.Error!.Value).Median()) : null;

    /// <summary>The median share of a distance's variance in asymmetry that is error; null where that is all of it.</summary>
    public string? ErrorShare =>
        WithError.Select(one => Math.Pow(one.Error!.Value / one.Deviation, 2)).Median() is < 0.995 and var share
            ? Show.Fixed(100 * share, share < 0.0995 ? 1 : 0) + "%"
            : null;

    public VerdictView Test { get; } = new(report, result.AgainstError.Spread);

    public bool ExceedsError => Test.Differs && result.Fluctuating.AboveError;

    /// <summary>Whether the sides are more alike than repeats are, which is no sign of asymmetry.</summary>
    public bool BelowError => Test.Differs && !result.Fluctuating.AboveError;

    public Figure? Figure =>
        field ??=
            distances.Count == 0 ? null : new Figure("fluctuating-asymmetry", report.Say("caption_fluctuating", new { Error }), Draw);

    private IEnumerable<FluctuatingDistance> WithError => distances.Where(one => one.Error > 0);

    private static string Percent(double logRatio) => Show.Digits(100 * logRatio, 2) + "%";

    private Drawing Draw()
    {
        var drawn = Spacing.Evenly(distances.Count, MostPoints).Select(at => (Rank: at + 1, One: distances[at])).ToList();
        var most = 100 * drawn.Max(point => Math.Max(point.One.Deviation, point.One.Error ?? 0));
        var model = Plots.Model(
            Plots.Axis(AxisPosition.Bottom, "distances, least asymmetric first", 0, distances.Count + 1),
            Plots.Axis(AxisPosition.Left, "SD of left over right (%)", 0, 1.05 * most)
        );
        var errors = drawn.Where(point => point.One.Error > 0).Select(point => new DataPoint(point.Rank, 100 * point.One.Error!.Value));
        if (Error is not null)
            model.Points(errors, Palette.Colour(1), size: 1.6, Palette.Marker(1));
        model.Points(drawn.Select(point => new DataPoint(point.Rank, 100 * point.One.Deviation)), Palette.Colour(0), size: 1.4);
        var key = Error is null ? [] : Palette.Key(["fluctuating asymmetry, with the error", "digitising error alone"]);
        return new Drawing([new Panel(model, Width: 380, Height: 200)], key);
    }
}
