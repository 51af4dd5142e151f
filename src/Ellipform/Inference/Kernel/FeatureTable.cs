using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>A row for each quantity and a column for each specimen, so that a resample's sums are a product with its counts.</summary>
/// <remarks>Rows are stored less a central value, or variances would cancel. An absent entry is 0, and is listed.</remarks>
internal sealed unsafe class FeatureTable(int rows, int specimens, Arena arena)
{
    private readonly double* values = arena.Take<double>((long)rows * specimens);

    public int Specimens => specimens;

    public double[] Centres { get; } = new double[rows];

    /// <summary>For each row the specimens that lack it; null where none does.</summary>
    public int[]?[] Absent { get; } = new int[rows][];

    /// <summary>What the estimator takes moments of: squared distances, or the centred Gram matrix's diagonal and then its pairs.</summary>
    public static FeatureTable ForMoments(Sample sample, Estimator estimator, Arena arena, CancellationToken cancellation)
    {
        var k = sample.LandmarkCount;
        var gram = estimator != Estimator.Distance;
        var table = new FeatureTable(LandmarkPair.Count(k) + (gram ? k : 0), sample.Count, arena);
        var points = new LandmarkColumns(sample, centred: gram);
        var row = 0;
        for (; gram && row < k; row++)
            points.Products(row, row, table.Row(row));
        for (var from = 0; from < k; from++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var to = from + 1; to < k; to++, row++)
            {
                if (gram)
                    points.Products(from, to, table.Row(row));
                else
                    points.SquaredDistances(from, to, table.Row(row));
                table.Centre(row, onSpecimen: true);
            }
        }
        for (row = 0; gram && row < k; row++)
            table.Centre(row, onSpecimen: true);
        return table;
    }

    [MethodImpl(LaneMath.Inline)]
    public double* Start(int row) => values + (long)row * specimens;

    public Span<double> Row(int row) => new(Start(row), specimens);

    /// <summary>Takes the mean from a row that holds NaN where it is absent.</summary>
    /// <param name="onSpecimen">Take the entry nearest the mean instead: a gross outlier drags the mean far from all the others.</param>
    [MethodImpl(LaneMath.Hot)]
    public void Centre(int row, bool onSpecimen)
    {
        var entries = Start(row);
        var (sum, present) = (0.0, 0);
        for (var i = 0; i < specimens; i++)
        {
            if (!double.IsNaN(entries[i]))
                (sum, present) = (sum + entries[i], present + 1);
        }
        var mean = sum / Math.Max(present, 1);
        var (centre, gap) = (mean, double.PositiveInfinity);
        for (var i = 0; onSpecimen && i < specimens; i++)
        {
            if (Math.Abs(entries[i] - mean) < gap)
                (centre, gap) = (entries[i], Math.Abs(entries[i] - mean));
        }

        var absent = present < specimens ? new int[specimens - present] : null;
        for (int i = 0, listed = 0; i < specimens; i++)
        {
            if (double.IsNaN(entries[i]))
                (absent![listed++], entries[i]) = (i, 0);
            else
                entries[i] -= centre;
        }
        (Centres[row], Absent[row]) = (centre, absent);
    }
}
