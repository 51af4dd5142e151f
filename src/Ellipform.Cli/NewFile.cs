namespace Ellipform.Cli;

/// <summary>Writes a file that the user named, whole or not at all, and never over another unless told to.</summary>
internal static class NewFile
{
    public static void Write(string path, Action<Stream> write, string remedyIfPresent, bool replace = false)
    {
        if (Directory.Exists(path) || (File.Exists(path) && !replace))
            throw new InputException("This already exists, and Ellipform will not replace it.", remedyIfPresent, path);
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var scratch = Path.Combine(folder, $".ellipform-{Guid.NewGuid():N}");
        try
        {
            Directory.CreateDirectory(folder);
            using (var stream = new FileStream(scratch, FileMode.CreateNew))
                write(stream);
            File.Move(scratch, path, replace);
        }
        catch (InputException error)
        {
            throw error.At(path);
        }
        catch (Exception error) when (StorageException.Covers(error))
        {
            throw new StorageException($"Cannot write {path}", error, "Free some space, or choose another folder.");
        }
        finally
        {
            if (File.Exists(scratch))
                File.Delete(scratch);
        }
    }
}
