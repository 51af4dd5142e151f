namespace Ellipform.Reporting;

/// <summary>Every tidy table of a study, by name. docs/output.md lists their columns.</summary>
internal sealed class ResultTables
{
    private readonly List<Table> tables;

    public ResultTables(StudyResults results)
    {
        tables = [.. DataTables.Of(results)];
        if (results.Analysis is { } analysis)
        {
            tables.AddRange(FitTables.Of(results.Study, results.Data, analysis));
            tables.AddRange(SelectionTables.Of(results.Data, analysis));
            tables.AddRange(ComparisonTables.Of(analysis));
        }
        if (results.Simulation is { } simulation)
            tables.AddRange(SimulationTables.Of(simulation));
        tables.Add(
            new(
                "caveats",
                ["model", "subject", "code", "message"],
                StudyCaveats.Of(results).Select(note => new object?[] { note.Model, note.Subject, note.Code, note.Message })
            )
        );
        Claims = ClaimCheck.All(results.Claims, tables);
        tables.Add(ClaimCheck.ToTable(Claims));
    }

    public IReadOnlyList<Table> All => tables;

    public IReadOnlyList<ClaimCheck> Claims { get; }

    public Table this[string name] => tables.First(table => table.Name == name);

    /// <summary>x, y and, in 3D, z.</summary>
    public static string[] AxisNames(int dimensions) => dimensions == 2 ? ["x", "y"] : ["x", "y", "z"];

    /// <summary>A row for each landmark: the key, its name, and its coordinates.</summary>
    public static IEnumerable<object?[]> Points(object?[] key, IReadOnlyList<string> landmarks, ReadOnlyMatrix form) =>
        landmarks.Select(
            (name, row) => (object?[])[.. key, name, .. Enumerable.Range(0, form.Columns).Select(axis => (object)form[row, axis])]
        );

    /// <summary>A row for each pair: the key, its two names, its value and both intervals.</summary>
    public static IEnumerable<object?[]> Pairs(
        object?[] key,
        IReadOnlyList<string> landmarks,
        IEnumerable<PairEstimate> pairs,
        bool simultaneous = true
    ) =>
        pairs.Select(pair =>
            (object?[])
                [
                    .. key,
                    landmarks[pair.Pair.From],
                    landmarks[pair.Pair.To],
                    pair.Value,
                    pair.Pointwise?.Lower,
                    pair.Pointwise?.Upper,
                    .. simultaneous ? [pair.Simultaneous?.Lower, pair.Simultaneous?.Upper] : Array.Empty<object?>(),
                ]
        );

    public static object?[] Cells(IntervalEstimate? estimate) => [estimate?.Value, estimate?.Interval?.Lower, estimate?.Interval?.Upper];
}
