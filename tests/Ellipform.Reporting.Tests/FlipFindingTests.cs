using Ellipform.Formats;
using static Ellipform.Testing.StudyFolder;

namespace Ellipform.Reporting.Tests;

/// <summary>That the default analysis finds differences in the data that people have, and is plain about what it cannot find.</summary>
public sealed class FlipFindingTests : IDisposable
{
    private const string Enough = "replicates = 199\n";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("mouse-vertebrae", "large/control", 28.30455, 11.02913)]
    [InlineData("mouse-vertebrae", "group", 39.60296, 17.47327)]
    [InlineData("macaque-skulls", "male/female", 26.73432, 5.165423)]
    public void TheEffectsTable_HoldsTheValuesOfAnIndependentImplementation(string study, string term, double maxF, double meanF)
    {
        var row = Assert.Single(Rendered.Named(study).Table("effects"), row => row["term"] == term && row["response"] == "shape");
        Assert.Equal("groups", row["design"]);
        Close.All([maxF, meanF], [BundledData.Number(row["max_f"]), BundledData.Number(row["mean_f"])], 1e-5);
        Assert.InRange(BundledData.Number(row["p"]), 0, 0.004);
    }

    [Fact]
    public void TheMacaques_AreFoundToDiffer_AtTheDistancesThatTheTableNames()
    {
        var rendered = Rendered.Named("macaque-skulls");
        var clear = rendered.Table("contrasts").Count(row => row["response"] == "shape" && BundledData.Number(row["p_adjusted"]) <= 0.05);
        Assert.Matches($"^Shape differs between male and female.* {clear} of the 21 distances", rendered.Outcome.Summary.Findings[0]);
    }

    [Fact]
    public void ACloseAndNoisyPair_IsSetAside_AndHidesNothing()
    {
        var summary = Case("close-pair").Outcome.Summary;
        Assert.Matches(@"^Shape differs between a and b \(flip test, p = 0.005\).*centres on landmark 3\.", summary.Findings[0]);
        Assert.Contains(summary.Warnings, warning => warning.Contains("leaves out 6–7"));
    }

    [Fact]
    public void AGrowthSeries_KeepsItsMeanForm_AndShowsItsDifference()
    {
        var rendered = Case("size-spread");
        Assert.Matches(@"^Shape differs .* p = 0.005.*size ratio 0.833", rendered.Outcome.Summary.Findings[0]);
        Assert.StartsWith("Size varies widely within a and b", rendered.Outcome.Summary.Findings[1]);
        Assert.All(rendered.Outcome.Summary.Warnings, warning => Assert.Contains("TeX", warning));

        var group = rendered.Results.Data.Groups[0];
        var geometricMean = Math.Exp(Enumerable.Range(0, group.Count).Average(specimen => Math.Log(FormMatrix.Of(group[specimen])[0])));
        Close.Relative(geometricMean, BundledData.Number(rendered.Table("form_matrix")[0]["distance"]), 0.002);
    }

    [Fact]
    public void AGrowthSeriesTakenForNoise_NamesTheCure_AndItsSpoiltBootstrapJudgesNothing()
    {
        var rendered = Case("size-spread", "size_variation = 'noise'\n");
        Assert.Contains(rendered.Outcome.Summary.Warnings, warning => warning.Contains("size_variation = \"scale\""));
        Assert.Contains(">not judged<", rendered["report.html"]);
        var refusal = Assert.Throws<InputException>(() => Case("size-spread-wider", "size_variation = 'noise'\n"));
        Assert.Contains("size_variation", refusal.Remedy);
    }

    [Fact]
    public void NoDifference_ComesWithWhatTheDataStillAllow_AndNamesNoDistance()
    {
        var rendered = Run(Enough + Data, Skulls(1), Skulls(2));
        var bounds = rendered
            .Table("contrasts")
            .Where(row => row["response"] == "shape")
            .Max(row => Math.Max(BundledData.Number(row["upper"]), 1 / BundledData.Number(row["lower"])));
        Assert.StartsWith("Shape was not found to differ", rendered.Outcome.Summary.Findings[0]);
        Assert.Contains($"the least certain by {Pipeline.Show.Change(bounds)}", rendered.Outcome.Summary.Findings[0]);
        Assert.DoesNotContain("centres on", rendered.Outcome.Summary.Findings[0]);
        Assert.Contains("they may be chance", rendered["report.html"]);
    }

    [Fact]
    public void SixAndSixOfFortyLandmarks_ShowAMovedLandmark_ThoughSomeAreMissing()
    {
        var moved = Skulls(1)
            .Edited((specimen, landmark, _, value) => landmark == 20 + specimen ? double.NaN : value + (landmark == 6 ? 1 : 0));
        Assert.Matches(@"^Shape differs.*centres on landmark 7\.", Run(Enough + Data, moved, Skulls(2)).Outcome.Summary.Findings[0]);
    }

    [Fact]
    public void GroupsTooSmallForHolmsAdjustment_AreNotSaidToBeAlike()
    {
        var groups = Enumerable.Range(1, 3).Select(seed => Skulls(seed).SelectSpecimens([0, 1, 2])).ToArray();
        var findings = Run(Enough + Data + "[landmarks]\ninclude = [1, 2, 3, 4, 5, 6]\n", groups).Outcome.Summary.Findings;
        Assert.All(findings.Take(3), finding => Assert.StartsWith("Nothing could be judged", finding));
    }

    [Fact]
    public void FewerSpecimensThanLandmarks_GetAPositiveDefiniteCovariance_AndAChoiceByKurtosis()
    {
        const string Laws = "[[model]]\nlaw = 't'\nm = 5\nname = 't'\n[[model]]\nname = 'Gaussian'\n";
        var rendered = Run(Enough + Data + Laws, Skulls(1, 15), Skulls(2, 15));
        Assert.Contains("select_by = \"kurtosis\" would choose Gaussian", rendered.Outcome.Summary.Findings[^1]);
        Assert.All(rendered.Table("fits"), row => Assert.InRange(BundledData.Number(row["shrinkage"]), 1e-3, 1));
        Assert.All(rendered.Table("likelihood"), row => Assert.Equal("", row["log_likelihood"]));
        Assert.All(rendered.Results.Analysis.Fits, fit =>
            Assert.True(CovarianceDistance.IsPositiveDefinite(CovarianceDistance.Reduced(fit.Kronecker.Covariance.Landmark)))
        );
        Assert.DoesNotContain("beyond ±1", rendered["report.tex"]);

        var starter = Pipeline.StudyStarter.Text(rendered.Results.Study.Data, rendered.Results.Data).Replace("9999", "199");
        Assert.StartsWith("Gaussian was selected among 2 models by kurtosis", Run(starter + Laws).Outcome.Summary.Findings[^1]);
    }

    private static Sample Skulls(int seed, int specimens = 6) =>
        PerturbationModel.Isotropic(Forms.Scattered(40, 3), 0.15).DrawRegistered(specimens, new RandomStream(seed), $"g{seed}");

    private Rendered Case(string name, string keys = "")
    {
        folder.Write("landmarks.csv", File.ReadAllText(Repository.File($"tests/Ellipform.Reporting.Tests/cases/{name}.csv")));
        return Run(keys + Enough + Data);
    }

    private Rendered Run(string study, params Sample[] groups)
    {
        if (groups.Length > 0)
        {
            using var file = File.Create(folder["landmarks.csv"]);
            LandmarkFiles.Write(groups, file, ".csv");
        }
        return Rendered.Of(folder.Study(study), folder);
    }
}
