namespace Ellipform;

/// <summary>The weighted fit of the reduced model, whose residuals are flipped.</summary>
internal sealed class NullFit(FlipDesign design, double[] weights)
{
    private readonly LinearFit whole = new(design.Reduced, [], weights);

    /// <param name="term">Says which rows the column has.</param>
    public void Residuals(TermFit term, double[] column, double[] residuals) =>
        (term.Fit == design.Whole ? whole : Restricted(term.Fit.Weights)).Residuals(column, residuals);

    private LinearFit Restricted(double[] present)
    {
        var product = new double[present.Length];
        for (var row = 0; row < product.Length; row++)
            product[row] = present[row] * weights[row];
        return new(design.Reduced, [], product);
    }
}
