namespace Ellipform.Tests;

public class DeparturesTests
{
    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void TheMovedLandmark_IsNamed_ThoughAShortNoisyDistanceRulesT(int seed)
    {
        var form = new[,]
        {
            { 0.0, 0 },
            { 20, 0 },
            { 25, 12 },
            { 12, 20 },
            { -3, 14 },
            { 10, 8 },
            { 10.5, 8 },
        };
        var controls = PerturbationModel.Isotropic(form, 0.15).Draw(30, new(seed));
        form[0, 0] -= 0.8;
        var comparison = Edma.Compare(
            PerturbationModel.Isotropic(form, 0.15).Draw(30, new(seed + 10)),
            controls,
            new() { Replicates = 199 }
        );
        Assert.Equal([0], Departures.Landmarks(comparison));
    }
}
