using System.Globalization;
using Scriban.Runtime;

namespace Ellipform.Reporting;

/// <summary>Hands a manuscript to the layout templates of one format, with every string already escaped for it.</summary>
/// <param name="format">"html" or "tex", as in the templates' names.</param>
internal sealed class Layout(Manuscript manuscript, TemplateSet templates, Markup markup, string format)
{
    /// <summary>A longer table may run over a page.</summary>
    private const int RowsToAPage = 42;

    /// <summary>About how many characters of a small table fit on a line.</summary>
    private const int LineLength = 105;

    public string Report(Study study, string title, List<List<Part>> body, IReadOnlyDictionary<PlacedExhibit, DrawnFigure> figures)
    {
        var blocks = new ScriptArray();
        var (section, subsection, appendix) = (0, 0, 0);
        foreach (var block in body)
        {
            if (block is [Title heading])
            {
                (section, subsection) = heading.Kind switch
                {
                    "section" => (section + 1, 0),
                    "subsection" => (section, subsection + 1),
                    _ => (section, 0),
                };
                var number = heading.Kind switch
                {
                    "section" => $"{section}",
                    "subsection" => $"{section}.{subsection}",
                    "appendix" => ((char)('A' + appendix++)).ToString(),
                    _ => "",
                };
                blocks.Add(
                    new ScriptObject
                    {
                        ["kind"] = heading.Kind,
                        ["text"] = markup.Text(heading.Text),
                        ["number"] = number,
                        ["anchor"] = $"part-{blocks.Count}",
                    }
                );
            }
            else if (block is [Placement placement] && manuscript.Find(placement.Exhibit) is { } placed)
            {
                blocks.Add(placement.Exhibit is Figure ? Figure(placed, figures[placed]) : TableBlock(placed));
            }
            else if (block is [Bullet, ..])
            {
                if (blocks.LastOrDefault() is not ScriptObject last || !Equals(last["kind"], "list"))
                    blocks.Add(last = new() { ["kind"] = "list", ["items"] = new ScriptArray() });
                ((ScriptArray)last["items"]!).Add(manuscript.Write(block, markup));
            }
            else
            {
                blocks.Add(
                    new ScriptObject
                    {
                        ["kind"] = block is [Formula { Display: true }] ? "equation" : "paragraph",
                        ["text"] = manuscript.Write(block, markup),
                    }
                );
            }
        }
        return templates.Render(
            $"report.{format}",
            new()
            {
                ["title"] = markup.Text(title),
                ["authors"] = markup.Text(Wording.List(study.Report.Authors, most: int.MaxValue)),
                ["version"] = Provenance.Version,
                ["blocks"] = blocks,
                ["style"] = format == "html" ? templates.Text("style.css") : "",
                ["script"] = format == "html" ? templates.Text("script.js") : "",
            }
        );
    }

    public string Table(PlacedExhibit placed)
    {
        var view = (TableView)placed.Exhibit;
        var lengths = view
            .Headings.Select(
                (heading, column) =>
                    Math.Max(
                        heading.Text.Split(' ', '\n').Max(word => word.Length) + 2,
                        Math.Min(view.Rows.Max(row => row[column].Length) + 1, heading.Kind == ColumnKind.Prose ? 90 : 28)
                    )
            )
            .ToList();

        // Prose columns share what the others leave of a line.
        var prose = lengths.Where((_, column) => view.Headings[column].Kind == ColumnKind.Prose).Sum();
        var squeeze = Math.Clamp((LineLength - 2.0 * lengths.Count - (lengths.Sum() - prose)) / Math.Max(prose, 1), 0.3, 1);
        var widths = lengths
            .Select((length, column) => 2 + length * (view.Headings[column].Kind == ColumnKind.Prose ? squeeze : 1))
            .ToList();

        var table = Captioned(placed);
        table["columns"] = new ScriptArray(
            view.Headings.Select(
                (heading, column) =>
                    new ScriptObject
                    {
                        ["lines"] = new ScriptArray(heading.Text.Split('\n').Select(markup.Text)),
                        ["kind"] = Spelling.Of(heading.Kind),
                        ["width"] = (Math.Floor(1000 * widths[column] / Math.Max(widths.Sum(), LineLength)) / 1000).ToString(
                            "F3",
                            CultureInfo.InvariantCulture
                        ),
                    }
            )
        );
        table["rows"] = new ScriptArray(
            view.Rows.Select(row => new ScriptArray(
                row.Select(
                    (cell, column) =>
                        view.Headings[column].Kind == ColumnKind.Formula ? markup.Formula(cell, display: false) : markup.Text(cell)
                )
            ))
        );
        table["long"] = view.Rows.Count > RowsToAPage || prose > 0;
        table["note"] = view.Note is null ? null : markup.Text(view.Note);
        table["csv"] = view.Source is null ? null : markup.Text(view.Source.CsvPath);
        return templates.Render($"table.{format}", table);
    }

    private ScriptObject TableBlock(PlacedExhibit placed) =>
        new()
        {
            ["kind"] = "table",
            ["stem"] = placed.Stem,
            ["text"] = format == "html" ? Table(placed) : null,
        };

    private ScriptObject Figure(PlacedExhibit placed, DrawnFigure drawn)
    {
        var figure = Captioned(placed);
        figure["svg"] = drawn.Svg;
        figure["scene"] = format == "html" && ((Figure)placed.Exhibit).Solid is { } solid ? markup.Text(solid().ToJson()) : null;
        return figure;
    }

    private ScriptObject Captioned(PlacedExhibit placed) =>
        new()
        {
            ["kind"] = placed.Kind.ToLowerInvariant(),
            ["number"] = placed.Number,
            ["anchor"] = placed.Anchor,
            ["stem"] = placed.Stem,
            ["caption"] = markup.Text(placed.Exhibit.Caption),
        };
}
