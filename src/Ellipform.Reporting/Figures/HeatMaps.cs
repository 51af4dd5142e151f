using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace Ellipform.Reporting;

/// <summary>Heat maps of landmark correlations and of the distances between covariances.</summary>
internal static class HeatMaps
{
    private const int MostCells = 50, MostPanels = 9;

    public static Figure? Correlations(Dataset data, AnalysisResults analysis)
    {
        var fits = data.Groups.Take(data.Landmarks.Count > 15 ? 4 : MostPanels).Select(group => analysis.Fit(analysis.Selection.Choice.Model, group.Name)).ToList();
        var kronecker = fits.TrueForAll(fit => fit.Kronecker.Covariance is not null);
        var panels = fits
            .Select(fit => (fit.Group, Matrix: CovarianceDistance.Correlation(kronecker ? fit.Kronecker.Covariance!.Landmark : fit.Estimate.MomentCovariance)))
            .Where(panel => panel.Matrix is not null).ToList();
        var beyond = panels.Sum(panel => panel.Matrix!.Values.Count(value => Math.Abs(value) > 1)) / 2;
        var columns = panels.Count == 1 ? 1 : data.Landmarks.Count > 15 || panels.Count is 2 or 4 ? 2 : 3;
        var width = columns == 1 ? 300 : Drawing.FullWidth / columns;
        return panels.Count == 0 ? null : new(
            "correlations",
            $"Correlations between landmarks under {fits[0].Model}, from the {(kronecker ? "Kronecker" : "moment")} covariance."
            + (panels.Count < data.Groups.Count ? $" {panels.Count} of the {data.Groups.Count} groups are drawn." : "")
            + (beyond > 0 ? $" A moment estimate need not be positive definite: values beyond ±1 ({Wording.Whole(beyond)} here) take the end colours." : "")
            + (data.Landmarks.Count > MostCells ? " Each cell averages a block of landmarks, and is named after the first." : ""),
            () => new(panels.ConvertAll(panel => Map(FigureText.Of(panel.Group), panel.Matrix!, data.Landmarks, Palette.Diverging, -1, 1, width)), columns, width, width - 22));
    }

    public static Figure? CovarianceDistances(SelectionResult selection)
    {
        var fits = selection.Distances.Select(gap => (gap.ModelA, gap.GroupA)).Union(selection.Distances.Select(gap => (gap.ModelB, gap.GroupB))).ToList();
        if (fits.Count < 3)
            return null;
        var matrix = new double[fits.Count, fits.Count];
        foreach (var (pair, gap) in LandmarkPair.All(fits.Count).Zip(selection.Distances))
            matrix[pair.From, pair.To] = matrix[pair.To, pair.From] = gap.Distance;
        var oneModel = fits.TrueForAll(fit => fit.Item1 == fits[0].Item1);
        var width = fits.Count > 8 ? 380 : 260;
        return new(
            "covariance-distances",
            $"{SelectionSection.MetricName(selection.Metric)} distances between the landmark covariances of {(oneModel ? "the groups" : "each candidate in each group")}.",
            () => new(
                [Map(null, matrix, fits.ConvertAll(fit => oneModel ? fit.Item2 : $"{fit.Item1}, {fit.Item2}"), Palette.Sequential, 0, selection.Distances.Max(gap => gap.Distance), width)],
                1, width, width - 36));
    }

    private static PlotModel Map(string? title, ReadOnlyMatrix matrix, IReadOnlyList<string> names, OxyPalette palette, double least, double most, double width)
    {
        var blocks = Enumerable.Range(0, matrix.Rows).Chunk((matrix.Rows - 1) / MostCells + 1).ToList();
        var labels = blocks.ConvertAll(block => FigureText.Of(names[block[0]], width > 300 ? 24 : 10));
        var length = width - 50 - FigureText.Width(labels, 5);
        var colours = Plots.Styled(new LinearColorAxis { Palette = palette, Minimum = least, Maximum = most > least ? most : least + 1 }, AxisPosition.Right, null);
        (colours.MajorTickSize, colours.AxisDistance) = (7, 4);
        var model = Plots.Model(title, Plots.Names(AxisPosition.Bottom, null, labels, length), Plots.Names(AxisPosition.Left, null, labels, length, reversed: true), colours);
        model.Annotations.Add(new Cells(blocks.Count, (row, column) =>
        {
            var mean = blocks[row].Average(i => blocks[column].Average(j => matrix[i, j]));
            return palette.Colors[(int)Math.Round(Math.Clamp((mean - least) / (colours.Maximum - least), 0, 1) * (palette.Colors.Count - 1))];
        }));
        return model;
    }

    /// <summary>One path for each colour, where OxyPlot's heat map would draw a bitmap or a separate shape for each cell.</summary>
    private sealed class Cells(int size, Func<int, int, OxyColor> colour) : Annotation
    {
        public override void Render(IRenderContext rc)
        {
            var cells = Enumerable.Range(0, size * size).Select(cell => Math.DivRem(cell, size));
            foreach (var same in cells.GroupBy(cell => colour(cell.Quotient, cell.Remainder)))
            {
                var boxes = same.Select(cell => new OxyRect(
                    XAxis!.Transform(cell.Remainder - 0.5, cell.Quotient - 0.5, YAxis!), XAxis.Transform(cell.Remainder + 0.5, cell.Quotient + 0.5, YAxis!)));
                rc.DrawRectangles([.. boxes], same.Key, same.Key, 0.1, EdgeRenderingMode.Automatic);
            }
        }
    }
}
