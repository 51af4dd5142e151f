namespace Ellipform.Formats;

/// <summary>Finds the means and totals that stand among the specimens of a file, by their names and by their numbers.</summary>
internal static class SummaryRows
{
    private const int FewestSummarised = 3;

    private static readonly string[] Totals = ["total", "totals", "grandtotal", "sum", "mean", "average"];

    /// <summary>These mark a summary even as one word of a name, as in "mean small".</summary>
    private static readonly string[] SureWords =
    [
        .. Totals,
        .. "means avg subtotal median consensus stdev mittelwert moyenne promedio média gemiddelde".Split(' '),
    ];

    private static readonly string[] WholeNames =
    [
        .. "sd se sem std stddev standarddeviation variance min max minimum maximum media meanshape".Split(' '),
    ];

    private static readonly string[] NotLandmarks = [.. Totals, "centroid", "centroidsize", "csize", "scale", "scalebar", "ruler"];

    /// <summary>Leaves out a row that is both named as a summary and equal to one, and warns of any that is only one of the two.</summary>
    public static FileContent Without(FileContent content, Reading reading)
    {
        WarnOfLandmarks(content.Landmarks ?? [], reading);
        var rows = content.Specimens;
        if (rows.Count < 2)
            return content;
        var named = rows.Select(row => row.Name is null ? row.Groups.Any(IsSummaryName) : IsSummaryName(row.Name)).ToList();
        var width = rows[0].Coordinates.Length;
        var (all, run, groups) = (new Sums(width), new Sums(width), new Dictionary<string, Sums>());
        foreach (var row in rows.Where((_, index) => !named[index]))
        {
            all.Add(row.Coordinates);
            if (row.Groups is [var group, ..] && (groups.ContainsKey(group) || groups.Count < 1000))
                (groups.GetValueOrDefault(group) ?? (groups[group] = new(width))).Add(row.Coordinates);
        }

        var (kept, dropped, doubtful, closed) = (new List<Specimen>(), new List<Specimen>(), new List<Specimen>(), false);
        foreach (var (row, isNamed) in rows.Zip(named))
        {
            var own = row.Groups is [var group, ..] ? groups.GetValueOrDefault(group) : null;
            var values = row.Coordinates;
            var equal = run.Gives(values, isNamed) || all.Gives(values, isNamed) || own?.Gives(values, isNamed) == true;
            (equal && isNamed ? dropped : kept).Add(row);
            if (equal != isNamed)
                doubtful.Add(row);
            if (!equal && !isNamed)
                (run = closed ? new(width) : run).Add(row.Coordinates);
            closed = equal || isNamed;
        }
        if (content.IsWide && rows is [_, _, .., { Name: { } last } end] && Totals.Contains(Words.Key(last)) && !dropped.Contains(end))
        {
            throw new InputException(
                $"The last row is named {Words.Quote(last)}, so it looks like a summary of the others.",
                "Remove it, or rename it.",
                line: end.Line
            );
        }
        if (dropped.Count > 0)
            reading.Warn("summary-left-out", $"Left out, as a mean, total or standard deviation of other specimens: {Listed(dropped)}.");
        if (doubtful.Count > 0)
        {
            reading.Warn(
                "summary-row",
                $"Taken for a specimen, but named like a summary of others or equal to their mean: {Listed(doubtful)}. "
                    + "If it is one, remove it or use `exclude` under [specimens] in a study file."
            );
        }
        return dropped.Count > 0 ? content with { Specimens = kept } : content;
    }

    private static void WarnOfLandmarks(IReadOnlyList<string> landmarks, Reading reading)
    {
        if (landmarks.Where(name => NotLandmarks.Contains(Words.Key(name))).ToList() is [_, ..] odd)
        {
            reading.Warn(
                "summary-landmark",
                $"Taken for a landmark: {Wording.List(odd.Select(Words.Quote))}. "
                    + "If it is none, use `exclude` under [landmarks] in a study file."
            );
        }
    }

    private static bool IsSummaryName(string name) =>
        WholeNames.Contains(Words.Key(name))
        || name.ToLowerInvariant().Split([' ', '_', '-', '.', ':', '(', ')']).Any(word => SureWords.Contains(word));

    private static string Listed(List<Specimen> rows) =>
        Wording.List(rows.Select(row => $"{Words.Quote(row.Name ?? "")}{(row.Line is { } line ? $" on line {line}" : "")}"), 5);

    /// <summary>The running sums of each coordinate over some specimens.</summary>
    private sealed class Sums(int width)
    {
        private readonly (int Count, double Sum, double Squares)[] columns = new (int, double, double)[width];

        public void Add(double[] row)
        {
            for (var at = 0; at < width; at++)
            {
                if (!double.IsNaN(row[at]))
                    columns[at] = (columns[at].Count + 1, columns[at].Sum + row[at], columns[at].Squares + row[at] * row[at]);
            }
        }

        /// <summary>Whether a row is their mean to its last digit; or, if it is named as a summary, their sum or deviation.</summary>
        public bool Gives(double[] row, bool named)
        {
            if (!Matches(row, Mean, 0.5) && !named)
                return false;
            var tolerance = HalfLastPlace(row);
            if (named)
                return Matches(row, Mean, tolerance) || Matches(row, Total, tolerance) || Matches(row, Deviation, tolerance);

            // Among specimens that differ by little more than their rounding, any might equal the mean.
            return width >= 6 && Matches(row, Mean, tolerance) && row.Index().Count(value => Deviation(value.Index) > 20 * tolerance) >= 4;
        }

        private static double HalfLastPlace(double[] row) =>
            0.5 * Math.Pow(10, -Enumerable.Range(0, 9).FirstOrDefault(places => row.All(value => Math.Round(value, places) == value), 9));

        private double Total(int at) => columns[at].Sum;

        private double Mean(int at) => columns[at].Sum / columns[at].Count;

        private double Deviation(int at) =>
            Math.Sqrt(Math.Max(0, columns[at].Squares - columns[at].Sum * Mean(at)) / (columns[at].Count - 1));

        private bool Matches(double[] row, Func<int, double> statistic, double tolerance)
        {
            for (var at = 0; at < width; at++)
            {
                // The specimens themselves may have been rounded since the summary was taken.
                var allowed = 2 * tolerance + 1e-6 * Math.Abs(row[at]);
                if (columns[at].Count < FewestSummarised || !(Math.Abs(row[at] - statistic(at)) <= allowed))
                    return false;
            }
            return true;
        }
    }
}
