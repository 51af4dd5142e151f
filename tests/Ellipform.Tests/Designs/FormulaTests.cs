namespace Ellipform.Tests;

public class FormulaTests
{
    [Theory]
    [InlineData("size + species * sex", "size|species|sex|species:sex", "species|sex")]
    [InlineData(" shape ~ a*b + c", "a|b|c|a:b", "a|b|c")]
    [InlineData("~ a * b * c", "a|b|c|a:b|a:c|b:c|a:b:c", "a|b|c")]
    [InlineData("size * (a + b)", "size|a|b|size:a|size:b", "a|b")]
    [InlineData("b : a + a + b + a:b + a:a", "a|b|b:a", "a|b")]
    [InlineData("log( mass ) + factor(day) + day", "log(mass)|factor(day)|day", "mass|day")]
    [InlineData("`mass (g)` * `size` + log(`a~b`)", "`mass (g)`|`size`|log(`a~b`)|`mass (g)`:`size`", "mass (g)|size|a~b")]
    [InlineData("größe + age.days + 2nd_site + log", "größe|age.days|2nd_site|log", "größe|age.days|2nd_site|log")]
    public void Terms_AreExpandedAndSpeltAsTyped(string text, string terms, string attributes)
    {
        var formula = Formula.Parse(text);
        Assert.Equal(terms.Split('|'), formula.Terms);
        Assert.Equal(attributes.Split('|'), formula.Attributes);
    }

    [Theory]
    [InlineData("", "no terms")]
    [InlineData("shape ~", "no terms")]
    [InlineData("coords ~ sex", "before ~")]
    [InlineData("sex +", "ends where a term should follow")]
    [InlineData("sex - 1", "removes the intercept")]
    [InlineData("-1 + sex", "removes the intercept")]
    [InlineData("0 + sex", "intercept is always fitted")]
    [InlineData("a * b - a:b", "only the terms that you want")]
    [InlineData("genotype / litter", "nests one term")]
    [InlineData("genotype + litter %in% genotype", "nests one term")]
    [InlineData("genotype + (1 | litter)", "after | as the design's cluster")]
    [InlineData("genotype + (age | litter)", "after | as the design's cluster")]
    [InlineData("genotype + (1 + age | litter)", "after | as the design's cluster")]
    [InlineData("genotype + Error(litter)", "as the design's cluster")]
    [InlineData("(a + b)^2", "a + b + a:b")]
    [InlineData("I(age^2)", "only log() and factor()")]
    [InlineData("log10(mass)", "per doubling")]
    [InlineData("log(mass + 1)", "more than a name")]
    [InlineData("log(size)", "already log centroid size")]
    [InlineData("body mass", "no sign before mass")]
    [InlineData("'sex'", "back-quotes")]
    [InlineData("`sex", "no end")]
    [InlineData("(a + b", "bracket open")]
    [InlineData("a + b)", "unexpected ) at character 6")]
    [InlineData("a, b", "unexpected , at character 2")]
    [InlineData(".", "Name each one")]
    [InlineData("a*b*c*d*e*f*g", "more than 63 terms")]
    public void AFormulaThatDoesNotParse_GetsItsOwnAdvice(string text, string advice)
    {
        var fault = Assert.Throws<InputException>(() => Formula.Parse(text));
        Assert.Contains(advice, fault.Message);
        Assert.Equal(DesignFaults.BadFormula, fault.Code);
    }

    [Fact]
    public void EndlessBrackets_DoNotOverflowTheStack() =>
        Assert.Contains("brackets", Assert.Throws<InputException>(() => Formula.Parse(new string('(', 100_000))).Cause);
}
