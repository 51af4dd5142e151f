namespace Ellipform.Formats;

/// <summary>A StereoMorph shape file: one specimen, as tags that resemble XML around tab-separated matrices.</summary>
internal static class StereoMorphReader
{
    public static bool Recognises(IReadOnlyList<Line> head) => head[0].Text.Begins("<shapes");

    public static FileContent Read(string text, Reading reading)
    {
        if (reading.Options.Curves)
        {
            throw new InputException(
                "StereoMorph's curves are traced pixel by pixel, so their points do not correspond between specimens.",
                $"Do without {Option.Curves}."
            );
        }
        var lines = reading.Lines(text);
        if (lines.Any(line => line.Text.Begins("<curves")))
            reading.Notes.Add("Curves were left out.");
        var scaled = reading.Options.Scale == ScaleHandling.Ignore ? null : Matrix("landmarks.scaled", lines, reading);
        if (scaled is not null && scaled.Specimens[0].Coordinates.Any(double.IsFinite))
        {
            reading.Notes.Add("The scaled landmarks were read.");
            return Units.Stated(scaled with { HasScale = true }, Value("scaling.units", lines), reading);
        }
        if (Matrix("landmarks", lines, reading) is { } reconstructed)
            return reconstructed;
        if (!lines.Any(line => line.Text.Begins("</shapes")))
            throw new InputException("This StereoMorph file is cut short.", "Save it again.");
        var pixels = Matrix("landmarks.pixel", lines, reading)
            ?? throw new InputException("This StereoMorph file has no landmarks.", "Digitise some.") { Code = LoadedFile.NotDigitised };
        if (reading.Options.Scale == ScaleHandling.Ignore)
            reading.Notes.Add("The landmarks were read in pixels.");
        else
            reading.Warn("no-scale", "There are no scaled landmarks, so coordinates are in pixels.");
        return pixels with { HasScale = false };
    }

    private static string? Value(string tag, IEnumerable<Line> lines) =>
        lines.FirstOrDefault(line => line.Text.Begins($"<{tag} ")).Text?.Split('<', '>') is [_, _, var value, ..]
        && !NumberReader.IsMissingWord(value.Trim())
            ? value.Trim()
            : null;

    private static FileContent? Matrix(string tag, IEnumerable<Line> lines, Reading reading)
    {
        var block = lines.SkipWhile(line => !line.Text.Begins($"<{tag} type=matrix"));
        if (block.FirstOrDefault() is not { Text: not null } start)
            return null;
        string? Setting(string key) => Array.Find(start.Words(), word => word.Begins(key + "="))?[(key.Length + 1)..].TrimEnd('>');
        var named = Setting("rownames") == "TRUE";
        var rows = block.Skip(Setting("colnames") == "TRUE" ? 2 : 1).TakeWhile(line => line.Text[0] != '<').ToList();
        if (Capacity.Landmarks(rows.Count, start.Number) == 0)
            return null;

        // Early versions give no sizes.
        var d = Words.Whole(Setting("ncol")) ?? rows[0].Text.Split('\t').Length - (named ? 1 : 0);
        if (d is not (2 or 3) || (Words.Whole(Setting("nrow")) ?? rows.Count) != rows.Count)
        {
            throw start.Error(
                $"The matrix {tag} should have the rows that it announces and 2 or 3 columns, but has {rows.Count} and {d}.",
                "Save the file again from StereoMorph."
            );
        }
        var (names, coordinates) = (new List<string>(), new List<double>());
        foreach (var row in rows)
        {
            // A name may hold blanks, so the coordinates are counted from the end.
            var words = row.Words();
            var nameLength = named ? Math.Max(1, words.Length - (int)d) : 0;
            names.Add(string.Join(' ', words[..nameLength]));
            reading.AddPoint(coordinates, row, words.AsSpan(nameLength), (int)d, "1");
        }
        return new("StereoMorph", (int)d, [new(null, start.Number, [.. coordinates])])
        {
            Landmarks = named ? names : null,
            OmitsMissing = named,
        };
    }
}
