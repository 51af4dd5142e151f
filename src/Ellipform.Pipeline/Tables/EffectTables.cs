namespace Ellipform.Pipeline;

/// <summary>The tables of the flip test. Every analysis that uses it adds its rows to them.</summary>
internal static class EffectTables
{
    private static readonly string[] TestColumns = ["response", "df", "r_squared", "max_f", "mean_f", "p_max", "p_mean", "p", "p_holm"];

    public static Table Effects(IEnumerable<TermResult> terms) =>
        new("effects", ["design", "term", .. TestColumns], terms.SelectMany(EffectRows));

    public static Table ContrastTests(IEnumerable<TermResult> contrasts) =>
        new("contrast_tests", ["design", "contrast", .. TestColumns], contrasts.SelectMany(EffectRows));

    public static Table Contrasts(IEnumerable<TermResult> contrasts) =>
        new(
            "contrasts",
            ["design", "contrast", "response", "from", "to", "ratio", "lower", "upper", "p_adjusted"],
            contrasts.Select(contrast => contrast.Test).SelectMany(ContrastRows)
        );

    private static IEnumerable<object?[]> EffectRows(TermResult term)
    {
        (string, Verdict)[] responses = [(term.Test.ShapeName, term.Shape), ("size", term.Size), (term.Test.SpreadName, term.Spread)];
        foreach (var (response, verdict) in responses)
        {
            if (verdict.Effect is var (df, rSquared, maxF, meanF, pMax, pMean, p, _, _, _))
                yield return [term.Test.Design, term.Test.Term, response, df, rSquared, maxF, meanF, pMax, pMean, p, verdict.AdjustedP];
        }
    }

    private static IEnumerable<object?[]> ContrastRows(NamedFlip test)
    {
        object?[] Row(string response, string? from, string? to, FlipRatio ratio) =>
            [test.Design, test.Term, response, from, to, ratio.Value, ratio.Interval?.Lower, ratio.Interval?.Upper, ratio.PAdjusted];
        foreach (var (pair, ratio) in test.Flip.Distances)
            yield return Row(test.ShapeName, test.Landmarks[pair.From], test.Landmarks[pair.To], ratio);
        if (test.Flip.SizeRatio is { } size)
            yield return Row("size", from: null, to: null, size);
        if (test.Flip.SpreadRatio is { } spread)
            yield return Row(test.SpreadName, from: null, to: null, spread);
    }
}
