using Ellipform.Pipeline;
using static Ellipform.Testing.StudyFolder;

namespace Ellipform.Reporting.Tests;

/// <summary>Repeats and symmetry, from the study file to the findings.</summary>
public sealed class SymmetryTests : IDisposable
{
    private const string Fast = Quick + "form_intervals = false\n";
    private const string ByName = "[specimens]\nindividual = 'name'\n";
    private static readonly string Pairs = $"[{string.Join(", ", Enumerable.Range(1, 12).Select(left => $"[{left}, {left + 12}]"))}]";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void TheBrains_HoldTheValuesOfAnIndependentImplementation()
    {
        var brains = Rendered.Named("brains");
        var row = Assert.Single(brains.Table("effects"), row => row["term"] == "side");
        Assert.Equal("asymmetry", row["response"]);
        Close.Relative(27.40467, BundledData.Number(row["max_f"]), 1e-5);
        Close.Relative(4.865320, BundledData.Number(row["mean_f"]), 1e-5);
        Assert.Equal(132, brains.Table("contrasts").Count(contrast => contrast["contrast"] == "side"));
        Assert.Contains("There are no repeat digitisations", brains["report.html"]);
    }

    [Fact]
    public void TheWings_ShowWhatWasPlantedInThem_AndCountFlies()
    {
        var wings = Rendered.Named("wings");
        Assert.Equal(["8", "8"], wings.Table("groups").Select(group => group["specimens"]));
        string[] phrases = ["3–6 is 3.6% longer on the left", "on landmark 3.", "smaller in rich", "is landmark 6", "only: p8"];
        Assert.All(phrases, phrase => Assert.Contains(phrase, wings["report.html"]));
    }

    [Theory]
    [InlineData("macaque-skulls", "")]
    [InlineData("rat-growth", "[[growth]]\nfrom = 'day7'\nto = 'day30'\npaired = true\n")]
    public void DigitisingEverySpecimenTwiceIdentically_ChangesNoTable(string data, string analysis)
    {
        using var other = new ScratchFolder();
        var once = Rendered.Of(folder.Study(Quick + Data + analysis, data), folder);
        var twice = Rendered.Of(other.Study(Quick + Data + Data + ByName + analysis, data), other);
        Assert.All(once.TableNames().Except(["files"]), table => Assert.Equal(once[$"tables/{table}.csv"], twice[$"tables/{table}.csv"]));
        Assert.Contains("The repeats are exact copies", twice["report.html"]);
    }

    [Fact]
    public void RowsOfOneName_AreRepeatsInALongTableToo()
    {
        var study = folder.Study(Fast + Data + ByName, "macaque-skulls");
        File.AppendAllLines(folder["landmarks.csv"], File.ReadAllLines(folder["landmarks.csv"])[1..8]);
        var data = StudyRunner.Ingest(StudyReader.Read(study), CancellationToken.None);
        Assert.Equal([9, 9], data.Groups.Select(group => group.Count));
        Assert.Empty(data.Warnings);
    }

    [Fact]
    public void FilesThatAreOnlySessions_ArePooled_UnlessTheyWereCalledGroups()
    {
        var study = folder.Study(Fast + Data + Data.Replace("landmarks", "again") + "[specimens]\nindividual = 'specimen'\n", "brains");
        folder.Write("again.csv", File.ReadAllText(folder["landmarks.csv"]).Replace(".5,", ".25,"));
        Dataset Ingest() => StudyRunner.Ingest(StudyReader.Read(study), CancellationToken.None);
        Assert.Equal((58, "sessions-pooled"), (Assert.Single(Ingest().Groups).Count, Assert.Single(Ingest().Warnings).Code));
        folder.Replace("study.toml", "again.csv\"", "again.csv\"\ngroup = 'later'");
        Assert.Equal((2, "no-repeats"), (Ingest().Groups.Count, Assert.Single(Ingest().Warnings).Code));
    }

    [Fact]
    public void AnIndividual_CanBeExcludedByItsOwnName_AndADesignCannotReadWhatItsRepeatsDisagreeOn()
    {
        var study = Wings("individual = \"fly\"", "individual = 'fly'\nexclude = ['r1', 'w08']");
        Assert.Equal([7, 8], StudyRunner.Ingest(StudyReader.Read(study), CancellationToken.None).Groups.Select(group => group.Count));
        var error = Assert.Throws<InputException>(() => Rendered.Of(Wings("[report]", "[[design]]\nformula = 'side'\n[report]"), folder));
        Assert.StartsWith("The sides of individual r1 disagree on side: L and R.", error.Cause);
    }

    [Fact]
    public void ASpecimenWithItsSidesExchanged_IsAmongTheDataChecks()
    {
        var study = folder.Study($"{Fast}{Data}[symmetry]\npairs = {Pairs}\n", "brains");
        static string[] Exchanged(string[] row) =>
            row[0] == "b07" ? [row[0], $"{(BundledData.Number(row[1]) + 11) % 24 + 1}", .. row[2..]] : row;
        var lines = File.ReadAllLines(folder["landmarks.csv"]);
        File.WriteAllLines(folder["landmarks.csv"], lines.Select(line => string.Join(',', Exchanged(line.Split(',')))));
        var findings = StudyRunner.Ingest(StudyReader.Read(study), CancellationToken.None).Findings;
        Assert.Equal(["b07"], Assert.Single(findings, finding => finding.Code == "sides-exchanged").Specimens);
    }

    [Theory]
    [InlineData("[1, 13], [2, 14]", "[1, 14], [2, 13]", "1 mirrors 13")]
    [InlineData("[5, 17], ", "", "Landmarks 5 and 17 mirror each other")]
    [InlineData("[5, 17]", "[5, 71]", "There is no landmark \"71\"")]
    [InlineData("[5, 17]", "5", "pairs is not a list of pairs")]
    public void ABadPair_IsAnErrorAtItsLine(string right, string wrong, string cause)
    {
        var study = folder.Study($"{Fast}{Data}[symmetry]\npairs = {Pairs.Replace(right, wrong)}\n", "brains");
        var error = Assert.Throws<InputException>(() => Rendered.Of(study, folder));
        Assert.Contains(cause, error.Cause);
        Assert.Equal(6, error.Line);
    }

    [Fact]
    public void AnEditOfOneRepeat_RerunsTheSymmetry_AndNoEditRerunsNothing()
    {
        var study = Wings("499", "99");
        Rendered.Of(study, folder);
        Assert.DoesNotContain(Rendered.Of(study, folder).Outcome.Steps, step => step.Ran);
        folder.Replace("wings.csv", "w01,r1,rich,L", "w01,r1,rich,R");
        var ran = Rendered.Of(study, folder).Outcome.Steps.Where(step => step.Ran).Select(step => step.Name).ToHashSet();
        Assert.Superset(new HashSet<string> { "ingest/repeats", "ingest/sides", "symmetry/side", "symmetry/fluctuating" }, ran);
    }

    private string Wings(string old, string replacement)
    {
        static string Text(string file) => File.ReadAllText(Repository.File($"tests/Ellipform.Reporting.Tests/studies/{file}"));
        folder.Write("wings.csv", Text("wings.csv"));
        return folder.Write("study.toml", Text("wings.toml").Replace(old, replacement));
    }
}
