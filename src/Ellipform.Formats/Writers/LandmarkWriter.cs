using System.Globalization;
using System.Text;

namespace Ellipform.Formats;

/// <summary>Writes samples in the formats that other programs read, and says what each could not keep.</summary>
internal sealed class LandmarkWriter(IReadOnlyList<Sample> groups, TextWriter output)
{
    private const double MinusOne = -1;

    private readonly Sample first = groups[0];
    private readonly List<Caveat> caveats = [];
    private readonly OrderedDictionary<string, string> changedNames = [];

    private IEnumerable<(Sample Group, int Index)> Specimens =>
        groups.SelectMany(group => Enumerable.Range(0, group.Count).Select(index => (group, index)));

    private int Count => groups.Sum(group => group.Count);

    public static IReadOnlyList<Caveat> Write(IReadOnlyList<Sample> groups, Stream stream, string extension)
    {
        Action<LandmarkWriter> write = extension.TrimStart('.').ToLowerInvariant() switch
        {
            "csv" => writer => writer.Csv(),
            "tps" => writer => writer.Tps(),
            "xyz" => writer => writer.Xyz(),
            "txt" => writer => writer.Morphologika(),
            _ => throw new InputException(
                $"No format is written for the extension {Words.Quote(extension)}.",
                "Use .csv, .tps, .xyz (WinEDMA) or .txt (Morphologika)."
            ),
        };
        List<Sample> filled = [.. groups.Where(group => group.Count > 0)];
        if (filled.Count == 0)
            throw new InputException("There are no specimens to write.", "Give at least one.");
        if (
            filled.Find(group => group.Dimensions != filled[0].Dimensions || !group.Landmarks.SequenceEqual(filled[0].Landmarks)) is { } odd
        )
            throw new InputException($"Groups {filled[0].Name} and {odd.Name} have different landmarks.", "Write them to separate files.");

        using var output = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        var writer = new LandmarkWriter(filled, output);
        write(writer);
        return writer.Caveats();
    }

    private List<Caveat> Caveats() =>
        changedNames.Count == 0
            ? caveats
            :
            [
                .. caveats,
                new(
                    "names-changed",
                    "Names that the format cannot hold were changed: "
                        + $"{Wording.List(changedNames.Select(name => $"{Words.Quote(name.Key)} to {Words.Quote(name.Value)}"), 5)}."
                ),
            ];

    private void Csv() => CsvText.Write(output, LongRows());

    private IEnumerable<string[]> LongRows()
    {
        var landmarks = Distinct(first.Landmarks.Select(OneLine));
        yield return first.Dimensions == 2 ? ["group", "specimen", "landmark", "x", "y"] : ["group", "specimen", "landmark", "x", "y", "z"];
        foreach (var (group, groupName) in groups.Zip(Distinct(groups.Select(group => OneLine(group.Name)))))
        {
            // Rows are gathered by specimen name on reading, so two specimens of a group cannot share one.
            foreach (var (index, name) in Distinct(group.Specimens.Select(OneLine)).Index())
            {
                for (var landmark = 0; landmark < landmarks.Count; landmark++)
                    yield return [groupName, name, landmarks[landmark], .. Coordinates(group, index, landmark)];
            }
        }
    }

    private void Tps()
    {
        // tpsDig's own mark is the one that every program knows, but it is safe only among coordinates that are never negative.
        var negatives = groups.Any(group => group.Coordinates.Any(value => value < 0));
        foreach (var (group, index) in Specimens)
        {
            output.WriteLine($"{(first.Dimensions == 2 ? "LM" : "LM3")}={first.LandmarkCount}");
            Points(group, index, negatives ? "NA" : "-1");
            output.WriteLine($"ID={OneLine(group.Specimens[index])}");
        }
        if (groups.Any(group => group.Coordinates.Chunk(group.Dimensions).Any(point => point.All(value => value == MinusOne))))
        {
            caveats.Add(
                new(
                    "minus-one",
                    "A real point lies at -1 on every axis, which in TPS means missing. "
                        + "Read it with missing = \"none\" (--missing none)."
                )
            );
        }
        LoseGroups("TPS");
        LoseLandmarkNames("TPS");
    }

