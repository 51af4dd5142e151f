using OxyPlot;
using OxyPlot.Axes;

namespace Ellipform.Reporting;

/// <summary>Curves of a simulated quantity against the sample size, with bars of two Monte Carlo errors either way.</summary>
internal static class SimulationFigures
{
    public static Figure Errors(ReportContext report, string scenario, List<Row> rows) =>
        new(
            $"errors {scenario}",
            report.Say("caption_error_curves", new { Scenario = scenario }),
            () =>
                new(
                    [
                        .. new[] { Tally.FormError, Tally.CovarianceError }.Select(quantity =>
                        {
                            var shown = rows.FindAll(row => row["quantity"] == quantity);
                            var errors = shown
                                .Select(row => row.Number("mean"))
                                .OfType<double>()
                                .Where(error => error > 0)
                                .DefaultIfEmpty(1)
                                .ToList();
                            var model = Curves(
                                shown,
                                Logarithmic(AxisPosition.Bottom, "specimens", Sizes(rows)),
                                Logarithmic(AxisPosition.Left, $"relative {quantity}", errors)
                            );
                            return new Panel(model, Drawing.FullWidth / 2, 180);
                        }),
                    ],
                    Key(rows)
                )
        );

    public static Figure Power(ReportContext report, string scenario, List<Row> rows, double nominal, double target) =>
        new(
            $"power {scenario}",
            report.Say("caption_power_curves", new { Scenario = scenario, Nominal = Show.Level(nominal), Target = Show.Level(target) }),
            () =>
            {
                rows = [.. rows.OrderBy(row => SimulationTables.Place(row["subject"]))];
                var model = Curves(
                    rows,
                    Plots.Axis(AxisPosition.Bottom, "specimens per group", Sizes(rows)),
                    Plots.Axis(AxisPosition.Left, "share rejected", -0.02, 1.02)
                );
                model.Rule(AxisPosition.Left, nominal, Palette.Grey, LineStyle.Dash);
                model.Rule(AxisPosition.Left, target, Palette.Grey, LineStyle.Dash);
                return new Drawing([new Panel(model, Width: 380, Height: 220)], Key(rows));
            }
        );

    private static List<double> Sizes(List<Row> rows) => rows.ConvertAll(row => row.Number("n_first")!.Value);

    private static List<KeyEntry> Key(List<Row> rows) => Palette.Key(rows.Select(row => row["subject"]).Distinct());

    private static LogarithmicAxis Logarithmic(AxisPosition position, string title, List<double> values) =>
        Plots.Styled(new LogarithmicAxis { Minimum = values.Min() / 1.4, Maximum = values.Max() * 1.4 }, position, title);

    private static PlotModel Curves(List<Row> rows, Axis across, Axis up)
    {
        var model = Plots.Model(across, up);

        // The flip test is drawn last, so that no other curve hides it.
        foreach (var (series, subject) in rows.GroupBy(row => row["subject"]).Index().OrderBy(curve => curve.Item.Key == Tally.Flip))
        {
            var points = subject
                .Where(row => row.Number("mean") >= up.Minimum)
                .OrderBy(row => row.Number("n_first"))
                .Select(row =>
                    (
                        At: new DataPoint(row.Number("n_first")!.Value, row.Number("mean")!.Value),
                        Reach: 2 * row.Number("monte_carlo_error") ?? 0
                    )
                )
                .ToList();
            model.Lines([points.Select(point => point.At)], Palette.Colour(series), subject.Key == Tally.Flip ? 2.2 : 1);
            model.Lines(
                points.Select(point =>
                    new DataPoint[]
                    {
                        new(point.At.X, Math.Max(up.Minimum, point.At.Y - point.Reach)),
                        new(point.At.X, point.At.Y + point.Reach),
                    }
                ),
                Palette.Colour(series),
                0.6
            );
            model.Points(points.Select(point => point.At), Palette.Colour(series), 2.3, Palette.Marker(series));
        }
        return model;
    }
}
