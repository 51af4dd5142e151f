using static Ellipform.Tests.FlipSamples;

namespace Ellipform.Tests;

public class BadDesignTests
{
    /// <summary>Eight litters of three, the first four of them mutant. Specimens are named 1 to 24.</summary>
    private static readonly Sample Pups = Draw(24, seed: 1)
        .WithSizes(0.1, seed: 1)
        .With("genotype", row => row < 12 ? "mutant" : "control")
        .With("Sex", row => row % 2 == 0 ? "f" : "m")
        .With("litter", row => row / 3)
        .With("mass", row => 20.5 + row * 7 % 11);

    [Theory]
    [InlineData("genotpye", null, "Did you mean genotype? The attributes are genotype, Sex, litter, mass and group.")]
    [InlineData("colour", null, "Name another. The attributes are")]
    [InlineData("log(Csize)", null, "For log centroid size, write size.")]
    [InlineData("Sex", "liter", "The cluster names the attribute liter, but no specimen has a value for it. Did you mean litter?")]
    [InlineData("group", null, "group is g1 in every specimen")]
    [InlineData("genotype:Sex", null, "without Sex. Write genotype * Sex.")]
    [InlineData("genotype + genotype:mass", null, "without mass.")]
    [InlineData("sex + Sex", null, "The terms sex and Sex are the same.")]
    [InlineData("Sex + genotype + factor(litter)", null, "factor(litter) is confounded with genotype:")]
    [InlineData("factor(litter) + genotype", null, "If factor(litter) marks related specimens")]
    [InlineData("genotype * factor(litter)", null, "No specimen has genotype = mutant, factor(litter) = 4,")]
    [InlineData("log(litter)", null, "needs values above 0, but there is 0 for 1, 0 for 2 and 0 for 3.")]
    [InlineData("log(Sex)", null, "log(Sex) needs numbers")]
    [InlineData("genotype", "Sex", "Sex gives 2 clusters, and a test needs at least 4.")]
    [InlineData("factor(litter)", "litter", "are of one cluster (litter = 0)")]
    public void ABadFormula_GetsItsCauseAndRemedy(string formula, string cluster, string message) =>
        Assert.Contains(message, Refusal(Pups, formula, cluster));

    [Theory]
    [InlineData("heavy", "Most values of mass are numbers, but there is \"heavy\" for 5.")]
    [InlineData("Infinity", "there is \"Infinity\" for 5.")]
    [InlineData("21,5", "The values of mass have commas, as in \"21,5\" for 5.")]
    public void AStrayValue_IsNamed(string value, string message) =>
        Assert.Contains(message, Refusal(Pups.With("mass", row => row == 4 ? value : row), "mass"));

    [Fact]
    public void DecimalCommas_AreNotTakenForLabels() => Assert.Contains("commas", Refusal(Pups.With("x", row => $"{row % 4},5"), "x"));

    [Fact]
    public void ALevelOrCellOfOneSpecimen_IsNamed()
    {
        Assert.Contains("only one specimen with Sex = F (3)", Refusal(Pups.With("Sex", row => row == 2 ? "F" : "fm"[row % 2]), "Sex"));
        var lopsided = Pups.With("Sex", row => row is 0 or > 17 ? "f" : "m");
        Assert.Contains("only one specimen with genotype = mutant, Sex = f (1)", Refusal(lopsided, "genotype * Sex"));
    }

    [Fact]
    public void AliasedCovariates_AreNamedWithoutTheInnocent()
    {
        var sample = Pups.With("a", row => row % 5 + 0.5).With("b", row => row % 7 + 0.5).With("sum", row => row % 5 + row % 7);
        Assert.StartsWith("sum is confounded with a and b:", Refusal(sample, "a + Sex + b + sum"));
    }

    [Fact]
    public void AConstantCovariate_IsRefused() => Assert.Contains("x is 0.1 in every specimen", Refusal(Pups.With("x", _ => 0.1), "x"));

    [Fact]
    public void ASlopeThatRestsOnOneSpecimen_IsRefused() =>
        Assert.Contains("The effect of x rests on 4,", Refusal(Pups.With("x", row => row == 3 ? 2.5 : 0), "x"));

    [Fact]
    public void ADesignWithNothingLeftForNoise_IsRefused() =>
        Assert.Contains("fits 4 coefficients to 4 specimens", Refusal(Pups.SelectSpecimens([0, 1, 2, 3]), "size + mass + Sex"));

