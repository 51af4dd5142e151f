using System.Text;
using System.Text.Json;

namespace Ellipform.Pipeline;

/// <summary>How a step's result becomes bytes, and comes back exactly.</summary>
internal sealed record Codec<T>(Action<T, Stream> Write, Func<Stream, T> Read);

internal static class Codec
{
    public static Codec<T> Json<T>() =>
        new(
            (value, stream) => JsonSerializer.Serialize(stream, value, Pipeline.Json.Stored),
            stream => JsonSerializer.Deserialize<T>(stream, Pipeline.Json.Stored)!
        );

    /// <summary>For results that hold whole files, and for the records that a fully cached run reads before anything is compiled.</summary>
    public static Codec<T> Binary<T>(Action<T, BinaryWriter> write, Func<BinaryReader, T> read) =>
        new(
            (value, stream) =>
            {
                using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
                write(value, writer);
            },
            stream =>
            {
                using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
                return read(reader);
            }
        );

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
            write(item);
    }

    public static List<T> ReadList<T>(this BinaryReader reader, Func<T> read)
    {
        var items = new List<T>();
        for (var left = reader.ReadInt32(); left > 0; left--)
            items.Add(read());
        return items;
    }

    public static void WriteBlock(this BinaryWriter writer, byte[] bytes)
    {
        writer.Write(bytes.Length);
        writer.Write(bytes);
    }

    public static byte[] ReadBlock(this BinaryReader reader) => reader.ReadBytes(reader.ReadInt32());
}
