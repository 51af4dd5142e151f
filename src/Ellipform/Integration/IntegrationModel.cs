namespace Ellipform;

/// <summary>What is taken out before two regions are compared: each group's mean, and any design's terms and clusters.</summary>
internal sealed class IntegrationModel
{
    private readonly int[]? clusters;

    public IntegrationModel(IReadOnlyList<Sample> groups, string? formula, string? cluster, CancellationToken cancellation)
    {
        double[][] terms = [];
        Samples = groups;
        if (formula is not null || cluster is not null)
        {
            var data = new DesignData(groups, Formula.Parse(formula ?? AttributeTable.Group), cluster);
            var design = DesignModel.Of(data);
            if (design.HasSize && data.Samples.Exists(sample => sample.HasMissing))
                design = new FittedDesign(data.Samples, design, "the design", cancellation).Model;
            (Samples, terms, clusters) = (data.Samples, design.Matrix(design.Terms), data.Clusters?.Codes);
        }
        int[] sizes = [.. Samples.Select(sample => sample.Count)];
        (Groups, Matrix) = (FlipDesign.Runs(sizes), [.. FlipDesign.Indicators(sizes), .. terms]);
    }

    /// <summary>Without the specimens that the design leaves out. Their specimens, in order, are the rows.</summary>
    public IReadOnlyList<Sample> Samples { get; }

    /// <summary>Each row's position in <see cref="Samples"/>.</summary>
    public int[] Groups { get; }

    public double[][] Matrix { get; }

    /// <summary>Whether some cluster has a lone member in each of several groups, whose residuals then keep what they share.</summary>
    public bool GroupsAreRelated =>
        (clusters ?? [])
            .Zip(Groups)
            .CountBy(row => row)
            .Where(cell => cell.Value == 1)
            .CountBy(cell => cell.Key.First)
            .Any(lone => lone.Value > 1);

    /// <summary>The model of one group's rows alone, with a mean for each cluster that has several of them.</summary>
    public double[][] Within(int[] rows)
    {
        var shared = clusters is null ? [] : rows.CountBy(row => clusters[row]).Where(cluster => cluster.Value > 1);
        return
        [
            .. Matrix.Select(column => Array.ConvertAll(rows, row => column[row])),
            .. shared.Select(cluster => Array.ConvertAll(rows, row => clusters![row] == cluster.Key ? 1.0 : 0)),
        ];
    }

    /// <summary>Those of a group's rows that the model does not fit exactly.</summary>
    public int[] WithResiduals(int[] rows)
    {
        var leverages = new LinearFit(Within(rows), [], Columns.Ones(rows.Length)).Leverages;
        return [.. rows.Where((_, at) => leverages[at] < 1 - LinearFit.Rounding)];
    }
}
