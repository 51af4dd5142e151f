namespace Ellipform.Formats;

/// <summary>One specimen on its way from a file into a group.</summary>
/// <param name="Order">The file's positions of the common landmarks; null where they are already in order.</param>
internal sealed record Member(LoadedFile File, int Position, string Name, int[]? Order)
{
    public Specimen Specimen => File.Content.Specimens[Position];

    /// <summary>Its row of the group table, if there is one.</summary>
    public GroupRow? Row { get; init; }

    public string Group { get; init; } = "";

    public string? Image => Specimen.Attributes.GetValueOrDefault("image");

    /// <summary>For messages: a name that is only a number is hard to find without its image.</summary>
    public string Label => Image is not null && Words.Whole(Name) is not null ? $"{Name} ({Image})" : Name;

    public SpecimenRecord Record() =>
        new(
            $"{File.Summary.Path}#{Words.Digits(Position + 1)}",
            Name,
            File.Summary.Path,
            Row is null ? Specimen.Attributes : Attributes.Merge(Specimen.Attributes, Row.Attributes)
        );
}

/// <param name="Groups">Its value for each of <see cref="GroupTable.GroupKeys"/>.</param>
internal sealed record GroupRow(int Line, string[] Groups, IReadOnlyDictionary<string, string> Attributes);
