using Ellipform.Formats;
using Ellipform.Pipeline;
using static Ellipform.Testing.StudyFolder;

namespace Ellipform.Reporting.Tests;

/// <summary>That the opening of a report says what matters, and nothing that the analysis cannot support.</summary>
public sealed class FindingTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AmongManyGroups_DifferencesAndDataErrors_AreNotCrowdedOut()
    {
        var model = PerturbationModel.Isotropic(Forms.Scattered(6, 2), 0.1);
        var groups = Enumerable.Range(0, 6).Select(group => model.DrawRegistered(9, new(group), $"g{group}")).ToArray();
        var toSwap = groups[4];
        groups[4] = toSwap.Edited(
            (specimen, landmark, axis, value) => specimen == 2 && landmark is 1 or 4 ? toSwap[2][5 - landmark, axis] : value
        );
        groups[5] = groups[5].Edited((_, landmark, _, value) => landmark == 0 ? value + 3 : value);
        using (var file = File.Create(folder["landmarks.csv"]))
            LandmarkFiles.Write(groups, file, ".csv");

        var summary = Run("replicates = 999\n" + Data + "[report]\ncomparisons = 2\n");
        Assert.Matches("^A difference was found in [45] of the 15 ", summary.Findings[0]);
        Assert.All(summary.Findings.Skip(1).Take(2), finding => Assert.Matches("^Shape differs between g. and g5", finding));
        Assert.StartsWith("Taking all 6 groups at once, shape differs", summary.Findings[3]);
        Assert.Contains("swap", summary.Warnings[0]);
        Assert.Single(summary.Warnings, warning => warning.Contains("only 9 specimens"));
    }

    [Fact]
    public void AfterScalingToOneSize_NoDifferenceInSizeIsClaimed() =>
        Assert.DoesNotContain(Run(Quick + Data + "[scaling]\nby = 'centroid_size'\n").Findings, finding => finding.Contains("size ratio"));

    [Fact]
    public void TooFewReplicatesToReject_AreSaidToBe()
    {
        var summary = Run("replicates = 9\n" + Data);
        Assert.Contains(summary.Warnings, warning => warning.Contains("no adjusted p can fall below 0.300"));
        Assert.All(summary.Findings, finding => Assert.Matches("^Nothing could be judged .* Size could not be judged", finding));
    }

    private RunSummary Run(string study) => Rendered.Of(folder.Study(study), folder).Outcome.Summary;
}
