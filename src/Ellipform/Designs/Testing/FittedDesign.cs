namespace Ellipform;

/// <summary>A design's specimens, straightened about its full model, on which any of its terms can be tested.</summary>
internal sealed class FittedDesign
{
    private readonly string subject;

    public FittedDesign(List<Sample> samples, DesignModel model, string subject, CancellationToken cancellation)
    {
        if (model.HasSize && samples.Exists(sample => sample.HasMissing))
            model = model.WithSize(FilledSize(samples, model.WithoutSize(), cancellation));
        var responses = Straightening.Of(samples, model.Matrix(model.Terms), model.Strata, cancellation);

        // A model that has size leaves none of it over, and the design's checks have already found that it varies.
        (Model, Responses, this.subject) = (model, model.HasSize ? responses with { SizeVaries = true } : responses, subject);
    }

    public DesignModel Model { get; }

    public Responses Responses { get; }

    public TermTests Test(int index, ContrastPlan plan, FlipOptions options, Execution execution)
    {
        var (term, sizeModel) = (Model.Terms[index], Model.WithoutSize());
        var planned = plan.Of(term);
        var isOwnContrast = term is { Kind: not TermKind.Interaction, Df: 1 };
        var runs = 1 + (isOwnContrast ? 0 : planned.Count);
        var part = execution.Progress is { } progress ? execution with { Progress = share => progress(share / runs) } : execution;

        var effects = Run(term.Name, model => model.Hypothesis(term));
        var contrasts = planned.ConvertAll(contrast =>
        {
            var name = plan.Name(contrast);
            return contrast.With(name, isOwnContrast ? effects : Run(name, model => model.Hypothesis(term, contrast)));
        });
        return new(term.Name, term.Kind, effects, contrasts.AsReadOnly());

        FlipResult Run(string name, Func<DesignModel, FlipDesign> hypothesis)
        {
            var ofShape = hypothesis(Model);
            var ofSize =
                term.HasSize ? null
                : Model.HasSize ? hypothesis(sizeModel)
                : ofShape;
            return new FlipAnalysis(Responses, subject, options, part).Test(ofShape, ofSize, spread: term.OnlyFactors, name);
        }
    }

    /// <summary>A specimen that lacks landmarks is measured with them filled in, or it would seem small.</summary>
    private static Covariate FilledSize(List<Sample> samples, DesignModel sizeFree, CancellationToken cancellation)
    {
        var matrix = sizeFree.Matrix(sizeFree.Terms);
        var logSizes = new FittedForms(new UsableData(samples, matrix, sizeFree.Strata), matrix, cancellation).LogSizes;

        // A specimen with too few landmarks has no response, so any finite size will do.
        var typical = logSizes.Where(double.IsFinite).Average();
        return DesignData.SizeCovariate(Array.ConvertAll(logSizes, logSize => double.IsFinite(logSize) ? logSize : typical));
    }
}
