namespace Ellipform.Formats;

/// <summary>Recognises a file by its content and hands it to its reader.</summary>
internal static class FileFormats
{
    /// <summary>How many lines that are not blank may be needed to recognise a format.</summary>
    public const int HeadLines = 100;

    private static readonly string[] SlicerLabels = ["description", "label"];

    private static readonly FileFormat Table = new(["csv", "tsv"], _ => false, TableReader.Read) { HasColumns = true };

    /// <summary>Every text format, in the order in which they are tried. To add one, write its reader and give it a line here.</summary>
    private static readonly FileFormat[] All =
    [
        new(["stereomorph"], StereoMorphReader.Recognises, StereoMorphReader.Read),
        new(["meshlab", "pp"], MeshLabReader.Recognises, MeshLabReader.Read) { Extensions = [".pp"] },
        new(["avizo", "amira"], AvizoReader.Recognises, AvizoReader.Read) { Extensions = [".landmarkAscii"] },
        new(["xyz"], XyzReader.Recognises, XyzReader.Read) { Extensions = [".xyz"] },
        new(["json"], MarkupsReader.Recognises, MarkupsReader.Read) { Extensions = [".json"], LandmarkSources = SlicerLabels },
        new(["fcsv"], FcsvReader.Recognises, FcsvReader.Read)
        {
            Extensions = [".fcsv"],
            LandmarkSources = SlicerLabels,
            LooksLikeTable = true,
        },
        new(["morphologika"], MorphologikaReader.Recognises, MorphologikaReader.Read),
        new(["tps"], TpsReader.Recognises, TpsReader.Read) { Extensions = [".tps"], HasNameSources = true },
        new(["pts"], PtsReader.Recognises, PtsReader.Read) { Extensions = [".pts"] },
        new(["nts", "dta"], NtsReader.Recognises, NtsReader.Read) { Extensions = [".nts", ".dta"] },
        new(["imp"], ImpReader.Recognises, ImpReader.Read) { HasColumns = true },
        Table with { Names = ["morphoj"] },
        Table,
    ];

    public static FileContent Read(byte[] bytes, string path, Reading reading)
    {
        if (Workbook.Recognises(bytes))
            return WorkbookReader.Read(bytes, reading);
        var text = Words.Tidy(TextFile.Decode(bytes, reading.Options.Encoding, out var guessed));
        if (guessed)
            reading.Warnings.Add(TextFile.Guessed($"set {Option.Encoding}"));
        var head = reading.Lines(text).Take(HeadLines).ToList();
        if (head.Count == 0)
            throw new InputException("The file is empty.", "Give a file that holds landmarks.");

        var format = reading.Options.Format is { } name
            ? Named(name.Trim())
            : Array.Find(All, one => one.Recognises(head)) ?? Expected(path, text, reading);
        if (!format.HasColumns)
            CheckOptions(format, reading.Options);
        return format.Read(text, reading);
    }

    private static FileFormat Named(string name) =>
        Array.Find(All, format => format.Names.Any(name.Is))
        ?? throw new InputException(
            $"No format is named {Words.Quote(name)}.",
            $"Set {Option.Format} to one of {string.Join(", ", All.Select(format => format.Names[0]))}. Workbooks need none."
        );

    private static FileFormat Expected(string path, string text, Reading reading) =>
        Array.Find(All, format => format.Extensions.Any(Path.GetExtension(path).Is)) is { } usual
        && (usual.LooksLikeTable || (reading.Options.LandmarkCount is null && TableReader.FindHeader(text, reading) is null))
            ? usual
            : Table;

    private static void CheckOptions(FileFormat format, ReadOptions options)
    {
        if (options.Scale == ScaleHandling.CentroidSize)
            throw new InputException("Only a wide table can be multiplied by centroid size.", $"Do not set {Option.RestoreSize}.");
        if (options.NameFrom is { } name && !name.Is("file") && !name.Is("position") && !format.HasNameSources)
        {
            throw new InputException(
                $"This format has no {Words.Quote(name)} to name specimens by.",
                $"Set {Option.NameFrom} to \"file\" or \"position\"."
            );
        }
        if (options.LandmarkFrom is { } label && !label.Is("position") && !format.LandmarkSources.Any(label.Is))
        {
            throw new InputException(
                $"This format has no {Words.Quote(label)} to name landmarks by.",
                $"Set {Option.LandmarkFrom} to \"position\", or remove it."
            );
        }
    }
}
