using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>Superimposes specimens at unit size, and splits each into the form that the model fits to it and an error.</summary>
/// <remarks>A missing landmark is filled from the fitted form, so that all sizes and poses refer to the same landmarks.</remarks>
internal sealed class FittedForms
{
    private const int MostIterations = 200;
    private const double Settled = 1e-12;

    /// <summary>The cosine between a specimen and its fitted form under which it is no version of that form.</summary>
    private const double LeastLikeness = 0.01;

    private readonly UsableData data;
    private readonly int[] rows;
    private readonly int[] incomplete;
    private readonly int length;
    private readonly Configuration[] specimens;
    private readonly LinearFit whole;

    /// <summary>For each landmark, the model on the rows that have it.</summary>
    private readonly LinearFit[] fits;

    public FittedForms(UsableData data, double[][] model, CancellationToken cancellation)
    {
        (this.data, length) = (data, data.Landmarks.Length * data.Dimensions);
        rows = [.. Enumerable.Range(0, data.Rows).Where(row => data.Used[row])];
        incomplete = Array.FindAll(rows, row => data.CountLandmarks(row) < data.Landmarks.Length);
        whole = new(model, [], Columns.Ones(data.Rows));
        fits = Array.ConvertAll(data.Present, present => Array.IndexOf(present, 0) < 0 ? whole : new LinearFit(model, [], present));
        (specimens, Forms, Errors) = (new Configuration[data.Rows], new double[data.Rows][], new double[data.Rows][]);
        LogSizes = new double[data.Rows];
        Array.Fill(LogSizes, double.NaN);
        foreach (var row in rows)
        {
            (specimens[row], Forms[row]) = (new(data.Coordinates(row), data.Dimensions), new double[length]);
            LogSizes[row] = specimens[row].Normalise();
            if (!double.IsFinite(LogSizes[row]))
                throw NoSize(data.Name(row));
        }
        Superimpose(cancellation);
        Noise = Split();
    }

    /// <summary>M: each row's fitted form, at unit size.</summary>
    public double[][] Forms { get; }

    /// <summary>E = Z/⟨Z, M⟩ − M.</summary>
    public double[][] Errors { get; }

    public double[] LogSizes { get; }

    /// <summary>The root mean square of the errors' coordinates.</summary>
    public double Noise { get; }

    public static InputException NoSize(string specimen) =>
        new($"Specimen {specimen} has no size: its landmarks all coincide.", "Leave it out.");

    /// <summary>How many rows each row that has a landmark stands in for: 1/π − 1 where a share π of its group has it.</summary>
    public double StandsInFor(int landmark, int row) =>
        fits[landmark].Weights[row] == 0 ? 0 : fits[landmark].Leverages[row] / whole.Leverages[row] - 1;

    private void Superimpose(CancellationToken cancellation)
    {
        var mean = incomplete.Length == 0 ? [.. specimens[rows[0]].Values] : RoughMean();
        foreach (var row in incomplete)
            mean.CopyTo(Forms[row], 0);

        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            var change = 0.0;
            foreach (var row in incomplete)
                change = Math.Max(change, Fill(row));
            var next = new double[length];
            foreach (var row in rows)
            {
                specimens[row].TurnOnto(mean);
                Columns.AddScaled(next, 1.0 / rows.Length, specimens[row].Values);
            }
            Columns.AddScaled(mean, -1, next);
            change = Math.Max(change, Math.Sqrt(Columns.Dot(mean, mean)));
            mean = next;
            if (change < Settled)
                break;
            if (incomplete.Length > 0)
                Fit();
        }
        Fit();
    }

    /// <summary>A start that needs no complete specimen: the fullest one, extended by each specimen that overlaps it enough.</summary>
    private double[] RoughMean()
    {
        double[] mean = [.. specimens[rows.MaxBy(data.CountLandmarks)].Values];
        for (var extended = true; extended;)
        {
            extended = false;
            foreach (var row in incomplete)
            {
                var placed = new Configuration([.. specimens[row].Values], data.Dimensions);
                if (double.IsNaN(placed.FitOnto(mean)))
                    continue;
                for (var at = 0; at < length; at++)
                {
                    if (double.IsNaN(mean[at]) && !double.IsNaN(placed.Values[at]))
                        (mean[at], extended) = (placed.Values[at], true);
                }
            }
        }
        return Array.Exists(mean, double.IsNaN)
            ? throw new InputException(
                "The specimens share too few landmarks to be superimposed.",
                "Leave out the landmarks or the specimens that are most often incomplete."
            )
            : mean;
    }

    /// <summary>Completes a specimen from its fitted form, and returns by how much that changed its log size.</summary>
    private double Fill(int row)
    {
        var (specimen, before) = (specimens[row] = new(data.Coordinates(row), data.Dimensions), LogSizes[row]);
        LogSizes[row] = specimen.Normalise() + specimen.FitOnto(Forms[row]);
        if (double.IsNaN(LogSizes[row]))
            throw Unlike(row);
        for (var at = 0; at < length; at++)
        {
            if (double.IsNaN(specimen.Values[at]))
                specimen.Values[at] = Forms[row][at];
        }
        LogSizes[row] += specimen.Normalise();
        return Math.Abs(LogSizes[row] - before);
    }

    /// <summary>Fits each coordinate to the specimens that really have its landmark, and predicts it in all.</summary>
    [MethodImpl(LaneMath.Hot)]
    private void Fit()
    {
        var (column, fitted) = (new double[data.Rows], new double[data.Rows]);
        for (var at = 0; at < length; at++)
        {
            foreach (var row in rows)
                column[row] = specimens[row].Values[at];
            fits[at / data.Dimensions].Predict(column, fitted);
            foreach (var row in rows)
                Forms[row][at] = fitted[row];
        }
    }

    private double Split()
    {
        var squares = 0.0;
        foreach (var row in rows)
        {
            var (form, error) = (Forms[row], Errors[row] = specimens[row].Values);
            new Configuration(form, data.Dimensions).Normalise();
            var likeness = Columns.Dot(error, form);
            if (!(likeness > LeastLikeness))
                throw Unlike(row);
            Columns.Scale(error, 1 / likeness);
            Columns.AddScaled(error, -1, form);
            squares += Columns.Dot(error, error);
        }
        return Math.Sqrt(squares / rows.Length / length);
    }

    private InputException Unlike(int row) =>
        new($"Specimen {data.Name(row)} is nothing like the others in shape.", "Check the order of its landmarks, or leave it out.");
}
