namespace Ellipform.Reporting;

/// <summary>Whether a comparison's leading test rejects equal shape, after Holm's adjustment.</summary>
internal sealed class Verdict
{
    public Verdict(ComparisonResult comparison, Study study, ResultTables tables)
    {
        Comparison = comparison;
        Test = study.Method == Method.Published ? comparison.Result.T : comparison.Result.MaxT ?? comparison.Result.T;
        AdjustedP = tables[ComparisonTables.Name(comparison.Kind, "tests")]
            .Starting([.. ComparisonTables.Key(comparison), Test.Name])
            .First()
            .Number("p_holm")!
            .Value;
        Differs = TestResult.Rejects(AdjustedP, study.Level);
    }

    public ComparisonResult Comparison { get; }

    public TestResult Test { get; }

    public double AdjustedP { get; }

    public bool Differs { get; }
}
