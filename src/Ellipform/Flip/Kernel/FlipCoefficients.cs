using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>Reduces a column's flipped F to a few sums Σ s_c·a_c over the signs s, and writes their coefficients a.</summary>
/// <remarks>
/// With u the residuals under the null, t = Σ s_c Q[c]ᵀu_c, g_c = A_c u_c and D_c = A_c Q[c], the numerator is the square of t's last
/// entries, and the denominator is Σ‖s_c g_c − D_c t‖² = Σ s_c²‖g_c‖² − t·b, where b = Σ s_c (2D_cᵀg_c − ΛQ[c]ᵀu_c) and Λ = Σ D_cᵀD_c.
/// For group means, one sum S to a group does for both t and b: the denominator is Σ‖g‖² − Σ λS², and Q₁ᵀy is linear in the S.
/// </remarks>
internal sealed unsafe class FlipCoefficients : IFlipKernel
{
    private readonly FlipDesign design;
    private readonly FlipSigns signs;
    private readonly int[] order;
    private readonly NullFit nullFit;
    private readonly LaneWidth lanes;
    private readonly double[] residuals;
    private double[][]? wholeCross;

    public FlipCoefficients(FlipDesign design, FlipSigns signs, NullFit nullFit, LaneWidth lanes)
    {
        (this.design, this.signs, this.nullFit, this.lanes) = (design, signs, nullFit, lanes);
        (order, residuals) = (signs.Order, new double[design.Rows]);
        (Rank, Df, Grouped) = (design.Whole.Rank, design.Df, design.Groups is not null);
        Sums = Grouped ? Rank : 2 * Rank + (design.SixWeights ? 1 : 0);
        ConstantAt = (Grouped ? 1 : Sums) * order.Length;
        Length = ConstantAt + 1 + (Grouped ? Rank * (1 + Df) : 0);
        var count = lanes switch
        {
            LaneWidth.Wide => WideLanes.Count,
            LaneWidth.Portable => PortableLanes.Count,
            _ => ScalarLane.Count,
        };
        Width = LaneMath.Vectors * count;
    }

    public int Rank { get; }

    public int Df { get; }

    public bool Grouped { get; }

    /// <summary>Each group's S; or t, then b, and with six weights Σ(s² − 1)‖g‖². Their coefficients come first, place by place.</summary>
    public int Sums { get; }

    /// <summary>Where Σ‖g‖² is. For groups it is followed by each one's λ, and then by its entry in each column of Q₁.</summary>
    public int ConstantAt { get; }

    /// <summary>The number of coefficients of a column.</summary>
    public int Length { get; }

    public int Width { get; }

    public long BlockBytes => (long)Length * Width * sizeof(double);

    public void Write(double[]? column, byte* block, int lane)
    {
        var target = (double*)block + lane;
        if (column is null)
        {
            target[(long)ConstantAt * Width] = 1;
            return;
        }
        var term = design.For(column)!;
        nullFit.Residuals(term, column, residuals);
        target[(long)ConstantAt * Width] = term.Variance(residuals);
        if (design.Groups is { } groups)
            WriteGroups(term, groups, target, Width);
        else
            WriteGeneral(term, term.Fit == design.Whole ? wholeCross ??= Cross(term) : Cross(term), target, Width);
    }

    public IFlipWorker NewWorker(Arena arena, CancellationToken cancellation) =>
        lanes switch
        {
            LaneWidth.Wide => new FlipWorker<WideLanes>(signs, this, arena, cancellation),
            LaneWidth.Portable => new FlipWorker<PortableLanes>(signs, this, arena, cancellation),
            _ => new FlipWorker<ScalarLane>(signs, this, arena, cancellation),
        };

    [MethodImpl(LaneMath.Hot)]
    private void WriteGroups(TermFit term, int[][] groups, double* target, long stride)
    {
        for (var place = 0; place < order.Length; place++)
            target[place * stride] = residuals[order[place]];
        for (var group = 0; group < groups.Length; group++)
        {
            var lambda = target + (ConstantAt + 1 + group) * stride;
            var member = 0;
            while (term.Fit.Weights[groups[group][member]] == 0)
                member++;
            var row = groups[group][member];
            for (var k = 0; k < Df; k++)
            {
                *lambda += term.Adjusted[k][row] * term.Adjusted[k][row] * term.Fit.Leverages[row];
                lambda[(k + 1) * Rank * stride] = term.Fit.TermBasis[k][row];
            }
        }
    }

    [MethodImpl(LaneMath.Hot)]
    private void WriteGeneral(TermFit term, double[][] cross, double* target, long stride)
    {
        var sumStride = order.Length * stride;
        for (var place = 0; place < order.Length; place++, target += stride)
        {
            var unit = design.Units[order[place]];
            for (var j = 0; j < Rank; j++)
            {
                target[j * sumStride] = Over(unit, term.Fit.Basis[j], residuals);
                target[(Rank + j) * sumStride] = Over(unit, cross[j], residuals);
            }
            for (var k = 0; design.SixWeights && k < Df; k++)
            {
                var g = Over(unit, term.Adjusted[k], residuals);
                target[2 * Rank * sumStride] += g * g;
            }
        }
    }

    /// <summary>The columns whose products with s·u are b.</summary>
    private double[][] Cross(TermFit term)
    {
        var basis = term.Fit.Basis;
        var cross = Array.ConvertAll(basis, vector => new double[vector.Length]);
        var (lambda, d) = (new double[Rank, Rank], new double[Rank]);
        foreach (var unit in design.Units)
        {
            foreach (var adjusted in term.Adjusted)
            {
                for (var j = 0; j < Rank; j++)
                    d[j] = Over(unit, adjusted, basis[j]);
                for (var j = 0; j < Rank; j++)
                {
                    foreach (var row in unit)
                        cross[j][row] += 2 * d[j] * adjusted[row];
                    for (var other = 0; other < Rank; other++)
                        lambda[j, other] += d[j] * d[other];
                }
            }
        }
        for (var j = 0; j < Rank; j++)
            for (var other = 0; other < Rank; other++)
                Columns.AddScaled(cross[j], -lambda[j, other], basis[other]);
        return cross;
    }

    [MethodImpl(LaneMath.Inline)]
    private static double Over(int[] rows, double[] a, double[] b)
    {
        var sum = 0.0;
        foreach (var row in rows)
            sum += a[row] * b[row];
        return sum;
    }
}
