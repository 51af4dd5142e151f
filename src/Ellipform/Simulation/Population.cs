using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>A known truth for simulation: a K × D mean form and a K × K landmark covariance, the same on every axis.</summary>
public sealed record Population(ReadOnlyMatrix MeanForm, ReadOnlyMatrix Covariance, IReadOnlyList<Caveat> Caveats)
{
    /// <summary>The Gaussian distance estimate from a sample, its covariance made positive semidefinite if it is not.</summary>
    public static Population FittedTo(Sample sample)
    {
        var estimate = Ellipform.MeanForm.Estimate(sample);
        var covariance = estimate.MomentCovariance.ToMatrix();
        var values = covariance.Eigen().Values;
        if (!(values[0] > 0))
            throw new InputException($"The specimens of group {sample.Name} do not vary.", "Give the noise with `sd` under [population].");
        var negative = -values.Where(value => value < 0).Sum() / values.Sum(Math.Abs);
        Caveat[] caveats = negative < 1e-9 ? [] :
        [
            new("indefinite-covariance", $"The covariance fitted to group {sample.Name} has negative eigenvalues, {Wording.Number(100 * negative, 2)}% of the " +
                "total in size. They were set to 0 so that specimens can be drawn."),
        ];
        return new(estimate.MeanForm, covariance.MapEigenvalues(value => Math.Max(value, 0)), [.. estimate.Caveats, .. caveats]);
    }

    /// <summary>With every standard deviation multiplied by <paramref name="multiple"/>.</summary>
    public Population WithNoise(double multiple) => this with { Covariance = Covariance.ToMatrix() * (multiple * multiple) };

    /// <param name="displacement">One number for each axis, or a single distance away from the centroid.</param>
    public Population WithLandmarkMoved(int landmark, IReadOnlyList<double> displacement)
    {
        var form = MeanForm.ToMatrix();
        var outward = form.Centred().Row(landmark);
        if (displacement.Count != form.ColumnCount && !(displacement.Count == 1 && outward.L2Norm() > 0))
        {
            throw new InputException(
                $"A landmark in {form.ColumnCount} dimensions cannot move by {Wording.Count(displacement.Count, "number")}.",
                "Give one number for each axis, or a single distance away from the centroid.");
        }
        var step = displacement.Count == 1 ? outward.Normalize(2) * displacement[0] : outward.MapIndexed((axis, _) => displacement[axis], Zeros.Include);
        form.SetRow(landmark, form.Row(landmark) + step);
        return this with { MeanForm = form };
    }

    internal PerturbationModel Under(Model model) => new(MeanForm, Covariance, null, model.Law, model.Axes);
}
