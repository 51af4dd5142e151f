namespace Ellipform.Pipeline;

/// <summary>Comparisons of groups, of subsets of landmarks, and of growth: a step for each, under each tested model.</summary>
internal sealed class ComparisonAnalysis : IAnalysis
{
    public StudyKind Kind => StudyKind.Analysis;

    public IReadOnlyList<string> Keys => ["compare", "growth", "growth_difference", "subset"];

    public CodeFingerprint Code => CodeFingerprint.OfAnalysis("Comparison", calls: ["Flip", "Inference"]);

    public Study Read(TomlSection root, Study study) => ComparisonReader.Read(root, study);

    public IPlan Plan(StudyGraph graph) => new Steps(graph, Code);

    private sealed class Steps(StudyGraph graph, CodeFingerprint code) : IPlan
    {
        // Which comparisons there are, and what can be wrong with them, does not depend on the model.
        private readonly List<ComparisonPlan> each = ComparisonPlan.All(graph, graph.Study.Models[0]);

        public Stage Stage => Stage.Bootstrap;

        public long Bytes =>
            Preflight.BytesPerMatrixEntry * graph.Data.Landmarks.Count * graph.Data.Landmarks.Count * each.Count
            + each.Select(plan => plan.Bytes(graph.Options.Threads)).DefaultIfEmpty().Max();

        public IResult? Run(AnalysisResults? estimates)
        {
            var plans = graph.TestedModels(estimates!).SelectMany(model => ComparisonPlan.All(graph, model)).ToList();
            var classical = graph.Runner.Run("Bootstrapping comparisons", plans.Select(Bootstrap));
            return graph.Options.DryRun ? null : new ComparisonResults([.. plans.Zip(classical, (plan, done) => plan.With(done.Value))]);
        }

        private Step<Comparison> Bootstrap(ComparisonPlan plan) =>
            new(
                Stage,
                plan.Step,
                [
                    .. plan.Groups.Select(graph.Ingredient),
                    Ingredient.Setting("landmarks", plan.Landmarks),
                    .. Ingredient.Settings(plan.Options),
                ],
                code,
                plan.Compute
            )
            {
                Work = plan.Work,
                Threaded = true,
                Costly = true,
                Locate = graph.At(plan.Line),
            };
    }
}
