namespace Ellipform.Pipeline;

/// <summary>One term's effect on asymmetry. Shape is directional asymmetry, and spread fluctuating asymmetry.</summary>
internal sealed record AsymmetryTerm(
    AsymmetryDesign Design,
    TermTests Tests,
    TermResult Result,
    IReadOnlyList<(DesignContrast Contrast, TermResult Result)> Contrasts
);

internal sealed class SymmetryResult : IResult
{
    private const string OwnDesign = "symmetry";

    public SymmetryResult(
        Sides sides,
        FlipResult directional,
        FluctuatingAsymmetry fluctuating,
        IReadOnlyList<(AsymmetryDesign Design, IReadOnlyList<TermTests> Terms)> designs
    )
    {
        (Sides, Fluctuating) = (sides, fluctuating);
        Directional = Alone(OwnDesign, "side", directional);
        var blank = new FlipResult { Level = directional.Level, Replicates = directional.Replicates };
        AgainstError = Alone(OwnDesign, "individual:side", blank with { Spread = fluctuating.AgainstError });
        Terms = [.. designs.SelectMany(one => one.Terms.Select(term => Judged(one.Design, term)))];
    }

    public Sides Sides { get; }

    public TermResult Directional { get; }

    public FluctuatingAsymmetry Fluctuating { get; }

    public TermResult AgainstError { get; }

    public IReadOnlyList<AsymmetryTerm> Terms { get; }

    /// <summary>What the individuals were clustered by in the test of directional asymmetry.</summary>
    public string? Cluster { get; init; }

    public bool HasRepeats { get; init; }

    public IEnumerable<Table> Tables =>
        [
            Effects,
            EffectTables.Contrasts([Directional, .. Contrasts(Terms)]),
            .. Terms.Any(term => !term.Design.OfGroups) ? [EffectTables.ContrastTests(Contrasts(Terms))] : Array.Empty<Table>(),
            .. Sides.Pairs is null ? Array.Empty<Table>() : [Pairs],
            Distances,
            Individuals,
        ];

    /// <remarks>Every test leaves out the same distances, so one caveat of each kind speaks for them all.</remarks>
    public IEnumerable<StudyCaveat> Caveats =>
        StudyCaveat.About(
            model: null,
            OwnDesign,
            Terms.Select(term => term.Result).Prepend(Directional).SelectMany(test => test.Flip.Caveats).DistinctBy(caveat => caveat.Code)
        );

    /// <summary>As for shape, p_holm runs across a design's terms, or across the pairs of groups.</summary>
    public Table Effects =>
        EffectTables.Effects([
            Directional,
            AgainstError,
            .. Terms.GroupBy(term => term.Design).SelectMany(design => TermResult.Family([.. design.Select(term => term.Result.Test)])),
            .. Contrasts(Terms.Where(term => term is { Design.OfGroups: true, Contrasts.Count: > 1 })),
        ]);

    public Table Pairs =>
        new(
            "symmetry_pairs",
            ["left", "right"],
            Sides.Pairs!.Left.Select(left => new object?[] { Sides.Landmarks[left], Sides.Landmarks[Sides.Pairs.Partners[left]] })
        );

    public Table Distances =>
        new(
            "fluctuating_asymmetry",
            ["from", "to", "mirror_from", "mirror_to", "sd", "error_sd"],
            Fluctuating.Distances.Select(one =>
                new object?[]
                {
                    Sides.Landmarks[one.Pair.From],
                    Sides.Landmarks[one.Pair.To],
                    Sides.Landmarks[Sides.Pairs?.Partners[one.Pair.From] ?? one.Pair.From],
                    Sides.Landmarks[Sides.Pairs?.Partners[one.Pair.To] ?? one.Pair.To],
                    one.Deviation,
                    one.Error,
                }
            )
        );

    private Table Individuals =>
        new(
            "individual_asymmetry",
            ["group", "specimen", "fluctuating_asymmetry"],
            Fluctuating.Individuals.Select(one => new object?[] { one.Group, one.Specimen, one.Departure })
        );

    private static IEnumerable<TermResult> Contrasts(IEnumerable<AsymmetryTerm> terms) =>
        terms.SelectMany(term => term.Contrasts).Select(contrast => contrast.Result);

    private NamedFlip Named(string design, string term, FlipResult flip) =>
        new(design, term, Sides.Landmarks, flip) { ShapeName = "asymmetry", SpreadName = "asymmetry_spread" };

    private TermResult Alone(string design, string term, FlipResult flip) => TermResult.Family([Named(design, term, flip)])[0];

    private AsymmetryTerm Judged(AsymmetryDesign design, TermTests tests)
    {
        var term = Alone(design.Name, design.OfGroups && tests.Contrasts is [var only] ? only.Name : tests.Term, tests.Effects);
        var contrasts = TermResult.Family([.. tests.Contrasts.Select(contrast => Named(design.Name, contrast.Name, contrast.Result))]);
        var gated = tests.Kind == TermKind.Interaction ? contrasts : contrasts.Select(contrast => contrast.Within(term));
        return new AsymmetryTerm(design, tests, term, [.. tests.Contrasts.Zip(gated)]);
    }
}
