namespace Ellipform;

/// <summary>A difference between two levels of a factor, or a covariate's slope, at given levels of other factors.</summary>
/// <remarks>Any other variable with which it interacts is held at its mean over the specimens.</remarks>
internal sealed class PlannedContrast(Predictor focus, int numerator, int denominator, Factor[] within, int[] levels)
{
    public string Name =>
        (focus is Factor factor ? $"{factor.Levels[numerator]}/{factor.Levels[denominator]}" : focus.Text)
        + (Within is null ? "" : $" within {Within}");

    /// <summary>For where two factors have levels of the same names.</summary>
    public string FullName => focus is Factor ? $"{focus.Text}: {Name}" : Name;

    private string? Within => within.Length == 0 ? null : Describe(within, levels);

    /// <summary>A main effect's contrasts, or an interaction's simple effects. Lazy, since there may be very many.</summary>
    public static IEnumerable<PlannedContrast> Of(ModelTerm term)
    {
        foreach (var focus in term.Variables)
        {
            var others = Array.FindAll(term.Factors, factor => factor != focus);
            if (others.Length < term.Variables.Length - 1)
                continue;
            foreach (var levels in Combinations(others))
            {
                if (focus is not Factor factor)
                {
                    yield return new(focus, numerator: 0, denominator: 0, others, levels);
                    continue;
                }
                for (var first = 0; first < factor.Levels.Length; first++)
                    for (var second = first + 1; second < factor.Levels.Length; second++)
                        yield return new(focus, first, second, others, levels);
            }
        }
    }

    /// <summary>Every choice of a level from each factor, the last changing fastest.</summary>
    public static IEnumerable<int[]> Combinations(Factor[] factors)
    {
        var (levels, at) = (new int[factors.Length], 0);
        while (at >= 0)
        {
            yield return (int[])levels.Clone();
            for (at = factors.Length - 1; at >= 0 && ++levels[at] == factors[at].Levels.Length; at--)
                levels[at] = 0;
        }
    }

    /// <summary>"species = gorilla, sex = male".</summary>
    public static string Describe(Factor[] factors, int[] levels)
    {
        var parts = new string[factors.Length];
        for (var at = 0; at < parts.Length; at++)
            parts[at] = factors[at].Describe(levels[at]);
        return string.Join(", ", parts);
    }

    /// <summary>The weights of a term's coefficients in this contrast.</summary>
    public double[] Weights(ModelTerm term)
    {
        var weights = new double[term.Coding.Length];
        if (!Array.Exists(term.Variables, IsFocus))
            return weights;
        var products = term.Products(Setting);
        for (var at = 0; at < weights.Length; at++)
            weights[at] = products[at][0];
        return weights;
    }

    public DesignContrast With(string name, FlipResult result) =>
        new(name, result)
        {
            Numerator = (focus as Factor)?.Levels[numerator],
            Denominator = (focus as Factor)?.Levels[denominator],
            Factor = (focus as Factor)?.Text,
            Covariate = (focus as Covariate)?.Text,
            Unit = (focus as Covariate)?.Unit,
            Within = Within,
        };

    // By name, since size is measured again once missing landmarks have been filled.
    private bool IsFocus(Predictor variable) => variable.Text == focus.Text;

    /// <summary>A variable's columns in one row: the change in the focus, or the value at which another is held.</summary>
    private double[][] Setting(Predictor variable)
    {
        var (row, held) = (new double[variable.Coding.Length][], Array.IndexOf<Predictor>(within, variable));
        for (var column = 0; column < row.Length; column++)
        {
            var change = variable is Factor ? (column == numerator ? 1 : 0) - (column == denominator ? 1 : 0) : 1;
            row[column] =
            [
                IsFocus(variable) ? change
                : held >= 0 ? within[held].Code(column, levels[held])
                : 0,
            ];
        }
        return row;
    }
}
