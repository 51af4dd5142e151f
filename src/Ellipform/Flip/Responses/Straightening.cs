using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>Turns specimens into responses that are linear in their noise.</summary>
/// <remarks>
/// A log distance is curved in the noise, which biases the mean of a noisier group. So it is replaced by its tangent at the specimen's
/// fitted form M: with E = Z/⟨Z, M⟩ − M, and m and e a pair's differences in M and E, s = log|m| + m·e/|m|².
/// </remarks>
internal static class Straightening
{
    /// <summary>The residual standard deviation of s beyond which two landmarks are too close to judge.</summary>
    private const double MostNoise = 0.5;

    /// <summary>Noise of its own gives size about the standard deviation of one coordinate. Far less means that it was removed.</summary>
    private const double LeastSizeNoise = 0.02;

    /// <param name="samples">Their specimens, in order, are the rows.</param>
    /// <param name="model">The columns of the full design.</param>
    /// <param name="cells">Each row's cell of the factors, numbered from 0.</param>
    public static Responses Of(IReadOnlyList<Sample> samples, double[][] model, int[] cells, CancellationToken cancellation) =>
        Of(samples, model, strata: [cells], cancellation);

    /// <param name="strata">Each numbers the rows by cells whose means the model fits.</param>
    public static Responses Of(IReadOnlyList<Sample> samples, double[][] model, int[][] strata, CancellationToken cancellation)
    {
        var usable = new UsableData(samples, model, strata);
        var forms = new FittedForms(usable, model, cancellation);
        var fills = new FillInfluence(usable, forms);
        var fits = new FitsByPresence(model, []);
        var spread = new SpreadScores(usable.Rows);
        var residuals = new double[usable.Rows];
        var (pairs, columns) = (new List<LandmarkPair>(), new List<double[]>());
        var (tooClose, scarce) = (new List<LandmarkPair>(), new List<LandmarkPair>());

        for (var from = 0; from < usable.Landmarks.Length; from++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var to = from + 1; to < usable.Landmarks.Length; to++)
            {
                var pair = new LandmarkPair(usable.Landmarks[from], usable.Landmarks[to]);
                if (Column(usable, forms, from, to) is not { } column)
                    tooClose.Add(pair);
                else if (fits.For(column) is not { } fit)
                    scarce.Add(pair);
                else if (fit.StandardDeviation(column, residuals) is var deviation && deviation > MostNoise)
                    tooClose.Add(pair);
                else
                {
                    pairs.Add(pair);
                    columns.Add(column);
                    spread.Add(fit, residuals, deviation);
                    fills.AddToShape(column, from, to);
                }
            }
        }

        double[] size = [.. forms.LogSizes];
        fills.AddToSize(size);
        return new()
        {
            Landmarks = samples[0].Landmarks,
            Pairs = [.. pairs],
            Shape = [.. columns],
            Size = size,
            SizeVaries = fits.For(forms.LogSizes)?.StandardDeviation(forms.LogSizes, residuals) > LeastSizeNoise * forms.Noise,
            Spread = spread.Scores(),
            TooClose = tooClose,
            Scarce = scarce,
            AbsentLandmarks = usable.AbsentLandmarks,
            SparseSpecimens = usable.SparseSpecimens,
        };
    }

    /// <summary>Null if the landmarks coincide in a fitted form.</summary>
    [MethodImpl(LaneMath.Hot)]
    private static double[]? Column(UsableData usable, FittedForms forms, int from, int to)
    {
        var (column, dimensions) = (new double[usable.Rows], usable.Dimensions);
        for (var row = 0; row < column.Length; row++)
        {
            column[row] = double.NaN;
            if (usable.Present[from][row] == 0 || usable.Present[to][row] == 0)
                continue;
            var (form, error) = (forms.Forms[row], forms.Errors[row]);
            var (squared, product) = (0.0, 0.0);
            for (var axis = 0; axis < dimensions; axis++)
            {
                var (one, other) = (from * dimensions + axis, to * dimensions + axis);
                var m = form[one] - form[other];
                squared += m * m;
                product += m * (error[one] - error[other]);
            }
            if (squared < LinearFit.Rounding * LinearFit.Rounding)
                return null;
            column[row] = Math.Log(squared) / 2 + product / squared;
        }
        return column;
    }
}
