using System.Security.Cryptography;

namespace Ellipform.Testing;

internal static class StudyFolder
{
    public const string Quick = "replicates = 99\n";
    public const string Data = "[[data]]\nfile = \"landmarks.csv\"\n";

    /// <summary>Writes study.toml beside a copy of a bundled data set, and returns its path.</summary>
    public static string Study(this ScratchFolder folder, string text = Quick + Data, string data = "mouse-vertebrae")
    {
        if (!File.Exists(folder["landmarks.csv"]))
            folder.Write("landmarks.csv", File.ReadAllText(Repository.File($"data/{data}/landmarks.csv")));
        return folder.Write("study.toml", text);
    }

    public static void Replace(this ScratchFolder folder, string file, string old, string replacement)
    {
        var text = File.ReadAllText(folder[file]);
        Assert.Contains(old, text);
        folder.Write(file, text.Replace(old, replacement));
    }

    /// <summary>A line for each file of an output folder, with its hash, leaving out the tool's own hidden state.</summary>
    public static string[] Contents(string output) =>
        [
            .. Directory
                .GetFiles(output, "*", SearchOption.AllDirectories)
                .Select(path => $"{Path.GetRelativePath(output, path)} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))}")
                .Where(line => !line.StartsWith(".ellipform", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal),
        ];
}
