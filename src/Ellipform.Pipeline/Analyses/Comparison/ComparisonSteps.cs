namespace Ellipform.Pipeline;

/// <summary>A flip test for each comparison and one of all groups at once, and a bootstrap of each under each tested model.</summary>
internal sealed class ComparisonSteps(StudyGraph graph, CodeFingerprint code) : IPlan
{
    // Which comparisons there are, and what can be wrong with them, does not depend on the model.
    private readonly List<ComparisonPlan> each = ComparisonPlan.All(graph, graph.Study.Models[0]);

    public Stage Stage => Stage.Bootstrap;

    public long Bytes =>
        Preflight.BytesPerMatrixEntry * Landmarks * Landmarks * each.Count
        + each.Select(plan => plan.Bytes(graph.Options.Threads)).DefaultIfEmpty().Max();

    private int Landmarks => graph.Data.Landmarks.Count;

    private IReadOnlyList<Sample> Groups => graph.Data.Groups;

    public IResult? Run(AnalysisResults? estimates)
    {
        var flips = graph.Runner.Run("Testing shape", graph.Study.Rules.HasFlipTest ? each.Select(Flip).Concat(AllGroups()) : []);
        var plans = graph.TestedModels(estimates!).SelectMany(model => ComparisonPlan.All(graph, model)).ToList();
        var classical = graph.Runner.Run("Bootstrapping comparisons", plans.Select(Bootstrap));
        if (graph.Options.DryRun)
            return null;
        var results = plans.Select(
            (plan, at) => plan.With(classical[at].Value) with { Flip = flips.ElementAtOrDefault(at % each.Count)?.Value }
        );
        return new ComparisonResults([.. results], flips.ElementAtOrDefault(each.Count)?.Value);
    }

    private Step<FlipResult> Flip(ComparisonPlan plan) =>
        FlipStep(
            plan.FlipStep,
            plan.Groups,
            [Ingredient.Setting("landmarks", plan.Landmarks), Ingredient.Setting("paired", plan.Options.Paired)],
            plan.Flip
        );

    private Step<FlipResult>[] AllGroups()
    {
        var paired = each.Exists(plan => plan.Options.Paired);
        FlipResult Test(FlipOptions options, Execution execution) =>
            paired ? FlipTest.CompareRepeated(Groups, options, execution) : FlipTest.CompareAll(Groups, options, execution);
        return Groups.Count < 3 ? [] : [FlipStep("flip/group", Groups, [Ingredient.Setting("paired", paired)], Test)];
    }

    private Step<FlipResult> FlipStep(
        string name,
        IReadOnlyList<Sample> groups,
        Ingredient[] settings,
        Func<FlipOptions, Execution, FlipResult> test
    )
    {
        var options = graph.FlipOptions(name);
        Ingredient[] inputs = [.. groups.Select(graph.Ingredient), .. settings, .. Ingredient.Settings(options)];

        // Data that cannot be superimposed may still have mean forms and classical statistics, which the user should not lose.
        FlipResult Attempt(Execution execution)
        {
            try
            {
                return test(options, execution);
            }
            catch (InputException error)
            {
                var names = Wording.List(groups.Select(group => group.Name));
                var reason = new Caveat("no-flip-test", $"There is no flip test of {names}. {error.Cause} {Advice.RemedyFor(error)}");
                return new FlipResult { Level = options.Level, Replicates = options.Replicates, Caveats = [reason] };
            }
        }

        return new Step<FlipResult>(Stage, name, inputs, code, Attempt)
        {
            Work = (double)options.Replicates * LandmarkPair.Count(Landmarks) * groups.Sum(group => group.Count),
            Threaded = true,
            Costly = true,
        };
    }

    private Step<Comparison> Bootstrap(ComparisonPlan plan)
    {
        var landmarks = Ingredient.Setting("landmarks", plan.Landmarks);
        Ingredient[] inputs = [.. plan.Groups.Select(graph.Ingredient), landmarks, .. Ingredient.Settings(plan.Options)];
        return new Step<Comparison>(Stage, plan.Step, inputs, code, plan.Compute)
        {
            Work = plan.Work,
            Threaded = true,
            Costly = true,
            Locate = graph.At(plan.Line),
        };
    }
}
