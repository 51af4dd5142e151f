using System.Text;
using System.Text.Unicode;

namespace Ellipform.Formats;

/// <summary>The one place where the bytes of a file become text.</summary>
public static class TextFile
{
    // The bytes, the text twice over at two bytes a character, and the numbers parsed from it.
    private const int MemoryPerByte = 10;

    /// <summary>The text of a file without byte-order marks, and with every line end as \n.</summary>
    /// <param name="encoding">For a file without a byte-order mark. By default UTF-16 or UTF-8, failing which Windows-1252.</param>
    public static string Read(string path, string? encoding = null)
    {
        try
        {
            return Decode(ReadBytes(path), encoding, out _);
        }
        catch (InputException error)
        {
            throw error.At(path);
        }
    }

    /// <summary>The warning that is due if <see cref="Read"/> has to guess this file's encoding; else null.</summary>
    public static Caveat? EncodingWarning(string path)
    {
        try
        {
            Decode(ReadBytes(path), encoding: null, out var guessed);
            return guessed ? Guessed("save it as UTF-8").Of(Path.GetFileName(path)) : null;
        }
        catch (InputException error)
        {
            throw error.At(path);
        }
    }

    /// <summary>Text as the readers give names: accents composed, no-break spaces plain and invisible characters gone.</summary>
    public static string Tidy(string text) => Words.Tidy(text);

    /// <summary>A path that can be read more than once: the same one, or for a pipe a copy of its content in the folder.</summary>
    public static string Spool(string path, string folder)
    {
        if (!File.Exists(path))
            return path;
        try
        {
            using var stream = Open(path);
            if (stream.CanSeek)
                return path;
            var copy = Path.Combine(Directory.CreateDirectory(folder).FullName, Path.GetFileName(path));
            File.WriteAllBytes(copy, ReadPipe(stream));
            return copy;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unreadable().At(path);
        }
        catch (InputException error)
        {
            throw error.At(path);
        }
    }

    internal static Caveat Guessed(string remedy) =>
        new("encoding-assumed", $"The text is not UTF-8, and was read as Windows-1252. If names look wrong, {remedy}.");

    /// <summary>The same warning, headed by the files that it concerns.</summary>
    internal static Caveat Of(this Caveat warning, string files) => warning with { Message = $"{files}: {warning.Message}" };

    internal static byte[] ReadBytes(string path)
    {
        try
        {
            using var stream = Open(path);
            if (!stream.CanSeek)
                return ReadPipe(stream);
            CheckSize(stream.Length);
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException("There is no such file.", "Check the path.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unreadable();
        }
    }

    internal static void CheckSize(long bytes)
    {
        if (bytes > Limits.FileBytes)
        {
            throw new InputException(
                $"The file holds {Wording.Whole(bytes)} bytes, and the limit is {Wording.Whole(Limits.FileBytes)}.",
                "Split it into several files."
            );
        }
        Capacity.CheckMemory(bytes * MemoryPerByte);
    }

    /// <param name="guessed">Whether Windows-1252 was assumed for want of anything better.</param>
    internal static string Decode(ReadOnlySpan<byte> bytes, string? encoding, out bool guessed)
    {
        var named = encoding is null ? null : Named(encoding);

        // One option serves a study's files and its group table, of which only some may be old. Old text is hardly ever valid UTF-8.
        if (named is { IsSingleByte: true } && Utf8.IsValid(bytes))
            named = null;
        var known = Marked(bytes) ?? named ?? UnmarkedUtf16(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : null);
        guessed = known is null;
        var text = known?.GetString(bytes) ?? Legacy(bytes);
        if (known is UTF8Encoding && !Utf8.IsValid(bytes))
        {
            throw new InputException(
                "The file is declared to be UTF-8, but this line is not.",
                $"Save it again as UTF-8, or if it has no byte-order mark set {Option.Encoding}.",
                line: text.AsSpan(0, text.IndexOf('\uFFFD')).Count('\n') + 1
            );
        }

        // Files joined end to end have marks in the middle, and DOS programs end a file with Ctrl-Z.
        text = text.Replace("\uFEFF", "").TrimEnd('\u001A', '\0');
        if (text.IndexOf('\0') is >= 0 and var zero)
        {
            throw new InputException(
                "This line holds a NUL character, so the file is binary or damaged.",
                "Give a text file, or for landmarks an Excel workbook.",
                line: text.AsSpan(0, zero).Count('\n') + 1
            );
        }

        // A lone CR also turns up inside rows, so it ends a line only where no LF does.
        return text.AsSpan().TrimEnd().Contains('\n') ? text.Replace("\r\n", "\n").Replace('\r', ' ') : text.Replace('\r', '\n');
    }

    /// <summary>Windows-1252 throughout, or only for the stray bytes that an edit in another program has left in UTF-8 text.</summary>
    private static string Legacy(ReadOnlySpan<byte> bytes)
    {
        var (windows, lossy) = (Named("windows-1252"), Encoding.UTF8.GetString(bytes));
        if (lossy.Count(letter => letter > 127) <= 2 * lossy.AsSpan().Count('\uFFFD'))
            return windows.GetString(bytes);
        var (text, length) = (new char[bytes.Length], 0);
        while (!bytes.IsEmpty)
        {
            Utf8.ToUtf16(bytes, text.AsSpan(length), out var read, out var written, replaceInvalidSequences: false);
            var stray = read < bytes.Length ? 1 : 0;
            length += written + windows.GetChars(bytes.Slice(read, stray), text.AsSpan(length + written));
            bytes = bytes[(read + stray)..];
        }
        return new(text, 0, length);
    }

    // Excel keeps a file that it shows open for writing.
    private static FileStream Open(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    private static InputException Unreadable() =>
        new("The file cannot be opened.", "Check that it is a file, that you may read it and that it is not locked.");

    private static byte[] ReadPipe(Stream stream)
    {
        using var all = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0; all.Write(buffer, 0, count))
            CheckSize(all.Length + count);
        return all.Length > 0
            ? all.ToArray()
            : throw new InputException(
                "This is a pipe, and it is empty or has already been read, which can be done only once.",
                "Save its content to a file, and give that."
            );
    }

    private static Encoding? Marked(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>Digits and separators leave every second byte of UTF-16 zero.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        var (pairs, little, big) = (Math.Min(bytes.Length / 2, 2048), 0, 0);
        for (var pair = 0; pair < pairs; pair++)
        {
            little += bytes[2 * pair] != 0 && bytes[2 * pair + 1] == 0 ? 1 : 0;
            big += bytes[2 * pair] == 0 && bytes[2 * pair + 1] != 0 ? 1 : 0;
        }
        return 3 * Math.Max(little, big) <= pairs ? null
            : little > big ? Encoding.Unicode
            : Encoding.BigEndianUnicode;
    }

    private static Encoding Named(string name)
    {
        var usual = name.Trim().ToLowerInvariant() switch
        {
            "utf8" or "utf-8-sig" => "utf-8",
            "utf16" => "utf-16",
            "latin-1" => "latin1",
            "macroman" or "mac-roman" => "macintosh",
            ['c', 'p', '1', '2', '5', var last] => $"windows-125{last}",
            var other => other,
        };
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(usual) ?? Encoding.GetEncoding(usual);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"No encoding is named {name}.",
                $"Set {Option.Encoding} to a name such as utf-8, windows-1250 or shift_jis."
            );
        }
    }
}
