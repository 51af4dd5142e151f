using OxyPlot;

namespace Ellipform.Reporting;

internal sealed record DrawnFigure(string Svg, byte[] Pdf);

/// <summary>One entry of a figure's key: a marker, or a line where there is no marker.</summary>
internal sealed record KeyEntry(string Label, OxyColor Colour, MarkerType Marker = MarkerType.None, LineStyle Line = LineStyle.Solid);

/// <summary>A plot and its size in points.</summary>
internal sealed record Panel(PlotModel Plot, double Width, double Height);

/// <summary>Plots set side by side like words in centred lines, with one key below them.</summary>
internal sealed record Drawing(IReadOnlyList<Panel> Panels, IReadOnlyList<KeyEntry>? Key = null)
{
    /// <summary>The text width of the LaTeX report, so that lettering prints at the size it is drawn.</summary>
    public const double FullWidth = 468;

    private const double KeyLine = 13,
        Swatch = 22;

    public DrawnFigure Render(string id, string description)
    {
        var rows = Wrap(Panels, panel => panel.Width, FullWidth);
        var width = rows.Max(row => row.Sum(panel => panel.Width));
        var lines = Wrap(Key ?? [], Extent, width);
        var canvas = new VectorCanvas(id, width, rows.Sum(row => row[0].Height) + lines.Count * KeyLine + 2);
        var top = 0.0;
        foreach (var row in rows)
        {
            var left = (width - row.Sum(panel => panel.Width)) / 2;
            foreach (var panel in row)
            {
                ((IPlotModel)panel.Plot).Update(updateData: true);
                ((IPlotModel)panel.Plot).Render(canvas, new(left, top, panel.Width, panel.Height));
                left += panel.Width;

                // OxyPlot would draw the stack trace into the figure.
                if (panel.Plot.GetLastPlotException() is { } failure)
                    throw new InvalidOperationException($"Figure {id} could not be drawn.", failure);
            }
            top += row[0].Height;
        }
        foreach (var (row, line) in lines.Index())
        {
            var at = new ScreenPoint((width - line.Sum(Extent)) / 2, top + (row + 0.5) * KeyLine);
            foreach (var entry in line)
            {
                Draw(canvas, entry, at);
                at = new(at.X + Extent(entry), at.Y);
            }
        }
        return new(canvas.Svg(description), canvas.Pdf());
    }

    private static double Extent(KeyEntry entry) => Swatch + FigureText.Width([entry.Label], Plots.FontSize) + 10;

    private static void Draw(VectorCanvas canvas, KeyEntry entry, ScreenPoint at)
    {
        if (entry.Marker == MarkerType.None)
            canvas.DrawLine(
                [new(at.X + 2, at.Y), new(at.X + Swatch - 4, at.Y)],
                entry.Colour,
                1.6,
                EdgeRenderingMode.Automatic,
                entry.Line.GetDashArray(),
                LineJoin.Round
            );
        else
            canvas.DrawMarker(
                new(at.X + Swatch - 8, at.Y),
                entry.Marker,
                null,
                3,
                entry.Colour,
                entry.Colour,
                0.8,
                EdgeRenderingMode.Automatic
            );
        canvas.DrawText(
            new(at.X + Swatch, at.Y),
            entry.Label,
            Palette.Ink,
            null,
            Plots.FontSize,
            400,
            0,
            HorizontalAlignment.Left,
            VerticalAlignment.Middle,
            null
        );
    }

    private static List<List<T>> Wrap<T>(IEnumerable<T> items, Func<T, double> extent, double width)
    {
        var lines = new List<List<T>>();
        foreach (var item in items)
        {
            if (lines.Count == 0 || lines[^1].Sum(extent) + extent(item) > width)
                lines.Add([]);
            lines[^1].Add(item);
        }
        return lines;
    }
}
