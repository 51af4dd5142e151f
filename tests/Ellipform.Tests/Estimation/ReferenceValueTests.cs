namespace Ellipform.Tests;

/// <summary>Corrected Gaussian estimates against EDMAinR 0.3-0 and an independent NumPy prototype (tests/reference/README.md).</summary>
public class ReferenceValueTests
{
    [Theory, InlineData("mouse-vertebrae"), InlineData("macaque-skulls")]
    public void FormMatrix_MatchesEdmaInR(string data)
    {
        var groups = data == "mouse-vertebrae" ? BundledData.Mice : BundledData.Macaques;
        var rows = BundledData.Rows($"tests/reference/{data}.form_matrix.csv");
        var computed = groups.Values.SelectMany(group => MeanForm.Estimate(group).Distances()).ToList();
        Assert.Equal(rows.Count, computed.Count);
        foreach (var (row, distance) in rows.Zip(computed))
            Close.Relative(BundledData.Number(row[3]), distance, 1e-9);
    }

    [Fact]
    public void MomentCovariance_MatchesEdmaInR()
    {
        foreach (var row in BundledData.Rows("tests/reference/mouse-vertebrae.moment_covariance.csv"))
        {
            var covariance = MeanForm.Estimate(BundledData.Mice[row[0]]).MomentCovariance;
            Close.Relative(
                BundledData.Number(row[3]),
                covariance[(int)BundledData.Number(row[1]) - 1, (int)BundledData.Number(row[2]) - 1],
                1e-9
            );
        }
    }

    [Fact]
    public void OtherModels_MatchThePrototype()
    {
        var small = BundledData.Mice["small"];
        Close.Relative(175.62232187, MeanForm.Estimate(small, new(new StudentLaw(8))).Distances()[0], 1e-9);
        Close.Relative(175.62229144, MeanForm.Estimate(small, new(new StudentLaw(8), Axes.Independent)).Distances()[0], 1e-9);
        Close.Relative(175.58123425, MeanForm.Estimate(small, Model.Gaussian with { Estimator = Estimator.Gram }).Distances()[0], 1e-9);
    }
}
