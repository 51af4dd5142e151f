namespace Ellipform.Pipeline;

/// <summary>Draws specimens from a known truth, and measures what the estimators, tests and intervals do with them.</summary>
internal sealed class SimulationAnalysis : IAnalysis
{
    private const int Replicates = 199;

    public StudyKind Kind => StudyKind.Simulation;

    public IReadOnlyList<string> Keys => ["repetitions", "block", "population", "scenario"];

    public CodeFingerprint Code => CodeFingerprint.OfAnalysis("Simulation", calls: ["Designs", "Flip", "Inference", "Simulation"]);

    public Study Read(TomlSection root, Study study) =>
        study with
        {
            Replicates = root["replicates"] is null ? Replicates : study.Replicates,
            Simulation = SimulationReader.Read(root),
        };

    public IPlan Plan(StudyGraph graph) => new SimulationPlan(graph, Code, graph.Study.Simulation!);
}
