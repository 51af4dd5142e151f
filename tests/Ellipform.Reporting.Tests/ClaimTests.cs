using static Ellipform.Testing.StudyFolder;

namespace Ellipform.Reporting.Tests;

public sealed class ClaimTests : IDisposable
{
    private const string Distance = "Text,form_matrix,group=small;from=1;to=2,distance";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Distance + ",175.62,0.01,", "true", 0)]
    [InlineData(Distance + ",175.60,0.01,", "false", 1)]
    [InlineData(Distance + ",175.60,0.01,A misprint.", "false", 0)]
    [InlineData("Text,form_matrix,group=none,distance,1,1,", "false", 1)]
    public void AClaim_HoldsWithinItsTolerance_OrIsKnownNotTo(string claim, string reproduced, int broken)
    {
        var rendered = Run(claim);
        Assert.Equal(reproduced, Assert.Single(rendered.Table("claims"))["reproduced"]);
        Assert.Equal(broken, rendered.Outcome.Summary.BrokenClaims.Count);
    }

    [Theory]
    [InlineData("Text,form_matrx,group=small,distance,1,1,", "Did you mean \"form_matrix\"?")]
    [InlineData("Text,form_matrix,grup=small,distance,1,1,", "Did you mean \"group\"?")]
    [InlineData("Text,form_matrix,group=small,distance,1,1,", "15 rows")]
    [InlineData(Distance + ",one,1,", "not a number")]
    public void AClaimThatCannotBeChecked_IsRefusedAtItsLine(string claim, string message)
    {
        var error = Assert.Throws<InputException>(() => Run(claim));
        Assert.Contains(message, error.Message);
        Assert.Equal((folder["claims.csv"], 2), (error.File, error.Line.Value));
    }

    private Rendered Run(string claim)
    {
        folder.Write("claims.csv", $"source,table,where,column,value,tolerance,known\n{claim}\n");
        return Rendered.Of(folder.Study("claims = 'claims.csv'\n" + Quick + Data + "[report]\ncomparisons = 0\n"), folder);
    }
}
