namespace Ellipform.Pipeline;

/// <summary>The criteria that judge the models.</summary>
internal sealed class SelectionTables(Dataset data, AnalysisResults analysis)
{
    private readonly SelectionResult selection = analysis.Selection;

    public IEnumerable<Table> All => [MeanShapes, ShapeDistances, CovarianceDistances, Criteria, Likelihoods, Kurtosis];

    public Table MeanShapes =>
        new(
            "mean_shape",
            ["estimate", "group", "landmark", "x", "y"],
            data.Dimensions != 2
                ? []
                : analysis
                    .Shapes.SelectMany(group => group.Shapes.Select(shape => (group.Group, Shape: shape)))
                    .GroupBy(entry => entry.Shape.Estimate)
                    .SelectMany(estimate =>
                        estimate.SelectMany(entry =>
                            TableCells.Points([estimate.Key, entry.Group], data.Landmarks, entry.Shape.Coordinates)
                        )
                    )
        );

    public Table ShapeDistances =>
        new(
            "shape_distance",
            ["group", "a", "b", "distance"],
            analysis.Shapes.SelectMany(group => group.Distances.Select(gap => new object?[] { group.Group, gap.A, gap.B, gap.Distance }))
        );

    public Table CovarianceDistances =>
        new(
            "covariance_distance",
            ["model_a", "group_a", "model_b", "group_b", "distance"],
            selection.Distances.Select(gap => new object?[] { gap.ModelA, gap.GroupA, gap.ModelB, gap.GroupB, gap.Distance })
        );

    public Table Criteria =>
        new(
            "selection",
            ["model", "variation", "frechet_distance", "log_likelihood", "selected", "candidate", "tied", "kurtosis_distance"],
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
                    score.Kurtosis?.Distance,
                }
            )
        );

    public Table Likelihoods =>
        new(
            "likelihood",
            ["model", "group", "log_likelihood", "scale"],
            analysis.Likelihoods.Select(entry => new object?[] { entry.Model, entry.Group, entry.Fit.LogLikelihood, entry.Fit.Scale })
        );

    public Table Kurtosis =>
        new(
            "kurtosis",
            ["group", "gamma", "lower", "upper"],
            analysis.Kurtosis.Select(entry => TableCells.Estimates([entry.Group], entry.Fit.Kurtosis))
        );
}
