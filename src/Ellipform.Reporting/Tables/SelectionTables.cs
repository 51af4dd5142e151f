namespace Ellipform.Reporting;

/// <summary>The criteria that judge the models, and the ordination of the specimens.</summary>
internal static class SelectionTables
{
    public static IEnumerable<Table> Of(Dataset data, AnalysisResults analysis)
    {
        var selection = analysis.Selection;
        yield return new(
            "mean_shape",
            ["estimate", "group", "landmark", "x", "y"],
            data.Dimensions != 2
                ? []
                : analysis
                    .Shapes.SelectMany(group => group.Shapes.Select(shape => (group.Group, Shape: shape)))
                    .GroupBy(entry => entry.Shape.Estimate)
                    .SelectMany(estimate =>
                        estimate.SelectMany(entry =>
                            ResultTables.Points([estimate.Key, entry.Group], data.Landmarks, entry.Shape.Coordinates)
                        )
                    )
        );
        yield return new(
            "shape_distance",
            ["group", "a", "b", "distance"],
            analysis.Shapes.SelectMany(group => group.Distances.Select(gap => new object?[] { group.Group, gap.A, gap.B, gap.Distance }))
        );
        yield return new(
            "covariance_distance",
            ["model_a", "group_a", "model_b", "group_b", "distance"],
            selection.Distances.Select(gap => new object?[] { gap.ModelA, gap.GroupA, gap.ModelB, gap.GroupB, gap.Distance })
        );
        yield return new(
            "selection",
            ["model", "variation", "frechet_distance", "log_likelihood", "selected", "candidate", "tied"],
            selection.Scores.Select(score =>
                new object?[]
                {
                    score.Model,
                    score.Variation,
                    score.FrechetDistance,
                    score.LogLikelihood,
                    score.Model == selection.Choice.Model,
                    score.Candidate,
                    selection.Choice.TiedWith.Contains(score.Model),
                }
            )
        );
        yield return new(
            "likelihood",
            ["model", "group", "log_likelihood", "scale"],
            analysis.Likelihoods.Select(entry => new object?[] { entry.Model, entry.Group, entry.Fit.LogLikelihood, entry.Fit.Scale })
        );
        yield return new(
            "kurtosis",
            ["group", "gamma", "lower", "upper"],
            analysis.Kurtosis.Select(entry => (object?[])[entry.Group, .. ResultTables.Cells(entry.Fit.Kurtosis)])
        );

        if (analysis.Map is not { Ordination: { } ordination } map)
            yield break;
        yield return new(
            "ordination",
            ["item", "group", "specimen", "axis_1", "axis_2"],
            map.Specimens.Select(
                (specimen, index) =>
                    new object?[] { index + 1, specimen.Group, specimen.Specimen, ordination.Scores[index, 0], ordination.Scores[index, 1] }
            )
        );
        yield return new(
            "clustering",
            ["item", "left", "right", "height"],
            map.Merges.Select(
                (merge, index) => new object?[] { map.Specimens.Count + index + 1, merge.Left + 1, merge.Right + 1, merge.Height }
            )
        );
    }
}
