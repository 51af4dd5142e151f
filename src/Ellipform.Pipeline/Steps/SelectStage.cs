namespace Ellipform.Pipeline;

/// <summary>The steps that judge the models, and the one that chooses among them.</summary>
internal sealed class SelectStage(StudyGraph graph, IReadOnlyList<Artefact<GroupFit>> fits)
{
    private Study Study => graph.Study;

    private IReadOnlyList<Sample> Groups => graph.Sizes.Groups;

    /// <param name="alongside">The analyses of this stage, which do not wait for the choice.</param>
    public AnalysisResults Run(IEnumerable<IPlan> alongside)
    {
        var judgesLaws = Study.Rules.HasLikelihood;
        var shapes = graph.Runner.Run("Comparing mean shapes", Groups.Select(Shapes));
        var likelihoods = graph.Runner.Run(
            "Computing likelihoods",
            judgesLaws ? Study.Models.SelectMany(model => Groups.Select(group => Likelihood(model, group))) : []
        );
        var kurtosis = graph.Runner.Run("Estimating kurtosis", judgesLaws ? Groups.Select(KurtosisOf) : []);
        var others = alongside.Select(plan => plan.Run(estimates: null)).OfType<IResult>().ToList();

        var judged = new ModelJudge(Study, Values(fits), Values(shapes), Values(likelihoods), Values(kurtosis));
        var selection = graph.Runner.Run(
            "Selecting a model",
            new Step<SelectionResult>(
                Stage.Select,
                "select/model",
                [
                    .. fits.Select(fit => fit.Ingredient),
                    .. shapes.Select(shape => shape.Ingredient),
                    .. likelihoods.Select(likelihood => likelihood.Ingredient),
                    .. kurtosis.Select(estimate => estimate.Ingredient),
                    Ingredient.Setting("model", Study.Models.Select(model => model.Model).ToList()),
                    Ingredient.Setting("candidate", Study.Models.Select(model => model.Candidate).ToList()),
                    Ingredient.Setting("method", Study.Method),
                    Ingredient.Setting("control", Study.Control),
                    Ingredient.Setting("select_by", Study.SelectBy),
                    Ingredient.Setting("covariance_distance", Study.CovarianceDistance),
                ],
                CodeFingerprint.Estimate,
                execution => judged.Select(execution.Cancellation)
            )
        );
        return new AnalysisResults(Values(fits), Values(shapes), Values(likelihoods), Values(kurtosis), selection.Value)
        {
            Analyses = others,
            Sizes = graph.Sizes,
        };
    }

    private static List<T> Values<T>(IEnumerable<Artefact<T>> artefacts) => [.. artefacts.Select(artefact => artefact.Value)];

    private Artefact<GroupFit> Fit(ModelEntry model, Sample group) =>
        fits.First(fit => fit.Value.Model == model.Name && fit.Value.Group == group.Name);

    private Step<GroupShapes> Shapes(Sample group)
    {
        var own = Study.Models.Select(model => Fit(model, group)).ToList();
        var baseline = Study.Baseline?.Select(graph.Landmark).ToList() ?? [0, 1];
        return new Step<GroupShapes>(
            Stage.Select,
            $"select/shapes/{group.Name}",
            [graph.Ingredient(group), .. own.Select(fit => fit.Ingredient), Ingredient.Setting("baseline", baseline)],
            CodeFingerprint.Estimate,
            _ => ReferenceShapes.Of(group, Values(own), baseline[0], baseline[1])
        );
    }

    private Step<GroupLikelihood> Likelihood(ModelEntry model, Sample group)
    {
        var fit = Fit(model, group);
        LawFit Compute(Execution execution) =>
            fit.Value.Unshrunken is { } covariance
                ? LawLikelihood.Fit(group, model.Model, fit.Value.Estimate.MeanForm, covariance, execution.Cancellation)
                : new LawFit(LogLikelihood: null, Scale: null, Caveats: []);
        return new Step<GroupLikelihood>(
            Stage.Select,
            $"select/likelihood/{model.Name}/{group.Name}",
            [graph.Ingredient(group), fit.Ingredient, .. Ingredient.Settings(model.Model)],
            CodeFingerprint.Estimate,
            execution => new GroupLikelihood(model.Name, group.Name, Compute(execution))
        )
        {
            Locate = graph.At(model.Line),
        };
    }

    /// <remarks>At the first model's fit: the law barely moves the mean form, and the selected model is not yet known.</remarks>
    private Step<GroupKurtosis> KurtosisOf(Sample group)
    {
        var (fit, name) = (Fit(Study.Models[0], group), $"select/kurtosis/{group.Name}");
        var (form, covariance) = (fit.Value.Estimate.MeanForm, fit.Value.Unshrunken);
        return new Step<GroupKurtosis>(
            Stage.Select,
            name,
            [graph.Ingredient(group), fit.Ingredient, Ingredient.Setting("level", Study.Level), Ingredient.Setting("seed", Study.Seed)],
            CodeFingerprint.Estimate,
            _ => new GroupKurtosis(group.Name, Kurtosis.Estimate(group, form, covariance, Study.Level, new RandomStream(Study.Seed, name)))
        );
    }
}
