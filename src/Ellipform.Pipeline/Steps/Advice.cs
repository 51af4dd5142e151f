namespace Ellipform.Pipeline;

/// <summary>The study keys that mend the library's faults. The library's own remedies name none, since its callers have none.</summary>
internal static class Advice
{
    private static readonly Dictionary<string, string> Remedies = new()
    {
        [Faults.TooFewSpecimens] = "Add specimens, or leave the group out with `exclude` under [groups].",
        [Faults.RarelyMeasured] = "Leave out one of the two landmarks with `exclude` under [landmarks], or add specimens that have both.",
        [Faults.NeedsEveryLandmark] =
            "Use the corrected method with estimator = \"distance\", or exclude what is incomplete under [specimens] or [landmarks].",
        [Faults.PrintedFormulasFail] = "Choose another law, or method = \"corrected\".",
        [Faults.NoShape] = "Exclude that specimen under [specimens].",
        [Faults.NoSize] = "Choose another size with `by` under [scaling] (--scaling), or exclude the specimen under [specimens].",
        [Faults.SizeSpread] = "Set size_variation = \"scale\" (--size-variation scale).",
        [Faults.NoBaseline] = "Choose two others with `baseline` in a study file.",
        [Faults.NoVariation] = "Give the noise with `sd` under [population].",
        [Faults.ResidualsAreGaussian] = "Remove the scenario's law, or residuals = true.",
        [Faults.TooFewComplete] =
            "Leave out the landmarks that are most often missing, with `exclude` under [landmarks] of a simulation study.",
    };

    public static string RemedyFor(InputException error) =>
        error.Code is { } code ? Remedies.GetValueOrDefault(code, error.Remedy) : error.Remedy;

    public static InputException Advised(InputException error) =>
        new(error.Cause, RemedyFor(error), error.File, error.Line) { Code = error.Code };
}
