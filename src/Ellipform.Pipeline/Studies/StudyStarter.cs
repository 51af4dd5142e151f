using System.Globalization;

namespace Ellipform.Pipeline;

/// <summary>
/// Writes a commented study file for given data: it runs as it stands, and shows the commonest keys with the data's own names.
/// </summary>
public static class StudyStarter
{
    /// <param name="entries">With paths relative to the study file.</param>
    public static string Text(IReadOnlyList<DataEntry> entries, Dataset data)
    {
        var (groups, landmarks) = (data.Groups.Select(group => Quoted(group.Name)).ToList(), data.Landmarks.Select(Quoted).ToList());
        var (first, second) = (groups[0], groups.Count > 1 ? groups[1] : "\"another group\"");
        var some = string.Join(", ", landmarks.Take(data.Dimensions + 2));
        var tooSmall = data.Groups.Where(group => group.Count < Limits.FewestSpecimens).Select(group => Quoted(group.Name));
        var criterion = data.Groups.Any(group => group.CompleteSpecimens().Count < landmarks.Count)
            ? "select_by = \"kurtosis\"    # a group has fewer specimens than landmarks, too few for the likelihood"
            : "# select_by = \"likelihood\"    # or \"kurtosis\", \"variation\", \"frechet\"";
        return $"""
            # Run this study with `ellipform run`. Only [[data]] is required; remove a # to use a line.
            # Groups: {Wording.List(data.Groups.Select(group => $"{Quoted(group.Name)} ({group.Count})"))}.
            # {Wording.Count(landmarks.Count, "landmark")} in {data.Dimensions} dimensions: {Wording.List(landmarks)}.

            title = {Quoted($"Form of {Wording.List(data.Groups.Select(group => group.Name), most: 4)}")}
            seed = 1
            replicates = 9999
            level = 0.95
            # control = {groups[^1]}
            # size_variation = "auto"    # or "noise", "scale"
            {criterion}

            {string.Join("\n\n", entries.Select(Entry))}

            # [landmarks]
            # exclude = [{landmarks[^1]}]

            # [groups]
            # exclude = [{string.Join(", ", tooSmall)}]

            # [specimens]
            # exclude = [{Quoted(data.Groups[0].Specimens[0])}]

            # Compare shape alone, by dividing each specimen by its size.
            # [scaling]
            # by = "geometric_mean"

            # The default is one Gaussian model. Give several, and one is selected.
            # [[model]]
            # name = "Gaussian"
            # [[model]]
            # name = "Heavy tails"
            # law = "t"
            # m = 10

            # The default is every pair of groups, the earlier as numerator.
            # [[compare]]
            # numerator = {first}
            # denominator = {second}

            # Allow for size or any other column, as in "size + group * sex". For littermates, add a cluster key that names their column.
            # [[design]]
            # formula = "group"

            # Landmarks to test apart.
            # [[subset]]
            # name = "front"
            # landmarks = [{some}]

            # [report]
            # units = "mm"
            # outline = [{some}]

            """.ReplaceLineEndings("\n");
    }

    private static string Entry(DataEntry entry) =>
        string.Join(
            '\n',
            ReadOptionKey
                .All.Select(option => (option.Key, Value: option.ChangedValue(entry.Options)))
                .Where(option => option.Value is not null)
                .Select(option =>
                    $"{option.Key} = "
                    + option.Value switch
                    {
                        string text => Quoted(text),
                        Enum choice => Quoted(Spelling.Of(choice)),
                        bool => "true",
                        var number => Convert.ToString(number, CultureInfo.InvariantCulture),
                    }
                )
                .Prepend($"[[data]]\nfile = {Quoted(entry.File.Name)}")
        );

    private static string Quoted(string text) => $"\"{string.Concat(text.Select(Escaped))}\"";

    private static string Escaped(char letter) =>
        letter is '"' or '\\' ? $"\\{letter}"
        : char.IsControl(letter) || letter is '\u2028' or '\u2029' ? $"\\u{(int)letter:X4}"
        : letter.ToString();
}
