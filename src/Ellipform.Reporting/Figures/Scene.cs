using System.Text;
using System.Text.Json;
using OxyPlot;
using OxyPlot.Axes;

namespace Ellipform.Reporting;

/// <summary>Points in landmark space, and straight links between them by position.</summary>
/// <param name="Size">Of the markers; 0 for none.</param>
internal sealed record Layer(ReadOnlyMatrix Points, OxyColor Colour, double Size, MarkerType Marker = MarkerType.Circle)
{
    public IReadOnlyList<LandmarkPair> Links { get; init; } = [];

    public double Thickness { get; init; } = 0.8;

    public LineStyle Line { get; init; } = LineStyle.Solid;

    public IEnumerable<int> Present => Enumerable.Range(0, Points.Rows).Where(row => !double.IsNaN(Points[row, 0]));
}

/// <summary>A picture in landmark space, in 2D or 3D, drawn flat at equal aspect or handed to the report's turning view.</summary>
/// <param name="Labels">Names for rows of <paramref name="Labelled"/>, in order of importance.</param>
internal sealed record Scene(
    string? Title,
    IReadOnlyList<Layer> Layers,
    ReadOnlyMatrix Labelled,
    IReadOnlyList<(int Row, string Name)> Labels
)
{
    private const double Left = 41,
        Bottom = 28,
        Top = 17,
        Right = 6;

    /// <summary>With more landmarks than this, figures are larger and their marks smaller.</summary>
    public const int FewLandmarks = 15;

    private bool IsCrowded => Labelled.Rows > FewLandmarks;

    /// <summary>2D scenes side by side at one scale, or three orthogonal views of a 3D one.</summary>
    public static Drawing Draw(IReadOnlyList<Scene> scenes, string? units, IReadOnlyList<KeyEntry> key)
    {
        var dimensions = scenes[0].Labelled.Columns;
        var ranges = Enumerable
            .Range(0, dimensions)
            .Select(axis =>
            {
                var values = scenes
                    .SelectMany(scene => scene.Layers)
                    .SelectMany(layer => layer.Present.Select(row => layer.Points[row, axis]))
                    .ToList();
                return (Middle: (values.Min() + values.Max()) / 2, Extent: values.Max() - values.Min());
            })
            .ToList();
        var crowded = scenes[0].IsCrowded;

        Panel View(Scene scene, int x, int y, double width, double height)
        {
            // Data units to a point, the same along both axes and for every scene, with a margin for the labels.
            var (across, up) = (width - Left - Right, height - Top - Bottom);
            var scale = 1.2 * Math.Max(ranges[x].Extent / across, ranges[y].Extent / up);
            LinearAxis Axis(AxisPosition position, int axis, double length) =>
                Plots.Axis(
                    position,
                    TableCells.AxisNames(dimensions)[axis] + (units is null ? "" : $" ({FigureText.Of(units)})"),
                    ranges[axis].Middle - scale * length / 2,
                    ranges[axis].Middle + scale * length / 2
                );
            var fontSize = crowded && width < Drawing.FullWidth ? 6 : Plots.FontSize;
            return new(scene.Flat(x, y, Axis(AxisPosition.Bottom, x, across), Axis(AxisPosition.Left, y, up), fontSize), width, height);
        }

        double Height(int y, double width) =>
            Math.Round(
                Top + Bottom + (width - Left - Right) * Math.Clamp(ranges[y].Extent / ranges[0].Extent, 0.5, width > 300 ? 0.62 : 0.9)
            );
        var (alone, half) = (crowded ? Drawing.FullWidth : 290, Drawing.FullWidth / 2);
        if (dimensions == 3)
        {
            var lower = Height(2, half) + (crowded ? 20 : 0);
            return new(
                [
                    View(scenes[0], 0, 1, alone, Height(1, alone) - (crowded ? 30 : 0)),
                    View(scenes[0], 0, 2, half, lower),
                    View(scenes[0], 1, 2, half, lower),
                ],
                key
            );
        }
        var each =
            scenes.Count == 1 ? alone
            : scenes.Count <= 4 ? half
            : Drawing.FullWidth / 3;
        return new([.. scenes.Select(scene => View(scene, 0, 1, each, Height(1, each)))], key);
    }

    public string ToJson()
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            void Numbers(string name, ReadOnlyMatrix points, IEnumerable<int> rows)
            {
                json.WriteStartArray(name);
                foreach (var row in rows)
                    for (var axis = 0; axis < points.Columns; axis++)
                        json.WriteRawValue(Wording.Number(points[row, axis], 5), skipInputValidation: true);
                json.WriteEndArray();
            }

            json.WriteStartObject();
            json.WriteStartArray("layers");
            foreach (var layer in Layers)
            {
                json.WriteStartObject();
                json.WriteString("colour", VectorCanvas.Hex(layer.Colour));
                json.WriteNumber("size", layer.Size);
                json.WriteNumber("thickness", layer.Thickness);
                json.WriteBoolean("dashed", layer.Line != LineStyle.Solid);
                Numbers("points", layer.Points, layer.Size > 0 ? layer.Present : []);
                Numbers("links", layer.Points, layer.Links.SelectMany(link => new[] { link.From, link.To }));
                json.WriteEndObject();
            }
            json.WriteEndArray();
            Numbers("labelled", Labelled, Labels.Select(label => label.Row));
            json.WriteStartArray("labels");
            foreach (var label in Labels)
                json.WriteStringValue(Markup.Printable(label.Name));
            json.WriteEndArray();
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private PlotModel Flat(int x, int y, Axis across, Axis up, double fontSize)
    {
        var model = Plots.Model(across, up);
        (model.Padding, model.PlotMargins) = (new(0), new(Left, Top, Right, Bottom));
        foreach (var layer in Layers)
        {
            DataPoint At(int row) => new(layer.Points[row, x], layer.Points[row, y]);
            if (layer.Links.Count > 0)
                model.Lines(layer.Links.Select(link => new[] { At(link.From), At(link.To) }), layer.Colour, layer.Thickness, layer.Line);
            if (layer.Size > 0)
                model.Points(layer.Present.Select(At), layer.Colour, layer.Size, layer.Marker);
        }
        model.Annotations.Add(
            new PointLabels(
                [.. Labels.Select(label => (new DataPoint(Labelled[label.Row, x], Labelled[label.Row, y]), FigureText.Of(label.Name, 14)))],
                [
                    .. Layers
                        .Where(layer => layer.Size > (IsCrowded ? 1 : 0))
                        .SelectMany(layer => layer.Present.Select(row => new DataPoint(layer.Points[row, x], layer.Points[row, y]))),
                ],
                fontSize,
                insist: !IsCrowded
            )
        );
        if (Title is not null)
            model.Axes.Add(Plots.Heading(Title));
        return model;
    }
}
