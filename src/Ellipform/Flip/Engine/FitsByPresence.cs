using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>Fits a model to the rows that each column has.</summary>
/// <remarks>Only the complete fit is kept: scattered missing landmarks give nearly every distance rows of its own.</remarks>
internal sealed class FitsByPresence
{
    private readonly double[][] reduced;
    private readonly double[][] term;

    public FitsByPresence(double[][] reduced, double[][] term)
    {
        (this.reduced, this.term) = (reduced, term);
        Whole = new(reduced, term, Columns.Ones((reduced.Length > 0 ? reduced : term)[0].Length));
    }

    public LinearFit Whole { get; }

    /// <summary>Null if the column's rows cannot estimate the whole model with a residual to spare.</summary>
    public LinearFit? For(double[] column)
    {
        var fit = Presence(column) is { } present ? new(reduced, term, present) : Whole;
        return fit.Rank == Whole.Rank && fit.Count > fit.Rank ? fit : null;
    }

    /// <summary>Null if no row is missing.</summary>
    [MethodImpl(LaneMath.Hot)]
    private static double[]? Presence(double[] column)
    {
        double[]? present = null;
        for (var row = 0; row < column.Length; row++)
        {
            if (double.IsNaN(column[row]))
                (present ??= Columns.Ones(column.Length))[row] = 0;
        }
        return present;
    }
}