    private void Xyz()
    {
        output.WriteLine($"Landmarks of {Wording.List(groups.Select(group => OneLine(group.Name)))}");
        output.WriteLine(first.Dimensions == 2 ? "XY" : "XYZ");
        output.WriteLine($"{first.LandmarkCount}L {first.Dimensions} {Count}");
        output.WriteLine(string.Join(' ', Distinct(first.Landmarks.Select(OneWord))));
        foreach (var (group, index) in Specimens)
            Points(group, index);
        output.WriteLine();
        foreach (var (group, index) in Specimens)
            output.WriteLine(OneWord(group.Specimens[index]));
        LoseGroups("WinEDMA");
    }

    private void Morphologika()
    {
        output.WriteLine($"[individuals]\n{Count}\n[landmarks]\n{first.LandmarkCount}\n[dimensions]\n{first.Dimensions}\n[names]");
        var names = Specimens.Select(one => NotMarkup(OneLine(one.Group.Specimens[one.Index]))).ToList();
        names.ForEach(output.WriteLine);
        output.WriteLine("[groups]");
        var groupNames = Distinct(groups.Select(group => NotMarkup(OneWord(group.Name))));
        output.WriteLine(string.Join(' ', groups.Zip(groupNames, (group, name) => $"{name} {group.Count}")));
        output.WriteLine("[rawpoints]");
        foreach (var ((group, index), name) in Specimens.Zip(names))
        {
            output.WriteLine($"'{name}");
            Points(group, index);
        }
        LoseLandmarkNames("Morphologika");
    }

    private void Points(Sample group, int specimen, string missing = "NA")
    {
        for (var landmark = 0; landmark < group.LandmarkCount; landmark++)
            output.WriteLine(string.Join(' ', Coordinates(group, specimen, landmark, missing)));
    }

    private static string[] Coordinates(Sample group, int specimen, int landmark, string missing = "NA")
    {
        var cells = new string[group.Dimensions];
        for (var axis = 0; axis < cells.Length; axis++)
        {
            var value = group.Specimen(specimen)[landmark * group.Dimensions + axis];
            cells[axis] = double.IsNaN(value) ? missing : value.ToString("R", CultureInfo.InvariantCulture);
        }
        return cells;
    }

    private void LoseGroups(string format)
    {
        if (groups.Count > 1)
        {
            var runs = Wording.List(groups.Select(group => $"{group.Name} ({Wording.Whole(group.Count)})"));
            caveats.Add(new("groups-lost", $"{format} has no groups. The specimens were written in the order {runs}."));
        }
    }

    private void LoseLandmarkNames(string format)
    {
        if (!first.Landmarks.SequenceEqual(Words.Numbered(first.LandmarkCount)))
        {
            var order = Wording.List(first.Landmarks);
            caveats.Add(new("landmark-names-lost", $"{format} has no landmark names. They were written in the order {order}."));
        }
    }

    private string OneLine(string name)
    {
        var text = string.Concat(Words.Tidy(name).Select(letter => char.IsControl(letter) || letter == '\uFEFF' ? ' ' : letter)).Trim();
        return Changed(name, text.Length > 0 ? text : "_");
    }

    private string OneWord(string name) =>
        Changed(name, string.Concat(OneLine(name).Select(letter => char.IsWhiteSpace(letter) ? '_' : letter)));

    /// <summary>In Morphologika an apostrophe starts a comment and a bracket a heading.</summary>
    private string NotMarkup(string name) => Changed(name, name[0] is '\'' or '[' ? "_" + name : name);

    private List<string> Distinct(IEnumerable<string> names)
    {
        var all = names.ToList();
        var (taken, copies) = (all.ToHashSet(), new Dictionary<string, int>());
        for (var index = 0; index < all.Count; index++)
        {
            var name = all[index];
            if (copies.TryAdd(name, 1))
                continue;
            do all[index] = $"{name}_{++copies[name]}";
            while (!taken.Add(all[index]));
            Changed(name, all[index]);
        }
        return all;
    }

    private string Changed(string name, string written)
    {
        if (written != name)
            changedNames[name] = written;
        return written;
    }
}
