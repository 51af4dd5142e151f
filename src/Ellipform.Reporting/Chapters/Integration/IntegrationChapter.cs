using Scriban.Runtime;

namespace Ellipform.Reporting;

internal sealed class IntegrationChapter : IChapter
{
    public string Template => "integration";

    public string Variable => "integration";

    public object? Content(ReportContext report) =>
        report.Results.Analysis?.Result<IntegrationResults>() is not { } results
            ? null
            : new ScriptObject
            {
                ["pairs"] = results.Pairs.Select(pair => new IntegrationSection(report, pair)).ToList(),
                ["formula"] = results.Design?.Formula.Name,
                ["cluster"] = results.Design?.Cluster?.Name,
            };
}
