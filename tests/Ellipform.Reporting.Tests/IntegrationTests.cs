using Ellipform.Formats;
using static Ellipform.Testing.StudyFolder;

namespace Ellipform.Reporting.Tests;

/// <summary>Integration from the study file to the findings.</summary>
public sealed class IntegrationTests : IDisposable
{
    private const string Subsets =
        "[[subset]]\nname = 'face'\nlandmarks = [1, 2, 3, 4, 5, 6]\n[[subset]]\nname = 'vault'\nlandmarks = [7, 8, 9, 10, 11, 12]\n";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void APlantedCoupling_IsReportedInItsGroup_AtItsLandmarks()
    {
        Write(Skulls("mutant", 40, coupling: 1), Skulls("control", 40, coupling: 0), Skulls("few", 4, coupling: 0));
        var rendered = Rendered.Of(Study("['face', 'vault']"), folder);
        var finding = Assert.Single(rendered.Outcome.Summary.Findings, line => line.StartsWith("The shapes", StringComparison.Ordinal));
        Assert.Matches(@"^The shapes of face and vault vary together in mutant \(.*not found in control", finding);
        Assert.Matches(@"centres on landmark 2 of face and on 9 of vault.*higher in mutant than in control", finding);
        Assert.StartsWith("region_a,region_b,group,rv,p\n", rendered["tables/integration.csv"]);
        Assert.EndsWith("face,vault,few,,\n", rendered["tables/integration.csv"]);
    }

    [Theory]
    [InlineData("['face', 'vualt']", "vault")]
    [InlineData("['face', 'face']", "share landmarks 1, 2")]
    [InlineData("['face']", "two")]
    public void BadRegions_AreRefusedAtTheirLine(string regions, string message)
    {
        Write(Skulls("a", 6, coupling: 0));
        var error = Assert.Throws<InputException>(() => Rendered.Of(Study(regions), folder));
        Assert.Contains(message, error.Message);
        Assert.Equal(5, error.Line);
    }

    private static Sample Skulls(string name, int count, double coupling)
    {
        var random = new RandomStream(seed: 1, name);
        var shifts = Enumerable.Range(0, count).Select(_ => coupling * random.NextGaussian()).ToList();
        return PerturbationModel
            .Isotropic(Forms.Scattered(12, 3), 0.3)
            .DrawRegistered(count, random, name)
            .Edited((specimen, landmark, _, value) => value + (landmark is 1 or 8 ? shifts[specimen] : 0));
    }

    private string Study(string regions) => folder.Study($"{Quick}{Data}[[integration]]\nregions = {regions}\n{Subsets}");

    private void Write(params Sample[] groups)
    {
        using var file = File.Create(folder["landmarks.csv"]);
        LandmarkFiles.Write(groups, file, ".csv");
    }
}
