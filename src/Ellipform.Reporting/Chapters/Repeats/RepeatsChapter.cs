namespace Ellipform.Reporting;

internal sealed class RepeatsChapter : IChapter
{
    public string Template => "repeats";

    public string Variable => "repeats";

    public object? Content(ReportContext report) =>
        report.Results.Analysis?.Result<RepeatsResult>() is { } result ? new RepeatsSection(report, result) : null;
}
