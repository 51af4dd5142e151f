using OxyPlot;

namespace Ellipform.Reporting;

internal sealed record DrawnFigure(string Svg, byte[] Pdf);

/// <summary>One entry of a figure's key: a marker, or a line where there is no marker.</summary>
internal sealed record KeyEntry(string Label, OxyColor Colour, MarkerType Marker = MarkerType.None, LineStyle Line = LineStyle.Solid);

/// <summary>Plots in a grid with one key below them, measured in points.</summary>
internal sealed record Drawing(IReadOnlyList<PlotModel> Panels, int Columns, double PanelWidth, double PanelHeight, IReadOnlyList<KeyEntry>? Key = null)
{
    /// <summary>The text width of the LaTeX report, so that lettering prints at the size it is drawn.</summary>
    public const double FullWidth = 468;

    private const double KeyLine = 13, Swatch = 22;

    public DrawnFigure Render(string id, string description)
    {
        var width = Math.Min(Columns, Panels.Count) * PanelWidth;
        var top = Math.Ceiling(Panels.Count / (double)Columns) * PanelHeight;
        var lines = KeyLines(width);
        var canvas = new VectorCanvas(id, width, top + lines.Count * KeyLine + 2);
        foreach (var (index, panel) in Panels.Index())
        {
            // A last row that is not full is centred.
            var inRow = Math.Min(Columns, Panels.Count - index / Columns * Columns);
            var left = (width - inRow * PanelWidth) / 2 + index % Columns * PanelWidth;
            ((IPlotModel)panel).Update(updateData: true);
            ((IPlotModel)panel).Render(canvas, new(left, index / Columns * PanelHeight, PanelWidth, PanelHeight));

            // OxyPlot would draw the stack trace into the figure.
            if (panel.GetLastPlotException() is { } failure)
                throw new InvalidOperationException($"Figure {id} could not be drawn.", failure);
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
            canvas.DrawLine([new(at.X + 2, at.Y), new(at.X + Swatch - 4, at.Y)], entry.Colour, 1.6, EdgeRenderingMode.Automatic, entry.Line.GetDashArray(), LineJoin.Round);
        else
            canvas.DrawMarker(new(at.X + Swatch - 8, at.Y), entry.Marker, null, 3, entry.Colour, entry.Colour, 0.8, EdgeRenderingMode.Automatic);
        canvas.DrawText(new(at.X + Swatch, at.Y), entry.Label, Palette.Ink, null, Plots.FontSize, 400, 0, HorizontalAlignment.Left, VerticalAlignment.Middle, null);
    }

    private List<List<KeyEntry>> KeyLines(double width)
    {
        var lines = new List<List<KeyEntry>>();
        foreach (var entry in Key ?? [])
        {
            if (lines.Count == 0 || lines[^1].Sum(Extent) + Extent(entry) > width)
                lines.Add([]);
            lines[^1].Add(entry);
        }
        return lines;
    }
}
