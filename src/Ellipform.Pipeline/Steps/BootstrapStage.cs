namespace Ellipform.Pipeline;

/// <summary>One step for each comparison, and one for each group's intervals, under the selected model and those marked test = true.</summary>
internal static class BootstrapStage
{
    public static AnalysisResults Run(StudyGraph graph, AnalysisResults selected)
    {
        var models = graph.Study.Models.Where(model => model.Test || model.Name == selected.Selection.Choice.Model).ToList();
        var plans = models.SelectMany(model => ComparisonPlan.All(graph, model)).ToList();
        var comparisons = graph.Runner.Run("Bootstrapping comparisons", plans.Select(plan => Compare(graph, plan)));
        var intervals = graph.Runner.Run(
            "Bootstrapping form matrices",
            graph.Study.FormIntervals ? models.SelectMany(model => graph.Data.Groups.Select(group => Intervals(graph, model, group))) : []
        );
        return graph.Options.DryRun
            ? selected
            : selected with
            {
                Comparisons = [.. plans.Zip(comparisons, (plan, comparison) => plan.With(comparison.Value))],
                FormIntervals = [.. intervals.Select(group => group.Value)],
            };
    }

    private static Step<Comparison> Compare(StudyGraph graph, ComparisonPlan plan) =>
        new(
            plan.Step,
            [
                .. plan.Groups.Select(graph.Ingredient),
                Ingredient.Setting("landmarks", plan.Landmarks),
                .. Ingredient.Settings(plan.Options),
                .. CodeFingerprint.Resampling,
            ],
            plan.Compute
        )
        {
            Work = plan.Work,
            Threaded = true,
            Costly = true,
            Locate = graph.At(plan.Line),
        };

    private static Step<GroupIntervals> Intervals(StudyGraph graph, ModelEntry model, Sample group)
    {
        var step = $"bootstrap/{model.Name}/{group.Name}";
        var options = ComparisonPlan.OptionsOf(graph.Study, model, new(Intervals: graph.Study.Tests.Intervals), step);
        options = options with { Replicates = options.DetailReplicates };
        return new(step, [graph.Ingredient(group), .. Ingredient.Settings(options), .. CodeFingerprint.Resampling], execution =>
            new(model.Name, group.Name, Edma.FormIntervals(group, options, execution))
        )
        {
            Work = (double)options.Replicates * LandmarkPair.Count(group.LandmarkCount) * (group.Count + 30),
            Threaded = true,
            Costly = true,
            Locate = graph.At(model.Line),
        };
    }
}
