namespace Ellipform;

internal static class TermAnalysis
{
    public static FlipResult Test(Responses responses, string name, FlipDesign ofShape, FlipDesign? ofSize, bool spread, FlipOptions options, Execution execution)
    {
        var result = new FlipAnalysis(responses with { SizeVaries = false }, name, options, execution).Test(ofShape, spread);
        var size = ofSize is not null && responses.SizeVaries ? FlipEngine.Test(ofSize, [responses.Size], options, execution, share: 0) : null;
        return result with
        {
            Size = size?.Effect,
            SizeRatio = size?.Contrasts is [var only] ? only.AsRatio(options.Level) : null,
            Caveats = [.. result.Caveats.Where(one => one.Code != "flip-small-groups" && (one.Code != "size-not-tested" || (ofSize is not null && size?.Effect is null)))],
        };
    }
}
