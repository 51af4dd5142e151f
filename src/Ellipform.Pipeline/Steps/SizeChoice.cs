namespace Ellipform.Pipeline;

/// <summary>What the estimates take differences of size within a group for, and the groups as they then see them.</summary>
/// <param name="Groups">Under the scale model, with each specimen at its group's mean size.</param>
/// <param name="Wide">The groups that span a range of sizes, with their standard deviations of log centroid size.</param>
internal sealed record SizeChoice(bool Scaled, IReadOnlyList<Sample> Groups, IReadOnlyList<(string Group, double Spread)> Wide)
{
    public static SizeChoice Of(Study study, IReadOnlyList<Sample> groups)
    {
        if (!study.Rules.HasScaleModel)
            return new SizeChoice(Scaled: false, groups, Wide: []);
        var wide = groups
            .Select(group => (group.Name, Spread: SizeModel.Spread(group) ?? 0))
            .Where(one => one.Spread > SizeModel.WideSpread);
        var scaled = SizeModel.Resolve(study.SizeVariation, groups) == SizeVariation.Scale;
        return new SizeChoice(scaled, scaled ? [.. groups.Select(SizeModel.AtMeanSize)] : groups, [.. wide]);
    }

    public IEnumerable<StudyCaveat> Caveats => Wide.Select(one => new StudyCaveat(Model: null, one.Group, About(one.Group, one.Spread)));

    private Caveat About(string group, double spread)
    {
        var fact = $"Group {group} spans a range of sizes: its log centroid size has standard deviation {Show.Fixed(spread, 2)}.";
        return Scaled
            ? Caveat.Note("scale-model", $"{fact} Its specimens were brought to their mean size for the mean form and covariance.")
            : new Caveat(
                "size-taken-for-noise",
                $"{fact} That was taken for noise, which shrinks its mean form and spoils the classical statistics. "
                    + "Set size_variation = \"scale\" (--size-variation scale)."
            );
    }
}
