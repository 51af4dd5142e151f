namespace Ellipform.Tests;

public class SelectionTests
{
    private static readonly ReadOnlyMatrix A = new[,]
    {
        { 4, 1, .5 },
        { 1, 3, -.4 },
        { .5, -.4, 2 },
    };
    private static readonly ReadOnlyMatrix B = new[,]
    {
        { 2, -.3, .2 },
        { -.3, 5, 1 },
        { .2, 1, 1 },
    };

    [Theory]
    [InlineData(CovarianceMetric.Riemannian, 1.6441844474)]
    [InlineData(CovarianceMetric.LogEuclidean, 1.6195085722)]
    [InlineData(CovarianceMetric.Cholesky, 1.4220852374)]
    [InlineData(CovarianceMetric.Power, 2.4462390985)]
    [InlineData(CovarianceMetric.Procrustes, 1.2091972264)]
    [InlineData(CovarianceMetric.ProcrustesShape, 0.4138581052)]
    [InlineData(CovarianceMetric.Euclidean, 4.0595566260)]
    public void Distance_MatchesTheShapesPackage(CovarianceMetric metric, double expected)
    {
        Close.Absolute(expected, CovarianceDistance.Between(A, B, metric), 1e-10);
        Close.Absolute(expected, CovarianceDistance.Between(B, A, metric), 1e-10);
        Close.Absolute(0, CovarianceDistance.Between(A, A, metric), 1e-12);
    }

    [Fact]
    public void Riemannian_RefusesASingularMatrix() =>
        Assert.Throws<InputException>(() => CovarianceDistance.Between(A, A.ToMatrix().DoublyCentred()));

    [Fact]
    public void Variation_IsTheCoefficientOfVariation()
    {
        Close.Relative(100 * Math.Sqrt(2) / 2, ModelSelection.Variation([1, 3]).Value, 1e-12);
        Assert.Null(ModelSelection.Variation([1]));
    }

    [Theory, InlineData(Criterion.Likelihood, "b", "a"), InlineData(Criterion.Variation, "a", ""), InlineData(Criterion.Frechet, "c", "b")]
    public void Choose_TakesTheBestCandidateAndReportsTies(Criterion criterion, string best, string tied)
    {
        var choice = ModelSelection.Choose(
            [new("a", true, 10, 0.3, -101), new("b", true, 20, 0.101, -100), new("c", true, 30, 0.1, null), new("d", false, 1, 0.01, 0)],
            criterion
        );
        Assert.Equal((best, criterion, tied), (choice.Model, choice.DecidedBy.Value, string.Concat(choice.TiedWith)));
    }

    [Fact]
    public void Choose_WithoutValues_TakesTheFirstCandidate()
    {
        var choice = ModelSelection.Choose(
            [new("a", false, 1, 1, null), new("b", true, 1, 1, null), new("c", true, 1, 1, null)],
            Criterion.Likelihood
        );
        Assert.Equal(("b", null), (choice.Model, choice.DecidedBy));
    }
}
