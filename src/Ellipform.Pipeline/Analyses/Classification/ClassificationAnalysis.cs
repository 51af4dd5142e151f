using System.Text.Json.Serialization;

namespace Ellipform.Pipeline;

public sealed partial record Study
{
    /// <summary>Whether to classify the specimens. Those of unknown group are then held out of every other analysis.</summary>
    [JsonPropertyOrder(3), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Classify { get; init; }
}

/// <summary>Cross-validated classification of the study's groups, in one step.</summary>
internal sealed class ClassificationAnalysis : IAnalysis
{
    public StudyKind Kind => StudyKind.Analysis;

    public IReadOnlyList<string> Keys => ["classify"];

    public CodeFingerprint Code => CodeFingerprint.OfAnalysis("Classification", calls: ["Classification", "Designs", "Flip", "Inference"]);

    public Study Read(TomlSection root, Study study) =>
        root["classify"] is not { } given || !given.Switch() ? study
        : study.Rules.HasFlipTest ? study with { Classify = true }
        : throw given.Error("The published method has no classification.", "Remove it, or change method.");

    public IPlan? Plan(StudyGraph graph)
    {
        var (study, groups) = (graph.Study, graph.Data.Groups);
        if (!study.Classify)
            return null;
        try
        {
            if (groups is [var only])
            {
                throw new InputException(
                    $"The specimens of known group are all in {only.Name}, so there is nothing to classify them into.",
                    "Say where the groups are with `group_by` or `group_table` under [[data]] (--group-by, --group-table)."
                );
            }
            var options = new ClassificationOptions
            {
                Clusters = [.. study.Designs.Select(design => design.Cluster?.Name).OfType<string>().Distinct()],
                Paired = study.IsPaired || study.Individual is not null,
                Level = study.Level,
            };
            return new ClassificationPlan(graph, Code, options, Classifier.Of(groups, options));
        }
        catch (InputException error)
        {
            throw graph.At()(error);
        }
    }

    private sealed class ClassificationPlan(StudyGraph graph, CodeFingerprint code, ClassificationOptions options, Classifier classifier)
        : IPlan
    {
        public Stage Stage => Stage.Bootstrap;

        public long Bytes => classifier.EstimateBytes(graph.Data.Unknown?.Count ?? 0, graph.Options.Threads);

        public IResult? Run(AnalysisResults? estimates)
        {
            var (groups, unknown) = (graph.Data.Groups, graph.Data.Unknown);
            Ingredient[] inputs =
            [
                .. groups.Append(unknown).OfType<Sample>().Select(graph.Ingredient),
                new("the choice of related specimens", Digest.Of(string.Join(',', classifier.Units))),
                Ingredient.Setting("level", options.Level),
            ];
            var step = new Step<ClassificationResult>(Stage, "classification", inputs, code, execution =>
                classifier.Run(unknown, execution)
            )
            {
                Threaded = true,
                Costly = true,
                Locate = graph.At(),
            };
            var result = graph.Runner.Run("Classifying specimens", step);
            return graph.Options.DryRun ? null : new ClassificationResults(result.Value, options);
        }
    }
}
