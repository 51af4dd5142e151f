using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Ellipform.Pipeline;

/// <summary>SHA-256 as lower-case hexadecimal.</summary>
internal static class Digest
{
    public const int Length = 64;

    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static string Of(Stream rest) => Convert.ToHexStringLower(SHA256.HashData(rest));

    /// <summary>Null where there is no such file.</summary>
    public static string? OfFile(string path)
    {
        if (!File.Exists(path))
            return null;
        using var stream = Open(path);
        return Of(stream);
    }

    /// <summary>For reading, even while another program has it open.</summary>
    public static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>Of the names and numbers alone, so that it does not matter which file or format they came from.</summary>
    /// <remarks>Attributes are left out: a step that reads one lists it as an input of its own.</remarks>
    public static string Of(Sample sample)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (
            var name in sample.Landmarks.Concat(sample.Specimens).Prepend($"{sample.Name}\0{sample.LandmarkCount}\0{sample.Dimensions}")
        )
            hash.AppendData(Encoding.UTF8.GetBytes(name + '\0'));
        for (var specimen = 0; specimen < sample.Count; specimen++)
            hash.AppendData(MemoryMarshal.AsBytes(sample.Specimen(specimen)));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
