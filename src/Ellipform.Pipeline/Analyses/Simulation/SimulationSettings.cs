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
public sealed record SimulationSettings(PopulationEntry Population, IReadOnlyList<ScenarioEntry> Scenarios, int Block = 100);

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
);

/// <summary>The sizes of the first and second sample, or the multiples of the population's standard deviations in them.</summary>
public readonly record struct Both<T>(T First, T Second);

/// <summary>How the second population differs from the first: as another group of the data does, or by one moved landmark.</summary>
/// <param name="By">A displacement with one number for each axis, or a single distance away from the centroid.</param>
public sealed record EffectEntry(Mention? Group = null, Mention? Landmark = null, IReadOnlyList<double>? By = null);

/// <param name="Model">The law that is drawn from, and assumed in the analysis.</param>
public sealed record ScenarioEntry(
    Mention Name,
    Measure Measure,
    Model Model,
    IReadOnlyList<Both<int>> Specimens,
    Both<double> Noise,
    int Repetitions,
    EffectEntry? Effect = null
);
