using static Ellipform.Testing.StudyFolder;

namespace Ellipform.Reporting.Tests;

/// <summary>Classification from the study file to the findings.</summary>
public sealed class ClassificationTests : IDisposable
{
    private const string Classify = Quick + "classify = true\n";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void TheApesSpecies_AreAllClassifiedRightly()
    {
        var rows = Rendered.Named("ape-skulls").Table("classification");
        Assert.Equal(167, rows.Count(row => row["group"] == row["assigned"]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("?")]
    [InlineData("Unknown")]
    public void ASpecimenOfUnknownGroup_IsAssigned_AndChangesNoOtherResult(string mark)
    {
        var study = folder.Study(Classify + Data, "macaque-skulls");
        var before = Rendered.Of(study, folder);
        var copy = File.ReadLines(folder["landmarks.csv"]).Skip(1).Take(7).Select(line => $"{mark},new,{line.Split(',', 3)[2]}").ToList();
        File.AppendAllLines(folder["landmarks.csv"], copy);

        var after = Rendered.Of(study, folder);
        var row = after.Table("classification")[^1];
        Assert.Equal(("new", "", before.Table("classification")[0]["group"]), (row["specimen"], row["group"], row["assigned"]));
        Assert.StartsWith($"Of unknown group, new is assigned to {row["assigned"]}", after.Outcome.Summary.Findings[^1]);
        foreach (var table in new[] { "groups", "effects", "ordination", "classification_accuracy" })
            Assert.Equal(before[$"tables/{table}.csv"], after[$"tables/{table}.csv"]);
    }

    [Fact]
    public void ASpecimenThatTheGroupTableLacks_IsUnknownWithClassify_AndRefusedWithout()
    {
        var rows = BundledData.Rows("data/macaque-skulls/landmarks.csv");
        var ungrouped = rows.Select(row => $"{row[0]}_{string.Join(',', row[1..])}\n");
        folder.Write("landmarks.csv", "specimen,landmark,x,y,z\n" + string.Concat(ungrouped));
        var listed = rows.Select(row => $"{row[0]}_{row[1]},{row[0]}\n").Distinct().Skip(1);
        folder.Write("groups.csv", "specimen,group\n" + string.Concat(listed));
        const string Table = Data + "group_table = 'groups.csv'\n";
        Assert.Contains("has no row", Assert.Throws<InputException>(() => Rendered.Of(folder.Study(Quick + Table), folder)).Message);
        Assert.Single(Rendered.Of(folder.Study(Classify + Table), folder).Table("classification"), row => row["group"] == "");
    }

    [Fact]
    public void APairedStudy_LeavesOutEachAnimalAtAllItsAges()
    {
        const string Growth = "[groups]\ninclude = ['day7', 'day14']\n[[growth]]\nfrom = 'day7'\nto = 'day14'\npaired = true\n";
        var row = Assert.Single(Rendered.Of(folder.Study(Classify + Data + Growth, "rat-growth"), folder).Table("classification_accuracy"));
        Assert.Equal(("36", "18"), (row["specimens"], row["folds"]));
    }

    [Fact]
    public void OneGroup_IsRefused()
    {
        var study = folder.Study(Classify + Data + "[groups]\ninclude = ['small']\n");
        Assert.Contains("nothing to classify", Assert.Throws<InputException>(() => Rendered.Of(study, folder)).Message);
    }
}
