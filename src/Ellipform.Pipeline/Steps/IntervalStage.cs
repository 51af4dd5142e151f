namespace Ellipform.Pipeline;

/// <summary>One step for the intervals of each group's form matrix, under each tested model.</summary>
internal static class IntervalStage
{
    /// <returns>Nothing in a dry run.</returns>
    public static List<GroupIntervals> Run(StudyGraph graph, AnalysisResults estimates)
    {
        var models = graph.Study.FormIntervals ? graph.TestedModels(estimates) : [];
        var intervals = graph.Runner.Run(
            "Bootstrapping form matrices",
            models.SelectMany(model => graph.Data.Groups.Select(group => Intervals(graph, model, group)))
        );
        return graph.Options.DryRun ? [] : [.. intervals.Select(group => group.Value)];
    }

    private static Step<GroupIntervals> Intervals(StudyGraph graph, ModelEntry model, Sample group)
    {
        var step = $"bootstrap/{model.Name}/{group.Name}";
        var options = graph.BootstrapOptions(model, new TestSettings(Intervals: graph.Study.Tests.Intervals), step);
        options = options with { Replicates = options.DetailReplicates };
        return new Step<GroupIntervals>(
            Stage.Bootstrap,
            step,
            [graph.Ingredient(group), .. Ingredient.Settings(options)],
            CodeFingerprint.Resampling,
            execution => new GroupIntervals(model.Name, group.Name, Edma.FormIntervals(group, options, execution))
        )
        {
            Work = (double)options.Replicates * LandmarkPair.Count(group.LandmarkCount) * (group.Count + 30),
            Threaded = true,
            Costly = true,
            Locate = graph.At(model.Line),
        };
    }
}
