namespace Ellipform;

/// <summary>Makes the noise of filled landmarks visible to the test.</summary>
/// <remarks>
/// The mean error of the specimens that have a landmark enters the size of all those in which it is filled, and no residual shows it.
/// So each specimen is charged with what it passes on, which to first order leaves its group's mean as it is. An error E_k changes the
/// log of the whole form's size over that of the other landmarks by M_k·E_k/((K − 1)/K − |M_k|²).
/// </remarks>
internal sealed class FillInfluence
{
    private readonly double[][] byLandmark;
    private readonly double[] total;

    public FillInfluence(UsableData data, FittedForms forms)
    {
        (byLandmark, total) = (new double[data.Landmarks.Length][], new double[data.Rows]);
        for (var landmark = 0; landmark < byLandmark.Length; landmark++)
        {
            var influence = byLandmark[landmark] = new double[data.Rows];
            for (var row = 0; row < data.Rows; row++)
            {
                var others = forms.StandsInFor(landmark, row);
                if (others == 0)
                    continue;
                var (product, rest) = (0.0, 1 - 1.0 / byLandmark.Length);
                for (var at = landmark * data.Dimensions; at < (landmark + 1) * data.Dimensions; at++)
                {
                    product += forms.Forms[row][at] * forms.Errors[row][at];
                    rest -= forms.Forms[row][at] * forms.Forms[row][at];
                }
                influence[row] = others * product / Math.Max(rest, LinearFit.Rounding);
            }
            Columns.AddScaled(total, 1, influence);
        }
    }

    public void AddToSize(double[] logSizes) => Columns.AddScaled(logSizes, 1, total);

    /// <summary>A distance is relative to size, and uses no specimen in which one of its own landmarks is filled.</summary>
    public void AddToShape(double[] column, int from, int to)
    {
        Columns.AddScaled(column, -1, total);
        Columns.AddScaled(column, 1, byLandmark[from]);
        Columns.AddScaled(column, 1, byLandmark[to]);
    }
}
