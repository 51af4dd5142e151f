namespace Ellipform.Formats.Tests;

public sealed class WorkbookTests : FileTests
{
    private static readonly string Wide = Workbooks.Rows(["Skulls"], [], [null, "x1", "y1", "x2", "y2"], [7, 0.1 + 0.2, "2,5", 3.0, "4.5"]);

    [Fact]
    public void Wide_KeepsEveryDigitAndTheZerosOfNames()
    {
        var data = Read(Workbooks.Of(("Notes", Workbooks.Rows(["Digitised in May"])), ("Data", Wide)));
        Assert.Equal([0.1 + 0.2, 2.5, 3, 4.5], data.Groups[0].Coordinates);
        Assert.Equal("data: 007", Members(data));
        Assert.Contains("sheet \"Data\"", Notes(data));
    }

    [Fact]
    public void Long_CarriesMergedCellsDown()
    {
        var rows = Workbooks.Rows(["Group", "Specimen", "Landmark", "X", "Y"], ["wild", "a", "p", 1.0, 2.0], [null, "b", "p", 3.0, 4.0]);
        Assert.Equal("wild: a|b", Members(Read(Workbooks.Of(("S", rows + "<mergeCells><mergeCell ref='B2:B3'/></mergeCells>")))));
    }

    [Fact]
    public void SeveralSheets_NeedAChoice()
    {
        var book = Workbooks.Of(("Left", Wide), ("Right", Wide.Replace("4.5", "9")));
        Refused(() => Read(book), "\"Left\" and \"Right\". Choose one with sheet (--sheet)");
        Assert.Equal(9, Read(book, new() { Sheet = "right" }).Groups[0].Coordinates[^1]);
        Assert.Equal(4.5, Read(book, new() { Sheet = "1" }).Groups[0].Coordinates[^1]);
        Refused(() => Read(book, new() { Sheet = "3" }), "no sheet \"3\"");
    }

    [Fact]
    public void Errors_NameTheSheetAndRow()
    {
        Assert.Equal(
            4,
            Refused(() => Read(Workbooks.Of(("S", Wide.Replace("4.5", "four")))), "Sheet \"S\": Specimen 007 has \"four\"").Line
        );
        Refused(() => Read(Workbooks.Of(("S", Wide.Replace("2,5", "2,500")))), "--decimal-mark");
        var covariances = Workbooks.Rows([null, "a", "b"], ["a", "s1"], ["b", null, "s2"]);
        Refused(() => Read(Workbooks.Of(("S", covariances))), "No landmarks were recognised");
        Refused(() => Read(Workbooks.Of(("S", Wide))[..300]), "damaged");
    }

    [Fact]
    public void Bombs_AreRefusedBeforeTheyUnpack()
    {
        Refused(() => Read(Workbooks.Of(("S", Wide + new string(' ', 51_000_000)))), "unpacks to");
        var corner = "<sheetData><row r='1048576'><c r='XFD1048576'><v>1</v></c></row></sheetData>";
        Refused(() => Read(Workbooks.Of(("S", corner))), "stray cell");
    }
}
