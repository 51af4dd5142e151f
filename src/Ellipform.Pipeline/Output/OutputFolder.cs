using System.Globalization;
using System.Text;

namespace Ellipform.Pipeline;

/// <param name="Name">Relative to the output folder, with forward slashes.</param>
public sealed record OutputFile(string Name, byte[] Bytes)
{
    public OutputFile(string name, string text)
        : this(name, Encoding.UTF8.GetBytes(text)) { }
}

/// <summary>A folder that results are published to, where Ellipform replaces and removes only what it wrote itself.</summary>
/// <remarks>
/// A manifest lists each file written, with its hash. New files are staged in full before the first is renamed into place, so a
/// full disk leaves the earlier report whole. While they move the manifest lists old and new, so a killed run can be finished.
/// </remarks>
public sealed class OutputFolder(string folder)
{
    internal const string StateFolder = ".ellipform";
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    private string State => Path.Combine(folder, StateFolder);

    private string ManifestPath => Path.Combine(State, "outputs");

    private string Staging => Path.Combine(State, "staging");

    /// <summary>The names of the files that are missing from the folder or differ there.</summary>
    public List<string> Outdated(IReadOnlyList<OutputFile> files) =>
        [.. files.Where(file => Digest.OfFile(PathOf(file.Name)) != Digest.Of(file.Bytes)).Select(file => file.Name)];

    /// <summary>Makes the folder hold these files in place of those of the run before.</summary>
    /// <returns>The names written, and a sentence for each edited file that was set aside.</returns>
    public (List<string> Written, List<string> Notes) Publish(IReadOnlyList<OutputFile> files, CancellationToken cancellation = default)
    {
        var wanted = Manifest(files);
        if (Holds(wanted))
            return ([], []);
        try
        {
            using var exclusive = Lock(cancellation);
            try
            {
                return Replace(files, wanted);
            }
            finally
            {
                if (Directory.Exists(Staging))
                    Directory.Delete(Staging, recursive: true);
            }
        }
        catch (Exception error) when (StorageException.Covers(error))
        {
            throw new StorageException(
                $"Cannot write the report to {folder}",
                error,
                "Free some space, or choose another folder with --out."
            );
        }
    }

    /// <summary>Removes the files that Ellipform wrote here and nobody has edited since.</summary>
    public void Clear(CancellationToken cancellation = default)
    {
        if (File.Exists(ManifestPath))
            Publish([], cancellation);
    }

    internal static List<ManifestLine> Manifest(IReadOnlyList<OutputFile> files) =>
        [.. files.Select(file => new ManifestLine(Digest.Of(file.Bytes), file.Name))];

    /// <summary>Whether the last run here finished with exactly these files, and they are untouched.</summary>
    internal bool Holds(List<ManifestLine> wanted) =>
        File.Exists(ManifestPath)
        && File.ReadAllText(ManifestPath) == Text(wanted)
        && !Directory.Exists(Staging)
        && wanted.TrueForAll(line => Digest.OfFile(PathOf(line.Name)) == line.Hash);

    private static string Text(List<ManifestLine> lines) => string.Concat(lines.ConvertAll(line => $"{line.Hash}  {line.Name}\n"));

    private (List<string> Written, List<string> Notes) Replace(IReadOnlyList<OutputFile> files, List<ManifestLine> wanted)
    {
        var before = ReadManifest();
        var ours = before.ToLookup(line => line.Name, line => line.Hash);
        var changed = wanted
            .Select((line, index) => (line.Name, files[index].Bytes, line.Hash, Found: Digest.OfFile(PathOf(line.Name))))
            .Where(file => file.Found != file.Hash)
            .ToList();
        if (
            changed.Find(file => Path.Exists(PathOf(file.Name)) && (file.Found is null || !ours.Contains(file.Name))) is
            { Name: { } foreign }
        )
            throw new InputException(
                "Ellipform did not write this, and will not replace it.",
                "Move it away, or choose another folder with --out.",
                PathOf(foreign)
            );

        Directory.CreateDirectory(Staging);
        foreach (var (index, file) in changed.Index())
        {
            File.WriteAllBytes(Staged(index), file.Bytes);
            Directory.CreateDirectory(Path.GetDirectoryName(PathOf(file.Name))!);
        }
        File.WriteAllText(Path.Combine(Staging, "after"), Text(wanted));
        File.WriteAllText(Path.Combine(Staging, "during"), Text([.. before.Union(wanted)]));
        File.Move(Path.Combine(Staging, "during"), ManifestPath, overwrite: true);

        var notes = new List<string>();
        foreach (var (index, file) in changed.Index())
        {
            if (file.Found is not null && !ours[file.Name].Contains(file.Found))
                notes.Add(
                    $"{PathOf(file.Name)} had been edited. It was written afresh, and the edited copy is kept as "
                        + $"{SetAside(file.Name, file.Found)}."
                );
            File.Move(Staged(index), PathOf(file.Name), overwrite: true);
        }
        foreach (
            var stale in before.Where(line =>
                !wanted.Exists(kept => kept.Name == line.Name) && Digest.OfFile(PathOf(line.Name)) == line.Hash
            )
        )
            File.Delete(PathOf(stale.Name));
        File.Move(Path.Combine(Staging, "after"), ManifestPath, overwrite: true);
        return ([.. changed.Select(file => file.Name)], notes);
    }

    private string SetAside(string name, string hash)
    {
        var kept = Path.Combine(State, "edited", hash[..12], name);
        Directory.CreateDirectory(Path.GetDirectoryName(kept)!);
        File.Move(PathOf(name), kept, overwrite: true);
        return kept;
    }

    private List<ManifestLine> ReadManifest() =>
        [
            .. (File.Exists(ManifestPath) ? File.ReadAllLines(ManifestPath) : [])
                .Where(line => line.Length > Digest.Length + 2)
                .Select(line => new ManifestLine(line[..Digest.Length], line[(Digest.Length + 2)..]))
                .Where(line => !Path.IsPathRooted(line.Name) && !line.Name.Contains("..", StringComparison.Ordinal)),
        ];

    /// <remarks>The system releases this lock when the process dies, however it dies.</remarks>
    private FileStream Lock(CancellationToken cancellation)
    {
        Directory.CreateDirectory(State);
        var (path, waited) = (Path.Combine(State, "lock"), System.Diagnostics.Stopwatch.StartNew());
        while (true)
        {
            try
            {
                return new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException error) when (IsHeldElsewhere(error) && waited.Elapsed < LongestWait)
            {
                cancellation.WaitHandle.WaitOne(50);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    /// <summary>EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.</summary>
    private static bool IsHeldElsewhere(IOException error) => error.HResult is 11 or 35 or unchecked((int)0x80070020);

    private string PathOf(string name) => Path.Combine(folder, name);

    private string Staged(int index) => Path.Combine(Staging, index.ToString(CultureInfo.InvariantCulture));
}

internal sealed record ManifestLine(string Hash, string Name);
