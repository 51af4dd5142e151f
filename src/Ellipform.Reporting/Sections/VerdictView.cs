namespace Ellipform.Reporting;

/// <summary>The flip test of one response, rounded.</summary>
/// <param name="ratio">Of size or spread, where the term has one.</param>
internal sealed class VerdictView(ReportContext report, Verdict verdict, FlipRatio? ratio = null)
{
    public bool Tested => verdict.Effect is not null;

    public bool Differs => verdict.Differs;

    /// <summary>False where no data could have reached the level.</summary>
    public bool Judged => verdict.Outcome != Outcome.NotJudged;

    /// <summary>"p = 0.012, Holm-adjusted 0.036".</summary>
    public string? P =>
        verdict.Effect is { } effect
            ? report.Say("words_p", new { P = Show.P(effect.P), Holm = verdict.AdjustedP > effect.P ? Show.P(verdict.AdjustedP) : null })
            : null;

    /// <summary>Of the response's variation.</summary>
    public string Share => Show.Fixed(100 * verdict.Effect?.RSquared, verdict.Effect?.RSquared < 0.0995 ? 1 : 0) + "%";

    public string? Ratio => ratio is null ? null : Show.Fixed(ratio.Value.Value, 3);

    public string? Bounds => ratio?.Interval is null ? null : Show.Range(ratio.Value.Interval, decimals: 3);

    public string? Change => ratio is null ? null : Show.Change(ratio.Value.Value);

    public bool Larger => ratio?.Value >= 1;
}
