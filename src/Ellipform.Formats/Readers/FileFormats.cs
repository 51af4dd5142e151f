namespace Ellipform.Formats;

/// <summary>Recognises a file by its content and hands it to its reader.</summary>
internal static class FileFormats
{
    /// <summary>How many lines that are not blank may be needed to recognise a format.</summary>
    public const int HeadLines = 100;

    public static FileContent Read(byte[] bytes, string path, Reading reading)
    {
        var text = TextFile.Decode(bytes, reading.Options.Encoding, out _);
        return XyzReader.Recognises([.. reading.Lines(text).Take(HeadLines)]) || Path.GetExtension(path).Is(".xyz")
            ? XyzReader.Read(text, reading)
            : TableReader.Read(text, reading);
    }
}
