namespace Ellipform;

/// <summary>A design's terms as matrices, and the hypotheses about them that the flip engine tests.</summary>
internal sealed class DesignModel(List<ModelTerm> terms, Factor cells, Factor? clusters)
{
    public List<ModelTerm> Terms => terms;

    /// <summary>Its levels are the combinations of all the factors' levels that occur.</summary>
    public Factor Cells => cells;

    public Factor? Clusters => clusters;

    /// <summary>Each row's cell of the whole sample, and of each term that has only factors: the means that the model fits.</summary>
    public int[][] Strata =>
        field ??= [new int[Rows], .. terms.FindAll(term => term.OnlyFactors).ConvertAll(term => CellsOf(term).Codes)];

    public int Rows => cells.Codes.Length;

    public bool HasSize => terms.Exists(term => term.HasSize);

    public static DesignModel Of(DesignData data)
    {
        var factors = data.Terms.FindAll(term => term.Kind == TermKind.Factor).ConvertAll(term => term.Factors[0]);
        return new(data.Terms, Cross([.. factors], data.Specimens.Length, (factor, level) => factor.Levels[level]), data.Clusters);
    }

    /// <summary>Named as "species = gorilla, sex = male".</summary>
    public Factor CellsOf(ModelTerm term) => Cross(term.Factors, Rows, (factor, level) => factor.Describe(level));

    /// <summary>The model for the response size.</summary>
    public DesignModel WithoutSize() => new(terms.FindAll(term => !term.HasSize), cells, clusters);

    public DesignModel WithSize(Covariate size) => new(terms.ConvertAll(term => term.WithSize(size)), cells, clusters);

    /// <summary>The intercept and the terms' columns.</summary>
    public double[][] Matrix(List<ModelTerm> some)
    {
        List<double[]> columns = [Columns.Ones(Rows)];
        foreach (var term in some)
            columns.AddRange(term.Coding);
        return [.. columns];
    }

    /// <summary>The terms for which a type II test adjusts: those that do not contain this one.</summary>
    public List<ModelTerm> Rest(ModelTerm term) => terms.FindAll(other => !other.Contains(term));

    public FlipDesign Hypothesis(ModelTerm term) => new(Matrix(Rest(term)), term.Coding, cells.Codes, clusters?.Codes, Strata);

    /// <summary>The hypothesis Lβ = 0 in the term's type II model, rewritten so that Lβ is the coefficient of one column.</summary>
    public FlipDesign Hypothesis(ModelTerm term, PlannedContrast contrast)
    {
        List<ModelTerm> model = [.. Rest(term), term];
        List<double> weights = [0];
        foreach (var one in model)
            weights.AddRange(contrast.Weights(one));
        var (columns, pivot) = (Matrix(model), 0);
        for (var at = 0; at < weights.Count; at++)
            pivot = Math.Abs(weights[at]) > Math.Abs(weights[pivot]) ? at : pivot;

        var tested = (double[])columns[pivot].Clone();
        Columns.Scale(tested, 1 / weights[pivot]);
        var reduced = new List<double[]>();
        for (var at = 0; at < columns.Length; at++)
        {
            if (at == pivot)
                continue;
            reduced.Add((double[])columns[at].Clone());
            Columns.AddScaled(reduced[^1], -weights[at], tested);
        }
        return new([.. reduced], [tested], cells.Codes, clusters?.Codes, Strata);
    }

    /// <summary>The combinations that occur, each named by its parts.</summary>
    private static Factor Cross(Factor[] factors, int rows, Func<Factor, int, string> name)
    {
        var labels = new string[rows];
        for (var row = 0; row < rows; row++)
            labels[row] = factors.Length == 0 ? "all" : string.Join(", ", Array.ConvertAll(factors, one => name(one, one.Codes[row])));
        return new("cell", labels);
    }
}