    [Fact]
    public void ALevelOfOneCluster_IsRefused_AndOfTwoIsRough()
    {
        Assert.Contains("with genotype = control are of one cluster", Refusal(First(15), "genotype", "litter"));
        Assert.Contains("only two clusters have genotype = control", Warning(First(18), "genotype", "few-clusters", "litter"));

        static Sample First(int count) => Pups.SelectSpecimens(Enumerable.Range(0, count));
    }

    [Fact]
    public void ScaledSpecimens_CannotBeAdjustedForSize()
    {
        var scaled = Pups.AtSizes(_ => 1).Edited((_, _, _, value) => Math.Round(value, 4)).WithRecords(Pups.Records);
        Assert.Contains("all of one size", Refusal(scaled, "size + Sex"));
        Assert.Null(Allometry.Check([scaled.Where("Sex", "f"), scaled.Where("Sex", "m")], Quick));
        Assert.Contains(StudyDesign.Of([scaled], "Sex").Quickly("Sex").Effects.Caveats, caveat => caveat.Code == "size-not-tested");
    }

    [Fact]
    public void SpecimensWithoutAValue_AreLeftOutByName()
    {
        var gaps = Pups.With("mass", row => row == 1 ? "NA" : row == 6 ? null : Pups.Attribute("mass", row));
        Assert.Equal("The design leaves out 2 specimens with no value for mass: 2 and 7.", Warning(gaps, "Sex + mass", "left-out"));
        var (design, rest) = (StudyDesign.Of([gaps], "Sex + mass"), Pups.SelectSpecimens(Enumerable.Range(0, 24).Except([1, 6])));
        Assert.Equal((22, 19), (design.Specimens, design.ResidualDf));
        Assert.Equal(StudyDesign.Of([rest], "Sex + mass").Quickly("Sex").Effects.Shape.MaxF, design.Quickly("Sex").Effects.Shape.MaxF);
        Assert.Contains("Only 0 of 24 specimens", Refusal(Pups.With("x", _ => "NA"), "x"));
    }

    [Fact]
    public void DoubtfulAttributes_GetACaveat()
    {
        Assert.Contains("write factor(litter), or name it as the design's cluster", Warning(Pups, "litter", "numbers-as-labels"));
        Assert.Contains("write factor(dose).", Warning(Pups.With("dose", row => row % 3), "dose", "numbers-as-labels"));
        Assert.Contains("f and F", Warning(Pups.With("Sex", row => "fFm"[row % 3]), "Sex", "levels-alike"));
        Assert.Contains("factor(litter) = 0 (3)", Warning(Pups, "factor(litter)", "small-cells"));
        Assert.Contains("variation in x", Warning(Pups.With("x", row => row % 2 + row / 100.0), "x + factor(Sex)", "nearly-confounded"));
        Assert.Empty(StudyDesign.Of([Pups.With("age", row => row)], "age + size + genotype * sex", "litter").Caveats);
    }

    [Fact]
    public void AnAttributeNamedSize_NeedsBackQuotes()
    {
        var sample = Pups.With("size", row => row % 2 == 0 ? "big" : "small");
        Assert.Contains("write `size` in back-quotes", Warning(sample, "size", "size-is-not-the-attribute"));
        Assert.Equal("big/small", StudyDesign.Of([sample], "size + `size`").Quickly("`size`").Contrasts.Single().Name);
    }

    [Fact]
    public void Attributes_AreMatchedInAnyCase_UnlessThatIsAmbiguous()
    {
        var design = StudyDesign.Of([Pups], "sex + log(MASS)", "Litter");
        Assert.Equal(["sex", "log(MASS)"], design.Terms);
        Assert.Equal(["Sex", "mass", "litter"], design.Attributes);
        Assert.Equal(8, design.Clusters);
        Assert.Contains("could be Sex or SEX", Refusal(Pups.With("SEX", row => row % 3), "sex"));
    }

    [Fact]
    public void AnUnknownTerm_ListsTheTerms() =>
        Assert.Contains("are size and Sex.", Assert.Throws<InputException>(() => StudyDesign.Of([Pups], "size + Sex").Test("mass")).Remedy);

    private static string Refusal(Sample sample, string formula, string cluster = null) =>
        Assert.Throws<InputException>(() => StudyDesign.Of([sample], formula, cluster)).Message;

    private static string Warning(Sample sample, string formula, string code, string cluster = null) =>
        StudyDesign.Of([sample], formula, cluster).Caveats.First(caveat => caveat.Code == code).Message;
}
