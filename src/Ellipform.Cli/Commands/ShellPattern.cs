using Ellipform.Formats;

namespace Ellipform.Cli;

/// <summary>Recovers the pattern that a shell expanded, so that a group table is joined to all its files at once.</summary>
internal static class ShellPattern
{
    /// <summary>A pattern such as skulls/*/*.fcsv that finds exactly these files and can be read; else null.</summary>
    public static string? Of(List<string> files, ReadOptions options, CancellationToken cancellation)
    {
        var paths = files.ConvertAll(file => file.Replace('\\', '/'));
        var parts = paths.ConvertAll(path => path.Split('/'));
        if (parts.Exists(other => other.Length != parts[0].Length))
            return null;
        var folders = parts[0][..^1].Select((folder, depth) => parts.TrueForAll(other => other[depth] == folder) ? folder : "*");
        var pattern = string.Join('/', folders.Append("*" + Path.GetExtension(paths[0])));
        try
        {
            if (!LandmarkFiles.Find(pattern).ToHashSet().SetEquals(paths))
                return null;
            LandmarkFiles.Read(pattern, options, null, cancellation);
            return pattern;
        }
        catch (InputException)
        {
            // Read one by one, the files may yet agree, and if not the error comes again.
            return null;
        }
    }
}
