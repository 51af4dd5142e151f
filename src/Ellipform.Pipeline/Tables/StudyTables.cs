namespace Ellipform.Pipeline;

/// <summary>Every tidy table of a study, and its claims checked against them. docs/output.md lists their columns.</summary>
internal sealed class StudyTables
{
    public StudyTables(StudyResults results)
    {
        Data = new DataTables(results.Data);
        if (results.Analysis is { } analysis)
            (Fits, Selection) = (new FitTables(results.Study, results.Data, analysis), new SelectionTables(results.Data, analysis));
        Caveats = [.. StudyCaveats.Of(results)];
        CaveatTable = new Table(
            "caveats",
            ["model", "subject", "code", "message"],
            Caveats.Select(note => new object?[] { note.Model, note.Subject, note.Caveat.Code, note.Caveat.Message })
        );
        List<Table> claimable =
        [
            .. Data.All,
            .. Fits?.All ?? [],
            .. Selection?.All ?? [],
            .. Merged(results.Analyses.SelectMany(result => result.Tables)),
            CaveatTable,
        ];
        Claims = ClaimCheck.All(results.Claims, claimable);
        ClaimTable = ClaimCheck.ToTable(Claims);
        All = [.. claimable, ClaimTable];
    }

    public IReadOnlyList<Table> All { get; }

    public DataTables Data { get; }

    /// <summary>Null in a simulation study, as is <see cref="Selection"/>.</summary>
    public FitTables? Fits { get; }

    public SelectionTables? Selection { get; }

    public IReadOnlyList<StudyCaveat> Caveats { get; }

    public Table CaveatTable { get; }

    public IReadOnlyList<ClaimCheck> Claims { get; }

    public Table ClaimTable { get; }

    /// <summary>Analyses may add rows to a table of one name.</summary>
    private static IEnumerable<Table> Merged(IEnumerable<Table> tables) =>
        tables.GroupBy(table => table.Name).Select(same => same.First() with { Cells = same.SelectMany(table => table.Cells) });
}
