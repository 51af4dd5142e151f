using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>Bookstein coordinates: the baseline runs from (−½, 0) to (½, 0); in 3D a third landmark has z = 0 and y &gt; 0.</summary>
/// <param name="Start">Position of the baseline's first landmark, from 0.</param>
/// <param name="Plane">The third landmark; unused in 2D.</param>
public sealed record BooksteinFrame(int Start = 0, int End = 1, int Plane = 2)
{
    /// <summary>The frame on this baseline whose third landmark is the first to stand well clear of it.</summary>
    public static BooksteinFrame For(ReadOnlyMatrix configuration, int start = 0, int end = 1)
    {
        var x = configuration.ToMatrix();
        var along = Direction(x.Row(end) - x.Row(start), x);
        var heights = x.EnumerateRows().Select(point => Across(point - x.Row(start), along).L2Norm()).ToList();
        return new(start, end, heights.FindIndex(height => height >= heights.Max() / 10));
    }

    /// <summary>The configuration shifted, turned and scaled into the frame, but never mirrored.</summary>
    public ReadOnlyMatrix Coordinates(ReadOnlyMatrix configuration)
    {
        var x = configuration.ToMatrix().Centred();
        var baseline = x.Row(End) - x.Row(Start);
        var along = Direction(baseline, x);
        Vector<double>[] axes = [along, Vector<double>.Build.Dense([-along[1], along[0]])];
        if (x.ColumnCount == 3)
        {
            var up = Direction(Across(x.Row(Plane) - x.Row(Start), along), x);
            axes =
            [
                along,
                up,
                Vector<double>.Build.Dense(3, i => along[(i + 1) % 3] * up[(i + 2) % 3] - along[(i + 2) % 3] * up[(i + 1) % 3]),
            ];
        }
        var middle = (x.Row(Start) + x.Row(End)) / 2;
        var framed =
            x.MapIndexed((_, axis, value) => value - middle[axis], Zeros.Include)
            * Matrix<double>.Build.DenseOfColumnVectors(axes)
            / baseline.L2Norm();

        // These coordinates hold by construction; setting them keeps rounding out of the tables.
        framed.ClearRows(Start, End);
        (framed[Start, 0], framed[End, 0]) = (-0.5, 0.5);
        if (x.ColumnCount == 3)
            framed[Plane, 2] = 0;
        return framed;
    }

    /// <summary>The mean of the complete specimens' Bookstein coordinates, each first given the reference's handedness.</summary>
    public ReadOnlyMatrix Mean(Sample sample, ReadOnlyMatrix reference) =>
        Procrustes.Average(
            Procrustes.Complete(sample).Select(specimen => Coordinates(Procrustes.HandedLike(specimen, reference)).ToMatrix())
        );

    private static Vector<double> Across(Vector<double> vector, Vector<double> along) => vector - vector.DotProduct(along) * along;

    private static Vector<double> Direction(Vector<double> vector, Matrix<double> configuration) =>
        vector.L2Norm() > MeanForm.Coincident * configuration.Centred().FrobeniusNorm()
            ? vector / vector.L2Norm()
            : throw new InputException(
                "The landmarks that fix the Bookstein frame coincide or lie in a line.",
                "Choose two others for the baseline."
            )
            {
                Code = Faults.NoBaseline,
            };
}
