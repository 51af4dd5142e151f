namespace Ellipform.Formats;

/// <summary>The rows of one specimen as they came, so that memory follows the file and not specimens × landmarks.</summary>
internal sealed class PointRows(int line, (int Column, string Text)[] firstCells)
{
    private ulong[] seen = [];

    public int Line => line;

    public (int Column, string Text)[] FirstCells => firstCells;

    public List<int> Landmarks { get; } = [];

    public List<double> Values { get; } = [];

    public bool Has(int landmark) => landmark / 64 < seen.Length && (seen[landmark / 64] >> (landmark % 64) & 1) != 0;

    public bool TryAdd(int landmark)
    {
        if (Has(landmark))
            return false;
        if (landmark / 64 >= seen.Length)
            Array.Resize(ref seen, landmark / 64 + 1);
        seen[landmark / 64] |= 1UL << (landmark % 64);
        Landmarks.Add(landmark);
        return true;
    }
}
