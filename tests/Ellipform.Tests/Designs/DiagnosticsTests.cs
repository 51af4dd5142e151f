using static Ellipform.Tests.DesignSamples;
using static Ellipform.Tests.FlipSamples;

namespace Ellipform.Tests;

public class DiagnosticsTests
{
    [Fact]
    public void OneFactor_GivesTheLeveragesAndSharesOfItsMeans()
    {
        var design = StudyDesign.Of([Apes], "species");
        var diagnostics = design.Diagnose();
        var first = diagnostics.Specimens[0];
        Assert.True(first is { Group: "apes", Specimen: "s001", Cell: "gorilla", Cluster: null, AllometryScore: null });
        Close.Relative(1.0 / 59, first.Leverage, 1e-10);
        Close.Relative(Math.Sqrt(FormMatrix.Of(Apes[0]).Sum(distance => distance * distance) / 8), first.CentroidSize, 1e-10);
        Close.Relative(1 - design.Quickly("species").Effects.Shape.RSquared, diagnostics.ResidualShare, 1e-10);
        Close.Relative(1, diagnostics.Specimens.Sum(one => one.Residual.Value * one.Residual.Value * (1 - one.Leverage)) / 164, 1e-10);
    }

    [Fact]
    public void TheAllometryScore_RisesWithSizeAtTheLengthOfItsSlopes()
    {
        var design = StudyDesign.Of([Apes.Where("species", "gorilla")], "size");
        var specimens = design.Diagnose().Specimens;
        var (_, slope) = MathNet.Numerics.Fit.Line(
            [.. specimens.Select(one => Math.Log2(one.CentroidSize))],
            [.. specimens.Select(one => one.AllometryScore.Value)]
        );
        Close.Relative(Math.Sqrt(design.Quickly("size").Effects.LogRatios().Sum(value => value * value)), slope, 1e-9);
        Close.Absolute(0, specimens.Sum(one => one.AllometryScore.Value), 1e-9);
    }

    [Fact]
    public void OutliersAndInfluentialSpecimens_AreNamed()
    {
        var sample = Draw(30, seed: 1).WithSizes(0.05, seed: 1);
        Assert.Empty(StudyDesign.Of([sample], "size").Diagnose().Caveats);
        var spoilt = sample.Edited((row, landmark, _, value) => row == 9 ? 2 * value : value + (row == 4 && landmark == 2 ? 4 : 0));
        var caveats = StudyDesign.Of([spoilt], "size").Diagnose().Caveats.ToDictionary(caveat => caveat.Code, caveat => caveat.Message);
        Assert.Matches(@"fits: 5 \([^)]*\)\. ", caveats["design-outliers"]);
        Assert.Matches(@"high: 10 \([^)]*\)\. ", caveats["high-leverage"]);
    }

    [Fact]
    public void MissingLandmarks_LeaveTheMeanShapeAndSizesWhole()
    {
        var whole = Draw(40, seed: 1, noise: 0.05).WithSizes(0.1, seed: 1);
        var gaps = whole.WithGaps(0.1, seed: 1).Edited((row, landmark, _, value) => row == 39 && landmark > 1 ? double.NaN : value);
        var design = StudyDesign.Of([gaps], "size");
        var (found, expected) = (design.Diagnose(), StudyDesign.Of([whole], "size").Diagnose());
        Assert.Contains("fewer than 3 landmarks: 40.", design.Caveats.Single().Message);
        Close.All(TrueShape(0), FormMatrix.Of(found.MeanShape), 0.005);
        double[] sizes = [.. expected.Specimens.Take(39).Select(one => one.CentroidSize)];
        Close.All(sizes, [.. found.Specimens.Select(one => one.CentroidSize)], 0.005);
        Assert.All(found.Specimens, one => Assert.True(double.IsFinite(one.AllometryScore.Value + one.Residual.Value)));
    }

    /// <summary>A cell of an additive design has no mean of its own to be estimated.</summary>
    [Fact]
    public void AGapInASmallCellOfAnAdditiveDesign_LosesNoLandmark()
    {
        var gap = Draw(30, seed: 1).Edited((row, landmark, _, value) => row == 0 && landmark == 0 ? double.NaN : value);
        var design = StudyDesign.Of([gap.With("sex", row => "fm"[row % 2]).With("block", row => $"b{row / 6}")], "block + sex");
        Assert.Equal(28, design.Quickly("sex").Effects.Distances.Count);
    }
}
