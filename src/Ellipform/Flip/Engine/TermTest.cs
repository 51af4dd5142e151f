namespace Ellipform;

/// <summary>What the engine finds for one term and one response. Columns are named by their positions.</summary>
/// <param name="Effect">Null if no column could be tested.</param>
/// <param name="Contrasts">One for each tested column, if the term has one degree of freedom.</param>
/// <param name="Scarce">Columns left out because too few rows have them.</param>
/// <param name="Constant">Columns left out because they have no residual variance.</param>
/// <param name="Units">The number of signs that matter in a replicate.</param>
internal sealed record TermTest(FlipEffect? Effect, ColumnContrast[] Contrasts, List<int> Scarce, List<int> Constant, int Units);

/// <summary>A term's coefficient in one column.</summary>
/// <param name="Margin">Half the width of its simultaneous interval; infinite if nothing could be judged.</param>
internal readonly record struct ColumnContrast(int Column, double Estimate, double StandardError, double Margin, double PAdjusted)
{
    /// <summary>The logarithm of a bound that no one could tell from none, and that is still far from overflow.</summary>
    private const double Boundless = 100;

    /// <summary>For a response that is a logarithm.</summary>
    public FlipRatio AsRatio(double level)
    {
        var significant = TestResult.Rejects(PAdjusted, level);
        if (Margin > Boundless && !significant)
            return new(Math.Exp(Estimate), StandardError, null, PAdjusted);

        // At the boundary the last digit of a bound must not contradict the p-value.
        var (lower, upper) = (Math.Exp(Estimate - Margin), Math.Exp(Estimate + Margin));
        if (!significant)
            (lower, upper) = (Math.Min(lower, 1), Math.Max(upper, 1));
        else if (Estimate > 0)
            lower = Math.Max(lower, Math.BitIncrement(1.0));
        else
            upper = Math.Min(upper, Math.BitDecrement(1.0));
        return new(Math.Exp(Estimate), StandardError, new Interval(lower, upper), PAdjusted);
    }
}
