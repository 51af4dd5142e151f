namespace Ellipform;

/// <summary>How each specimen sits in a fitted design.</summary>
internal sealed class Diagnosis(DesignData data, FittedDesign fitted)
{
    /// <summary>An outlier has at least twice the median residual, and is so many robust standard deviations out on a log scale.</summary>
    private const double OutlyingRatio = 2,
        OutlyingDeviations = 3.5;

    /// <summary>A leverage is high at so many times the mean, unless the specimen has little say even in its own fitted value.</summary>
    private const double HighLeverageRatio = 3,
        LeastHighLeverage = 0.2;

    private readonly DesignModel model = fitted.Model;
    private readonly Responses responses = fitted.Responses;

    public DesignDiagnostics Run(CancellationToken cancellation)
    {
        var fits = new FitsByPresence(model.Matrix(model.Terms), []);
        var (scores, specimens) = (AllometryScores(fits), new List<SpecimenDiagnostic>());
        for (var row = 0; row < model.Rows; row++)
        {
            if (double.IsNaN(responses.Size[row]))
                continue;
            var spread = responses.Spread?[row] ?? double.NaN;
            specimens.Add(
                new SpecimenDiagnostic(
                    data.Groups[row],
                    data.Specimens[row],
                    Cell: model.Cells.Levels[model.Cells.Codes[row]],
                    Cluster: model.Clusters?.Levels[model.Clusters.Codes[row]],
                    CentroidSize: Math.Exp(responses.Size[row]),
                    AllometryScore: scores?[row],
                    Residual: double.IsNaN(spread) ? null : Math.Exp(spread),
                    Leverage: fits.Whole.Leverages[row]
                )
            );
        }
        var caveats = new List<Caveat>();
        AddOutliers(specimens, caveats);
        AddLeverages(specimens, (double)fits.Whole.Rank / model.Rows, caveats);
        return new(specimens.AsReadOnly(), MeanShape(caveats, cancellation), ResidualShare(fits), caveats.AsReadOnly());
    }

    private static void AddOutliers(List<SpecimenDiagnostic> specimens, List<Caveat> caveats)
    {
        var judged = specimens.FindAll(specimen => specimen.Residual is not null);
        if (judged.Count == 0)
            return;
        var logs = judged.ConvertAll(specimen => Math.Log(specimen.Residual!.Value)).ToArray();
        var (centre, deviation, _) = Robust.Summary(logs);
        var bound = Math.Exp(centre + Math.Max(Math.Log(OutlyingRatio), OutlyingDeviations * deviation));
        var outliers = judged.FindAll(specimen => specimen.Residual > bound);
        if (outliers.Count == 0)
            return;
        var names = outliers
            .OrderByDescending(specimen => specimen.Residual)
            .Select(one => $"{one.Specimen} ({Wording.Number(one.Residual!.Value / Math.Exp(centre), digits: 2)} times the usual)");
        caveats.Add(new("design-outliers", $"Far from the shape that the design fits: {Wording.List(names)}. Check landmarks and labels."));
    }

    private static void AddLeverages(List<SpecimenDiagnostic> specimens, double mean, List<Caveat> caveats)
    {
        var bound = Math.Max(HighLeverageRatio * mean, LeastHighLeverage) + LinearFit.Rounding;
        var high = specimens.FindAll(specimen => specimen.Leverage > bound);
        if (high.Count == 0)
            return;
        var names = high.OrderByDescending(one => one.Leverage)
            .Select(one => $"{one.Specimen} ({Wording.Number(one.Leverage, digits: 2)})");
        var found = $"The fit leans on specimens with unusual sizes or attributes, whose leverage is high: {Wording.List(names)}.";
        caveats.Add(new("high-leverage", $"{found} Check their values, and whether the findings hold without them."));
    }

    /// <summary>Drake and Klingenberg's (2008) regression score: centred shape, projected on the direction of size's slopes.</summary>
    private double[]? AllometryScores(FitsByPresence fits)
    {
        if (model.Terms.Find(term => term is { HasSize: true, Kind: TermKind.Covariate }) is not { } size)
            return null;
        var (slopes, ones) = (new FitsByPresence(model.Matrix(model.Rest(size)), size.Coding), Columns.Ones(model.Rows));
        var (scores, filled, squares) = (new double[model.Rows], new double[model.Rows], 0.0);
        foreach (var column in responses.Shape)
        {
            if (slopes.For(column) is not { } fit)
                continue;
            var slope = Columns.Dot(fit.TermBasis[0], column, fit.Weights) / fit.TermLength;
            fits.For(column)!.Predict(column, filled);
            for (var row = 0; row < filled.Length; row++)
                filled[row] = double.IsNaN(column[row]) ? filled[row] : column[row];
            Columns.AddScaled(filled, -Columns.Dot(filled, ones) / filled.Length, ones);
            Columns.AddScaled(scores, slope, filled);
            squares += slope * slope;
        }
        if (!(squares > LinearFit.Rounding * LinearFit.Rounding))
            return null;
        Columns.Scale(scores, 1 / Math.Sqrt(squares));
        return scores;
    }

    private double ResidualShare(FitsByPresence fits)
    {
        var (means, residuals) = (new FitsByPresence([Columns.Ones(model.Rows)], []), new double[model.Rows]);
        var (left, total) = (0.0, 0.0);
        foreach (var column in responses.Shape)
        {
            fits.For(column)!.Residuals(column, residuals);
            left += Columns.Dot(residuals, residuals);
            means.For(column)!.Residuals(column, residuals);
            total += Columns.Dot(residuals, residuals);
        }
        return total > LinearFit.Rounding * LinearFit.Rounding ? left / total : 0;
    }

    /// <summary>About one mean for all, which can place even a landmark that some cell lacks.</summary>
    private ReadOnlyMatrix MeanShape(List<Caveat> caveats, CancellationToken cancellation)
    {
        double[][] intercept = [Columns.Ones(model.Rows)];
        var usable = new UsableData(data.Samples, intercept, strata: [new int[model.Rows]]);
        var mean = new FittedForms(usable, intercept, cancellation).Forms[Array.IndexOf(usable.Used, true)];
        var (dimensions, landmarks) = (usable.Dimensions, responses.Landmarks.Count);
        var coordinates = new double[landmarks * dimensions];
        for (var at = 0; at < usable.Landmarks.Length; at++)
            Array.Copy(mean, at * dimensions, coordinates, usable.Landmarks[at] * dimensions, dimensions);
        if (usable.AbsentLandmarks.Count > 0)
        {
            var found = $"The mean shape has landmarks at its centre that too few specimens have: {Wording.List(usable.AbsentLandmarks)}.";
            caveats.Add(Caveat.Note("unplaced-landmarks", found));
        }
        return new(landmarks, dimensions, coordinates);
    }
}
