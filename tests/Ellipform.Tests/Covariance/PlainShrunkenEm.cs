using MathNet.Numerics.LinearAlgebra;

namespace Ellipform.Tests;

/// <summary>The oracle: the shrunken EM with V = Σ_D ⊗ Σ_K formed in full, in Helmert coordinates.</summary>
internal sealed class PlainShrunkenEm(Sample sample, ReadOnlyMatrix mean, KroneckerCovariance covariance)
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;
    private readonly Matrix<double> helmert = MatrixTools.Helmert(sample.LandmarkCount);
    private readonly int p = sample.LandmarkCount - 1,
        d = sample.Dimensions;

    private Matrix<double> Landmark => helmert * covariance.Landmark.ToMatrix() * helmert.Transpose();

    private Matrix<double> Precision => covariance.Axis.ToMatrix().KroneckerProduct(Landmark).Inverse();

    public KroneckerCovariance Step(double shrinkage)
    {
        var (n, precision, inverse) = (sample.Count, Precision, Landmark.Inverse());
        var moment = Build.Dense(p * d, p * d);
        foreach (var (residual, unseen) in Residuals(fitted: _ => true))
        {
            var conditional = unseen * (unseen.Transpose() * precision * unseen).Inverse() * unseen.Transpose();
            var e = residual - conditional * precision * residual;
            moment += e.OuterProduct(e) / (n - 1) + conditional / n;
        }
        var axis = Build.Dense(d, d, (i, j) => (inverse * moment.SubMatrix(i * p, p, j * p, p)).Trace());
        axis *= d / axis.Trace();
        var update = Build.Dense(p, p);
        foreach (var (i, j, weight) in axis.Inverse().EnumerateIndexed())
            update += weight / d * moment.SubMatrix(i * p, p, j * p, p);
        var shrunken = (1 - shrinkage) * update + shrinkage * update.Trace() / p * Build.DenseIdentity(p);
        return new(helmert.Transpose() * shrunken * helmert, axis);
    }

    /// <summary>Of the specimens that are not fitted, from the density of the contrasts that are free of what is unseen.</summary>
    public double Deviance(Func<int, bool> fitted)
    {
        var (full, n) = (Precision.Inverse(), Enumerable.Range(0, sample.Count).Count(fitted));
        return Residuals(fitted)
            .Where((_, specimen) => !fitted(specimen))
            .Sum(specimen =>
            {
                var free = Build.DenseOfRowVectors(specimen.Unseen.Svd().U.EnumerateColumns().Skip(specimen.Unseen.ColumnCount));
                var (variance, seen) = ((free * full * free.Transpose()).Symmetrised().Cholesky(), free * specimen.Residual);
                return variance.DeterminantLn + seen * variance.Solve(seen) * n / (n + 1);
            });
    }

    private IEnumerable<(Vector<double> Residual, Matrix<double> Unseen)> Residuals(Func<int, bool> fitted)
    {
        var aligned = Enumerable.Range(0, sample.Count).Select(specimen => Procrustes.Align(sample[specimen], mean).ToMatrix()).ToList();
        var used = aligned.Where((_, specimen) => fitted(specimen)).ToList();
        var centre = Build.Dense(p + 1, d, (row, axis) => used.Select(x => x[row, axis]).Where(double.IsFinite).Average());
        var mu = mean.ToMatrix();
        foreach (var x in aligned)
        {
            var rotations = LandmarkPair.All(d).Select(axes => mu * (Unit(d, axes.From, axes.To) - Unit(d, axes.To, axes.From)));
            var gaps = x.EnumerateIndexed().Where(cell => double.IsNaN(cell.Item3)).Select(cell => Unit(p + 1, cell.Item1, cell.Item2));
            var residual = (x - centre).Map(value => double.IsNaN(value) ? 0 : value);
            yield return (Vec(residual), Build.DenseOfColumnVectors(rotations.Concat(gaps).Select(Vec)));
        }
    }

    private Matrix<double> Unit(int rows, int row, int axis) => Build.Dense(rows, d, (i, j) => i == row && j == axis ? 1 : 0);

    private Vector<double> Vec(Matrix<double> x) => Vector<double>.Build.Dense((helmert * x).ToColumnMajorArray());
}
