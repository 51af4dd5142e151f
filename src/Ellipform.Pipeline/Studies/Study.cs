using System.Text.Json.Serialization;
using Ellipform.Formats;

namespace Ellipform.Pipeline;

public enum Method
{
    Corrected,

    /// <summary>The paper's formulas as printed, faults included.</summary>
    Published,
}

internal enum StudyKind
{
    Analysis,
    Simulation,
}

/// <summary>A name in a study file, with its line for the error that follows if the data do not have it.</summary>
public sealed record Mention(string Name, int? Line = null)
{
    /// <summary>For a name written as a bare number, such as 1.10, the number's shortest spelling if that is another.</summary>
    internal string? AsNumber { get; init; }
}

/// <summary>Everything that a study file says, with defaults filled in. docs/study-file.md explains each key.</summary>
/// <remarks>Each analysis declares its own settings, in its folder. provenance.json lists them by their JsonPropertyOrder.</remarks>
public sealed partial record Study
{
    /// <summary>Names the default output folder, and the study's record in a shared cache.</summary>
    [JsonIgnore]
    public string Name { get; init; } = "study";

    /// <summary>The study file as the user named it; null for a study made from the command line.</summary>
    [JsonIgnore]
    public string? File { get; init; }

    /// <summary>What relative paths start from; empty for the current folder.</summary>
    [JsonIgnore]
    public string Folder => Path.GetDirectoryName(File) ?? "";

    /// <summary>Whether data of one group are an error, as they are for a command that is asked to compare.</summary>
    [JsonIgnore]
    public bool NeedsTwoGroups { get; init; }

    public string? Title { get; init; }

    public Method Method { get; init; }

    public long Seed { get; init; } = 1;

    public int Replicates { get; init; } = 9_999;

    /// <summary>At most this many replicates serve form-matrix, influence and shape-difference intervals.</summary>
    public int DetailReplicates { get; init; } = 1_999;

    public double Level { get; init; } = 0.95;

    public IReadOnlyList<DataEntry> Data { get; init; } = [];

    public NameFilter Landmarks { get; init; } = new();

    public NameFilter Specimens { get; init; } = new();

    public NameFilter Groups { get; init; } = new();

    public ScalingEntry? Scaling { get; init; }

    /// <summary>The published method takes all variation for noise, whatever this says.</summary>
    public SizeVariation SizeVariation { get; init; }

    public IReadOnlyList<ModelEntry> Models { get; init; } = [new("Gaussian", Model.Gaussian)];

    public Mention? Control { get; init; }

    public Criterion SelectBy { get; init; }

    public CovarianceMetric CovarianceDistance { get; init; }

    /// <summary>The two landmarks of the Bookstein baseline; the first two unless given.</summary>
    public IReadOnlyList<Mention>? Baseline { get; init; }

    /// <summary>What comparisons use unless they say otherwise.</summary>
    public TestSettings Tests { get; init; } = new();

    [JsonPropertyOrder(2)]
    public bool FormIntervals { get; init; } = true;

    [JsonPropertyOrder(4)]
    public IReadOnlyList<Mention> Claims { get; init; } = [];

    [JsonPropertyOrder(6)]
    public ReportSettings Report { get; init; } = new();

    internal MethodRules Rules => MethodRules.Of(Method);

    internal InputException Error(int? line, string cause, string remedy) => new(cause, remedy, File, File is null ? null : line);

    /// <summary>The library's refusal at a line of this study, with the study keys that mend it.</summary>
    internal InputException Locate(InputException error, int? line) => Advice.Advised(File is null ? error : error.At(File, line));
}

/// <param name="File">A file, folder or glob.</param>
public sealed record DataEntry(Mention File, ReadOptions Options);

/// <param name="Include">Null keeps all. The data's order is kept either way.</param>
/// <param name="Rename">Old name to new, applied before the other two.</param>
public sealed record NameFilter(
    IReadOnlyList<Mention>? Include = null,
    IReadOnlyList<Mention>? Exclude = null,
    IReadOnlyList<Renaming>? Rename = null
);

public sealed record Renaming(Mention From, string To);

public sealed record ScalingEntry(
    SizeMeasure By,
    double Constant = 1,
    IReadOnlyList<Mention>? Between = null,
    [property: JsonIgnore] int? Line = null
);

/// <param name="Candidate">False for a model that is estimated and drawn, but never selected.</param>
/// <param name="Test">True to bootstrap the model even if it is not selected.</param>
/// <param name="Signs">For the published method: the side of each axis that the first landmark lies on, by group.</param>
public sealed record ModelEntry(
    string Name,
    Model Model,
    bool Candidate = true,
    bool Test = false,
    IReadOnlyList<AxisSigns>? Signs = null,
    [property: JsonIgnore] int? Line = null
);

public sealed record AxisSigns(Mention Group, IReadOnlyList<int> Signs);

/// <param name="ScaleBetween">The two landmarks whose distance gives C, where <paramref name="ShapeScale"/> asks for one.</param>
public sealed record TestSettings(
    TNull TNull = TNull.Centred,
    IntervalMethod Intervals = IntervalMethod.Studentised,
    ShapeScale ShapeScale = ShapeScale.TotalLeastSquares,
    IReadOnlyList<Mention>? ScaleBetween = null,
    bool ShapeLog = true
);
