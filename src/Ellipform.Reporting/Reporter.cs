namespace Ellipform.Reporting;

/// <summary>Renders a study's results as CSV tables, figures, and reports in HTML and LaTeX.</summary>
public sealed class Reporter : IReporter
{
    private readonly Lazy<TexProgram?> tex = new(TexProgram.Find);

    public string? TexEngine => tex.Value?.Name;

    /// <summary>The built-in templates, for a user to start from.</summary>
    public static IEnumerable<OutputFile> Templates() => TemplateSet.BuiltInNames.Select(name => new OutputFile(name, TemplateSet.BuiltIn(name)));

    public void WarmUp() => Render(Rehearsal.Results(), CancellationToken.None);

    public RenderedReport Render(StudyResults results, CancellationToken cancellation)
    {
        var (tables, templates, manuscript) = (new ResultTables(results), new TemplateSet(results.Templates), new Manuscript());
        var (provenance, variables) = (results.Provenance.ToJson(), manuscript.Functions());
        var model = new ReportModel(results, tables, provenance, variables);
        var body = manuscript.Read(templates.Render(model.Outline, variables));
        var findings = manuscript.Read(templates.Render("findings", variables)).ConvertAll(block => manuscript.Write(block, Markup.Plain));

        var files = new List<OutputFile>();
        var figures = new Dictionary<PlacedExhibit, DrawnFigure>();
        var (html, latex) = (new Layout(manuscript, templates, Markup.Html, "html"), new Layout(manuscript, templates, Markup.Tex, "tex"));
        foreach (var placed in manuscript.Exhibits)
        {
            cancellation.ThrowIfCancellationRequested();
            if (placed.Exhibit is Figure figure)
            {
                var drawn = figures[placed] = figure.Draw().Render(placed.Anchor, figure.Caption);
                files.AddRange([new($"figures/{placed.Stem}.svg", drawn.Svg + "\n"), new($"figures/{placed.Stem}.pdf", drawn.Pdf)]);
            }
            else
            {
                files.Add(new($"tables/{placed.Stem}.tex", latex.Table(placed)));
            }
        }
        files.AddRange(tables.All.Select(table => table.ToCsv()));
        files.Add(new("provenance.json", provenance));
        files.Add(new("report.tex", latex.Report(results.Study, model.Title, body, figures)));
        files.Add(new("report.html", html.Report(results.Study, model.Title, body, figures)));

        var unused = results.Templates.Keys.Except(TemplateSet.BuiltInNames).Except(templates.Used).Select(name =>
            $"The template {name} replaces no built-in one and is included by none. {Spelling.Suggest(name, TemplateSet.BuiltInNames)}");
        return new(files, new(findings, [.. model.Cautions, .. unused], [.. tables.Claims.Where(check => check.Broken).Select(check => check.Sentence)]));
    }

    public byte[] Typeset(IReadOnlyList<OutputFile> files, CancellationToken cancellation) => tex.Value!.Typeset(files, cancellation);
}
