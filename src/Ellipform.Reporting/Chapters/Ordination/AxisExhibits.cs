namespace Ellipform.Reporting;

/// <summary>What the ordination's axes mean: in a table, and for the first two, on the mean form.</summary>
internal sealed class AxisExhibits(ReportContext report, OrdinationResult result)
{
    private const int DrawnAxes = 2;

    /// <summary>Of either kind. A few landmarks have so few distances that more would be nearly all of them.</summary>
    private int MostLinks => Math.Clamp(report.Data.Landmarks.Count / 2, 1, 8);

    private IEnumerable<(int Index, OrdinationAxis Item)> Axes => result.Map.Axes.Index();

    /// <summary>The numbers of the axes along which most of the change is one of size.</summary>
    public List<int> MostlySize => [.. Axes.Where(axis => axis.Item.SizeShare > 0.5).Select(axis => axis.Index + 1)];

    public TableView? Table() =>
        TableView.Of<(int Index, OrdinationAxis Item)>(
            "ordination-axes",
            report.Say("caption_ordination_axes"),
            result.Axes,
            Axes,
            [
                new("Axis", axis => Wording.Whole(axis.Index + 1)),
                new("Share", axis => Show.Fixed(100 * axis.Item.Share, 1) + "%"),
                new("Size", axis => Signed(axis.Item.SizeRatio)),
                new("Due to\nsize", axis => Show.Fixed(100 * axis.Item.SizeShare, 0) + "%"),
                new("Lengthens most", axis => Extreme(axis.Item, longer: true), ColumnKind.Prose),
                new("Shortens most", axis => Extreme(axis.Item, longer: false), ColumnKind.Prose),
            ]
        );

    public Figure? OnTheForm()
    {
        var group = report.Data.Groups[0].Name;
        IReadOnlyList<LandmarkPair> Links(OrdinationAxis axis, bool longer) =>
            [.. Leading(axis, longer, MostLinks).Select(one => one.Pair)];
        var panels = Axes.Take(DrawnAxes)
            .Select(axis => new LinkPanel($"axis {axis.Index + 1}", [Links(axis.Item, longer: true), Links(axis.Item, longer: false)]))
            .ToList();
        var caption = report.Say("caption_axes_on_form", new { Group = group, Flat = report.Data.Dimensions == 3 && panels.Count > 1 });
        return panels.Count == 0
            ? null
            : report.Forms.Linked("ordination-axes", caption, report.Forms.MeanFormOf(group), FormFigures.ChangeKey(pale: false), panels);
    }

    private static string Signed(double ratio) => (Show.Change(ratio) == "0.0%" ? "" : ratio > 1 ? "+" : "−") + Show.Change(ratio);

    /// <remarks>Changes under a millionth are rounding, as along an axis of size alone.</remarks>
    private IEnumerable<(LandmarkPair Pair, double Ratio)> Leading(OrdinationAxis axis, bool longer, int most) =>
        LandmarkPair
            .All(report.Data.Landmarks.Count)
            .Zip(axis.Ratios)
            .Where(one => longer ? one.Second > 1 + 1e-6 : one.Second < 1 - 1e-6)
            .OrderBy(one => longer ? -one.Second : one.Second)
            .Take(most);

    private string Extreme(OrdinationAxis axis, bool longer)
    {
        var named = Leading(axis, longer, most: 1).Select(one => $"{one.Pair.Label(report.Data.Landmarks)} ({Signed(one.Ratio)})");
        return named.FirstOrDefault(Show.None);
    }
}
