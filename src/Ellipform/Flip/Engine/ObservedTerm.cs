using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>A term's statistics in the data, for the columns that can be tested.</summary>
internal sealed class ObservedTerm
{
    private readonly FlipDesign design;
    private readonly double[] noise;
    private readonly int[] noiseCounts;

    public ObservedTerm(FlipDesign design, double[][] columns, CancellationToken cancellation)
    {
        (this.design, noise, noiseCounts) = (design, new double[design.Rows], new int[design.Rows]);
        (F, Estimates, StandardErrors) = (new double[columns.Length], new double[columns.Length], new double[columns.Length]);
        var (residuals, ones) = (new double[design.Rows], Columns.Ones(design.Rows));
        var (explained, total) = (0.0, 0.0);
        for (var index = 0; index < columns.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var column = columns[index];
            if (design.For(column) is not { Fit: var fit } term)
            {
                Scarce.Add(index);
                continue;
            }
            fit.Residuals(column, residuals);
            var variance = term.Variance(residuals);
            if (variance < LinearFit.Rounding * LinearFit.Rounding)
            {
                Constant.Add(index);
                continue;
            }

            var squares = 0.0;
            foreach (var vector in fit.TermBasis)
            {
                var projection = Columns.Dot(vector, column, fit.Weights);
                squares += projection * projection;
                Estimates[index] = projection / fit.TermLength;
            }
            Tested.Add(index);
            (F[index], StandardErrors[index]) = (squares / variance, Math.Sqrt(variance) / fit.TermLength);
            (MaxF, MeanF) = (Math.Max(MaxF, F[index]), MeanF + F[index]);
            AddNoise(fit, residuals);

            // The intercept's own share is of the variation about 0.
            column.CopyTo(residuals, 0);
            if (design.Reduced.Length > 0)
                Columns.AddScaled(residuals, -Columns.Dot(ones, column, fit.Weights) / fit.Count, ones);
            (explained, total) = (explained + squares, total + Columns.Dot(residuals, residuals, fit.Weights));
        }
        (MeanF, RSquared) = (MeanF / Tested.Count, explained / total);
    }

    public List<int> Tested { get; } = [];

    public List<int> Scarce { get; } = [];

    public List<int> Constant { get; } = [];

    public double[] F { get; }

    /// <summary>For a term of one degree of freedom, as are <see cref="StandardErrors"/>.</summary>
    public double[] Estimates { get; }

    public double[] StandardErrors { get; }

    public double MaxF { get; }

    public double MeanF { get; }

    public double RSquared { get; }

    /// <summary>The units that bear on the term and have any tested column.</summary>
    public int CountUnits() =>
        design.Units.Where((rows, unit) => design.Bears[unit] && Array.Exists(rows, row => noiseCounts[row] > 0)).Count();

    /// <summary>Each row's weight in the fit of the null: its cell's precision, drawn towards that of all the rows.</summary>
    /// <remarks>An unweighted fit would lend a noisy group's error to a quiet group's residuals.</remarks>
    public double[] NullWeights()
    {
        var (freedom, squares) = (new double[design.CellSizes.Length], new double[design.CellSizes.Length]);
        var (allFreedom, allSquares) = (0.0, 0.0);
        for (var row = 0; row < design.Rows; row++)
        {
            if (noiseCounts[row] == 0)
                continue;
            var (free, z) = (1 - design.Whole.Leverages[row], noise[row] / noiseCounts[row]);
            freedom[design.Cells[row]] += free;
            squares[design.Cells[row]] += z;
            (allFreedom, allSquares) = (allFreedom + free, allSquares + z);
        }
        var weights = new double[design.Rows];
        for (var row = 0; row < weights.Length; row++)
        {
            var cell = design.Cells[row];
            weights[row] = (1 + freedom[cell]) / (allSquares / allFreedom + squares[cell]);
        }
        return weights;
    }

    [MethodImpl(LaneMath.Hot)]
    private void AddNoise(LinearFit fit, double[] residuals)
    {
        var scale = fit.Count / Columns.Dot(residuals, residuals);
        for (var row = 0; row < residuals.Length; row++)
        {
            noise[row] += scale * residuals[row] * residuals[row];
            noiseCounts[row] += (int)fit.Weights[row];
        }
    }
}
