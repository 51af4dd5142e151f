namespace Ellipform.Formats;

/// <summary>The file of a group table: delimited text, or the sheets of a workbook that could hold it.</summary>
/// <param name="Place">The path for errors, which opens from the current folder.</param>
/// <param name="Sheets">Text is one sheet without a name.</param>
internal sealed record GroupTableFile(string Place, string Shown, IReadOnlyList<Sheet> Sheets, IReadOnlyList<Caveat> Warnings)
{
    public static GroupTableFile Read(string path, string? baseFolder, ReadOptions options, CancellationToken cancellation)
    {
        var (place, shown) = (FileSearch.Locate(path, baseFolder), LoadedFile.Shown(path));
        try
        {
            var (bytes, guessed) = (TextFile.ReadBytes(place), false);
            List<Sheet> sheets = Workbook.Recognises(bytes)
                ? Offered(Workbook.Sheets(bytes, cancellation), options)
                : [OfText(Words.Tidy(TextFile.Decode(bytes, options.Encoding, out guessed)), cancellation)];
            return sheets.FindAll(sheet => sheet.Rows.Count > 0) is [_, ..] filled
                ? new(place, shown, filled, guessed ? [TextFile.Guessed($"set {Option.Encoding}")] : [])
                : throw new InputException("The group table is empty.", "Give a row for each specimen.");
        }
        catch (InputException error)
        {
            throw error.At(place);
        }
    }

    /// <summary>The sheet that names most of the specimens and has the columns that are wanted.</summary>
    public GroupTable Join(IReadOnlyList<Member> members, ReadOptions options)
    {
        var (tables, refusals) = (new List<GroupTable>(), new List<(int Named, InputException Error)>());
        foreach (var sheet in Sheets)
        {
            var at = TextTable.FirstFullRow(sheet.Rows);
            var joins = NameJoin.All(Enumerable.Range(0, sheet.Rows[at].Width), sheet.Rows[at..], members);
            var named = joins.Select(join => join.Named).DefaultIfEmpty().Max();
            var isData = joins.Exists(join => join.Named == named && join.Cells.Contains(sheet.Rows[at][join.Column]));
            try
            {
                tables.Add(new GroupTable(this, sheet.Name, GroupSheet.Of(sheet, at, isData, options), members, options));
            }
            catch (InputException error)
            {
                var cause = sheet.Name.Length == 0 ? error.Cause : $"Sheet {Words.Quote(sheet.Name)}: {error.Cause}";
                refusals.Add((named, new InputException(cause, error.Remedy, Place, error.Line)));
            }
        }
        var best = tables.GroupBy(table => (table.Named, table.GroupKeys.Length)).MaxBy(same => same.Key)?.ToList();
        return best is null || refusals.Exists(refusal => refusal.Named > best[0].Named) ? throw refusals.MaxBy(one => one.Named).Error
            : best is [var only] ? only
            : throw new InputException(
                $"Several sheets could hold the groups: {Wording.List(best.Select(table => Words.Quote(table.SheetName)))}.",
                $"Choose one with {Option.GroupSheet}.",
                Place
            );
    }

    private static Sheet OfText(string text, CancellationToken cancellation) =>
        new(Name: "", Visible: true, [.. DelimitedText.Rows(text, DelimitedText.Separator(text), cancellation)], HiddenRows: 0);

    private static List<Sheet> Offered(List<Sheet> sheets, ReadOptions options) =>
        Reading.Choose([.. sheets.Select(sheet => sheet.Name)], "sheet", options.GroupSheet, Option.GroupSheet) is { } chosen
            ? [sheets[chosen]]
            : sheets.FindAll(sheet => sheet.Visible);
}
