namespace Ellipform;

/// <summary>Tests one term on each response of straightened specimens, and puts the outcome into ratios and caveats.</summary>
/// <param name="subject">What is being compared, for messages: "mutant and control".</param>
internal sealed class FlipAnalysis(Responses responses, string subject, FlipOptions options, Execution execution)
{
    /// <summary>The part in the progress of a response with one column.</summary>
    private const double SmallShare = 1.0 / 32;

    /// <summary>The same, with a row for each individual. See <see cref="Responses.Differences"/>.</summary>
    public FlipAnalysis OfDifferences(int[] individuals) => new(responses.Differences(individuals), subject, options, execution);

    public FlipResult Test(FlipDesign design, bool spread) => Test(design, ofSize: design, spread, term: null);

    /// <param name="ofSize">The same hypothesis in the model for the response size; null if it has no meaning there.</param>
    /// <param name="term">For messages, if the subject is a design with terms of its own.</param>
    public FlipResult Test(FlipDesign design, FlipDesign? ofSize, bool spread, string? term)
    {
        var shape = FlipEngine.Test(design, responses.Shape, options, execution, share: 1 - (spread ? 2 : 1) * SmallShare);
        double[][] sizes = responses.SizeVaries && ofSize is not null ? [responses.Size] : [];
        var size = FlipEngine.Test(ofSize ?? design, sizes, options, execution, SmallShare);
        var scatter = spread ? TestSpread(design) : null;

        var distances = new List<FlipDistance>(shape.Contrasts.Length);
        foreach (var contrast in shape.Contrasts)
            distances.Add(new(responses.Pairs[contrast.Column], contrast.AsRatio(options.Level)));
        var result = new FlipResult
        {
            Level = options.Level,
            Replicates = options.Replicates,
            Shape = shape.Effect,
            Size = size.Effect,
            Spread = scatter?.Effect,
            Distances = distances.AsReadOnly(),
            SizeRatio = OnlyRatio(size),
            SpreadRatio = OnlyRatio(scatter),
        };
        var caveats = new FlipCaveats(responses, design, subject, term);
        return result with { Caveats = caveats.Of(result, shape, ofSize is null ? null : size, spread) };
    }

    private TermTest TestSpread(FlipDesign design)
    {
        double[][] scores = responses.Spread is { } column ? [column] : [];
        return FlipEngine.Test(design, scores, options, execution, SmallShare, SpreadScores.NullInflation(design));
    }

    private FlipRatio? OnlyRatio(TermTest? test) => test?.Contrasts is [var only] ? only.AsRatio(options.Level) : null;
}
