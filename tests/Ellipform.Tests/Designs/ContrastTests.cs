using MathNet.Numerics.LinearAlgebra;
using static Ellipform.Tests.DesignSamples;
using static Ellipform.Tests.FlipSamples;

namespace Ellipform.Tests;

public class ContrastTests
{
    [Fact]
    public void EachKindOfTerm_HasItsResponsesAndContrasts()
    {
        var design = StudyDesign.Of([Apes], "size * sex + species");
        var (size, slopes) = (design.Quickly("size"), design.Quickly("size:sex"));
        var (sex, species) = (design.Quickly("sex"), design.Quickly("species"));
        Assert.Equal([TermKind.Covariate, TermKind.Factor, TermKind.Interaction], [size.Kind, sex.Kind, slopes.Kind]);
        Assert.All([size, slopes], term => Assert.True(term.Effects is { Shape: not null, Size: null, Spread: null, Caveats: [] }));
        Assert.All([sex, species], term => Assert.True(term.Effects is { Shape: not null, Size: not null, Spread: not null, Caveats: [] }));

        Assert.True(size.Contrasts is [{ Name: "size", Covariate: "size", Unit: "doubling", Numerator: null, Within: null }]);
        Assert.Same(sex.Effects, sex.Contrasts.Single().Result);
        Assert.Equal(["gorilla/chimpanzee", "gorilla/orangutan", "chimpanzee/orangutan"], species.Contrasts.Select(one => one.Name));
        Assert.Equal(["size within sex = female", "size within sex = male"], slopes.Contrasts.Select(one => one.Name));
        Assert.Equal("sex = male", slopes.Contrasts[1].Within);
        var difference = slopes.Contrasts[0].Result.LogRatios().Zip(slopes.Contrasts[1].Result.LogRatios(), (one, other) => one - other);
        Close.All(slopes.Effects.LogRatios(), [.. difference], 1e-9);
    }

    /// <summary>A second route: ordinary least squares on plain indicators, with HC2 standard errors from the normal equations.</summary>
    [Fact]
    public void AdjustedPairs_AreThoseOfLeastSquares()
    {
        var design = StudyDesign.Of([Apes], "species * sex");
        var y = Vector<double>.Build.DenseOfEnumerable(design.Diagnose().Specimens.Select(one => Math.Log(one.CentroidSize)));
        string[] levels = ["gorilla", "chimpanzee", "orangutan", "male"];
        var x = Matrix<double>.Build.Dense(y.Count, 4, (row, at) => Apes.Records[row].Attributes.Values.Contains(levels[at]) ? 1 : 0);
        var solver = x.TransposeThisAndMultiply(x).Inverse() * x.Transpose();
        var squares = (y - x * (solver * y)).PointwisePower(2) / (1 - (x * solver).Diagonal());

        foreach (var (contrast, (first, second)) in design.Quickly("species").Contrasts.Zip([(0, 1), (0, 2), (1, 2)]))
        {
            var (weights, ratio) = (solver.Row(first) - solver.Row(second), contrast.Result.SizeRatio.Value);
            Close.Relative(weights * y, Math.Log(ratio.Value), 1e-9);
            Close.Relative(Math.Sqrt(weights.PointwisePower(2) * squares), ratio.StandardError, 1e-9);
        }
    }

    [Fact]
    public void ASimpleEffect_ComparesItsTwoCells_AndSizeIsNotAdjustedForItself()
    {
        var contrasts = StudyDesign.Of([Apes], ApeFormula).Quickly("species:sex").Contrasts;
        Assert.Equal(9, contrasts.Count);
        foreach (var contrast in contrasts)
        {
            var (heading, level) = (contrast.Within.Split(" = ")[0], contrast.Within.Split(" = ")[1]);
            var both = Apes.Where(heading, level);
            var (one, other) = (both.Where(contrast.Factor, contrast.Numerator), both.Where(contrast.Factor, contrast.Denominator));
            var plain = FlipTest.Compare(one, other, Quick);
            Close.Relative(plain.SizeRatio.Value.Value, contrast.Result.SizeRatio.Value.Value, 1e-10);
            Close.Relative(plain.Size.MaxF, contrast.Result.Size.MaxF, 1e-9);
        }
    }

    [Theory]
    [InlineData("size", "doubling", 0)]
    [InlineData("size", "doubling", 0.1)]
    [InlineData("log(mass)", "doubling", 0)]
    [InlineData("age", "10", 0)]
    public void ASlope_IsGivenInItsNaturalUnit(string term, string unit, double missing)
    {
        // Each doubling of size doubles mass, takes ten days and moves the first landmark by 0.5.
        var noisy = Draw(60, seed: 1, noise: 0.002).Edited((row, landmark, _, value) => value + (landmark == 0 ? Doublings(row) / 2 : 0));
        var grown = noisy.AtSizes(row => Math.Pow(2, Doublings(row))).WithSizes(0.001, seed: 1).WithGaps(missing, seed: 1);
        var sample = grown.With("mass", row => 3 * Math.Pow(2, Doublings(row))).With("age", row => 40 + 10 * Doublings(row));

        var contrast = StudyDesign.Of([sample], term).Quickly(term).Contrasts.Single();
        Assert.Equal((term, term, unit), (contrast.Name, contrast.Covariate, contrast.Unit));
        double[] truth = [.. TrueShape(0.25).Zip(TrueShape(-0.25), (after, before) => Math.Log(after / before))];
        Close.All(truth, contrast.Result.LogRatios(), 0.02);
        if (term != "size")
            Close.Relative(2, contrast.Result.SizeRatio.Value.Value, 0.001);

        static double Doublings(int row) => (row - 29.5) / 30;
    }

    [Fact]
    public void Names_AreUniqueWithinADesign()
    {
        string[] genotypes = ["+", "+/+", "+/+/+"];
        var sample = Draw(36, seed: 1).With("a", row => row % 2 == 0 ? "yes" : "no").With("b", row => row % 4 < 2 ? "yes" : "no");
        var design = StudyDesign.Of([sample.With("c", row => row % 12 < 9 ? genotypes[row % 12 / 3] : "+/+/+/+")], "a + b + c");
        var names = design.Terms.SelectMany(term => design.Quickly(term).Contrasts).Select(contrast => contrast.Name).ToList();
        Assert.Equal(["a: yes/no", "b: yes/no"], names[..2]);
        Assert.Equal(8, names.Distinct().Count());
    }

    [Fact]
    public void VeryManyContrasts_AreCappedWithACaveat()
    {
        var design = StudyDesign.Of([Draw(50, seed: 1, landmarks: 4).With("site", row => $"s{row % 10}")], "site");
        Assert.Equal("many-contrasts", design.Caveats.Single().Code);
        var tests = design.Quickly("site");
        Assert.Equal((9, 36), (tests.Effects.Shape.Df, tests.Contrasts.Count));
    }

    /// <summary>The third group's signs cannot move this contrast, and so must not count towards its least p-value.</summary>
    [Fact]
    public void APairOfTinyLevels_IsNotJudged()
    {
        Sample[] groups = [Draw(2, seed: 1, shift: 3).Named("a"), Draw(2, seed: 2).Named("b"), Draw(20, seed: 3).Named("c")];
        var result = StudyDesign.Of(groups, "group").Quickly("group").Contrasts[0].Result;
        Assert.False(result.Judged);
        Assert.Contains(result.Caveats, caveat => caveat.Code == "flip-too-few-specimens");
    }
}
