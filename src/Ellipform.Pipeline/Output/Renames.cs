namespace Ellipform.Pipeline;

/// <summary>A series of file moves that can be taken back.</summary>
internal sealed class Renames
{
    private readonly Stack<(string From, string To)> done = [];

    public void Move(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(to)!);
        File.Move(from, to, overwrite: true);
        done.Push((from, to));
    }

    /// <returns>Whether every file is back in its place.</returns>
    public bool Undo()
    {
        var whole = true;
        while (done.TryPop(out var move))
        {
            try
            {
                File.Move(move.To, move.From, overwrite: true);
            }
            catch (Exception error) when (StorageException.Covers(error))
            {
                whole = false;
            }
        }
        return whole;
    }
}
