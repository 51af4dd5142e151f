namespace Ellipform;

/// <summary>The spread of asymmetry within groups, and the part of it that digitising error explains.</summary>
internal sealed class Fluctuation
{
    private readonly AttributeTable table;
    private readonly LandmarkPair[] pairs;

    /// <summary>By distance, each individual's residual over √(1 − h), which has the variance of its asymmetry. NaN if none.</summary>
    private readonly double[][] departures;

    public Fluctuation(IReadOnlyList<Sample> groups, Responses responses)
    {
        (table, pairs) = (new AttributeTable(groups), responses.Pairs);
        var model = FlipDesign.Indicators([.. groups.Select(group => group.Count)]);
        departures = Array.ConvertAll(responses.Shape, column =>
        {
            var fit = new LinearFit(model, [], Array.ConvertAll(column, value => double.IsNaN(value) ? 0.0 : 1));
            var residuals = new double[column.Length];
            fit.Residuals(column, residuals);
            for (var row = 0; row < residuals.Length; row++)
            {
                var free = fit.Weights[row] * (1 - fit.Leverages[row]);
                residuals[row] = free > LinearFit.Rounding ? residuals[row] / Math.Sqrt(free) : double.NaN;
            }
            return residuals;
        });
    }

    public FluctuatingAsymmetry Describe() => Describe(new double?[pairs.Length]);

    /// <summary>
    /// Without real fluctuating asymmetry, an individual's departure, scaled to one digitisation, is distributed as an orthonormal contrast
    /// between repeats. So the two kinds are scored as for spread, and compared as two groups.
    /// </summary>
    /// <param name="digitised">The same measure of every digitisation.</param>
    /// <param name="repeats">For each individual, for each of the specimens that its asymmetry comes from, the rows of its repeats.</param>
    public FluctuatingAsymmetry BesideError(Responses digitised, int[][][] repeats, FlipOptions options, Execution execution)
    {
        var columns = digitised.Pairs.Zip(digitised.Shape).ToDictionary();
        var sets = repeats.SelectMany(specimens => specimens).ToList();
        var contrastCount = sets.Sum(set => set.Length - 1);
        var (errors, scored) = (new double?[pairs.Length], new List<double[]>());
        for (var at = 0; at < pairs.Length; at++)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            if (!columns.TryGetValue(pairs[at], out var column))
                continue;
            double[] contrasts = [.. sets.SelectMany(set => Helmert(column, set))];

            // An average may have a distance whose ends come from different repeats. It then counts as digitised once.
            var shares = Array.ConvertAll(repeats, own => own.Sum(set => 1.0 / Math.Max(1, set.Count(row => !double.IsNaN(column[row])))));
            var used = shares.Where((_, row) => !double.IsNaN(departures[at][row])).DefaultIfEmpty(double.NaN);
            if (Superposition.RootMeanSquare(contrasts) * Math.Sqrt(used.Average()) is not (>= 0 and var error))
                continue;
            errors[at] = error < LinearFit.Rounding ? 0 : error;
            double[] both = [.. departures[at].Zip(shares, (departure, share) => departure / Math.Sqrt(share)), .. contrasts];
            Columns.Scale(both, 1 / Superposition.RootMeanSquare(both));
            if (errors[at] > 0)
                scored.Add(both);
        }
        if (scored.Count == 0)
            return Describe(errors);

        // A repeat that is a mere copy says nothing of the error, and has no logarithm.
        var scores = Enumerable
            .Range(0, repeats.Length + contrastCount)
            .Select(row => Superposition.RootMeanSquare(scored.Select(column => column[row])))
            .Select(spread => spread > LinearFit.Rounding ? Math.Log(spread) : double.NaN);
        var test = FlipEngine.Test(FlipDesign.OneWay([repeats.Length, contrastCount]), [[.. scores]], options, execution);
        return Describe(errors) with { AgainstError = test.Effect, AboveError = test.Contrasts is [{ Estimate: > 0 }] };
    }

    /// <summary>Each repeat after the first, less the mean of those before it, scaled to the variance of one. NaN if missing.</summary>
    private static IEnumerable<double> Helmert(double[] column, int[] rows)
    {
        var (sum, count) = double.IsNaN(column[rows[0]]) ? (0.0, 0.0) : (column[rows[0]], 1.0);
        foreach (var value in rows.Skip(1).Select(row => column[row]))
        {
            yield return count == 0 ? double.NaN : (value - sum / count) * Math.Sqrt(count / (count + 1));
            if (!double.IsNaN(value))
                (sum, count) = (sum + value, count + 1);
        }
    }

    private FluctuatingAsymmetry Describe(double?[] errors)
    {
        var distances = pairs.Select((pair, at) => new FluctuatingDistance(pair, Superposition.RootMeanSquare(departures[at]), errors[at]));
        var individuals =
            from row in Enumerable.Range(0, table.Rows)
            let departure = Superposition.RootMeanSquare(departures.Select(column => column[row]))
            where double.IsFinite(departure)
            select new IndividualAsymmetry(table.GroupOf(row), table.Specimen(row), departure);
        return new FluctuatingAsymmetry([.. distances.Where(one => double.IsFinite(one.Deviation))], [.. individuals]);
    }
}
