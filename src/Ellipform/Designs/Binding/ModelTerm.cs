namespace Ellipform;

/// <summary>A main effect or an interaction: every product of one column from each of its variables.</summary>
internal sealed class ModelTerm(string name, Predictor[] variables)
{
    public string Name => name;

    public Predictor[] Variables => variables;

    public Factor[] Factors { get; } = [.. variables.OfType<Factor>()];

    public bool HasSize { get; } = Array.Exists(variables, variable => variable is Covariate { IsSize: true });

    public bool OnlyFactors => Factors.Length == variables.Length;

    public TermKind Kind =>
        variables.Length > 1 ? TermKind.Interaction
        : OnlyFactors ? TermKind.Factor
        : TermKind.Covariate;

    /// <summary>A double, because a product of mistaken factors can be huge.</summary>
    public double Df
    {
        get
        {
            var df = 1.0;
            foreach (var factor in Factors)
                df *= factor.Levels.Length - 1;
            return df;
        }
    }

    public double[][] Coding => field ??= Products(variable => variable.Coding);

    /// <summary>Whether it has all the other's variables. A term contains itself.</summary>
    public bool Contains(ModelTerm other) => Array.TrueForAll(other.Variables, Has);

    public bool Has(Predictor variable) => Array.IndexOf(variables, variable) >= 0;

    public ModelTerm WithSize(Covariate size) =>
        HasSize ? new(name, Array.ConvertAll(variables, variable => variable is Covariate { IsSize: true } ? size : variable)) : this;

    /// <summary>Its columns, were its variables to have these.</summary>
    public double[][] Products(Func<Predictor, double[][]> coding)
    {
        var products = coding(variables[0]);
        foreach (var variable in variables[1..])
        {
            var next = new List<double[]>();
            foreach (var column in coding(variable))
            {
                foreach (var earlier in products)
                {
                    var product = (double[])earlier.Clone();
                    for (var row = 0; row < product.Length; row++)
                        product[row] *= column[row];
                    next.Add(product);
                }
            }
            products = [.. next];
        }
        return products;
    }
}
