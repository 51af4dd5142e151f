using static Ellipform.Testing.StudyFolder;

namespace Ellipform.Pipeline.Tests;

/// <summary>That each study key reaches the statistic that it should.</summary>
public sealed class AnalysisTests : IDisposable
{
    private const string SmallOverLarge = "[[compare]]\nnumerator = 'small'\ndenominator = 'large'\n";
    private readonly Workbench bench = new();

    private Comparison First => bench.Analysis.Comparisons[0].Result;

    public void Dispose() => bench.Dispose();

    [Fact]
    public void ByDefault_EveryPairIsCompared_TheEarlierAsNumerator()
    {
        bench.Run(Quick + Data);
        Assert.Equal(
            ["small/large", "small/control", "large/control"],
            bench.Analysis.Comparisons.Select(one => $"{one.Numerator[0]}/{one.Denominator[0]}")
        );
        Close.All([1.346989863, 1.287843200, 1.195437972], [.. bench.Analysis.Comparisons.Select(one => one.Result.T.Statistic)], 1e-9);
    }

    [Fact]
    public void Report17_ExcludedLandmarks_LeaveEveryInputAndKeepTheOthersNames()
    {
        bench.Folder.Study();
        bench.Folder.Write("more.csv", File.ReadAllText(bench.Folder["landmarks.csv"]));
        bench.Run(Quick + Data + "[[data]]\nfile = 'more.csv'\ngroup = 'all'\n[landmarks]\nexclude = [2]\nrename = { 6 = 'spine' }\n");
        Assert.All(bench.Results.Data.Groups, group => Assert.Equal(["1", "3", "4", "5", "spine"], group.Landmarks));
        Assert.Equal(
            MeanForm.Estimate(BundledData.Mice["small"].SelectLandmarks([0, 2, 3, 4, 5])).Distances(),
            bench.Analysis.Fits[0].Estimate.Distances()
        );
    }

    [Fact]
    public void SpecimensAndGroups_AreSelectedAndPooledByName()
    {
        bench.Run(Quick + Data + "[groups]\nrename = { large = 'bred', small = 'bred' }\n[specimens]\nexclude = ['s01', 'control/c02']\n");
        Assert.Equal([("bred", 45), ("control", 29)], bench.Results.Data.Groups.Select(group => (group.Name, group.Count)));
    }

    [Fact]
    public void Scaling_RemovesTheDifferenceInSize()
    {
        bench.Run(Quick + Data + SmallOverLarge + "[scaling]\nby = 'geometric_mean'\n");
        Close.Absolute(1, First.SizeRatio.Value, 0.005);
        Assert.DoesNotContain(bench.Results.Data.Findings, finding => finding.Code == "unit-size");
    }

    [Fact]
    public void ASubset_IsTheComparisonOfItsLandmarksAlone()
    {
        bench.Run(Quick + Data + SmallOverLarge + "[[subset]]\nname = 'spine'\nlandmarks = [5, 3, 4]\n");
        var subset = bench.Analysis.Comparisons[1];
        Assert.Equal(["3", "4", "5"], subset.Landmarks);
        var alone = Edma.Compare(
            BundledData.Mice["small"].SelectLandmarks([2, 3, 4]),
            BundledData.Mice["large"].SelectLandmarks([2, 3, 4]),
            subset.Options
        );
        Assert.Equal(alone.Ratios, subset.Result.Ratios);
    }

    [Fact]
    public void ShapeScale_ByADistance_MakesThatDistancesDifferenceVanish()
    {
        bench.Run(Quick + Data + SmallOverLarge + "shape_scale = [3, 1]\n");
        Close.Absolute(0, First.Shape.Differences[1].Value.Value, 1e-14);
    }

