using Ellipform.Formats;

namespace Ellipform.Cli;

/// <summary>A pipe can be read once, and data are both hashed and parsed, so a pipe is copied to a file until the process ends.</summary>
internal static class PipedInput
{
    private const string StandardInput = "-";

    /// <summary>The path itself, or that of a copy if it is a pipe or "-".</summary>
    public static string Rereadable(string path)
    {
        if (path == StandardInput && !Path.Exists(path))
        {
            if (!Console.IsInputRedirected)
                throw new InputException("\"-\" stands for piped input, and nothing is piped in.", "Give a file.");
            var copy = Path.Combine(Folder(), "stdin");
            using var file = File.Create(copy);
            Console.OpenStandardInput().CopyTo(file);
            return copy;
        }

        // A pipe has no length, and /dev/stdin is a link to one.
        return File.Exists(path) && new FileInfo(path) is { Length: 0 } or { LinkTarget: not null } ? TextFile.Spool(path, Folder()) : path;
    }

    /// <summary>For what must still be there on the next run.</summary>
    public static void Refuse(string? path, string reason)
    {
        if (path is not null && Rereadable(path) != path)
            throw new InputException($"This is a pipe, and {reason}.", "Save its content to a file, and give that.", path);
    }

    /// <remarks>The last part is fixed, since a folder's name can become a group's.</remarks>
    private static string Folder()
    {
        var folder = Directory.CreateTempSubdirectory("ellipform-");
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Delete(recursive: true);
        var inner = folder.CreateSubdirectory("piped").FullName;
        Terminal.Hide(inner + Path.DirectorySeparatorChar);
        return inner;
    }
}
