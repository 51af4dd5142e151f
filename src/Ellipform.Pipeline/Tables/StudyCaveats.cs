namespace Ellipform.Pipeline;

/// <param name="Model">Null where it holds for every model.</param>
internal sealed record StudyCaveat(string? Model, string Subject, Caveat Caveat)
{
    public static IEnumerable<StudyCaveat> About(string? model, string subject, IEnumerable<Caveat> caveats) =>
        caveats.Select(caveat => new StudyCaveat(model, subject, caveat));

    public static IEnumerable<Caveat> AsNotes(IEnumerable<Caveat> caveats) =>
        caveats.Select(caveat => caveat with { Severity = Severity.Note });
}

/// <summary>Gathers the caveats of every step.</summary>
internal static class StudyCaveats
{
    public static IEnumerable<StudyCaveat> Of(StudyResults results)
    {
        var first = StudyCaveat
            .About(model: null, "method", results.Study.Rules.Warning is { } warning ? [warning] : [])
            .Concat(StudyCaveat.About(model: null, "data", results.Data.Warnings));
        var analyses = results.Analyses.SelectMany(result => result.Caveats);
        if (results.Analysis is not { } analysis)
            return first.Concat(analyses);

        // With one candidate there is no choice for a criterion's troubles to spoil.
        var hasChoice = results.Study.Models.Count(model => model.Candidate) > 1;
        IEnumerable<Caveat> OnChoice(IEnumerable<Caveat> caveats) => hasChoice ? caveats : StudyCaveat.AsNotes(caveats);

        // No finding rests on a bootstrap where the flip test leads.
        IEnumerable<Caveat> OnBootstrap(IEnumerable<Caveat> caveats) =>
            results.Study.Rules.HasFlipTest ? StudyCaveat.AsNotes(caveats) : caveats;
        return
        [
            .. first,
            .. analysis.Sizes?.Caveats ?? [],
            .. analysis.Fits.SelectMany(fit => StudyCaveat.About(fit.Model, fit.Group, fit.Estimate.Caveats.Concat(fit.Kronecker.Caveats))),
            .. analyses,
            .. analysis.FormIntervals.SelectMany(one => StudyCaveat.About(one.Model, one.Group, OnBootstrap(one.Intervals.Caveats))),
            .. analysis.Likelihoods.SelectMany(entry => StudyCaveat.About(entry.Model, entry.Group, OnChoice(entry.Fit.Caveats))),
            .. analysis.Kurtosis.SelectMany(entry => StudyCaveat.About(model: null, entry.Group, entry.Fit.Caveats)),
            .. analysis.Shapes.SelectMany(group => StudyCaveat.About(model: null, group.Group, group.Caveats)),
            .. StudyCaveat.About(model: null, "selection", OnChoice(analysis.Selection.Caveats)),
        ];
    }
}
