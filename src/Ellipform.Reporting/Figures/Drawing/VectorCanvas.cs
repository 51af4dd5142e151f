using System.Globalization;
using System.Text;
using OxyPlot;

namespace Ellipform.Reporting;

/// <summary>Where OxyPlot draws, giving SVG and PDF from one layout.</summary>
/// <remarks>OxyPlot's own exporters draw one plot to a file, and its PDFs carry the time of day and lose accented letters.</remarks>
internal sealed class VectorCanvas(string id, double width, double height) : ClippingRenderContext
{
    /// <summary>Control points this far along the tangents make four cubic curves a circle.</summary>
    private const double Kappa = 0.5523;

    private readonly StringBuilder svg = new(),
        pdf = new();
    private int clips;

    public string Svg(string description) =>
        $"<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"{Markup.Html.Text(description)}\" "
        + $"width=\"{N(width)}pt\" height=\"{N(height)}pt\" viewBox=\"0 0 {N(width)} {N(height)}\" "
        + "font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" stroke-linejoin=\"round\">"
        + $"<path fill=\"#fff\" d=\"M0 0H{N(width)}V{N(height)}H0Z\"/>\n{svg}</svg>";

    /// <remarks>The page is flipped once, so that both formats measure y downwards.</remarks>
    public byte[] Pdf() => PdfPage.Build(width, height, $"1 0 0 -1 0 {N(height)} cm 1 j\n{pdf}");

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Paint([points], closed: false, OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawLineSegments(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Paint([.. points.Chunk(2)], closed: false, OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Paint([points], closed: true, fill, stroke, thickness, dashArray);

    public override void DrawPolygons(
        IList<IList<ScreenPoint>> polygons,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Paint(polygons, closed: true, fill, stroke, thickness, dashArray);

    public override void DrawRectangles(
        IList<OxyRect> rectangles,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    ) => Paint([.. rectangles.Select(CreateRectangle)], closed: true, fill, stroke, thickness, null);

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        DrawEllipses([rect], fill, stroke, thickness, edgeRenderingMode);

    public override void DrawEllipses(
        IList<OxyRect> rectangles,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    )
    {
        if (rectangles.Count == 0 || !Begin(fill, stroke, thickness, null, out var painter))
            return;
        foreach (var box in rectangles)
        {
            var (x, y, rx, ry) = (box.Center.X, box.Center.Y, box.Width / 2, box.Height / 2);
            var arc = $"a{N(rx)} {N(ry)} 0 1 0 ";
            svg.Append('M').Append(Point(box.Left, y)).Append(arc).Append(Point(2 * rx, 0)).Append(arc).Append(Point(-2 * rx, 0));
            pdf.Append(Point(x + rx, y)).Append(" m ");
            for (int quarter = 0, cos = 1, sin = 0; quarter < 4; quarter++, (cos, sin) = (-sin, cos))
            {
                pdf.Append(Point(x + rx * (cos - Kappa * sin), y + ry * (sin + Kappa * cos)))
                    .Append(' ')
                    .Append(Point(x + rx * (Kappa * cos - sin), y + ry * (Kappa * sin + cos)))
                    .Append(' ')
                    .Append(Point(x - rx * sin, y + ry * cos))
                    .Append(" c ");
            }
        }
        End(painter);
    }

    public override OxySize MeasureText(string? text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(PdfPage.Width(FigureText.Shown(text)) * fontSize, 1.15 * fontSize);

    public override void DrawText(
        ScreenPoint p,
        string? text,
        OxyColor fill,
        string? fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize
    )
    {
        var shown = FigureText.Shown(text);
        if (shown.Length == 0)
            return;
        var drop =
            fontSize
            * verticalAlignment switch
            {
                VerticalAlignment.Top => 0.88,
                VerticalAlignment.Middle => 0.34,
                _ => -0.25,
            };
        var (anchor, share) = horizontalAlignment switch
        {
            HorizontalAlignment.Left => ("start", 0),
            HorizontalAlignment.Center => ("middle", 0.5),
            _ => ("end", 1),
        };
        var turn = rotation == 0 ? "" : $" transform=\"rotate({N(rotation)} {Point(p.X, p.Y)})\"";
        svg.Append(
                CultureInfo.InvariantCulture,
                $"<text x=\"{N(p.X)}\" y=\"{N(p.Y + drop)}\" font-size=\"{N(fontSize)}\" text-anchor=\"{anchor}\" "
                    + $"fill=\"{Hex(fill)}\"{turn}>"
            )
            .Append(Markup.Html.Text(shown))
            .Append("</text>\n");

        var (sin, cos) = Math.SinCos(rotation * Math.PI / 180);
        var along = -share * PdfPage.Width(shown) * fontSize;
        pdf.Append(CultureInfo.InvariantCulture, $"BT {Rgb(fill)} rg /F {N(fontSize)} Tf {Point(cos, sin)} {Point(sin, -cos)} ")
            .Append(Point(p.X + along * cos - drop * sin, p.Y + along * sin + drop * cos))
            .Append(" Tm ")
            .Append(PdfPage.Literal(shown))
            .Append(" Tj ET\n");
    }

    public static string Hex(OxyColor colour) => $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";

    protected override void SetClip(OxyRect clippingRectangle)
    {
        var (box, name) = (clippingRectangle, $"{id}-clip{clips++}");
        svg.Append(
                CultureInfo.InvariantCulture,
                $"<clipPath id=\"{name}\"><path "
                    + $"d=\"M{Point(box.Left, box.Top)}h{N(box.Width)}v{N(box.Height)}h{N(-box.Width)}Z\"/></clipPath>"
            )
            .Append(CultureInfo.InvariantCulture, $"<g clip-path=\"url(#{name})\">\n");
        pdf.Append(CultureInfo.InvariantCulture, $"q {Point(box.Left, box.Top)} {Point(box.Width, box.Height)} re W n\n");
    }

    protected override void ResetClip()
    {
        svg.Append("</g>\n");
        pdf.Append("Q\n");
    }

    /// <summary>Hundredths of a point. Formatting a whole number is several times quicker, and figures hold many.</summary>
    private static string N(double value)
    {
        var hundredths = (long)Math.Round(Math.Clamp(value, -1e4, 1e4) * 100);
        var (whole, part) = Math.DivRem(Math.Abs(hundredths), 100);
        return $"{(hundredths < 0 ? "-" : "")}{whole}{(part == 0 ? "" : part < 10 ? ".0" + part : "." + part)}";
    }

    private static string Point(double x, double y) => $"{N(x)} {N(y)}";

    private static string Rgb(OxyColor colour) => $"{N(colour.R / 255.0)} {N(colour.G / 255.0)} {N(colour.B / 255.0)}";

    private void Paint(IList<IList<ScreenPoint>> paths, bool closed, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        if (paths.All(path => path.Count < 2) || !Begin(fill, stroke, thickness, dashes, out var painter))
            return;
        foreach (var path in paths.Where(path => path.Count > 1))
        {
            for (var index = 0; index < path.Count; index++)
            {
                var point = Point(path[index].X, path[index].Y);
                svg.Append(index == 0 ? 'M' : 'L').Append(point);
                pdf.Append(point).Append(index == 0 ? " m " : " l ");
            }
            svg.Append(closed ? "Z" : "");
            pdf.Append(closed ? "h " : "");
        }
        End(painter);
    }

    /// <param name="painter">The PDF operator that will fill, stroke, or do both.</param>
    private bool Begin(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes, out char painter)
    {
        var (filled, stroked) = (fill.IsVisible(), stroke.IsVisible() && thickness > 0);
        painter =
            !stroked ? 'f'
            : filled ? 'B'
            : 'S';
        if (!filled && !stroked)
            return false;
        svg.Append("<path fill=\"").Append(filled ? Hex(fill) : "none").Append('"');
        pdf.Append(filled ? Rgb(fill) + " rg " : "");
        if (stroked)
        {
            var pattern = string.Join(' ', (dashes ?? []).Select(dash => N(dash * thickness)));
            svg.Append(CultureInfo.InvariantCulture, $" stroke=\"{Hex(stroke)}\" stroke-width=\"{N(thickness)}\"")
                .Append(pattern.Length > 0 ? $" stroke-dasharray=\"{pattern}\"" : "");
            pdf.Append(CultureInfo.InvariantCulture, $"{Rgb(stroke)} RG {N(thickness)} w [{pattern}] 0 d ");
        }
        svg.Append(" d=\"");
        return true;
    }

    private void End(char painter)
    {
        svg.Append("\"/>\n");
        pdf.Append(painter).Append('\n');
    }
}
