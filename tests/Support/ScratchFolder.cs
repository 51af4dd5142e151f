namespace Ellipform.Testing;

/// <summary>A temporary folder that goes away with the test.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("ellipform-").FullName;

    public string this[string relativePath] => Path.Combine(Root, relativePath);

    public string Write(string relativePath, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[relativePath]));
        File.WriteAllText(this[relativePath], text);
        return this[relativePath];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
