using System.Text.Json.Serialization;

namespace Ellipform.Pipeline;

public sealed partial record Study
{
    /// <summary>Null unless this is a simulation study.</summary>
    [JsonPropertyOrder(5)]
    public SimulationSettings? Simulation { get; init; }

    internal StudyKind Kind => Simulation is null ? StudyKind.Analysis : StudyKind.Simulation;
}

/// <summary>What a scenario measures.</summary>
public enum Measure
{
    /// <summary>How often each test rejects, and each interval covers.</summary>
    Tests,

    /// <summary>How far each estimator falls from the truth.</summary>
    Estimation,
}

/// <param name="Block">Repetitions to a cached step.</param>
public sealed record SimulationSettings(PopulationEntry Population, IReadOnlyList<ScenarioEntry> Scenarios, int Block = 100)
{
    /// <summary>Named truths that a scenario may draw from in place of <see cref="Population"/>.</summary>
    public IReadOnlyList<PopulationEntry> FurtherPopulations { get; init; } = [];
}

/// <summary>The truth to draw from: fitted to a group of the data, given outright, or a mixture of the two.</summary>
/// <param name="Group">The first group unless given.</param>
/// <param name="Sd">Equal, uncorrelated noise on every coordinate, in place of a covariance.</param>
/// <param name="Residuals">Whether tests draw their noise from the fitted groups' own deviations.</param>
public sealed record PopulationEntry(
    Mention? Group = null,
    IReadOnlyList<double[]>? MeanForm = null,
    IReadOnlyList<double[]>? Covariance = null,
    double? Sd = null,
    bool Residuals = false,
    [property: JsonIgnore] int? Line = null
)
{
    public Mention? Name { get; init; }

    /// <summary>A standard deviation for each landmark, in place of <see cref="Sd"/>.</summary>
    public IReadOnlyList<double>? LandmarkSds { get; init; }

    /// <summary>With standard deviations given, landmarks a distance d apart have the correlation exp(−d/range).</summary>
    public double? CorrelationRange { get; init; }

    internal bool NoiseIsGiven => this is not { Sd: null, LandmarkSds: null, Covariance: null };
}

/// <summary>The sizes of the first and second sample, or the multiples of the population's standard deviations in them.</summary>
public readonly record struct Both<T>(T First, T Second);

/// <summary>How the second population differs from the first: as a group of the data does, by a moved landmark, or by a stretch.</summary>
/// <param name="By">A displacement with one number for each axis, or a single distance away from the centroid.</param>
public sealed record EffectEntry(Mention? Group = null, Mention? Landmark = null, IReadOnlyList<double>? By = null)
{
    /// <summary>A factor for each axis of the mean form.</summary>
    public IReadOnlyList<double>? Stretch { get; init; }
}

/// <summary>A third or later group of a scenario. It has the first group's form.</summary>
/// <param name="Specimens">Its size beside each of the scenario's pairs of sizes.</param>
public sealed record FurtherGroup(IReadOnlyList<int> Specimens, double Noise = 1, double? SizeCv = null);

/// <param name="Model">The law that is drawn from, and assumed in the analysis.</param>
public sealed record ScenarioEntry(
    Mention Name,
    Measure Measure,
    Model Model,
    IReadOnlyList<Both<int>> Specimens,
    Both<double> Noise,
    int Repetitions,
    EffectEntry? Effect = null
)
{
    /// <summary>The name of the population; the study's first unless given.</summary>
    public Mention? Population { get; init; }

    /// <summary>All of the population's unless given.</summary>
    public IReadOnlyList<Mention>? Landmarks { get; init; }

    /// <summary>The coefficient of variation of size in the first and second group; the population's unless given.</summary>
    public Both<double>? SizeCv { get; init; }

    /// <summary>The share of landmarks that are missing.</summary>
    public double Missing { get; init; }

    public IReadOnlyList<FurtherGroup> FurtherGroups { get; init; } = [];

    /// <summary>All that are possible unless given.</summary>
    public IReadOnlyList<TrialTest>? Tests { get; init; }

    /// <summary>If given, the flip test of each term of its design takes the place of <see cref="Tests"/>.</summary>
    public TrialStructure? Structure { get; init; }

    internal IReadOnlyList<double> Noises => [Noise.First, Noise.Second, .. FurtherGroups.Select(group => group.Noise)];

    internal IReadOnlyList<double?> SizeCvs => [SizeCv?.First, SizeCv?.Second, .. FurtherGroups.Select(group => group.SizeCv)];

    /// <summary>For each size to try, the specimens of every group that is drawn.</summary>
    internal IEnumerable<int[]> Sizes =>
        Specimens.Select(
            int[] (size, at) =>
                Measure == Measure.Tests ? [size.First, size.Second, .. FurtherGroups.Select(group => group.Specimens[at])] : [size.First]
        );
}
