namespace Ellipform.Pipeline;

// The released members that name the ordination. The parameters keep the capitals that callers know them by.
public sealed partial record AnalysisResults
{
    public AnalysisResults(
        IReadOnlyList<GroupFit> Fits,
        IReadOnlyList<GroupShapes> Shapes,
        IReadOnlyList<GroupLikelihood> Likelihoods,
        IReadOnlyList<GroupKurtosis> Kurtosis,
        SelectionResult Selection,
        SpecimenMap? Map,
        IReadOnlyList<ComparisonResult> Comparisons,
        IReadOnlyList<GroupIntervals> FormIntervals
    )
        : this(Fits, Shapes, Likelihoods, Kurtosis, Selection) =>
        (this.Comparisons, this.Map, this.FormIntervals) = (Comparisons, Map, FormIntervals);

    public SpecimenMap? Map
    {
        get => Result<OrdinationResult>()?.Map;
        init => Analyses = Replacing(value is null ? null : new OrdinationResult(value));
    }

    public void Deconstruct(
        out IReadOnlyList<GroupFit> Fits,
        out IReadOnlyList<GroupShapes> Shapes,
        out IReadOnlyList<GroupLikelihood> Likelihoods,
        out IReadOnlyList<GroupKurtosis> Kurtosis,
        out SelectionResult Selection,
        out SpecimenMap? Map,
        out IReadOnlyList<ComparisonResult> Comparisons,
        out IReadOnlyList<GroupIntervals> FormIntervals
    )
    {
        (Fits, Shapes, Likelihoods, Kurtosis) = (this.Fits, this.Shapes, this.Likelihoods, this.Kurtosis);
        (Selection, Map, Comparisons, FormIntervals) = (this.Selection, this.Map, this.Comparisons, this.FormIntervals);
    }
}
