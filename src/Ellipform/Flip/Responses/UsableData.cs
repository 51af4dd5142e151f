namespace Ellipform;

/// <summary>The specimens that have a shape, and the landmarks whose place the model can estimate in every one of them.</summary>
internal sealed class UsableData
{
    private const int FewestLandmarks = 3;
    private readonly List<Sample> sampleOf = [];
    private readonly List<int> positionOf = [];

    public UsableData(IReadOnlyList<Sample> samples, double[][] model, int[][] strata)
    {
        foreach (var sample in samples)
        {
            for (var position = 0; position < sample.Count; position++)
            {
                sampleOf.Add(sample);
                positionOf.Add(position);
            }
        }
        var (names, rank) = (samples[0].Landmarks, new LinearFit(model, [], Columns.Ones(Rows)).Rank);
        (Dimensions, Landmarks, Used) = (samples[0].Dimensions, [.. Enumerable.Range(0, names.Count)], new bool[Rows]);

        // Losing a landmark may cost a specimen, and the reverse.
        int before;
        do
        {
            before = Landmarks.Length;
            for (var row = 0; row < Rows; row++)
                Used[row] = CountLandmarks(row) >= FewestLandmarks;
            Landmarks = Array.FindAll(Landmarks, landmark => CanPlace(Presence(landmark)));
        } while (Landmarks.Length < before);

        if (Landmarks.Length < FewestLandmarks)
        {
            var found =
                names.Count < FewestLandmarks
                    ? $"they have {Wording.Whole(names.Count)}"
                    : $"fewer are present in at least {FlipDesign.FewestInCell} specimens of each group";
            throw new InputException(
                $"The shape of {Wording.List(samples.Select(sample => sample.Name))} needs {FewestLandmarks} landmarks, but {found}.",
                "Give more landmarks, or leave out the group that lacks them."
            );
        }
        Present = Array.ConvertAll(Landmarks, Presence);
        AbsentLandmarks = [.. names.Where((_, landmark) => Array.BinarySearch(Landmarks, landmark) < 0)];
        SparseSpecimens = [.. Enumerable.Range(0, Rows).Where(row => !Used[row]).Select(Name)];

        bool CanPlace(double[] present) =>
            Array.IndexOf(present, 0) < 0 || (FlipDesign.KeepsCells(strata, present) && new LinearFit(model, [], present).Rank == rank);
    }

    public int Rows => sampleOf.Count;

    public int Dimensions { get; }

    /// <summary>Their positions in the samples.</summary>
    public int[] Landmarks { get; }

    public bool[] Used { get; }

    /// <summary>For each of <see cref="Landmarks"/>, 1 in the rows that are used and have it, and 0 elsewhere.</summary>
    public double[][] Present { get; }

    public IReadOnlyList<string> AbsentLandmarks { get; }

    public IReadOnlyList<string> SparseSpecimens { get; }

    public string Name(int row) => $"{sampleOf[row].Specimens[positionOf[row]]} of {sampleOf[row].Name}";

    /// <summary>A copy of a specimen's coordinates at <see cref="Landmarks"/>.</summary>
    public double[] Coordinates(int row)
    {
        var all = sampleOf[row].Specimen(positionOf[row]);
        var kept = new double[Landmarks.Length * Dimensions];
        for (var at = 0; at < Landmarks.Length; at++)
            all.Slice(Landmarks[at] * Dimensions, Dimensions).CopyTo(kept.AsSpan(at * Dimensions));
        return kept;
    }

    public int CountLandmarks(int row)
    {
        var count = 0;
        foreach (var landmark in Landmarks)
            count += sampleOf[row].IsMissing(positionOf[row], landmark) ? 0 : 1;
        return count;
    }

    private double[] Presence(int landmark)
    {
        var present = new double[Rows];
        for (var row = 0; row < present.Length; row++)
            present[row] = Used[row] && !sampleOf[row].IsMissing(positionOf[row], landmark) ? 1 : 0;
        return present;
    }
}
