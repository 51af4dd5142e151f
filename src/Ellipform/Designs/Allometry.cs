namespace Ellipform;

/// <summary>The tests of shape in the design <c>size + group</c>.</summary>
/// <param name="Size">Whether shape varies with size within the groups.</param>
/// <param name="Group">Whether the groups differ in shape at equal size.</param>
public sealed record AllometryCheck(FlipEffect Size, FlipEffect Group);

/// <summary>Asks whether a difference in shape between groups could be a consequence of their sizes.</summary>
public static class Allometry
{
    /// <summary>Tests shape only, and gives no intervals. <see cref="StudyDesign"/> gives the rest, with the same p-values.</summary>
    /// <returns>Null if the specimens cannot tell: they are all of one size within each group, or too few, or all of one shape.</returns>
    public static AllometryCheck? Check(IReadOnlyList<Sample> groups, FlipOptions? options = null, Execution? execution = null)
    {
        (options, execution) = (options ?? new(), execution ?? new());
        FlipLimits.Check(groups, paired: false, options, execution);
        StudyDesign design;
        try
        {
            design = StudyDesign.Of(groups, $"{FormulaVariable.SizeName} + {AttributeTable.Group}");
        }
        catch (InputException fault) when (fault.Code is Faults.NoSize or DesignFaults.BadDesign or Faults.TooFewSpecimens)
        {
            execution.Progress?.Invoke(1);
            return null;
        }
        FlipLimits.CheckMemory(design.EstimateBytes(options, execution.Threads));
        var fitted = design.Fit(execution.Cancellation);
        var effects = fitted.Model.Terms.ConvertAll(term =>
            FlipEngine.Test(fitted.Model.Hypothesis(term), fitted.Responses.Shape, options, execution, share: 0.5, contrasts: false).Effect
        );
        return effects is [{ } size, { } group] ? new(size, group) : null;
    }
}
