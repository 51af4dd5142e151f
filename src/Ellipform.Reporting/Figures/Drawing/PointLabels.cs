using OxyPlot;
using OxyPlot.Annotations;

namespace Ellipform.Reporting;

/// <summary>Names points, each on the first side where it covers no other name or point. A name with no room is left out.</summary>
/// <param name="labels">In order of importance.</param>
internal sealed class PointLabels(IReadOnlyList<(DataPoint At, string Text)> labels, double fontSize) : Annotation
{
    public override void Render(IRenderContext rc)
    {
        var points = labels.Select(label => XAxis!.Transform(label.At.X, label.At.Y, YAxis!)).ToList();
        var taken = points.ConvertAll(point => new OxyRect(point.X - 1.5, point.Y - 1.5, 3, 3));
        var (centre, area) = (new ScreenPoint(points.Average(point => point.X), points.Average(point => point.Y)), PlotModel.PlotArea);
        foreach (var (point, label) in points.Zip(labels))
        {
            var (width, height) = (rc.MeasureText(label.Text, null, fontSize).Width, fontSize);
            var outward = Math.Atan2(point.Y - centre.Y, point.X - centre.X);
            for (var attempt = 0; attempt < 12; attempt++)
            {
                // Outwards first, then ever further round on either side.
                var (sin, cos) = Math.SinCos(outward + (attempt + 1) / 2 * (attempt % 2 == 0 ? 1 : -1) * Math.PI / 6);
                var reach = 1 / Math.Max(Math.Abs(sin), Math.Abs(cos));
                var box = new OxyRect(point.X + reach * cos * (width / 2 + 3) - width / 2, point.Y + reach * sin * (height / 2 + 3) - height / 2, width, height);
                if (!area.Contains(box.TopLeft) || !area.Contains(box.BottomRight) || taken.Exists(other => Overlap(box, other)))
                    continue;
                taken.Add(box);
                rc.DrawText(box.Center, label.Text, Palette.Ink, null, fontSize, 400, 0, HorizontalAlignment.Center, VerticalAlignment.Middle);
                break;
            }
        }
    }

    private static bool Overlap(OxyRect a, OxyRect b) => a.Left < b.Right + 1 && b.Left < a.Right + 1 && a.Top < b.Bottom && b.Top < a.Bottom;
}
