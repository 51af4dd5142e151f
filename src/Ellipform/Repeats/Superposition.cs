namespace Ellipform;

/// <summary>Configurations of one thing, turned, mirrored and shifted onto their mean, but never scaled.</summary>
internal sealed class Superposition
{
    private const int MostIterations = 100;
    private const double Settled = 1e-13;

    private readonly ReadOnlyMatrix?[] placed;

    public Superposition(IReadOnlyList<ReadOnlyMatrix> configurations)
    {
        placed = new ReadOnlyMatrix?[configurations.Count];
        var fullest = Enumerable.Range(0, placed.Length).MaxBy(at => Shared(configurations[at], configurations[at]));
        Mean = placed[fullest] = configurations[fullest];

        // Copies are their own mean to the last digit, so that entering the data twice changes nothing.
        if (configurations.All(one => one.Values.SequenceEqual(Mean.Values)))
        {
            Array.Fill(placed, Mean);
            return;
        }

        // One that is placed may bring the landmarks by which another can be.
        bool IsNext(int at) => placed[at] is null && CanPlace(configurations[at], Mean);
        while (Enumerable.Range(0, placed.Length).Where(IsNext).ToList() is [_, ..] next)
        {
            next.ForEach(at => placed[at] = Procrustes.Align(configurations[at], Mean));
            Mean = Average();
        }
        var size = CentroidSize(Mean, Mean);
        for (var (iteration, moved) = (0, true); moved && iteration < MostIterations; iteration++)
        {
            for (var at = 0; at < placed.Length; at++)
                placed[at] = placed[at] is null ? null : Procrustes.Align(configurations[at], Mean);
            var before = Mean;
            Mean = Average();
            moved = RootMeanSquare(Offsets(before, Mean)) > Settled * size;
        }
    }

    /// <summary>It lies as the fullest configuration does, and lacks only the landmarks that all lack.</summary>
    public ReadOnlyMatrix Mean { get; }

    /// <summary>Null for one that shares too few landmarks with the others to be placed on them.</summary>
    public IReadOnlyList<ReadOnlyMatrix?> Placed => placed;

    /// <summary>The root mean square distance between like landmarks, once scaled and turned; infinite if they share too few.</summary>
    public static double ShapeGap(ReadOnlyMatrix one, ReadOnlyMatrix other) =>
        CanPlace(one, other) && SizeRatio(one, other) is > 0 and < double.PositiveInfinity and var ratio
            ? RootMeanSquare(Offsets(Procrustes.Align(other.ToMatrix() * ratio, one), one))
            : double.PositiveInfinity;

    /// <summary>Of the landmarks that both have.</summary>
    public static double SizeRatio(ReadOnlyMatrix one, ReadOnlyMatrix other) => CentroidSize(one, other) / CentroidSize(other, one);

    /// <summary>The distance between the two places of each landmark; NaN where either lacks it.</summary>
    public static double[] Offsets(ReadOnlyMatrix one, ReadOnlyMatrix other)
    {
        var offsets = new double[one.Rows];
        for (var landmark = 0; landmark < offsets.Length; landmark++)
            for (var axis = 0; axis < one.Columns; axis++)
                offsets[landmark] = double.Hypot(offsets[landmark], one[landmark, axis] - other[landmark, axis]);
        return offsets;
    }

    /// <summary>Of the values that are there; NaN if none is.</summary>
    public static double RootMeanSquare(IEnumerable<double> values) =>
        Math.Sqrt(values.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average(value => value * value));

    /// <summary>Of the landmarks that <paramref name="other"/> has too.</summary>
    public static double CentroidSize(ReadOnlyMatrix form, ReadOnlyMatrix other)
    {
        var shared = Enumerable.Range(0, form.Rows).Where(landmark => !double.IsNaN(form[landmark, 0] + other[landmark, 0])).ToList();
        var squares = 0.0;
        for (var axis = 0; shared.Count > 0 && axis < form.Columns; axis++)
        {
            var centre = shared.Average(landmark => form[landmark, axis]);
            squares += shared.Sum(landmark => Math.Pow(form[landmark, axis] - centre, 2));
        }
        return Math.Sqrt(squares);
    }

    public int CountAt(int landmark) => placed.Count(one => one is not null && !double.IsNaN(one[landmark, 0]));

    private static int Shared(ReadOnlyMatrix one, ReadOnlyMatrix other) =>
        Enumerable.Range(0, one.Rows).Count(landmark => !double.IsNaN(one[landmark, 0] + other[landmark, 0]));

    /// <summary>D landmarks fit a mirror image just as well, which would throw the others to the wrong side.</summary>
    private static bool CanPlace(ReadOnlyMatrix one, ReadOnlyMatrix on) => Shared(one, on) >= Math.Min(one.Rows, one.Columns + 1);

    private ReadOnlyMatrix Average()
    {
        var (sums, counts) = (new double[Mean.Values.Count], new int[Mean.Values.Count]);
        foreach (var one in placed.OfType<ReadOnlyMatrix>())
        {
            var values = one.AsSpan();
            for (var at = 0; at < sums.Length; at++)
            {
                if (!double.IsNaN(values[at]))
                    (sums[at], counts[at]) = (sums[at] + values[at], counts[at] + 1);
            }
        }
        return new ReadOnlyMatrix(Mean.Rows, Mean.Columns, [.. sums.Select((sum, at) => counts[at] == 0 ? double.NaN : sum / counts[at])]);
    }
}
