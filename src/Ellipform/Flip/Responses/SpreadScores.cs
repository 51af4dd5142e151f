using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>The response spread: the log of a specimen's root mean square residual, over standardised distances.</summary>
internal sealed class SpreadScores(int rows)
{
    /// <summary>A mean square under this is rounding, and its logarithm would be arbitrary.</summary>
    private const double LeastMeanSquare = 1e-12;

    private readonly double[] squares = new double[rows];
    private readonly int[] counts = new int[rows];

    /// <summary>By how much the flipped F falls short of the real one, because a group's scores share its estimated mean.</summary>
    /// <remarks>
    /// Squared Gaussian residuals in a group of n have correlation 1/(n − 1)². That makes the variance of their mean (n − 1)/(n − 2)
    /// times its usual estimate, which is (1 − h)/(1 − 2h). Rows count as they do in F.
    /// </remarks>
    public static double NullInflation(FlipDesign design)
    {
        var (fit, inflation) = (design.Whole, 0.0);
        for (var row = 0; row < design.Rows; row++)
        {
            var leverage = Math.Min(fit.Leverages[row], 1.0 / FlipDesign.FewestInCell);
            foreach (var vector in fit.TermBasis)
                inflation += vector[row] * vector[row] * (1 - leverage) / (1 - 2 * leverage);
        }
        return inflation / fit.TermBasis.Length;
    }

    /// <summary>Counts one distance.</summary>
    [MethodImpl(LaneMath.Hot)]
    public void Add(LinearFit fit, double[] residuals, double deviation)
    {
        if (deviation < LinearFit.Rounding)
            return;
        for (var row = 0; row < residuals.Length; row++)
        {
            var free = 1 - fit.Leverages[row];
            if (fit.Weights[row] == 0 || free < LinearFit.Rounding)
                continue;
            squares[row] += residuals[row] * residuals[row] / (free * deviation * deviation);
            counts[row]++;
        }
    }

    /// <summary>Null if a specimen has no residual to speak of.</summary>
    public double[]? Scores()
    {
        var scores = new double[squares.Length];
        for (var row = 0; row < scores.Length; row++)
        {
            var meanSquare = counts[row] == 0 ? double.NaN : squares[row] / counts[row];
            if (meanSquare < LeastMeanSquare)
                return null;
            scores[row] = Math.Log(meanSquare) / 2;
        }
        return scores;
    }
}
