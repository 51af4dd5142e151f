namespace Ellipform.Pipeline;

/// <summary>One step for each model and group: the mean form, its moment covariance and its Kronecker covariance.</summary>
internal static class EstimateStage
{
    public static IReadOnlyList<Artefact<GroupFit>> Run(StudyGraph graph) =>
        graph.Runner.Run(
            "Estimating",
            graph.Study.Models.SelectMany(model => graph.Sizes.Groups.Select(group => Estimate(graph, model, group)))
        );

    private static Step<GroupFit> Estimate(StudyGraph graph, ModelEntry model, Sample group)
    {
        var signs = model.Signs?.FirstOrDefault(given => given.Group.Name == group.Name)?.Signs;
        return new Step<GroupFit>(
            Stage.Estimate,
            $"estimate/{model.Name}/{group.Name}",
            [graph.Ingredient(group), .. Ingredient.Settings(model.Model), Ingredient.Setting("signs", signs)],
            CodeFingerprint.Estimate,
            execution =>
            {
                var estimate = MeanForm.Estimate(group, model.Model);
                var published = model.Model.Estimator == Estimator.Published;
                estimate = published && signs is not null ? PublishedFlipFlop.WithSigns(estimate, signs) : estimate;
                var kronecker = published
                    ? PublishedFlipFlop.Fit(group, estimate, execution.Cancellation)
                    : Kronecker(group, estimate.MeanForm, execution.Cancellation);
                return new GroupFit(model.Name, group.Name, estimate, kronecker);
            }
        )
        {
            Locate = graph.At(model.Line),
        };
    }

    private static KroneckerFit Kronecker(Sample group, ReadOnlyMatrix meanForm, CancellationToken cancellation) =>
        RestrictedKronecker.Fit(group, meanForm, cancellation) is { Covariance: not null } fit
            ? fit
            : ShrunkenKronecker.Fit(group, meanForm, cancellation);
}
