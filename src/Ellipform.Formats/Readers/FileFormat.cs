namespace Ellipform.Formats;

/// <summary>One text format: how it is recognised and read, and which options it can answer.</summary>
/// <param name="Names">The values of <see cref="ReadOptions.Format"/> that choose it. Messages offer the first.</param>
/// <param name="Recognises">Given the first lines that are not blank, of which there is at least one.</param>
internal sealed record FileFormat(string[] Names, Func<IReadOnlyList<Line>, bool> Recognises, Func<string, Reading, FileContent> Read)
{
    /// <summary>Where the content does not tell, these say that this reader can best explain what is wrong.</summary>
    public string[] Extensions { get; init; } = [];

    /// <summary>Whether the extension settles it even against a header that a table could have.</summary>
    public bool LooksLikeTable { get; init; }

    /// <summary>Whether the reader itself checks the options that name a column.</summary>
    public bool HasColumns { get; init; }

    /// <summary>Whether the reader itself checks <see cref="ReadOptions.NameFrom"/>.</summary>
    public bool HasNameSources { get; init; }

    /// <summary>The values of <see cref="ReadOptions.LandmarkFrom"/> that it answers, besides "position".</summary>
    public string[] LandmarkSources { get; init; } = [];
}
