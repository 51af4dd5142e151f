namespace Ellipform.Pipeline;

/// <summary>A claim beside the value computed for it.</summary>
/// <param name="Computed">Null where the table has no such row, or no value in it.</param>
internal sealed record ClaimCheck(Claim Claim, double? Computed)
{
    public bool Reproduced => Computed is { } value && Math.Abs(value - Claim.Value) <= Claim.Tolerance;

    public bool Broken => !Reproduced && Claim.Known is null;

    public string Sentence =>
        $"{Path.GetFileName(Claim.File)}:{Claim.Line}: {Claim.Source} claims {Table.Plain(Claim.Value)} ± {Table.Plain(Claim.Tolerance)} "
        + $"for {Claim.Column} of {Claim.Table} where {Claim.Where}, "
        + $"but {(Computed is { } value ? "it is " + Wording.Number(value, 9) : "there is no such value")}.";

    public static List<ClaimCheck> All(IReadOnlyList<Claim> claims, IReadOnlyList<Table> tables)
    {
        var rows = new Dictionary<string, List<Row>>();
        return [.. claims.Select(claim => new ClaimCheck(claim, Find(claim, tables, rows)))];
    }

    public static Table ToTable(IEnumerable<ClaimCheck> checks) =>
        new(
            "claims",
            ["source", "table", "where", "column", "claimed", "computed", "reproduced", "tolerance", "known"],
            checks.Select(check =>
                new object?[]
                {
                    check.Claim.Source,
                    check.Claim.Table,
                    check.Claim.Where,
                    check.Claim.Column,
                    check.Claim.Value,
                    check.Computed,
                    check.Reproduced,
                    check.Claim.Tolerance,
                    check.Claim.Known,
                }
            )
        );

    private static double? Find(Claim claim, IReadOnlyList<Table> tables, Dictionary<string, List<Row>> rows)
    {
        InputException Error(string cause, string remedy) => new(cause, remedy, claim.File, claim.Line);
        var table = tables.FirstOrDefault(table => table.Name == claim.Table)
            ?? throw Error($"There is no table \"{claim.Table}\".", Spelling.Suggest(claim.Table, tables.Select(table => table.Name)));
        var conditions = claim
            .Where.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(condition =>
                condition.Split('=', 2, StringSplitOptions.TrimEntries) is [var column, var value]
                    ? (Column: column, Value: value)
                    : throw Error($"\"{condition}\" is not a condition.", "Write column=value, with semicolons between conditions.")
            )
            .ToList();
        if (
            conditions
                .Select(condition => condition.Column)
                .Append(claim.Column)
                .FirstOrDefault(column => !table.Columns.Contains(column)) is
            { } unknown
        )
            throw Error($"Table {table.Name} has no column \"{unknown}\".", Spelling.Suggest(unknown, table.Columns));

        if (!rows.TryGetValue(table.Name, out var all))
            rows[table.Name] = all = [.. table.Rows];
        var matches = all.FindAll(row => conditions.TrueForAll(condition => row[condition.Column] == condition.Value));
        return matches.Count <= 1
            ? matches.FirstOrDefault()?.Number(claim.Column)
            : throw Error($"{matches.Count} rows of {table.Name} match \"{claim.Where}\".", "Add conditions until one row is left.");
    }
}
