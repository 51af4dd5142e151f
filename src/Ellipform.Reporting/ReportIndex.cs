using System.Text.Json;
using Scriban.Runtime;

namespace Ellipform.Reporting;

/// <summary>A page that links the reports in the sub-folders of one folder.</summary>
public static class ReportIndex
{
    public static OutputFile Of(string folder)
    {
        var reports = (Directory.Exists(folder) ? Directory.GetDirectories(folder) : [])
            .Where(report => File.Exists(Path.Combine(report, "report.html")) && File.Exists(Path.Combine(report, "provenance.json")))
            .Order(StringComparer.Ordinal)
            .Select(Entry)
            .ToList();
        return reports.Count > 0
            ? new("index.html", Render(reports))
            : throw new InputException("No sub-folder holds a report.", "Run a study first, or name the folder above the reports.", folder);
    }

    private static string Render(List<ScriptObject> reports)
    {
        var templates = new TemplateSet(new Dictionary<string, UserTemplate>());
        return templates.Render("index.html", new() { ["reports"] = reports, ["style"] = templates.Text("style.css") });
    }

    private static ScriptObject Entry(string report)
    {
        var (name, path) = (Path.GetFileName(report), Path.Combine(report, "provenance.json"));
        try
        {
            using var provenance = JsonDocument.Parse(File.ReadAllBytes(path));
            var settings = provenance.RootElement.GetProperty("settings");
            return new()
            {
                ["folder"] = Uri.EscapeDataString(name),
                ["title"] = Markup.Html.Text((settings.TryGetProperty("title", out var title) ? title.GetString() : null) ?? name),
                ["kind"] = settings.TryGetProperty("simulation", out _)
                    ? "simulation"
                    : Markup.Html.Text($"{settings.GetProperty("method")} method"),
                ["pdf"] = File.Exists(Path.Combine(report, "report.pdf")),
            };
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new InputException("This is not as Ellipform wrote it.", "Run its study again.", path);
        }
    }
}
