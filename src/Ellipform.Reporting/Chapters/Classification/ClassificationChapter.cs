namespace Ellipform.Reporting;

internal sealed class ClassificationChapter : IChapter
{
    public string Template => "classification";

    public string Variable => "classification";

    public object? Content(ReportContext report) =>
        report.Results.Analysis?.Result<ClassificationResults>() is { } results ? new ClassificationSection(report, results) : null;
}
