namespace Ellipform.Formats;

/// <summary>The landmarks of one file or data entry.</summary>
/// <param name="Named">False where <paramref name="Names"/> are only numbers by position.</param>
internal sealed record LandmarkList(
    string Source,
    IReadOnlyList<string> Names,
    int Dimensions,
    bool Named,
    LabelKind Kind = LabelKind.Names
)
{
    /// <summary>The path for errors, where it is known.</summary>
    public string? Place { get; init; }
}

/// <summary>Which landmark of each source is which landmark of the whole.</summary>
/// <param name="Orders">For each source, its positions of <paramref name="Names"/>; null where they are already in order.</param>
internal sealed record LandmarkAlignment(
    IReadOnlyList<string> Names,
    bool Named,
    IReadOnlyList<int[]?> Orders,
    IReadOnlyList<Caveat> Warnings
)
{
    public static LandmarkAlignment Of(IReadOnlyList<LandmarkList> sources, bool mayReorder)
    {
        CheckSizes(sources);
        var named = sources.Where(source => source.Named).ToList();
        var reference = named.Find(source => source.Kind != LabelKind.Counter) ?? named.FirstOrDefault() ?? sources[0];
        var numbers = Words.Numbered(reference.Names.Count);

        // Landmarks that are called by numbers say where they belong among landmarks that have no names.
        var names =
            named.Count < sources.Count && reference.Kind == LabelKind.Names && reference.Names.All(name => Words.Whole(name) is not null)
                ? [.. reference.Names.OrderBy(name => Words.Whole(name))]
                : reference.Names;
        var (orders, moved, unlike) = (new List<int[]?>(), new List<string>(), new List<string>());
        foreach (var source in sources)
        {
            var order = !source.Named || source.Names.SequenceEqual(names) ? null : Positions(names, source.Names);
            if (order is not null && order.Contains(-1))
            {
                CheckUnlike(source, reference, order, mayReorder);
                unlike.Add(source.Source);
                order = null;
            }
            if (order is not null && !mayReorder)
            {
                throw new InputException(
                    $"The landmarks have the same labels as those of {sources.First(other => other != source).Source}, "
                        + "but in another order.",
                    $"Set {Option.MatchByLabel}, or if the labels are wrong set {Option.LandmarkFrom} to \"position\".",
                    source.Place
                );
            }
            if (order is not null)
                moved.Add(source.Source);
            orders.Add(order);
        }

        var warnings = new List<Caveat>();
        if (moved.Count > 0)
        {
            warnings.Add(
                new("landmarks-reordered", $"The landmarks of {Wording.List(moved, 5)} are in another order, and were matched by name.")
            );
        }
        if (unlike.Count > 0)
        {
            warnings.Add(
                new(
                    "labels-differ",
                    $"The landmark labels of {Wording.List(unlike, 5)} differ from those of {reference.Source}, "
                        + "so landmarks are matched by position."
                )
            );
        }
        var useless = unlike.Count > 0 && named.All(source => source.Kind != LabelKind.Names);
        var counted = reference.Kind == LabelKind.Counter && names.SequenceEqual(numbers);
        return new(useless ? numbers : names, reference.Named && !useless && !counted, orders, warnings);
    }

    public static int[] Positions(IReadOnlyList<string> wanted, IReadOnlyList<string> given)
    {
        var positions = given.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return [.. wanted.Select(name => positions.GetValueOrDefault(name, -1))];
    }

    /// <summary>Slicer's labels may differ from file to file, unless those that agree show the order to be different.</summary>
    private static void CheckUnlike(LandmarkList source, LandmarkList reference, int[] order, bool byLabel)
    {
        var displaced = source.Kind == LabelKind.Free && order.Where((position, index) => position >= 0 && position != index).Any();
        if (byLabel || displaced || (source.Kind == LabelKind.Names && reference.Kind == LabelKind.Names))
        {
            throw new InputException(
                $"The landmark names disagree: {source.Source} has {Wording.List(source.Names.Except(reference.Names), 5)}, "
                    + $"where {reference.Source} has {Wording.List(reference.Names.Except(source.Names), 5)}.",
                $"Give each landmark the same name everywhere, or if they are in the same order set {Option.LandmarkFrom} to \"position\".",
                source.Place
            );
        }
    }

    private static void CheckSizes(IReadOnlyList<LandmarkList> sources)
    {
        var usual = sources.GroupBy(source => (source.Names.Count, source.Dimensions)).MaxBy(same => same.Count())!.First();
        if (sources.FirstOrDefault(source => source.Names.Count != usual.Names.Count || source.Dimensions != usual.Dimensions) is { } odd)
        {
            throw new InputException(
                $"{odd.Source} has {Wording.Count(odd.Names.Count, "landmark")} in {odd.Dimensions}D, "
                    + $"but {usual.Source} has {usual.Names.Count} in {usual.Dimensions}D.",
                "Give every specimen the same landmarks, marking as missing any that could not be placed.",
                odd.Place
            );
        }
    }
}
