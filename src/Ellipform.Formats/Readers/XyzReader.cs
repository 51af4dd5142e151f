namespace Ellipform.Formats;

/// <summary>WinEDMA: a title, axis letters, "K[L] D n", landmark names, n × K rows, and perhaps specimen names.</summary>
internal static class XyzReader
{
    public static bool Recognises(IReadOnlyList<Line> head) => CountLine(head) > 0;

    public static FileContent Read(string text, Reading reading)
    {
        var head = reading.Lines(text).Take(FileFormats.HeadLines).ToList();
        var at = CountLine(head) is > 0 and var found ? found : head.FindIndex(line => line.Number == 3 && Counts(line) is not null);
        if (at < 0)
        {
            throw new InputException(
                "This is not an EDMA file: its third line should hold three whole numbers, for landmarks, dimensions and specimens.",
                $"Point clouds and molecules also use the extension .xyz. For a bare stack of coordinates set {Option.LandmarkCount}.",
                line: 3
            );
        }
        var header = head[at];
        var counts = Counts(header)!.Value;
        var (k, n) = (Capacity.Landmarks(counts.Landmarks, header.Number), Capacity.Specimens(counts.Specimens, header.Number));
        if (counts.Dimensions is not (2 or 3) || k == 0 || n == 0)
        {
            throw header.Error(
                $"The counts {Words.Quote(header.Text)} should be landmarks, dimensions (2 or 3) and specimens.",
                "Correct this line."
            );
        }

        using var lines = reading.Lines(text).Skip(at + 1).GetEnumerator();
        var labelled =
            counts.Labelled
            || (at + 1 < head.Count && !head[at + 1].Words().Any(reading.Numbers.IsCoordinate) && head[at + 1].Words().Length == k);
        var landmarks = labelled && lines.MoveNext() ? LandmarkNames(lines.Current, k) : null;
        var specimens = new List<Specimen>();
        var (coordinates, last) = (new List<double>(), header);
        while (specimens.Count < n)
        {
            var (number, first) = (Words.Digits(specimens.Count + 1), 0);
            coordinates.Clear();
            for (var landmark = 0; landmark < k; landmark++)
            {
                var words = lines.MoveNext() ? (last = lines.Current).Words() : [];
                if (!words.Any(reading.Numbers.IsCoordinate) && (words.Length == 0 || words.Length != counts.Dimensions))
                    throw WrongRows(last, k, n, Wording.Whole((long)specimens.Count * k + landmark));
                reading.AddPoint(coordinates, last, words, (int)counts.Dimensions, number);
                first = landmark == 0 ? last.Number : first;
            }
            specimens.Add(new(null, first, [.. coordinates]));
        }
        NameSpecimens(specimens, lines, k, (int)counts.Dimensions, reading);
        return new("WinEDMA", (int)counts.Dimensions, specimens) { Landmarks = landmarks, LandmarkPrefix = "L" };
    }

    private static void NameSpecimens(List<Specimen> specimens, IEnumerator<Line> trailer, int k, int dimensions, Reading reading)
    {
        var (count, last) = (0, default(Line));
        for (; trailer.MoveNext(); count++)
        {
            var words = (last = trailer.Current).Words();
            if (words.Length == dimensions && words.All(reading.Numbers.IsCoordinate))
                throw WrongRows(last, k, specimens.Count, "more");
            if (count < specimens.Count)
            {
                var note = last.Text[words[0].Length..].Trim();
                specimens[count] = specimens[count] with { Name = words[0], Attributes = Attributes.Of([("note", note)]) };
            }
        }
        if (count != 0 && count != specimens.Count)
        {
            throw last.Error(
                $"The coordinates are followed by {Wording.Count(count, "name")} for {Wording.Count(specimens.Count, "specimen")}.",
                "Give one name to a line for every specimen, or none."
            );
        }
    }

    private static InputException WrongRows(Line line, int k, int n, string found) =>
        line.Error(
            $"The header announces {Wording.Count(n, "specimen")} of {Wording.Count(k, "landmark")}, "
                + $"which is {Wording.Count((long)n * k, "row")} of coordinates, but there are {found}.",
            "Correct the counts or the rows."
        );

    private static string[] LandmarkNames(Line line, int k)
    {
        var names = line.Words();
        if (names.Length != k)
        {
            throw line.Error(
                $"There are {Wording.Count(names.Length, "name")} for {Wording.Count(k, "landmark")}.",
                "Give one name, without blanks, to each."
            );
        }
        return Words.FirstRepeated(names) is { } repeated
            ? throw line.Error($"Two landmarks are both named {Words.Quote(repeated)}.", "Give each landmark its own name.")
            : names;
    }

    /// <summary>The counts follow the axis letters. In a table, "x y z" has blanks and rows of numbers follow it.</summary>
    private static int CountLine(IReadOnlyList<Line> head)
    {
        for (var index = 1; index < head.Count; index++)
        {
            if (
                Counts(head[index]) is { } counts
                && head[index - 1].Words() is var letters
                && string.Concat(letters).ToLowerInvariant() is "xy" or "xyz"
                && (counts.Labelled || letters.Length == 1)
            )
            {
                return index;
            }
        }
        return head.Count > 2 && Counts(head[2]) is { Labelled: true, Dimensions: 2 or 3 } ? 2 : -1;
    }

    private static (long Landmarks, bool Labelled, long Dimensions, long Specimens)? Counts(Line line) =>
        line.Words() is [var first, var second, var third]
        && (first[^1] is 'L' or 'l') is var labelled
        && Words.Whole(labelled ? first[..^1] : first) is { } k
        && Words.Whole(second) is { } d
        && Words.Whole(third) is { } n
            ? (k, labelled, d, n)
            : null;
}
