namespace Ellipform;

/// <summary>The values of <see cref="InputException.Code"/>.</summary>
public static class Faults
{
    public const string TooFewSpecimens = "too-few-specimens";
    public const string RarelyMeasured = "rarely-measured";
    public const string NeedsEveryLandmark = "needs-every-landmark";
    public const string PrintedFormulasFail = "printed-formulas-fail";
    public const string NoShape = "no-shape";
    public const string NoSize = "no-size";
    public const string NoBaseline = "no-baseline";
    public const string NoVariation = "no-variation";
    public const string ResidualsAreGaussian = "residuals-are-gaussian";
    public const string TooFewComplete = "too-few-complete";
    public const string SizeSpread = "size-spread";
}
