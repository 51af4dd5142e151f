using Ellipform.Formats;

namespace Ellipform.Pipeline;

/// <summary>All that a report is made from. Exactly one of <paramref name="Analysis"/> and <paramref name="Simulation"/> is there.</summary>
/// <param name="Templates">The study's own templates, by file name.</param>
public sealed record StudyResults(
    Study Study,
    Dataset Data,
    AnalysisResults? Analysis,
    SimulationResults? Simulation,
    IReadOnlyList<Claim> Claims,
    IReadOnlyDictionary<string, UserTemplate> Templates,
    Provenance Provenance
);

public sealed record UserTemplate(string Path, string Text);

/// <summary>The groups as analysed: selected, renamed and scaled as the study says. Empty for a simulation from a given form.</summary>
public sealed record Dataset(
    IReadOnlyList<Sample> Groups,
    IReadOnlyList<FileSummary> Files,
    IReadOnlyList<Caveat> Warnings,
    IReadOnlyList<Finding> Findings
)
{
    public IReadOnlyList<string> Landmarks => Groups[0].Landmarks;

    public int Dimensions => Groups[0].Dimensions;
}

/// <param name="Fits">Model by model, and within one, group by group.</param>
/// <param name="Likelihoods">Empty under the published method, as is <paramref name="Kurtosis"/>.</param>
public sealed record AnalysisResults(
    IReadOnlyList<GroupFit> Fits,
    IReadOnlyList<GroupShapes> Shapes,
    IReadOnlyList<GroupLikelihood> Likelihoods,
    IReadOnlyList<GroupKurtosis> Kurtosis,
    SelectionResult Selection,
    SpecimenMap? Map,
    IReadOnlyList<ComparisonResult> Comparisons,
    IReadOnlyList<GroupIntervals> FormIntervals
)
{
    public GroupFit Fit(string model, string group) => Fits.First(fit => fit.Model == model && fit.Group == group);
}

/// <param name="Landmarks">The names of the population's landmarks.</param>
public sealed record SimulationResults(
    Population Population,
    IReadOnlyList<string> Landmarks,
    IReadOnlyList<SimulationCell> Cells,
    IReadOnlyList<Caveat> Caveats
);

/// <summary>One scenario at one sample size.</summary>
public sealed record SimulationCell(ScenarioEntry Scenario, Both<int> Specimens, IReadOnlyList<Tally> Tallies);
