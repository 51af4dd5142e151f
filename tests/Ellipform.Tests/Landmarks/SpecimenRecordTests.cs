namespace Ellipform.Tests;

public class SpecimenRecordTests
{
    private static readonly Sample Bare = new("g", ["p", "q"], ["a", "b", "c"], 2, [0, 0, 3, 4, 0, 0, double.NaN, 1, 0, 0, 6, 8]);

    private static readonly Sample Recorded = Bare.WithRecords(
        Bare.Specimens.Select(name => new SpecimenRecord($"id-{name}", name, "f.csv", new Dictionary<string, string> { ["sex"] = "F" }))
    );

    [Fact]
    public void Records_SurviveEveryDerivation()
    {
        var complete = Recorded.Named("h").SelectLandmarks([1, 0]).CompleteSpecimens();
        var scaled = new SpecimenScaling(SizeMeasure.Maximum).Apply(complete);
        var joined = Sample.Concatenate("all", [scaled, scaled.SelectSpecimens([1, 1])]);
        Assert.Equal([Recorded.Records[0], Recorded.Records[2], Recorded.Records[2], Recorded.Records[2]], joined.Records);
        Assert.Equal(["a", "c", "c", "c"], joined.Specimens);
        Assert.Equal([0.6, 0.8, 0, 0], joined.Specimen(3).ToArray());
    }

    [Fact]
    public void Records_OfABareSampleKeepTheirIds()
    {
        var records = Bare.Named("h").CompleteSpecimens().Records;
        Assert.Equal([("g#1", "a"), ("g#3", "c")], records.Select(record => (record.Id, record.Name)));
        Assert.All(records, record => Assert.Empty(record.Attributes));
    }

    [Fact]
    public void WithRecords_RenamesAndNeedsOneForEachSpecimen()
    {
        Assert.Equal(["a!", "b!", "c!"], Bare.WithRecords(Bare.Records.Select(one => one with { Name = one.Name + "!" })).Specimens);
        Assert.Contains("3 specimens, but 2 records", Assert.Throws<InputException>(() => Bare.WithRecords(Bare.Records.Skip(1))).Message);
    }

    [Fact]
    public void Concatenate_RefusesOtherLandmarks() =>
        Assert.Throws<InputException>(() => Sample.Concatenate("all", [Bare, Bare.SelectLandmarks([1, 0])]));
}
