namespace Ellipform.Pipeline;

/// <summary>Comparisons of groups, of subsets of landmarks, and of growth.</summary>
internal sealed class ComparisonAnalysis : IAnalysis
{
    public StudyKind Kind => StudyKind.Analysis;

    public IReadOnlyList<string> Keys => ["compare", "growth", "growth_difference", "subset"];

    public CodeFingerprint Code => CodeFingerprint.OfAnalysis("Comparison", calls: ["Designs", "Flip", "Inference"]);

    public Study Read(TomlSection root, Study study) => ComparisonReader.Read(root, study);

    public IPlan Plan(StudyGraph graph) => new ComparisonSteps(graph, Code);
}
