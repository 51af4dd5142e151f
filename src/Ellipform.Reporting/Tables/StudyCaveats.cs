namespace Ellipform.Reporting;

/// <param name="Model">Null where it holds for every model.</param>
internal sealed record StudyCaveat(string? Model, string Subject, string Code, string Message);

/// <summary>Gathers the caveats of every step.</summary>
internal static class StudyCaveats
{
    public const string PublishedCode = "published-method";

    public static IEnumerable<StudyCaveat> Of(StudyResults results)
    {
        var all = About(null, "data", results.Data.Warnings);
        if (results.Study.Method == Method.Published)
        {
            all = all.Prepend(
                new(
                    null,
                    "method",
                    PublishedCode,
                    "The published method keeps the paper's faults, and its estimates do not converge to "
                        + "the truth. Use it only to replicate the paper; for your own data use the corrected method."
                )
            );
        }
        if (results.Simulation is { } simulation)
            return all.Concat(About(null, "population", simulation.Caveats)).Concat(simulation.Cells.SelectMany(Shortfalls));

        var analysis = results.Analysis!;
        return all.Concat(Powerless(results.Study, analysis))
            .Concat(analysis.Fits.SelectMany(fit => About(fit.Model, fit.Group, [.. fit.Estimate.Caveats, .. fit.Kronecker.Caveats])))
            .Concat(
                analysis.Comparisons.SelectMany(comparison =>
                    About(comparison.Model, string.Join(" / ", ComparisonTables.Key(comparison).Skip(1)), comparison.Result.Caveats)
                )
            )
            .Concat(analysis.FormIntervals.SelectMany(group => About(group.Model, group.Group, group.Intervals.Caveats)))
            .Concat(analysis.Likelihoods.SelectMany(entry => About(entry.Model, entry.Group, entry.Fit.Caveats)))
            .Concat(analysis.Kurtosis.SelectMany(entry => About(null, entry.Group, entry.Fit.Caveats)))
            .Concat(analysis.Shapes.SelectMany(group => About(null, group.Group, group.Caveats)))
            .Concat(About(null, "selection", analysis.Selection.Caveats))
            .Concat(About(null, "ordination", analysis.Map?.Caveats ?? []));
    }

    private static IEnumerable<StudyCaveat> About(string? model, string subject, IEnumerable<Caveat> caveats) =>
        caveats.Select(caveat => new StudyCaveat(model, subject, caveat.Code, caveat.Message));

    private static IEnumerable<StudyCaveat> Powerless(Study study, AnalysisResults analysis)
    {
        var family = analysis
            .Comparisons.CountBy(comparison => (comparison.Kind, comparison.Model))
            .Select(same => same.Value)
            .DefaultIfEmpty()
            .Max();
        var least = family / (study.Replicates + 1.0);
        if (!TestResult.Rejects(least, study.Level))
        {
            yield return new(
                null,
                "tests",
                "cannot-reject",
                $"With {Wording.Count(study.Replicates, "replicate")} and {Wording.Count(family, "comparison")}, no adjusted "
                    + $"p can fall below {Show.P(Math.Min(least, 1))}, so no difference in shape can be found, however large. Use more replicates."
            );
        }
    }

    private static IEnumerable<StudyCaveat> Shortfalls(SimulationCell cell) =>
        cell
            .Tallies.Where(tally => tally.Count < cell.Scenario.Repetitions)
            .DistinctBy(tally => tally.Subject)
            .Select(tally => new StudyCaveat(
                null,
                cell.Scenario.Name.Name,
                "fewer-repetitions",
                $"In \"{cell.Scenario.Name.Name}\" at n = {cell.Specimens.First}, {tally.Subject} could be computed in only {tally.Count} of the "
                    + $"{cell.Scenario.Repetitions} repetitions, and its figures are over those."
            ));
}
