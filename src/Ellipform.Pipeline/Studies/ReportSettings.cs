namespace Ellipform.Pipeline;

/// <summary>The settings that change how results are shown, and no number.</summary>
public sealed record ReportSettings
{
    public IReadOnlyList<string> Authors { get; init; } = [];

    /// <summary>The author's own opening, ahead of the findings.</summary>
    public string? Abstract { get; init; }

    /// <summary>What the specimens are and where they come from.</summary>
    public string? Data { get; init; }

    public IReadOnlyList<string> References { get; init; } = [];

    public string? Units { get; init; }

    /// <summary>Paths through landmarks, drawn on the mean forms.</summary>
    public IReadOnlyList<IReadOnlyList<Mention>> Outline { get; init; } = [];

    /// <summary>The models whose mean forms are drawn, in order; null for the selected one and those that are not candidates.</summary>
    public IReadOnlyList<Mention>? FigureModels { get; init; }

    /// <summary>The group whose mean shapes are tabulated; the first unless given.</summary>
    public Mention? ShapeGroup { get; init; }

    /// <summary>The model whose mean shape is tabulated; the selected one unless given.</summary>
    public Mention? ShapeModel { get; init; }

    /// <summary>A folder of templates that replace the built-in ones of the same names.</summary>
    public Mention? Templates { get; init; }

    public bool Pdf { get; init; } = true;

    /// <summary>A longer table shows this many leading rows and points to its CSV file.</summary>
    public int Rows { get; init; } = 20;

    /// <summary>This many comparisons get figures and tables of their own; the rest appear in the summary tables and CSV files.</summary>
    public int Comparisons { get; init; } = 10;
}
