using System.Text;
using CsCheck;

namespace Ellipform.Formats.Tests;

/// <summary>A scratch folder, and short ways to read a file that a test spells out.</summary>
public abstract class FileTests : IDisposable
{
    private protected ScratchFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static IEnumerable<string> Codes(LandmarkData data) => data.Warnings.Select(warning => warning.Code);

    protected static string Notes(LandmarkData data) => string.Join('\n', data.Files.SelectMany(file => file.Notes));

    protected static string Names(IEnumerable<string> names) => string.Join('|', names);

    /// <summary>"small: a|b; large: c".</summary>
    protected static string Members(LandmarkData data) =>
        string.Join("; ", data.Groups.Select(group => $"{group.Name}: {Names(group.Specimens)}"));

    /// <summary>"sex=F age=1; sex=M", specimen after specimen.</summary>
    protected static string AttributesOf(LandmarkData data) =>
        string.Join(
            "; ",
            data.Groups.SelectMany(group => group.Records)
                .Select(record => string.Join(' ', record.Attributes.Select(entry => $"{entry.Key}={entry.Value}")))
        );

    /// <summary>CsCheck's own seed fixes only the first case of a run, so every case is drawn from one fixed stream.</summary>
    protected static IEnumerable<T> Seeded<T>(Gen<T> generator, int count)
    {
        var stream = new PCG(1, 2);
        return Enumerable.Range(0, count).Select(index => generator.Generate(stream, null, out _));
    }

    protected static string Fcsv(string system, params string[] rows) =>
        $"# Markups fiducial file version = 5.6\n# CoordinateSystem = {system}\n"
        + $"# columns = id,x,y,z,ow,ox,oy,oz,vis,sel,lock,label,desc,associatedNodeID\n{string.Join('\n', rows)}\n";

    protected static string Point(string label, string position, string tail = "") => $"node_9,{position},0,0,0,1,1,1,0,{label},,{tail}";

    protected static string Markups(string points, string members = "") =>
        $$"""{ "markups": [ { "type": "Fiducial", {{members}} "controlPoints": [ {{points}} ] } ] }""";

    /// <summary>The default name has no extension, so the content alone must tell the format.</summary>
    protected LandmarkData Read(string text, ReadOptions? options = null, string name = "data") =>
        Read(Encoding.UTF8.GetBytes(text), options, name);

    protected LandmarkData Read(byte[] bytes, ReadOptions? options = null, string name = "data")
    {
        File.WriteAllBytes(Folder[name], bytes);
        return ReadPath(name, options);
    }

    protected LandmarkData ReadPath(string path, ReadOptions? options = null) => LandmarkFiles.Read(path, options, Folder.Root);

    protected Sample One(string text, ReadOptions? options = null) => Assert.Single(Read(text, options).Groups);

    protected InputException Refused(string text, string saying, int? line = null, ReadOptions? options = null, string name = "data")
    {
        var error = Refused(() => Read(text, options, name), saying);
        Assert.Equal(Folder[name], error.File);
        Assert.Equal(line ?? error.Line, error.Line);
        return error;
    }

    protected static InputException Refused(Func<object> action, string saying)
    {
        var error = Assert.Throws<InputException>(action);
        Assert.True(error.Message.Contains(saying, StringComparison.Ordinal), $"Expected \"{saying}\" in: {error.Message}");
        return error;
    }
}
