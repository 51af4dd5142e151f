namespace Ellipform.Pipeline;

internal enum Outcome
{
    Differs,
    NotFound,

    /// <summary>No data could have reached the level, for want of specimens, replicates or variation.</summary>
    NotJudged,
}

/// <summary>The flip test of one response, with its p-value adjusted within its family of tests.</summary>
/// <param name="Effect">Null where the response could not be tested, as is <paramref name="AdjustedP"/>.</param>
internal sealed record Verdict(FlipEffect? Effect, double? AdjustedP, Outcome Outcome)
{
    public bool Differs => Outcome == Outcome.Differs;

    /// <summary>One verdict for each of a family's effects, by Holm's method.</summary>
    public static List<Verdict> OfFamily(IReadOnlyList<FlipEffect?> effects, double level)
    {
        double?[] Adjusted(Func<int, double?> p) => HolmFamilies.Adjust([.. Enumerable.Range(0, effects.Count)], _ => 0, p);
        var adjusted = Adjusted(index => effects[index]?.P);

        // Whether it would have been found at its least p-value, the others being as they are.
        bool CouldReject(int one) =>
            TestResult.Rejects(Adjusted(index => index == one ? effects[index]!.LeastP : effects[index]?.P)[one]!.Value, level);
        return
        [
            .. effects.Select(
                (effect, index) =>
                    new Verdict(
                        effect,
                        adjusted[index],
                        effect is not { Judged: true } ? Outcome.NotJudged
                            : TestResult.Rejects(adjusted[index]!.Value, level) ? Outcome.Differs
                            : CouldReject(index) ? Outcome.NotFound
                            : Outcome.NotJudged
                    )
            ),
        ];
    }
}

/// <summary>A flip test under the names that the tables give it.</summary>
/// <param name="Term">A term of the design, or a contrast.</param>
/// <param name="Landmarks">What the result's landmark positions refer to.</param>
internal sealed record NamedFlip(string Design, string Term, IReadOnlyList<string> Landmarks, FlipResult Flip)
{
    /// <summary>What the tables call the response of <see cref="FlipResult.Shape"/>.</summary>
    public string ShapeName { get; init; } = "shape";

    public string SpreadName { get; init; } = "spread";
}

/// <summary>A term or contrast, with the verdict on each response.</summary>
internal sealed record TermResult(NamedFlip Test, Verdict Shape, Verdict Size, Verdict Spread)
{
    public FlipResult Flip => Test.Flip;

    public IReadOnlyList<string> Landmarks => Test.Landmarks;

    /// <summary>The distances to name and draw. None unless the test finds a difference, so that the two cannot disagree.</summary>
    public IReadOnlyList<FlipDistance> ClearDistances => Shape.Differs ? Flip.ClearDistances() : [];

    public IEnumerable<string> CentralLandmarks => Shape.Differs ? Flip.CentralLandmarks().Select(landmark => Landmarks[landmark]) : [];

    /// <summary>As one part of a term, which differs in a response only if the whole term does.</summary>
    public TermResult Within(TermResult whole)
    {
        static Verdict Gated(Verdict part, Verdict all) => part.Differs && !all.Differs ? part with { Outcome = all.Outcome } : part;
        return new TermResult(Test, Gated(Shape, whole.Shape), Gated(Size, whole.Size), Gated(Spread, whole.Spread));
    }

    /// <summary>Tests that are adjusted together, each response apart.</summary>
    public static List<TermResult> Family(IReadOnlyList<NamedFlip> tests)
    {
        List<Verdict> Verdicts(Func<FlipResult, FlipEffect?> response) =>
            tests.Count == 0 ? [] : Verdict.OfFamily([.. tests.Select(test => response(test.Flip))], tests[0].Flip.Level);
        var (shape, size, spread) = (Verdicts(flip => flip.Shape), Verdicts(flip => flip.Size), Verdicts(flip => flip.Spread));
        return [.. tests.Select((test, at) => new TermResult(test, shape[at], size[at], spread[at]))];
    }
}
