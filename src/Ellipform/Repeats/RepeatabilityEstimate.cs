using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

internal static class RepeatabilityEstimate
{
    /// <summary>Null if no individual has two digitisations that could be superimposed.</summary>
    public static Repeatability? Of(Individuals individuals, CancellationToken cancellation)
    {
        var repeated = individuals.Sets.FindAll(one => one.Placed.Count > 1);
        if (repeated.Count == 0)
            return null;
        var digitisations =
            from one in repeated
            from placed in one.Placed
            let offsets = one.FromTwins(placed.Form)
            let worst = offsets.Where(double.IsFinite).Max()
            orderby placed.Row
            select new Digitisation(placed.Row, Superposition.RootMeanSquare(offsets), Array.IndexOf(offsets, worst), worst);
        return new Repeatability(Correlations(individuals, cancellation), Errors(repeated), ScaleShare(repeated), [.. digitisations]);
    }

    private static double?[] Errors(List<Individual> repeated)
    {
        var landmarks = repeated[0].Fit.Mean.Rows;
        var (squares, freedom) = (new double[landmarks], new double[landmarks]);
        foreach (var one in repeated)
        {
            var offsets = one.Placed.ConvertAll(placed => Superposition.Offsets(placed.Form, one.Fit.Mean));
            var shown = SharesShown(one.Fit.Mean);
            for (var landmark = 0; landmark < landmarks; landmark++)
            {
                squares[landmark] += offsets.Select(row => row[landmark]).Where(double.IsFinite).Sum(offset => offset * offset);
                freedom[landmark] += Math.Max(one.Fit.CountAt(landmark) - 1, 0) * shown[landmark];
            }
        }
        return [.. squares.Select((sum, landmark) => freedom[landmark] > 0 ? Math.Sqrt(sum / freedom[landmark]) : (double?)null)];
    }

    /// <summary>The share of an even error that superimposing leaves at each landmark: 1 less its mean leverage.</summary>
    /// <remarks>One at r has the inertia J = |r|²I − rrᵀ (in 2D, |r|²), and its leverage in the turn is tr((ΣJ)⁻¹J).</remarks>
    private static double[] SharesShown(ReadOnlyMatrix form)
    {
        var (matrix, d, shares) = (form.ToMatrix(), form.Columns, new double[form.Rows]);
        var present = Enumerable.Range(0, form.Rows).Where(landmark => !double.IsNaN(form[landmark, 0])).ToList();
        var inertias = Matrix<double>
            .Build.DenseOfRowVectors(present.Select(matrix.Row))
            .Centred()
            .EnumerateRows()
            .Select(
                r => d == 2 ? Matrix<double>.Build.Dense(1, 1, r * r) : Matrix<double>.Build.DenseDiagonal(3, r * r) - r.OuterProduct(r)
            )
            .ToList();
        var inverse = inertias.Aggregate((sum, next) => sum + next).PseudoInverse();
        foreach (var (landmark, inertia) in present.Zip(inertias))
            shares[landmark] = 1 - 1.0 / present.Count - (inverse * inertia).Trace() / d;
        return shares;
    }

    private static double ScaleShare(List<Individual> repeated)
    {
        var (ofSize, all) = (0.0, 0.0);
        foreach (var (mean, form) in repeated.SelectMany(one => one.Placed.Select(placed => (one.Fit.Mean, placed.Form))))
        {
            ofSize += Math.Pow(Superposition.CentroidSize(form, form) - Superposition.CentroidSize(mean, form), 2);
            all += Superposition.Offsets(form, mean).Where(double.IsFinite).Sum(offset => offset * offset);
        }
        return all > 0 ? ofSize / all : 0;
    }

    private static double?[] Correlations(Individuals individuals, CancellationToken cancellation)
    {
        var all = individuals.All;
        var typical = all.HasMissing ? new Superposition([.. individuals.Sets.Select(one => one.Fit.Mean)]).Mean : null;
        var analyses = new OneWay[LandmarkPair.Count(all.LandmarkCount)];
        foreach (var one in individuals.Sets)
        {
            cancellation.ThrowIfCancellationRequested();
            var logs = one.Placed.ConvertAll(placed =>
            {
                var (squared, size) = (new double[analyses.Length], Size(all[placed.Row], one.Fit.Mean, typical));
                all.SquaredDistances(placed.Row, squared);
                return Array.ConvertAll(squared, square => Math.Log(square) / 2 - Math.Log(size));
            });
            for (var pair = 0; pair < analyses.Length; pair++)
                analyses[pair].Add(logs, pair);
        }
        return Array.ConvertAll(analyses, analysis => analysis.Correlation());
    }

    /// <summary>Missing landmarks add the share that they have in the individual's mean, or failing that in everyone's.</summary>
    private static double Size(ReadOnlyMatrix form, ReadOnlyMatrix own, ReadOnlyMatrix? typical)
    {
        static double Whole(ReadOnlyMatrix full, ReadOnlyMatrix part) =>
            Superposition.CentroidSize(full, full) / Superposition.CentroidSize(full, part);
        return Superposition.CentroidSize(form, form) * (typical is null ? 1 : Whole(own, form) * Whole(typical, own));
    }

    /// <summary>The sums of a one-way analysis of variance, updated an individual at a time.</summary>
    private struct OneWay
    {
        private double count, squaredCounts, individuals, mean, between, within;

        public void Add(List<double[]> rows, int column)
        {
            var (n, own, squares) = (0.0, 0.0, 0.0);
            foreach (var row in rows)
            {
                if (!double.IsFinite(row[column]))
                    continue;
                var step = row[column] - own;
                own += step / ++n;
                squares += step * (row[column] - own);
            }
            if (n == 0)
                return;
            between += (own - mean) * (own - mean) * count * n / (count + n);
            mean += (own - mean) * n / (count + n);
            (count, squaredCounts, individuals, within) = (count + n, squaredCounts + n * n, individuals + 1, within + squares);
        }

        /// <summary>s²_A/(s²_A + s²), with s²_A = (MS_A − MS_W)/n₀ for unequal numbers of repeats.</summary>
        public readonly double? Correlation()
        {
            if (individuals < 2 || count == individuals || (between + within) / count < LinearFit.Rounding * LinearFit.Rounding)
                return null;
            var (error, n0) = (within / (count - individuals), (count - squaredCounts / count) / (individuals - 1));
            var among = (between / (individuals - 1) - error) / n0;
            return among / (among + error);
        }
    }
}
