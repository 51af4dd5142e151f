using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>The sums t and b of <see cref="FlipCoefficients"/>, for many columns and no clusters, at a third of the cost.</summary>
/// <remarks>
/// The basis starts with an indicator for each of the design's parts, whose sums run over that part's rows alone. So that b does too, each
/// product of two t's is charged to the later one. Residuals are scaled to Σ‖g‖² = 1 and rounded to single precision, which moves a
/// replicate by about one part in a million: far less than its Monte Carlo error. The data's own statistics never pass through here.
/// </remarks>
internal sealed unsafe class SparseCoefficients : IFlipKernel
{
    /// <summary>Two vectors of eight.</summary>
    public const int Lanes = 16;

    /// <summary>With fewer, the replicates take too little time to be worth any digits.</summary>
    private const int FewestColumns = 100;

    /// <summary>With fewer degrees of freedom, a replicate's denominator can come near 0, where it needs every digit.</summary>
    private const int FewestResiduals = 12;

    private readonly FlipDesign design;
    private readonly FlipSigns signs;
    private readonly NullFit nullFit;
    private readonly double[] residuals;
    private readonly double[][] indicators;
    private readonly Factors whole;

    public SparseCoefficients(FlipDesign design, FlipSigns signs, NullFit nullFit)
    {
        (this.design, this.signs, this.nullFit, residuals) = (design, signs, nullFit, new double[design.Rows]);
        (Rank, Df, indicators) = (design.Whole.Rank, design.Df, Array.ConvertAll(design.Parts, design.Indicator));
        var (runs, next) = (new List<Run>(), 0);
        for (var vector = 0; vector < Rank; vector++)
        {
            var (first, end) = vector < indicators.Length ? (next, next += design.Parts[vector].Length) : (0, design.Rows);
            for (var place = first; place < end; place += runs[^1].Count)
                runs.Add(new(vector, place, Count: Math.Min(end - place, Run.MostPlaces - place % Run.MostPlaces), Opens: place == first));
            Places += end - first;
        }
        (Runs, whole) = ([.. runs], FactorsOf(design.For(residuals)!));
    }

    public int Rank { get; }

    public int Df { get; }

    /// <summary>A block holds t's and b's coefficients for each place of these, and then Q₁ᵀQ row after row.</summary>
    public Run[] Runs { get; }

    public int Places { get; }

    public int Width => Lanes;

    public long BlockBytes => (2L * Places + Df * Rank) * Lanes * sizeof(float);

    public static bool Suits(FlipDesign design, int columns) =>
        design is { Clustered: false, Groups: null } && columns >= FewestColumns && design.Rows - design.Whole.Rank >= FewestResiduals;

    [MethodImpl(LaneMath.Hot)]
    public void Write(double[]? column, byte* block, int lane)
    {
        if (column is null)
            return;
        var term = design.For(column)!;
        var factors = term.Fit == design.Whole ? whole : FactorsOf(term);
        nullFit.Residuals(term, column, residuals);
        Columns.Scale(residuals, 1 / Math.Sqrt(term.Variance(residuals)));
        var target = (float*)block + lane;
        foreach (var run in Runs)
        {
            var (t, b) = (factors.T[run.Vector], factors.B[run.Vector]);
            for (var place = run.First; place < run.First + run.Count; place++, target += 2 * Lanes)
            {
                var row = signs.Order[place];
                (target[0], target[Lanes]) = ((float)(t[row] * residuals[row]), (float)(b[row] * residuals[row]));
            }
        }
        for (var at = 0; at < factors.Loadings.Length; at++)
            target[at * Lanes] = (float)factors.Loadings[at];
    }

    public IFlipWorker NewWorker(Arena arena, CancellationToken cancellation) => new SparseWorker(this, arena, cancellation);

    [MethodImpl(LaneMath.Hot)]
    private Factors FactorsOf(TermFit term)
    {
        var basis = new LinearFit(indicators, term.Fit.Basis, term.Fit.Weights).Basis;
        var (b, loadings, squares) = (new double[Rank][], new double[Df * Rank], new double[design.Rows]);
        foreach (var adjusted in term.Adjusted)
            for (var row = 0; row < squares.Length; row++)
                squares[row] += adjusted[row] * adjusted[row];
        for (var j = 0; j < Rank; j++)
        {
            b[j] = new double[design.Rows];
            for (var row = 0; row < squares.Length; row++)
                b[j][row] = 2 * squares[row] * basis[j][row];
            for (var other = j < indicators.Length ? j : 0; other <= j; other++)
                Columns.AddScaled(b[j], (other == j ? -1 : -2) * Columns.Dot(basis[j], basis[other], squares), basis[other]);
            for (var k = 0; k < Df; k++)
                loadings[k * Rank + j] = Columns.Dot(term.Fit.TermBasis[k], basis[j], term.Fit.Weights);
        }
        return new(basis, b, loadings);
    }

    /// <summary>Places that count towards one vector of the basis, and whose signs lie in one word.</summary>
    /// <param name="Opens">Whether it is that vector's first.</param>
    internal sealed record Run(int Vector, int First, int Count, bool Opens)
    {
        public const int MostPlaces = 4 * FlipSigns.CodesInWord;
    }

    /// <summary>The columns whose products with s·u are t and b, and Q₁ᵀQ.</summary>
    private sealed record Factors(double[][] T, double[][] B, double[] Loadings);
}