    [
        Theory,
        InlineData("reference = 'small'", TNull.Reference, Side.Numerator),
        InlineData("t_null = 'reference'", TNull.Reference, Side.Denominator),
        InlineData("t_null = 'pooled'", TNull.Pooled, Side.Denominator)
    ]
    public void TheNullOfT_IsTheOneAskedFor(string key, TNull expected, Side side)
    {
        bench.Run(Quick + Data + SmallOverLarge + key);
        Assert.Equal((expected, side), (bench.Analysis.Comparisons[0].Options.TNull, bench.Analysis.Comparisons[0].Options.Reference));
    }

    [Fact]
    public void PairedGrowth_MatchesSpecimensByName()
    {
        const string Growth = Quick + Data + "[groups]\ninclude = ['day7', 'day30']\n[[growth]]\nfrom = 'day7'\nto = 'day30'\n";
        bench.Folder.Study(data: "rat-growth");
        bench.Run(Growth);
        Assert.Contains(First.Caveats, caveat => caveat.Code == "perhaps-paired");
        bench.Run(Growth + "paired = true\n");
        var inOrder = First.Ratios;
        Assert.All(inOrder, pair => Assert.True(pair.Value > 1));

        var lines = File.ReadAllLines(bench.Folder["landmarks.csv"]);
        File.WriteAllLines(bench.Folder["landmarks.csv"], lines.OrderBy(line => line.StartsWith("day7,rat1,", StringComparison.Ordinal)));
        bench.Run();
        Close.All(
            [.. inOrder.Select(pair => pair.Pointwise.Value.Lower)],
            [.. First.Ratios.Select(pair => pair.Pointwise.Value.Lower)],
            1e-10
        );
    }

    [Fact]
    public void ThePublishedMethod_HasNoFlipTestAndNoScaleModel()
    {
        var ran = bench.Ran("method = 'published'\n" + Quick + Data);
        Assert.DoesNotContain(ran, step => step.StartsWith("flip", StringComparison.Ordinal));
        Assert.Equal(2, bench.Refusal("method = 'published'\nsize_variation = 'scale'\n" + Data).Line);
    }

    [Theory, InlineData("likelihood", "t"), InlineData("variation", "Gaussian")]
    public void TheCriterion_SelectsTheModelThatIsBootstrapped(string criterion, string model)
    {
        bench.Run(
            $"select_by = '{criterion}'\ncontrol = 'control'\n"
                + Quick
                + Data
                + "[[model]]\nname = 'Gaussian'\n[[model]]\nname = 't'\nlaw = 't'\nm = 10\n"
        );
        Assert.Equal(model, bench.Analysis.Selection.Choice.Model);
        Assert.All(bench.Analysis.Comparisons, comparison => Assert.Equal(model, comparison.Model));
    }

    [Fact]
    public void ACriterionThatCannotBeComputed_FallsBackOnTheFirstModel_AndSaysWhy()
    {
        bench.Run("select_by = 'variation'\n" + Quick + Data + "[[model]]\nlaw = 'uniform'\n[[model]]\n");
        Assert.Equal(("uniform on the sphere", null), (bench.Analysis.Selection.Choice.Model, bench.Analysis.Selection.Choice.DecidedBy));
        Assert.Contains("needs a control", Assert.Single(bench.Analysis.Selection.Caveats).Message);
    }

    [Fact]
    public void AStarterStudy_Runs_WithAndWithoutItsComments()
    {
        bench.Run(Quick + Data);
        var text = StudyStarter.Text(bench.Results.Study.Data, bench.Results.Data).Replace("9999", "99");
        Assert.Equal(["report/render"], bench.Ran(text));
        bench.Run(
            string.Join(
                    '\n',
                    text.Split('\n')
                        .Select(line =>
                            line.StartsWith("# [", StringComparison.Ordinal)
                            || (line.StartsWith("# ", StringComparison.Ordinal) && line.Contains(" = "))
                                ? line[2..]
                                : line
                        )
                )
                .Replace("exclude = [\"6\"]", "")
        );
        Assert.Equal(2, bench.Analysis.Selection.Scores.Count);
    }
}
