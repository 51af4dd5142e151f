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
internal sealed record Scene(string? Title, IReadOnlyList<Layer> Layers, ReadOnlyMatrix Labelled, IReadOnlyList<(int Row, string Name)> Labels)
{
    private const double Left = 38, Bottom = 26, Top = 16, Right = 6;

    /// <summary>Scenes side by side at one scale; in 3D, three orthogonal views of each.</summary>
    public static Drawing Draw(IReadOnlyList<Scene> scenes, string? units, IReadOnlyList<KeyEntry> key)
    {
        var dimensions = scenes[0].Labelled.Columns;
        var ranges = Enumerable.Range(0, dimensions).Select(axis =>
        {
            var values = scenes.SelectMany(scene => scene.Layers).SelectMany(layer => layer.Present.Select(row => layer.Points[row, axis])).ToList();
            return (Middle: (values.Min() + values.Max()) / 2, Extent: values.Max() - values.Min());
        }).ToList();
        (int X, int Y)[] views = dimensions == 2 ? [(0, 1)] : [(0, 1), (0, 2), (1, 2)];

        var count = scenes.Count * views.Length;
        var crowded = scenes[0].Labelled.Rows > 15;
        var columns = count == 1 ? 1 : count is 2 or 4 || (crowded && count == 3) ? 2 : 3;
        var width = count == 1 ? (crowded ? Drawing.FullWidth : 280) : Drawing.FullWidth / columns;
        var (wide, tall) = (views.Max(view => ranges[view.X].Extent), views.Max(view => ranges[view.Y].Extent));
        var height = Math.Min(Top + Bottom + (width - Left - Right) * Math.Clamp(tall / wide, 0.55, count == 1 ? 0.9 : 1.25), 560 / Math.Ceiling(count / (double)columns));

        // Data units to a point, the same along both axes of every panel, with a margin for the labels.
        var scale = 1.2 * Math.Max(wide / (width - Left - Right), tall / (height - Top - Bottom));
        LinearAxis Axis(AxisPosition position, int axis, double length) => Plots.Axis(
            position,
            ResultTables.AxisNames(dimensions)[axis] + (units is null ? "" : $" ({FigureText.Of(units)})"),
            ranges[axis].Middle - scale * length / 2,
            ranges[axis].Middle + scale * length / 2);
        var panels = scenes.SelectMany(scene => views.Select(view => scene.Flat(
            view.X, view.Y, Axis(AxisPosition.Bottom, view.X, width - Left - Right), Axis(AxisPosition.Left, view.Y, height - Top - Bottom), crowded ? 6 : Plots.FontSize)));
        return new([.. panels], columns, width, height, key);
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
        var model = Plots.Model(null, across, up);
        (model.Padding, model.PlotMargins) = (new(0), new(Left, Top, Right, Bottom));
        foreach (var layer in Layers)
        {
            DataPoint At(int row) => new(layer.Points[row, x], layer.Points[row, y]);
            if (layer.Links.Count > 0)
                model.Lines(layer.Links.Select(link => new[] { At(link.From), At(link.To) }), layer.Colour, layer.Thickness, layer.Line);
            if (layer.Size > 0)
                model.Points(layer.Present.Select(At), layer.Colour, layer.Size, layer.Marker);
        }
        model.Annotations.Add(new PointLabels([.. Labels.Select(label => (new DataPoint(Labelled[label.Row, x], Labelled[label.Row, y]), FigureText.Of(label.Name, 14)))], fontSize));

        // As an axis title, because a model's own title would take its room from the plot area and spoil the aspect.
        if (Title is not null)
            model.Axes.Add(new LinearAxis { Position = AxisPosition.Top, Title = FigureText.Of(Title, 28), TitleFontSize = 9, TickStyle = TickStyle.None, LabelFormatter = _ => "", AxisTitleDistance = 0, AxisTickToLabelDistance = 0 });
        return model;
    }
}
