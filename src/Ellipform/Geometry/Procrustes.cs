using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>Superimposition, as a reference for the coordinate-free estimates and for drawing. Reflection is always allowed.</summary>
/// <remarks>Means use the specimens that have every landmark, and take the handedness of most of them.</remarks>
public static class Procrustes
{
    private const int MostIterations = 500;
    private const double Settled = 1e-12;

    /// <summary>Kendall's Riemannian distance between two shapes, in radians.</summary>
    public static double ShapeDistance(ReadOnlyMatrix one, ReadOnlyMatrix other)
    {
        var (a, b) = (PreShape(one.ToMatrix()), PreShape(other.ToMatrix()));

        // From the chord rather than the cosine, which loses half the digits of a small angle.
        return 2 * Math.Asin((b * b.RotationOnto(a) - a).FrobeniusNorm() / 2);
    }

    /// <summary>The configuration turned, perhaps mirrored, and shifted onto the target by their shared landmarks, unscaled.</summary>
    public static ReadOnlyMatrix Align(ReadOnlyMatrix configuration, ReadOnlyMatrix target)
    {
        var (x, goal) = (configuration.ToMatrix(), target.ToMatrix());
        var present = Enumerable.Range(0, x.RowCount).Where(landmark => !double.IsNaN(x[landmark, 0] + goal[landmark, 0])).ToList();
        if (present.Count == 0)
            return configuration;
        var from = Matrix<double>.Build.DenseOfRowVectors(present.Select(x.Row));
        var to = Matrix<double>.Build.DenseOfRowVectors(present.Select(goal.Row));
        var (origin, destination) = (from.ColumnSums() / present.Count, to.ColumnSums() / present.Count);
        var turned = x.MapIndexed((_, axis, value) => value - origin[axis], Zeros.Include) * from.Centred().RotationOnto(to.Centred());
        return turned.MapIndexed((_, axis, value) => value + destination[axis], Zeros.Include);
    }

    /// <summary>The configuration, mirrored in its last axis if that makes its handedness the target's.</summary>
    public static ReadOnlyMatrix HandedLike(ReadOnlyMatrix configuration, ReadOnlyMatrix target)
    {
        var x = configuration.ToMatrix();
        return IsMirrored(x.Centred(), target.ToMatrix().Centred()) ? Mirror(x) : configuration;
    }

    /// <summary>The centred mean of specimens superimposed without scaling. Noise biases it, however many specimens there are.</summary>
    public static ReadOnlyMatrix MeanForm(Sample sample)
    {
        var specimens = CentredSpecimens(sample);
        return Iterate(specimens, mean => Average(specimens.Select(x => x * x.RotationOnto(mean))));
    }

    /// <summary>The intrinsic (Karcher) mean in Kendall's shape space, of least summed squared <see cref="ShapeDistance"/>.</summary>
    public static ReadOnlyMatrix FrechetMean(Sample sample)
    {
        var shapes = CentredSpecimens(sample).ConvertAll(PreShape);
        return Iterate(shapes, mean =>
        {
            var step = Average(shapes.Select(x => Logarithm(mean, x * x.RotationOnto(mean))));
            var angle = step.FrobeniusNorm();
            return angle == 0 ? mean : PreShape(Math.Cos(angle) * mean + Math.Sin(angle) / angle * step);
        });
    }

    /// <summary>The specimens that have every landmark, of which a mean needs at least one.</summary>
    internal static IEnumerable<ReadOnlyMatrix> Complete(Sample sample)
    {
        var complete = sample.CompleteSpecimens();
        return complete.Count > 0
            ? Enumerable.Range(0, complete.Count).Select(specimen => complete[specimen])
            : throw new InputException(
                $"No specimen of group {sample.Name} has every landmark.",
                "Exclude the landmarks that are most often missing."
            );
    }

    internal static Matrix<double> Average(IEnumerable<Matrix<double>> matrices)
    {
        var (sum, count) = matrices
            .Select(matrix => (Sum: matrix, Count: 1))
            .Aggregate((total, next) => (total.Sum + next.Sum, total.Count + 1));
        return sum / count;
    }

    private static Matrix<double> Iterate(List<Matrix<double>> specimens, Func<Matrix<double>, Matrix<double>> improve)
    {
        var mean = specimens[0];
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var previous = mean;
            mean = improve(previous);
            if ((mean - previous).FrobeniusNorm() <= Settled * mean.FrobeniusNorm())
                break;
        }
        return 2 * specimens.Count(x => IsMirrored(x, mean)) > specimens.Count ? Mirror(mean) : mean;
    }

    /// <summary>The tangent vector at <paramref name="pole"/> towards <paramref name="point"/>, as long as the arc between them.</summary>
    private static Matrix<double> Logarithm(Matrix<double> pole, Matrix<double> point)
    {
        var cosine = pole.PointwiseMultiply(point).RowSums().Sum();
        var tangent = point - cosine * pole;
        var sine = tangent.FrobeniusNorm();
        return sine == 0 ? tangent : Math.Atan2(sine, cosine) / sine * tangent;
    }

    private static bool IsMirrored(Matrix<double> centred, Matrix<double> target) =>
        centred.TransposeThisAndMultiply(target).Determinant() < 0;

    private static Matrix<double> Mirror(Matrix<double> x) => x.MapIndexed((_, axis, value) => axis == x.ColumnCount - 1 ? -value : value);

    private static Matrix<double> PreShape(Matrix<double> x)
    {
        var centred = x.Centred();
        var size = centred.FrobeniusNorm();
        return size > 0
            ? centred / size
            : throw new InputException(
                "A configuration whose landmarks all coincide has no shape.",
                "Leave out that specimen."
            )
            {
                Code = Faults.NoShape,
            };
    }

    private static List<Matrix<double>> CentredSpecimens(Sample sample) =>
        [.. Complete(sample).Select(specimen => specimen.ToMatrix().Centred())];
}
