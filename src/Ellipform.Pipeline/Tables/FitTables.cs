namespace Ellipform.Pipeline;

/// <summary>Each model's constants, and its estimates in each group.</summary>
internal sealed class FitTables(Study study, Dataset data, AnalysisResults analysis)
{
    private readonly IReadOnlyList<string> landmarks = data.Landmarks;
    private readonly string[] axes = TableCells.AxisNames(data.Dimensions);

    public IEnumerable<Table> All => [Models, Fits, MeanForms, ProcrustesMeans, FormMatrices, FormIntervals, Covariances];

    public Table Models =>
        new(
            "models",
            ["model", "law", "axes", "estimator", "dimension", "c0", "kappa0", "gamma"],
            study.Models.Select(entry =>
            {
                var (law, p) = (entry.Model.Law, entry.Model.LawDimension(landmarks.Count, data.Dimensions));
                return new object?[]
                {
                    entry.Name,
                    law.Description,
                    Spelling.Of(entry.Model.Axes),
                    Spelling.Of(entry.Model.Estimator),
                    p,
                    Finite(law.C0(p)),
                    Finite(law.Kappa0(p)),
                    law.Kurtosis(p),
                };
            })
        );

    public Table Fits =>
        new(
            "fits",
            ["model", "group", "negative_diagonal", "negative_off_diagonal", "kronecker_estimable", "iterations", "shrinkage"],
            analysis.Fits.Select(fit =>
                new object?[]
                {
                    fit.Model,
                    fit.Group,
                    fit.Estimate.Inadmissible.Count(pair => pair.From == pair.To),
                    fit.Estimate.Inadmissible.Count(pair => pair.From != pair.To),
                    fit.Kronecker.Covariance is not null,
                    fit.Kronecker.Covariance is null ? null : fit.Kronecker.Iterations,
                    fit.Kronecker.Shrinkage,
                }
            )
        );

    public Table MeanForms =>
        new(
            "mean_form",
            ["model", "group", "landmark", .. axes],
            analysis.Fits.SelectMany(fit => TableCells.Points([fit.Model, fit.Group], landmarks, fit.Estimate.MeanForm))
        );

    public Table ProcrustesMeans =>
        new(
            "procrustes_mean",
            ["group", "landmark", .. axes],
            analysis
                .Shapes.Where(group => group.Procrustes is not null)
                .SelectMany(group =>
                    TableCells.Points(
                        [group.Group],
                        landmarks,
                        Procrustes.Align(group.Procrustes!, analysis.Fit(analysis.Selection.Choice.Model, group.Group).Estimate.MeanForm)
                    )
                )
        );

    public Table FormMatrices =>
        new(
            "form_matrix",
            ["model", "group", "from", "to", "distance"],
            analysis.Fits.SelectMany(fit =>
                LandmarkPair
                    .All(landmarks.Count)
                    .Zip(fit.Estimate.Distances(), (pair, distance) =>
                        new object?[] { fit.Model, fit.Group, landmarks[pair.From], landmarks[pair.To], distance }
                    )
            )
        );

    public Table FormIntervals =>
        new(
            "form_intervals",
            ["model", "group", "from", "to", "distance", "lower", "upper", "simultaneous_lower", "simultaneous_upper"],
            analysis.FormIntervals.SelectMany(group => TableCells.Pairs([group.Model, group.Group], landmarks, group.Intervals.Distances))
        );

    public Table Covariances =>
        new(
            "covariance",
            ["model", "group", "matrix", "row", "column", "value"],
            analysis.Fits.SelectMany(CovarianceRows)
        );

    /// <summary>c₀ and κ₀ of an extreme Kotz law overflow, though γ, the only one that the corrected method uses, does not.</summary>
    private static double? Finite(double value) => double.IsFinite(value) ? value : null;

    private IEnumerable<object?[]> CovarianceRows(GroupFit fit)
    {
        var kronecker = fit.Kronecker.Covariance;
        (string Name, ReadOnlyMatrix? Matrix, IReadOnlyList<string> Labels)[] matrices =
        [
            ("moment", fit.Estimate.MomentCovariance, landmarks),
            ("landmark", kronecker?.Landmark, landmarks),
            ("axis", kronecker?.Axis, axes),
            ("landmark_correlation", kronecker is null ? null : CovarianceDistance.Correlation(kronecker.Landmark), landmarks),
            ("axis_correlation", kronecker is null ? null : CovarianceDistance.Correlation(kronecker.Axis), axes),
        ];
        foreach (var (name, matrix, labels) in matrices)
            for (var row = 0; row < (matrix?.Rows ?? 0); row++)
                for (var column = 0; column < labels.Count; column++)
                    yield return [fit.Model, fit.Group, name, labels[row], labels[column], matrix![row, column]];
    }
}
