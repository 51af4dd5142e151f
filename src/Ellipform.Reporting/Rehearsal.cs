namespace Ellipform.Reporting;

/// <summary>The results of a toy study, whose report is rendered only to be thrown away.</summary>
/// <remarks>
/// Compiling the report's code takes longer than most analyses. Rehearsing on a spare core, while the data are read and fitted,
/// takes that time off the run.
/// </remarks>
internal static class Rehearsal
{
    private const string Model = "Gaussian";

    public static StudyResults Results()
    {
        var source = PerturbationModel.Isotropic(
            new[,]
            {
                { 0.0, 0, 0 },
                { 9, 0, 0 },
                { 0, 7, 0 },
                { 0, 0, 5 },
                { 6, 5, 4 },
            },
            0.1
        );
        List<Sample> groups = [source.Draw(5, new(1), "a"), source.Draw(5, new(2), "b")];
        var fits = groups.ConvertAll(group => new GroupFit(Model, group.Name, MeanForm.Estimate(group), new(null, 0, [])));
        var (options, alone) = (new BootstrapOptions { Replicates = 39 }, new Execution { Threads = 1 });
        var unlikeness = SpecimenDissimilarity.Of([groups[0][0], groups[0][1], groups[1][0]], Dissimilarity.Form);
        var analysis = new AnalysisResults(
            fits,
            fits.ConvertAll(fit => new GroupShapes(fit.Group, fit.Estimate.MeanForm, [], [new(Model, GroupShapes.Frechet, 1)], [])),
            [],
            [],
            new([new(Model, "a", Model, "b", 1)], CovarianceMetric.Procrustes, [new(Model, true, null, 1, null)], new(Model, null, []), []),
            new([new("a", "1"), new("a", "2"), new("b", "1")], Ordination.Of(unlikeness), WardClustering.Of(unlikeness), []),
            [
                new(
                    ComparisonKind.Form,
                    Model,
                    ["a"],
                    ["b"],
                    null,
                    groups[0].Landmarks,
                    options,
                    Edma.Compare(groups[0], groups[1], options, alone)
                ),
            ],
            groups.ConvertAll(group => new GroupIntervals(Model, group.Name, Edma.FormIntervals(group, options, alone)))
        );
        var study = new Study();
        return new(
            study,
            new(groups, [], [], []),
            analysis,
            null,
            [],
            new Dictionary<string, UserTemplate>(),
            new([], study, [], [new("ingest/a", [], "")])
        );
    }
}
