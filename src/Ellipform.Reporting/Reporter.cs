namespace Ellipform.Reporting;

/// <summary>Renders a study's results as CSV tables, figures, and reports in HTML and LaTeX.</summary>
public sealed class Reporter : IReporter
{
    private readonly Lazy<TexProgram?> tex = new(TexProgram.Find);

    public string? TexEngine => tex.Value?.Name;

    /// <summary>The built-in templates, for a user to start from.</summary>
    public static IEnumerable<OutputFile> Templates() =>
        TemplateSet.BuiltInNames.Select(name => new OutputFile(name, TemplateSet.BuiltIn(name)));

    public void WarmUp() => Render(Rehearsal.Results(), new() { Threads = 1 });

    public RenderedReport Render(StudyResults results, Execution execution)
    {
        var (tables, templates, manuscript) = (new StudyTables(results), new TemplateSet(results.Templates), new Manuscript());
        var (provenance, variables) = (results.Provenance.ToJson(), manuscript.Functions());
        var model = new ReportModel(results, tables, templates, provenance, variables);
        var body = manuscript.Read(templates.Render(model.Outline, variables));
        var findings = manuscript.Read(templates.Render("findings", variables)).ConvertAll(block => manuscript.Write(block, Markup.Plain));

        var placedFigures = manuscript.Exhibits.Where(placed => placed.Exhibit is Figure).ToList();
        var figures = placedFigures.Zip(SideBySide(placedFigures, Draw, execution)).ToDictionary();
        var (html, latex) = (new Layout(manuscript, templates, Markup.Html, "html"), new Layout(manuscript, templates, Markup.Tex, "tex"));
        var files = new List<OutputFile>();
        foreach (var placed in manuscript.Exhibits)
        {
            files.AddRange(
                figures.TryGetValue(placed, out var drawn)
                    ? [new($"figures/{placed.Stem}.svg", drawn.Svg + "\n"), new($"figures/{placed.Stem}.pdf", drawn.Pdf)]
                    : [new($"tables/{placed.Stem}.tex", latex.Table(placed))]
            );
        }
        files.AddRange(SideBySide(tables.All, table => table.ToCsv(), execution));
        files.Add(new("provenance.json", provenance));
        files.Add(new("report.tex", latex.Report(results.Study, model.Title, body, figures)));
        files.Add(new("report.html", html.Report(results.Study, model.Title, body, figures)));

        var ofTemplates = templates.Warnings(results.Study.Rules.HasFlipTest).Concat(model.Unplaced());
        var broken = tables.Claims.Where(check => check.Broken).Select(check => check.Sentence);
        return new RenderedReport(files, new RunSummary(findings, [.. model.Cautions, .. ofTemplates], BrokenClaims: [.. broken]));
    }

    public byte[] Typeset(IReadOnlyList<OutputFile> files, CancellationToken cancellation) => tex.Value!.Typeset(files, cancellation);

    internal static IReadOnlyList<PlacedExhibit> Exhibits(StudyResults results)
    {
        var (manuscript, templates) = (new Manuscript(), new TemplateSet(results.Templates));
        var variables = manuscript.Functions();
        var model = new ReportModel(results, new StudyTables(results), templates, results.Provenance.ToJson(), variables);
        manuscript.Read(templates.Render(model.Outline, variables));
        return manuscript.Exhibits;
    }

    private static DrawnFigure Draw(PlacedExhibit placed) => ((Figure)placed.Exhibit).Draw().Render(placed.Anchor, placed.Exhibit.Caption);

    private static TResult[] SideBySide<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> make, Execution execution)
    {
        var made = new TResult[items.Count];
        Parallel.For(
            0,
            items.Count,
            new() { MaxDegreeOfParallelism = execution.Threads, CancellationToken = execution.Cancellation },
            index => made[index] = make(items[index])
        );
        return made;
    }
}
