namespace Ellipform.Pipeline;

/// <summary>Scores every model on every criterion, and chooses one by the study's.</summary>
internal sealed class ModelJudge(
    Study study,
    List<GroupFit> fits,
    List<GroupShapes> shapes,
    List<GroupLikelihood> likelihoods,
    List<GroupKurtosis> kurtosis
)
{
    public SelectionResult Select(CancellationToken cancellation)
    {
        var caveats = new List<Caveat>();
        var matrices = fits.Where(fit => study.Models.Any(model => model.Name == fit.Model && model.Candidate))
            .Select(fit => (Fit: fit, Matrix: Comparable(fit)))
            .Where(entry => entry.Matrix is not null)
            .Select(entry => (entry.Fit, Matrix: entry.Matrix!))
            .ToList();

        // One metric for the whole table: a coefficient of variation over mixed metrics would mean nothing.
        var metric = study.CovarianceDistance;
        if (
            matrices.Count > 1
            && CovarianceDistance.NeedsPositiveDefinite(metric)
            && !matrices.TrueForAll(entry => CovarianceDistance.IsPositiveDefinite(entry.Matrix))
        )
        {
            metric = CovarianceMetric.Procrustes;
            caveats.Add(
                Caveat.Note(
                    "procrustes-fallback",
                    "Not every landmark covariance is positive definite, so covariances are compared by the Procrustes "
                        + "distance, which counts a negative eigenvalue as 0."
                )
            );
        }

        var gaps = new List<CovarianceGap>();
        foreach (var (i, j) in LandmarkPair.All(matrices.Count))
        {
            cancellation.ThrowIfCancellationRequested();
            var (a, b) = (matrices[i], matrices[j]);
            gaps.Add(new(a.Fit.Model, a.Fit.Group, b.Fit.Model, b.Fit.Group, CovarianceDistance.Between(a.Matrix, b.Matrix, metric)));
        }

        var form = fits[0].Estimate.MeanForm;
        var scores = study
            .Models.Select(model => new ModelScore(
                model.Name,
                model.Candidate,
                Variation(model.Name, gaps),
                FrechetDistance(model.Name),
                LogLikelihood(model.Name)
            )
            {
                Kurtosis = KurtosisMatch.Of(model.Model, form.Rows, form.Columns, kurtosis.Select(group => group.Fit)),
            })
            .ToList();
        var choice = ModelSelection.Choose(scores, study.SelectBy);
        if (choice.DecidedBy is null)
        {
            var byKurtosis = ModelSelection.Choose(scores, Criterion.Kurtosis);
            var wayOut =
                study.SelectBy == Criterion.Likelihood && byKurtosis.DecidedBy is not null && scores.Count(score => score.Candidate) > 1
                    ? $" The kurtosis needs no covariance, and select_by = \"kurtosis\" would choose {byKurtosis.Model}."
                    : "";
            var message = $"{WhyUnavailable()} The first candidate, {choice.Model}, is used.{wayOut}";
            caveats.Add(new Caveat(SelectionResult.Unavailable, message));
        }
        return new(gaps, metric, scores, choice, caveats);
    }

    /// <summary>The paper compares the flip-flop's correlations; the corrected method, moment covariances free of their scale.</summary>
    private ReadOnlyMatrix? Comparable(GroupFit fit) =>
        !study.Rules.ComparesCorrelations ? CovarianceDistance.Reduced(fit.Estimate.MomentCovariance)
        : fit.Kronecker.Covariance is { } covariance ? CovarianceDistance.Correlation(covariance.Landmark)
        : null;

    private double? Variation(string model, List<CovarianceGap> gaps)
    {
        var toControl = gaps.FindAll(gap =>
            gap.ModelA == model && gap.ModelB == model && (gap.GroupA == study.Control?.Name || gap.GroupB == study.Control?.Name)
        );
        return toControl.Count == shapes.Count - 1 ? ModelSelection.Variation(toControl.ConvertAll(gap => gap.Distance)) : null;
    }

    private double? FrechetDistance(string model) =>
        Total(shapes.Select(group => group.Distances.FirstOrDefault(gap => gap.A == model && gap.B == GroupShapes.Frechet)?.Distance))
        / shapes.Count;

    private double? LogLikelihood(string model) =>
        likelihoods.Count == 0
            ? null
            : Total(likelihoods.Where(likelihood => likelihood.Model == model).Select(likelihood => likelihood.Fit.LogLikelihood));

    /// <summary>Null if any group lacks a value: a sum over fewer groups could not be compared with the others.</summary>
    private static double? Total(IEnumerable<double?> values) => values.Aggregate((double?)0, (sum, value) => sum + value);

    private string WhyUnavailable() =>
        study.SelectBy switch
        {
            Criterion.Variation =>
                "Selection by variation needs a control and two other groups, each with a covariance estimate that differs from the "
                    + "control's.",
            Criterion.Frechet => "Selection by nearness to the Fréchet mean needs complete specimens in every group.",
            _ when !study.Rules.HasLikelihood => $"The published method has no {Spelling.Of(study.SelectBy)}.",
            Criterion.Kurtosis => "Selection by kurtosis needs a group whose kurtosis can be estimated.",
            _ when fits.Where(fit => fit.Unshrunken is null).Select(fit => fit.Group).Distinct().ToList() is { Count: > 0 } groups =>
                $"The likelihood needs a Kronecker covariance without shrinkage, which is not estimable for {Wording.List(groups)}.",
            _ => "No candidate has a likelihood in every group.",
        };
}
