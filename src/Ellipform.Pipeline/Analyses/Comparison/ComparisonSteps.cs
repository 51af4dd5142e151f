namespace Ellipform.Pipeline;

/// <summary>A flip test for each comparison and one of all groups at once, and a bootstrap of each under each tested model.</summary>
internal sealed class ComparisonSteps(StudyGraph graph, CodeFingerprint code) : IPlan
{
    /// <summary>Enough for a warning, which is all that the check of allometry gives.</summary>
    private const int AllometryReplicates = 1_999;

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
        ComparisonResult Result(ComparisonPlan plan, int at)
        {
            var flipped = flips.ElementAtOrDefault(at % each.Count)?.Value;
            return plan.With(classical[at].Value) with { Flip = flipped?.Test, Allometry = flipped?.Allometry };
        }

        return new ComparisonResults([.. plans.Select(Result)], flips.ElementAtOrDefault(each.Count)?.Value.Test);
    }

    private Step<Flipped> Flip(ComparisonPlan plan) =>
        FlipStep(
            plan.FlipStep,
            plan.Groups,
            [Ingredient.Setting("landmarks", plan.Landmarks), Ingredient.Setting("paired", plan.Options.Paired)],
            (options, execution) =>
            {
                var test = plan.Flip(options, execution);
                var differInSize = test.Size is { Judged: true } size && TestResult.Rejects(size.P, options.Level);
                var brief = options with { Replicates = Math.Min(options.Replicates, AllometryReplicates) };
                return differInSize && plan is { Kind: ComparisonKind.Form, Options.Paired: false }
                    ? new Flipped(test, Allometry.Check(plan.Groups, brief, execution with { Progress = null }))
                    : new Flipped(test);
            }
        );

    private Step<Flipped>[] AllGroups()
    {
        var paired = each.Exists(plan => plan.Options.Paired);
        Flipped Test(FlipOptions options, Execution execution) =>
            new(paired ? FlipTest.CompareRepeated(Groups, options, execution) : FlipTest.CompareAll(Groups, options, execution));
        return Groups.Count < 3 ? [] : [FlipStep("flip/group", Groups, [Ingredient.Setting("paired", paired)], Test)];
    }

    private Step<Flipped> FlipStep(
        string name,
        IReadOnlyList<Sample> groups,
        Ingredient[] settings,
        Func<FlipOptions, Execution, Flipped> test
    )
    {
        var options = graph.FlipOptions(name);
        Ingredient[] inputs = [.. groups.Select(graph.Ingredient), .. settings, .. Ingredient.Settings(options)];

        // Data that cannot be superimposed may still have mean forms and classical statistics, which the user should not lose.
        Flipped Attempt(Execution execution)
        {
            try
            {
                return test(options, execution);
            }
            catch (InputException error)
            {
                var names = Wording.List(groups.Select(group => group.Name));
                var reason = new Caveat("no-flip-test", $"There is no flip test of {names}. {error.Cause} {Advice.RemedyFor(error)}");
                return new Flipped(new FlipResult { Level = options.Level, Replicates = options.Replicates, Caveats = [reason] });
            }
        }

        return new Step<Flipped>(Stage, name, inputs, code, Attempt)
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

    /// <param name="Allometry">Only for independent groups that differ in size.</param>
    private sealed record Flipped(FlipResult Test, AllometryCheck? Allometry = null);
}
