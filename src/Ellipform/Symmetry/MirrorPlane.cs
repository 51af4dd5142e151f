using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>The plane (in 2D, the line) in which a mean form best mirrors itself, found so that wrong pairs do not tilt it.</summary>
/// <remarks>Lengths are in radii: the root mean square distance of the landmarks from their centroid.</remarks>
internal sealed class MirrorPlane
{
    private const int MostCandidates = 12;

    /// <summary>Small, so that the pairs as given only decide between planes that mirror the form about equally well.</summary>
    private const double WeightOfPairs = 0.1;

    private readonly Vector<double>[] points;
    private readonly double[] errors;
    private readonly int[] present;
    private Vector<double>[] images = [];
    private Vector<double> normal = null!;

    public MirrorPlane(MeanShape shape, List<(int Left, int Right)> pairs)
    {
        var mean = shape.Form;
        present = [.. Enumerable.Range(0, mean.Rows).Where(landmark => !double.IsNaN(mean[landmark, 0]))];
        points = [.. (mean.ToMatrix() * Math.Sqrt(present.Length)).EnumerateRows()];
        errors = Array.ConvertAll(shape.StandardErrors, error => error * Math.Sqrt(present.Length));
        var partners = Partners(mean.Rows, pairs);
        var usable = pairs.FindAll(pair => Across(pair).L2Norm() > 0);

        // A symmetric form's plane bisects every true pair, and is square to one of its principal axes.
        var bisectors = usable
            .OrderByDescending(pair => Across(pair).L2Norm())
            .Take(MostCandidates)
            .Select(pair => (Normal: Across(pair), Through: (points[pair.Left] + points[pair.Right]) / 2));
        var form = Matrix<double>.Build.DenseOfRowVectors(present.Select(landmark => points[landmark]));
        var axes = form.TransposeThisAndMultiply(form).Svd().VT.EnumerateRows().Select(axis => (Normal: axis, Through: 0 * axis));
        var best = bisectors.Concat(axes).MinBy(plane =>
        {
            Place(plane.Normal, plane.Through);
            var asGiven = present.Select(one => Math.Min(Miss(one, partners[one]), 1)).Where(double.IsFinite).DefaultIfEmpty().Average();

            // A flat form mirrors itself in its own plane.
            var trivial = Array.TrueForAll(present, landmark => Nearest[landmark] == landmark);
            return (trivial, UsualMiss + WeightOfPairs * asGiven);
        });
        Place(best.Normal, best.Through);

        if (usable.FindAll(pair => Nearest[pair.Left] == pair.Right) is [_, ..] sound)
        {
            var middles = sound.ConvertAll(pair => (points[pair.Left] + points[pair.Right]) / 2);
            var direction = sound.Select(pair => Across(pair) * (Across(pair) * normal)).Aggregate((sum, next) => sum + next);
            Place(direction, middles.Aggregate((sum, next) => sum + next) / middles.Count);
        }
    }

    /// <summary>The landmarks that the mean form has.</summary>
    public IReadOnlyList<int> Present => present;

    /// <summary>For each landmark, the one nearest to its mirror image.</summary>
    public int[] Nearest { get; private set; } = [];

    /// <summary>The median distance from a landmark's mirror image to the nearest landmark.</summary>
    public double UsualMiss { get; private set; }

    public static int[] Partners(int landmarks, List<(int Left, int Right)> pairs)
    {
        var partners = Enumerable.Range(0, landmarks).ToArray();
        foreach (var (left, right) in pairs)
            (partners[left], partners[right]) = (right, left);
        return partners;
    }

    /// <summary>How far the mirror image of one landmark lies from another; NaN if the mean form lacks either.</summary>
    public double Miss(int landmark, int other)
    {
        var squares = 0.0;
        for (var axis = 0; axis < normal.Count; axis++)
            squares += Math.Pow(images[landmark][axis] - points[other][axis], 2);
        return Math.Sqrt(squares);
    }

    /// <summary>About the miss that sampling alone gives a true pair.</summary>
    public double Chance(int landmark, int other) => double.Hypot(errors[landmark], errors[other]);

    /// <summary>1 or −1 by the side on which the pair begins; 0 if it lies too near the plane to tell.</summary>
    public int Order((int Left, int Right) pair) =>
        Across(pair) * normal is var width && Math.Abs(width) > UsualMiss ? Math.Sign(width) : 0;

    private Vector<double> Across((int Left, int Right) pair) => points[pair.Left] - points[pair.Right];

    private void Place(Vector<double> direction, Vector<double> through)
    {
        normal = direction.Normalize(2);
        images = Array.ConvertAll(points, point => point - 2 * ((point - through) * normal) * normal);
        Nearest = [.. Enumerable.Range(0, points.Length)];
        foreach (var landmark in present)
            Nearest[landmark] = present.MinBy(other => Miss(landmark, other));
        UsualMiss = Robust.Median([.. present.Select(landmark => Miss(landmark, Nearest[landmark]))]);
    }
}
