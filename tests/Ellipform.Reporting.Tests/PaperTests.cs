namespace Ellipform.Reporting.Tests;

/// <summary>The bundled studies' CSV files against values from outside this code.</summary>
public class PaperTests
{
    [Fact]
    public void TheTables_HoldAll203PrintedValues()
    {
        // Looked up here rather than through the claims table, which is itself under test.
        var (paper, printed) = (Rendered.Named("paper"), BundledData.Rows("data/mouse-vertebrae/paper.csv"));
        var tables = printed.Select(row => row[1]).Distinct().ToDictionary(name => name, paper.Table);
        Assert.Equal(203, printed.Count);
        foreach (var claim in printed)
        {
            var row = Assert.Single(tables[claim[1]], row =>
                claim[2].Split(';').All(condition => row[condition.Split('=')[0]] == condition.Split('=')[1])
            );
            Close.Absolute(BundledData.Number(claim[4]), BundledData.Number(row[claim[3]]), BundledData.Number(claim[5]));
        }
    }

    [Fact]
    public void OnlyTheIterationsAndTheKotz5PValues_DoNotReproduce()
    {
        var failed = Rendered.Named("paper").Table("claims").Where(row => row["reproduced"] == "false").ToList();
        Assert.Equal(["iterations", "iterations", "iterations", "p", "p", "p"], failed.Select(row => row["column"]));
        Assert.All(failed, row => Assert.StartsWith("model=Kotz 5", row["where"]));
        Assert.Empty(Rendered.Named("paper").Outcome.Summary.BrokenClaims);
    }

    [Fact]
    public void ThePapersTablesAndFigures_KeepTheirNumbers()
    {
        var html = Rendered.Named("paper")["report.html"];
        string[] tables =
        [
            "The constants",
            "Mean shape of group small",
            "Riemannian distances",
            "Riemannian distances",
            "Kendall",
            "Bootstrap tests",
        ];
        string[] figures =
        [
            "The specimens",
            "Mean forms under Gaussian independent",
            .. Enumerable.Range(1, 5).Select(kotz => $"Mean forms under Kotz {kotz} independent"),
            "Mean forms under Kotz 1,",
            "Mean forms under Kotz 5,",
        ];
        Assert.All(tables, (caption, index) => Assert.Contains($"<b>Table {index + 1}.</b> {caption}", html));
        Assert.All(figures, (caption, index) => Assert.Contains($"<b>Figure {index + 1}.</b> {caption}", html));
        Assert.Contains(Rendered.Named("paper").Outcome.Summary.Warnings, warning => warning.Contains("do not converge to the truth"));
    }

    [Fact]
    public void HolmsAdjustment_RunsAcrossTheComparisonsOfOneModelAndTest()
    {
        var rows = Rendered.Named("paper").Table("tests").Where(row => row["model"] == "Kotz 5" && row["test"] == "T").ToList();
        var p = rows.ConvertAll(row => BundledData.Number(row["p"]));
        Close.All([2 * p[0], 3 * p[1], p[2]], rows.ConvertAll(row => BundledData.Number(row["p_holm"])), 1e-12);
    }

    [Fact]
    public void Calibration_ShowsThatMaxTHoldsItsLevel_WhereTheReferenceNullDoesNot()
    {
        // The other scenarios have too few repetitions to show a rate, except under ./build.sh Calibrate.
        var rows = Rendered.Named("calibration").Table("simulation").FindAll(row => row["repetitions"] == "600");
        List<double> Of(string scenario, string subject) =>
            [
                .. rows.Where(row => row["scenario"].StartsWith(scenario, StringComparison.Ordinal) && row["subject"] == subject)
                    .Select(row => BundledData.Number(row["mean"])),
            ];
        Assert.InRange(Of("Same shape", "max-t").Max(), 0, 0.07);
        Assert.InRange(Of("Same shape", "flip").Max(), 0.03, 0.08);
        Assert.InRange(Of("", "simultaneous").Min(), 0.93, 1);
        Assert.InRange(Of("", "flip simultaneous").Min(), 0.92, 1);
        Assert.InRange(Of("Same shape, noise 1:3", "Procrustes").Single(), 0.15, 1);
        Assert.InRange(Of("Same shape, noise 1:3", "T reference").Single(), 0.5, 1);
        Assert.True(Of("Landmark 1 moved", "max-t").Single() > 2 * Of("Landmark 1 moved", "T centred").Single());
    }
}
