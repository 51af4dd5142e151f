namespace Ellipform.Formats;

/// <summary>Recognises a file by its content and hands it to its reader.</summary>
internal static class FileFormats
{
    /// <summary>How many lines that are not blank may be needed to recognise a format.</summary>
    public const int HeadLines = 100;

    public static FileContent Read(byte[] bytes, string path, Reading reading)
    {
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            return WorkbookReader.Read(bytes, reading);
        var text = Words.Tidy(TextFile.Decode(bytes, reading.Options.Encoding, out var guessed));
        if (guessed)
        {
            reading.Warn(
                "encoding-assumed",
                $"The text is not UTF-8, and was read as Windows-1252. If names look wrong, set {Option.Encoding}."
            );
        }
        var head = reading.Lines(text).Take(HeadLines).ToList();
        if (head.Count == 0)
            throw new InputException("The file is empty.", "Give a file that holds landmarks.");

        var format = reading.Options.Format?.Trim().ToLowerInvariant() ?? Recognise(head) ?? Expected(path, text, reading);
        if (format is "csv" or "tsv" or "morphoj")
            return TableReader.Read(text, reading);
        CheckOptions(format, reading.Options);
        return format switch
        {
            "tps" => TpsReader.Read(text, reading),
            "nts" or "dta" => NtsReader.Read(text, reading),
            "pts" => PtsReader.Read(text, reading),
            "morphologika" => MorphologikaReader.Read(text, reading),
            "xyz" => XyzReader.Read(text, reading),
            "fcsv" => FcsvReader.Read(text, reading),
            "json" => MarkupsReader.Read(text, reading),
            _ => throw new InputException(
                $"No format is named {Words.Quote(format)}.",
                $"Set {Option.Format} to tps, nts, pts, morphologika, xyz, fcsv, json, morphoj or csv. A workbook is recognised without it."
            ),
        };
    }

    private static string? Recognise(List<Line> head) =>
        head[0].Text.Begins("<shapes")
            ? throw head[0].Error("This is a StereoMorph file, which is not read.", "Export it with writeLMToTPS.")
        : XyzReader.Recognises(head) ? "xyz"
        : head[0].Text.StartsWith('{') ? "json"
        : FcsvReader.Recognises(head) ? "fcsv"
        : MorphologikaReader.Recognises(head) ? "morphologika"
        : TpsReader.Recognises(head) ? "tps"
        : PtsReader.Recognises(head) ? "pts"
        : NtsReader.Recognises(head) ? "nts"
        : null;

    /// <summary>Where the content does not tell, the extension says which reader can best explain what is wrong.</summary>
    private static string Expected(string path, string text, Reading reading) =>
        Path.GetExtension(path).ToLowerInvariant()
            is (".tps" or ".nts" or ".dta" or ".pts" or ".xyz" or ".fcsv" or ".json")
                and var extension
        && (extension == ".fcsv" || (reading.Options.LandmarkCount is null && TableReader.FindHeader(text, reading) is null))
            ? extension[1..]
            : "csv";

    private static void CheckOptions(string format, ReadOptions options)
    {
        if (options.Scale == ScaleHandling.CentroidSize)
            throw new InputException("Only a wide table can be multiplied by centroid size.", $"Do not set {Option.RestoreSize}.");
        if (options.NameFrom is { } name && !name.Is("file") && !name.Is("position") && format != "tps")
        {
            throw new InputException(
                $"This format has no {Words.Quote(name)} to name specimens by.",
                $"Set {Option.NameFrom} to \"file\" or \"position\"."
            );
        }
        if (
            options.LandmarkFrom is { } label
            && !label.Is("position")
            && !(format is "fcsv" or "json" && (label.Is("description") || label.Is("label")))
        )
        {
            throw new InputException(
                $"This format has no {Words.Quote(label)} to name landmarks by.",
                $"Set {Option.LandmarkFrom} to \"position\", or remove it."
            );
        }
    }
}
