namespace Ellipform;

/// <summary>One term to be tested, and the rows' structure. Matrices are given as columns, with a row for each specimen.</summary>
internal sealed class FlipDesign
{
    /// <summary>With fewer, a variance rests on one difference, and its distance would swamp the null of max F.</summary>
    public const int FewestInCell = 3;

    /// <summary>Under this many clusters, two signs give too few patterns, and Webb's six weights replace them.</summary>
    private const int FewClusters = 10;

    private readonly FitsByPresence fits;
    private readonly TermFit? wholeTerm;
    private readonly int[][] strata;

    /// <param name="reduced">Spans the terms that do not contain this one, the intercept among them. Empty to test the intercept.</param>
    /// <param name="term">If it has one degree of freedom, its coefficient is the contrast.</param>
    /// <param name="cells">Each row's cell of the factors, numbered from 0. A cell's rows are weighted as equally noisy.</param>
    /// <param name="clusters">A label for each row. Rows that share one are flipped together.</param>
    /// <param name="strata">Each numbers the rows by cells whose means the full design fits. By default, <paramref name="cells"/>.</param>
    public FlipDesign(double[][] reduced, double[][] term, int[] cells, int[]? clusters = null, int[][]? strata = null)
    {
        this.strata = strata ?? [cells];
        (Reduced, Cells, Clustered, fits) = (reduced, cells, clusters is not null, new(reduced, term));
        CellSizes = new int[cells.Max() + 1];
        foreach (var cell in cells)
            CellSizes[cell]++;

        var rows = Enumerable.Range(0, Rows).ToArray();
        Units = clusters is null ? Array.ConvertAll(rows, row => new[] { row }) : Partition(rows, row => clusters[row]);
        Bears = new bool[Units.Length];
        for (var unit = 0; unit < Units.Length; unit++)
            foreach (var vector in Whole.TermBasis)
                foreach (var row in Units[unit])
                    Bears[unit] |= Math.Abs(vector[row]) > LinearFit.Rounding;
        SixWeights = Clustered && Array.FindAll(Bears, bears => bears).Length < FewClusters;
        Groups = Clustered ? null : SaturatedGroups(rows, [.. reduced, .. term]);
        Parts = Clustered || Groups is not null ? [] : FinestParts(rows);
        wholeTerm = TermFit.Of(this, Whole);
    }

    public double[][] Reduced { get; }

    public int[] Cells { get; }

    public int[] CellSizes { get; }

    public int Rows => Cells.Length;

    public bool Clustered { get; }

    /// <summary>The rows that share each sign.</summary>
    public int[][] Units { get; }

    /// <summary>Whether each unit has a say in the estimate. In a contrast of two levels, those of a third may have none.</summary>
    public bool[] Bears { get; }

    public bool SixWeights { get; }

    /// <summary>The rows of each cell, if there are no clusters and the model just fits a mean to each: the kernel's short cut.</summary>
    public int[][]? Groups { get; }

    /// <summary>Without clusters or groups, the rows of the finest cells whose means this model fits, if there are any.</summary>
    public int[][] Parts { get; }

    public LinearFit Whole => fits.Whole;

    public int Df => Whole.TermBasis.Length;

    /// <summary>Whether the mean differs from 0.</summary>
    public static FlipDesign Mean(int rows) => new([], [Columns.Ones(rows)], new int[rows]);

    /// <summary>Groups that follow one another. For two, the contrast is the first less the second.</summary>
    public static FlipDesign OneWay(int[] sizes) => new([Columns.Ones(sizes.Sum())], Indicators(sizes)[..^1], Runs(sizes));

    /// <summary>Four groups that follow one another, with the contrast (first − second) − (third − fourth).</summary>
    public static FlipDesign Interaction(int[] sizes)
    {
        var (cells, groups) = (Runs(sizes), Indicators(sizes));
        Columns.AddScaled(groups[1], 1, groups[0]);
        Columns.AddScaled(groups[2], 1, groups[0]);
        return new([Columns.Ones(cells.Length), groups[1], groups[2]], [groups[0]], cells);
    }

    /// <summary>A column for each of the groups that follow one another.</summary>
    public static double[][] Indicators(int[] sizes)
    {
        var (cells, columns) = (Runs(sizes), new double[sizes.Length][]);
        for (var group = 0; group < sizes.Length; group++)
            columns[group] = new double[cells.Length];
        for (var row = 0; row < cells.Length; row++)
            columns[cells[row]][row] = 1;
        return columns;
    }

    /// <summary>The chance that all of so many units draw the same weight, which reproduces the data.</summary>
    public double LeastP(int units) => Math.Pow(SixWeights ? 6 : 2, 1 - units);

    /// <summary>Null if too few rows have this column for the term and its variance to be estimated.</summary>
    public TermFit? For(double[] column)
    {
        if (fits.For(column) is not { } fit)
            return null;
        if (fit == Whole)
            return wholeTerm;
        return KeepsCells(strata, fit.Weights) ? TermFit.Of(this, fit) : null;
    }

    /// <summary>Whether the rows marked 1 leave enough in each cell. One that was always small leans on the rest of the model.</summary>
    public static bool KeepsCells(int[][] strata, double[] present) => Array.TrueForAll(strata, cells => KeepsCells(cells, present));

    /// <summary>Each row's group, of groups that follow one another.</summary>
    public static int[] Runs(int[] sizes) => [.. sizes.SelectMany((size, group) => Enumerable.Repeat(group, size))];

    /// <summary>The column that is 1 in these rows.</summary>
    public double[] Indicator(int[] rows)
    {
        var column = new double[Rows];
        foreach (var row in rows)
            column[row] = 1;
        return column;
    }

    private static bool KeepsCells(int[] cells, double[] present)
    {
        var (sizes, counts) = (new int[cells.Max() + 1], new int[cells.Max() + 1]);
        for (var row = 0; row < cells.Length; row++)
        {
            sizes[cells[row]]++;
            counts[cells[row]] += (int)present[row];
        }
        for (var cell = 0; cell < counts.Length; cell++)
        {
            if (counts[cell] < FewestInCell && sizes[cell] >= FewestInCell)
                return false;
        }
        return true;
    }

    private static int[][] Partition(int[] rows, Func<int, int> label)
    {
        var (parts, byLabel) = (new List<List<int>>(), new Dictionary<int, List<int>>());
        foreach (var row in rows)
        {
            if (!byLabel.TryGetValue(label(row), out var part))
                parts.Add(byLabel[label(row)] = part = []);
            part.Add(row);
        }
        return [.. parts.Select(part => part.ToArray())];
    }

    private int[][] FinestParts(int[] rows)
    {
        int[][] finest = [];
        foreach (var cells in strata)
        {
            var parts = Partition(rows, row => cells[row]);
            if (parts.Length > finest.Length && HasMeans(parts))
                finest = parts;
        }
        return finest;

        bool HasMeans(int[][] parts) => new LinearFit(Whole.Basis, Array.ConvertAll(parts, Indicator), Whole.Weights).Rank == Whole.Rank;
    }

    private int[][]? SaturatedGroups(int[] rows, double[][] model)
    {
        var groups = Partition(rows, row => Cells[row]);
        if (groups.Length != Whole.Rank)
            return null;
        foreach (var column in model)
        {
            if (!Array.TrueForAll(groups, group => Array.TrueForAll(group, row => column[row] == column[group[0]])))
                return null;
        }
        return groups;
    }
}
