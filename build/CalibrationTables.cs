using System.Globalization;
using Microsoft.VisualBasic.FileIO;

namespace Ellipform.Building;

/// <summary>The manual's calibration tables, made from the tidy table of a simulation.</summary>
/// <param name="withEffect">The scenarios whose shares of rejections are powers.</param>
internal sealed class CalibrationTables(string simulationCsv, HashSet<string> withEffect)
{
    private const double HighestSize = 0.07;

    private static readonly string[] Estimators = ["published", "gram", "distance", "Procrustes"];
    private static readonly string[] Tests = ["flip", "Procrustes", "max-t", "T centred", "Z", "T reference", "T pooled"];

    private readonly List<Mean> means = Read(simulationCsv);

    private IEnumerable<IGrouping<(string Scenario, string Specimens), Mean>> Cases =>
        means.GroupBy(mean => (mean.Scenario, mean.Specimens));

    /// <summary>Each table replaces the lines between the comment with its name and the next blank line.</summary>
    public void WriteInto(string page)
    {
        var lines = File.ReadAllLines(page).ToList();
        foreach (var (name, table) in new[] { ("estimators", Errors()), ("tests", Rates()), ("sizes", Sizes()), ("terms", Terms()) })
        {
            var start = lines.IndexOf($"<!-- Calibrate: {name} -->") + 1;
            if (start == 0)
                throw new InvalidOperationException($"{page} has no line <!-- Calibrate: {name} -->.");
            lines.RemoveRange(start, lines.Skip(start).TakeWhile(line => line.Length > 0).Count());
            lines.InsertRange(start, table);
        }
        File.WriteAllText(page, string.Join('\n', lines) + '\n');
    }

    private static List<Mean> Read(string file)
    {
        static double Number(string text) => text.Length == 0 ? double.NaN : double.Parse(text, CultureInfo.InvariantCulture);
        using var parser = new TextFieldParser(file) { Delimiters = [","] };
        var (columns, rows) = (parser.ReadFields()!, new List<Mean>());
        while (parser.ReadFields() is { } cells)
        {
            var row = columns.Zip(cells).ToDictionary();
            var sizes = string.Join(" + ", new[] { row["n_first"], row["n_second"], row["n_further"] }.Where(size => size.Length > 0));
            rows.Add(new(row["scenario"], sizes, row["quantity"], row["subject"], Number(row["mean"]), Number(row["monte_carlo_error"])));
        }
        return rows;
    }

    private static IEnumerable<string> Markdown(string[] headings, IEnumerable<string[]> rows) =>
        [
            $"| {string.Join(" | ", headings)} |",
            string.Concat(headings.Select(_ => "|---")) + "|",
            .. rows.Select(row => $"| {string.Join(" | ", row)} |"),
        ];

    private static Mean? Find(IEnumerable<Mean> found, string subject) => found.FirstOrDefault(mean => mean.Subject == subject);

    /// <summary>Half goes up, where the binary fraction would decide it by chance.</summary>
    private static string Share(Mean? mean) => mean is null ? "" : ((decimal)mean.Value).ToString(".000", CultureInfo.InvariantCulture);

    private static string Marked(Mean? term) =>
        term switch
        {
            { Quantity: "power" } => $"*{Share(term)}*",
            { Value: > HighestSize } => $"**{Share(term)}**",
            _ => Share(term),
        };

    private static string Percent(double share) => (100 * share).ToString(share >= 0.1 ? "N0" : "G2", CultureInfo.InvariantCulture) + "%";

    private static string Bias(Mean? mean) => FormattableString.Invariant($"{100 * mean?.Value:+0.00;−0.00}% ± {100 * mean?.Error:0.00}");

    private IEnumerable<string> Errors() =>
        Markdown(
            ["Scenario", "n", "Error in", "Published", "`gram`", "`distance`", "Procrustes"],
            Cases
                .GroupBy(found => found.Key.Scenario, (_, sizes) => sizes.Last())
                .SelectMany(largest => largest.GroupBy(mean => mean.Quantity))
                .Where(quantity => quantity.Key is "form error" or "covariance error")
                .Select(
                    string[] (errors) =>
                        [
                            errors.First().Scenario,
                            errors.First().Specimens,
                            errors.Key == "form error" ? "Distances" : "Covariance",
                            .. Estimators.Select(estimator => Percent(Find(errors, estimator)!.Value)),
                        ]
                )
        );

    private IEnumerable<string> Rates() =>
        Markdown(
            ["Scenario", "n", .. Tests, "Cover, flip", "Cover, max-t"],
            Cases
                .Where(found => found.Any(mean => mean.Quantity == "rejection"))
                .OrderBy(found => withEffect.Contains(found.Key.Scenario))
                .Select(
                    string[] (found) =>
                        [
                            found.Key.Scenario,
                            found.Key.Specimens,
                            .. Tests.Select(test => Rejections(found, Find(found, test))),
                            Share(Find(found, "flip simultaneous")),
                            Share(Find(found, "simultaneous")),
                        ]
                )
        );

    private string Rejections(IEnumerable<Mean> found, Mean? test) =>
        test is null ? ""
        : !withEffect.Contains(test.Scenario) && test.Value > HighestSize ? $"**{Share(test)}**"
        : withEffect.Contains(test.Scenario) && test.Value == Tests.Max(other => Find(found, other)?.Value) ? $"*{Share(test)}*"
        : Share(test);

    private IEnumerable<string> Sizes() =>
        Markdown(
            ["Scenario", "n", "Bias, flip", "Bias, mean forms", "Cover, flip", "Cover, bootstrap", "Form, each", "Form, all"],
            Cases
                .Where(found => found.Key.Scenario.Contains("size CV", StringComparison.Ordinal))
                .Select(
                    string[] (found) =>
                        [
                            found.Key.Scenario,
                            found.Key.Specimens,
                            Bias(Find(found, "flip log size ratio")),
                            Bias(Find(found, "log size ratio")),
                            Share(Find(found, "flip size ratio")),
                            Share(Find(found, "size ratio")),
                            Share(Find(found, "form pointwise")),
                            Share(Find(found, "form simultaneous")),
                        ]
                )
        );

    private IEnumerable<string> Terms() =>
        Markdown(
            ["Scenario", "n", "Term", "Shape", "Spread"],
            means
                .Where(mean => mean.Quantity is "false positive" or "power")
                .GroupBy(mean => (mean.Scenario, mean.Specimens, Term: mean.Subject.Split(": ")[1]))
                .Select(
                    string[] (found) =>
                        [
                            found.Key.Scenario,
                            found.Key.Specimens,
                            $"`{found.Key.Term}`",
                            Marked(Find(found, $"shape: {found.Key.Term}")),
                            Marked(Find(found, $"spread: {found.Key.Term}")),
                        ]
                )
        );

    private sealed record Mean(string Scenario, string Specimens, string Quantity, string Subject, double Value, double Error);
}
