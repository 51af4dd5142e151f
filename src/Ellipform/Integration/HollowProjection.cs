namespace Ellipform;

/// <summary>Removes from a Gram matrix all that a linear model, or each specimen's product with itself, could account for.</summary>
/// <remarks>
/// With R the model's residual projector, G becomes R(G − D)R, for the diagonal D that leaves a zero diagonal. Only products of
/// different specimens' errors remain, so the inner product of two such matrices has the mean <see cref="Dimension"/>·‖Σ_AB‖² under
/// any law. For a mean alone this is the U-centring of Székely and Rizzo (2014).
/// </remarks>
internal sealed class HollowProjection
{
    private readonly LinearFit fit;

    /// <summary>R∘R, which takes D to the diagonal of RDR.</summary>
    private readonly double[][] squared;

    public HollowProjection(double[][] model)
    {
        var rows = model[0].Length;
        fit = new(model, [], Columns.Ones(rows));
        squared = new double[rows][];
        var constraints = 0;
        for (var row = 0; row < rows; row++)
        {
            var line = squared[row] = new double[rows];
            line[row] = 1;
            foreach (var vector in fit.Basis)
                Columns.AddScaled(line, -vector[row], vector);
            for (var other = 0; other < rows; other++)
                line[other] *= line[other];

            // The residuals of a cell of two mirror each other, so their two diagonal entries are one constraint.
            var mirrored = Enumerable.Range(0, row).Any(other => HasResidual(other) && line[other] > Parallel(row, other));
            constraints += HasResidual(row) && !mirrored ? 1 : 0;
        }
        var df = rows - fit.Rank;
        Dimension = df * (df + 1) / 2 - constraints;
    }

    /// <summary>Of the matrices that can come out: n(n − 3)/2 for a mean alone.</summary>
    public int Dimension { get; }

    /// <summary>Null if nothing but rounding is left.</summary>
    public double[][]? Apply(double[][] gram)
    {
        var centred = BothSides(gram);
        var own = Products.Solve(diagonal => Products.Times(squared, diagonal), [.. centred.Select((line, row) => line[row])]);
        for (var row = 0; row < own.Length; row++)
            centred[row][row] -= own[row];
        var hollow = BothSides(centred);
        return Products.Inner(hollow, hollow) > LinearFit.Rounding * LinearFit.Rounding * Products.Inner(gram, gram) ? hollow : null;
    }

    private bool HasResidual(int row) => fit.Leverages[row] < 1 - LinearFit.Rounding;

    private double Parallel(int row, int other) => (1 - LinearFit.Rounding) * (1 - fit.Leverages[row]) * (1 - fit.Leverages[other]);

    private double[][] BothSides(double[][] matrix) => OneSide(Products.Transposed(OneSide(matrix)));

    private double[][] OneSide(double[][] matrix) =>
        Array.ConvertAll(matrix, line =>
        {
            var residuals = new double[line.Length];
            fit.Residuals(line, residuals);
            return residuals;
        });
}
