namespace Ellipform.Reporting;

// How the comparisons were made.
internal sealed partial class MethodsSection
{
    /// <summary>How the null distribution of T was drawn; more than one if comparisons differ.</summary>
    public List<string> Nulls =>
        [
            .. Comparisons
                .Select(one => new { Source = Spelling.Of(one.Options.TNull), Reference = Spelling.Of(one.Options.Reference) })
                .Distinct()
                .Select(facts => report.Say("words_null_of_t", facts))
                .Distinct(),
        ];

    public List<string> ShapeScales =>
        [
            .. Comparisons
                .Where(one => one.Result.Shape is not null)
                .Select(one => new
                {
                    Log = one.Options.LogShapeDifference,
                    Scale = Spelling.Of(one.Options.ShapeScale),
                    Pair = one.Options.ScalePair?.Label(one.Landmarks),
                })
                .Distinct()
                .Select(facts => report.Say("words_shape_scale", facts)),
        ];

    public bool AllGroups => report.Analysis.Result<ComparisonResults>()?.AllGroups is not null;

    public bool Spread => Comparisons.Any(one => one.Flip?.Spread is not null);

    public bool Percentile => Comparisons.Any(one => one.Options.Intervals == IntervalMethod.Percentile);

    public bool Studentised => Comparisons.Any(one => one.Options.Intervals == IntervalMethod.Studentised);

    public bool Paired => Comparisons.Any(one => one.Options.Paired);

    public bool Unpaired => Comparisons.Any(one => !one.Options.Paired);

    /// <summary>Whether any test has others in its Holm family.</summary>
    public bool Adjusted => report.Analysis.Result<ComparisonResults>()?.LargestFamily > 1;

    private IReadOnlyList<ComparisonResult> Comparisons => report.Analysis.Comparisons;
}
