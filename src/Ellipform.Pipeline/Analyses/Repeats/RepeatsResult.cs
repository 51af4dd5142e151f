namespace Ellipform.Pipeline;

/// <summary>What averaging found. The work is done with the reading, so it is its own plan.</summary>
internal sealed class RepeatsResult(Study study, IReadOnlyList<Sample> digitisations, AveragedRepeats repeats) : IPlan, IResult
{
    /// <summary>The groups before averaging.</summary>
    public IReadOnlyList<Sample> Digitisations => digitisations;

    public AveragedRepeats Repeats => repeats;

    public Stage Stage => Stage.Bootstrap;

    public IEnumerable<Table> Tables => [Distances, LandmarkErrors, Disagreements];

    public IEnumerable<StudyCaveat> Caveats =>
        Measured.Distances.Count(value => value is null) is > 0 and var count
            ? StudyCaveat.About(model: null, "repeats", [Caveat.Note("no-repeatability", Unmeasured(count))])
            : [];

    public Table Distances =>
        new(
            "repeatability",
            ["from", "to", "repeatability"],
            LandmarkPair
                .All(Landmarks.Count)
                .Zip(Measured.Distances, (pair, value) => new object?[] { Landmarks[pair.From], Landmarks[pair.To], value })
        );

    public Table LandmarkErrors =>
        new(
            "digitising_error",
            ["landmark", "error"],
            Landmarks.Zip(Measured.LandmarkErrors, (landmark, error) => new object?[] { landmark, error / Unit })
        );

    public Table Disagreements
    {
        get
        {
            var records = digitisations.SelectMany(group => group.Records.Select(record => (group.Name, record))).ToList();
            var individuals = repeats.Groups.SelectMany(group => group.Specimens).ToList();
            object?[] Cells(Digitisation one) =>
                [
                    records[one.Row].Name,
                    individuals[repeats.Owners[one.Row]],
                    records[one.Row].record.Name,
                    records[one.Row].record.Id,
                    one.Disagreement / Unit,
                    Landmarks[one.WorstLandmark],
                    one.WorstDisagreement / Unit,
                ];
            return new Table(
                "digitisations",
                ["group", "individual", "specimen", "id", "disagreement", "worst_landmark", "worst_disagreement"],
                Measured.Digitisations.Select(Cells)
            );
        }
    }

    private Repeatability Measured => repeats.Repeatability!;

    private IReadOnlyList<string> Landmarks => digitisations[0].Landmarks;

    /// <summary>A constant divisor converts the data's units, and lengths follow it.</summary>
    private double Unit => study.Scaling is { By: SizeMeasure.Constant } scaling ? scaling.Constant : 1;

    public IResult Run(AnalysisResults? estimates) => this;

    private static string Unmeasured(int count) =>
        $"There is no repeatability for {Wording.Count(count, "distance")}: never measured twice in one individual, or without variation.";
}
