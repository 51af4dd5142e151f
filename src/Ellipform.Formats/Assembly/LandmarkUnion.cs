namespace Ellipform.Formats;

/// <summary>Gives files that omit their missing landmarks, as StereoMorph's do, every landmark that any of them has.</summary>
internal static class LandmarkUnion
{
    public static List<LoadedFile> Completed(List<LoadedFile> files)
    {
        if (!files.TrueForAll(file => file.Content is { OmitsMissing: true, Landmarks: not null }))
            return files;
        var fullestFirst = files.OrderByDescending(file => file.Content.LandmarkCount);
        var names = fullestFirst.SelectMany(file => file.Content.Landmarks!).Distinct().ToList();
        Capacity.Landmarks(names.Count);
        return files.ConvertAll(file => Completed(file, names));
    }

    private static LoadedFile Completed(LoadedFile file, List<string> names)
    {
        var (content, d) = (file.Content, file.Content.Dimensions);
        var positions = LandmarkAlignment.Positions(names, content.Landmarks!);
        var absent = names.Where((_, index) => positions[index] < 0).ToList();
        double[] Filled(Specimen specimen) =>
            [.. positions.SelectMany(at => at < 0 ? Enumerable.Repeat(double.NaN, d) : specimen.Coordinates.Skip(at * d).Take(d))];
        var warning = new Caveat("absent-landmarks", $"Taken as missing, since only other files have them: {Wording.List(absent, 5)}.");
        return file with
        {
            Content = content with
            {
                Landmarks = names,
                Specimens = [.. content.Specimens.Select(one => one with { Coordinates = Filled(one) })],
            },
            Summary = file.Summary with { Landmarks = names.Count, MissingPoints = file.Summary.MissingPoints + absent.Count },
            Warnings = absent.Count == 0 ? file.Warnings : [.. file.Warnings, warning],
        };
    }
}
