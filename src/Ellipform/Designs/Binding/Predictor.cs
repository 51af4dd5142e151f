namespace Ellipform;

/// <summary>A variable of a design with its values: a factor or a covariate.</summary>
internal abstract class Predictor(string text)
{
    /// <summary>As the formula spells it.</summary>
    public string Text => text;

    /// <summary>Its columns of the model. They are centred, so a variable at 0 is at its mean over the specimens.</summary>
    public abstract double[][] Coding { get; }
}

/// <summary>Labels, coded by an indicator for each level but the last.</summary>
internal sealed class Factor : Predictor
{
    public Factor(string text, string[] labels)
        : base(text)
    {
        var (levels, numbers) = (new List<string>(), new Dictionary<string, int>());
        Codes = new int[labels.Length];
        for (var row = 0; row < labels.Length; row++)
        {
            if (numbers.TryAdd(labels[row], levels.Count))
                levels.Add(labels[row]);
            Codes[row] = numbers[labels[row]];
        }
        (Levels, Counts) = ([.. levels], new int[levels.Count]);
        foreach (var code in Codes)
            Counts[code]++;
    }

    /// <summary>In the order in which they first appear.</summary>
    public string[] Levels { get; }

    /// <summary>Each row's level.</summary>
    public int[] Codes { get; }

    public int[] Counts { get; }

    // Made on demand, since a column of specimen names, taken for a factor, would fill n × n.
    public override double[][] Coding => field ??= Indicators();

    /// <summary>The value of one of its columns at a level.</summary>
    public double Code(int column, int level) => (column == level ? 1 : 0) - (double)Counts[column] / Codes.Length;

    public string Describe(int level) => $"{Text} = {Levels[level]}";

    private double[][] Indicators()
    {
        var columns = new double[Levels.Length - 1][];
        for (var column = 0; column < columns.Length; column++)
        {
            columns[column] = new double[Codes.Length];
            for (var row = 0; row < Codes.Length; row++)
                columns[column][row] = Code(column, Codes[row]);
        }
        return columns;
    }
}

/// <summary>Numbers, measured in the unit in which their effect is given.</summary>
internal sealed class Covariate : Predictor
{
    private Covariate(string text, double[] values, double step, string unit)
        : base(text)
    {
        var column = Centred(values);
        Columns.Scale(column, 1 / step);
        (Coding, Unit) = ([column], unit);
    }

    public override double[][] Coding { get; }

    public string Unit { get; }

    public bool IsSize => Text == FormulaVariable.SizeName;

    public static Covariate PerDoubling(string text, double[] logarithms) => new(text, logarithms, Math.Log(2), "doubling");

    /// <summary>Per the power of ten that is nearest to the standard deviation, but at least 1 for whole numbers.</summary>
    public static Covariate PerRoundStep(string text, double[] values)
    {
        var power = Math.Round(Math.Log10(StandardDeviation(values)));
        var step = Math.Pow(10, Array.TrueForAll(values, double.IsInteger) ? Math.Max(power, 0) : power);
        return new(text, values, step, Wording.Number(step, digits: 12));
    }

    public static double StandardDeviation(double[] values)
    {
        var centred = Centred(values);
        return Math.Sqrt(Columns.Dot(centred, centred) / (values.Length - 1));
    }

    private static double[] Centred(double[] values)
    {
        var (centred, ones) = ((double[])values.Clone(), Columns.Ones(values.Length));
        Columns.AddScaled(centred, -Columns.Dot(values, ones) / values.Length, ones);
        return centred;
    }
}
