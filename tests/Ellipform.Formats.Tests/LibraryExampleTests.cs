using System.Globalization;
using System.Text.RegularExpressions;

namespace Ellipform.Formats.Tests;

/// <summary>The examples of docs/library.md, compiled and run.</summary>
public partial class LibraryExampleTests
{
    [Fact]
    public void TwoSamples_AreComparedInFiveLines()
    {
        var (path, output) = (Repository.File("data/mouse-vertebrae/landmarks.csv"), new StringWriter(CultureInfo.InvariantCulture));
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

        var groups = LandmarkFiles.Read(path).Groups;
        var result = FlipTest.Compare(groups[0], groups[1]);
        output.WriteLine($"Equal shape: p = {result.Shape?.P}");
        foreach (var (pair, ratio) in result.ClearDistances())
            output.WriteLine($"{pair.Label(groups[0].Landmarks)}: {ratio.Value:F3}");

        Assert.Contains("p = 0.0001", output.ToString());
        Assert.Contains("3–4: 0.818", output.ToString());
    }

    [Fact]
    public void TheExampleOfTheFirstRelease_StillWorks()
    {
        var (path, output) = (Repository.File("data/mouse-vertebrae/landmarks.csv"), new StringWriter(CultureInfo.InvariantCulture));
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

        var groups = LandmarkFiles.Read(path).Groups;
        var comparison = Edma.Compare(groups[0], groups[1]);
        output.WriteLine($"Equal shape: p = {comparison.MaxT?.P}");
        foreach (var ratio in comparison.Ratios.Where(ratio => ratio.Simultaneous?.Contains(1) == false))
            output.WriteLine($"{ratio.Pair.Label(groups[0].Landmarks)}: {ratio.Value:F3}");

        Assert.Contains("p = 0.0001", output.ToString());
        Assert.Contains("3–4: 0.732", output.ToString());
    }

    [Fact]
    public void ADesign_IsTestedTermByTerm()
    {
        var (path, output) = (Repository.File("data/ape-skulls/landmarks.csv"), new StringWriter(CultureInfo.InvariantCulture));
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

        var design = StudyDesign.Of(LandmarkFiles.Read(path).Groups, "size + species * sex");
        foreach (var tests in design.Terms.Select(term => design.Test(term)))
        {
            output.WriteLine($"{tests.Term}: p = {tests.Effects.Shape?.P}");
            foreach (var contrast in tests.Contrasts)
                output.WriteLine($"  {contrast.Name}: {contrast.Result.ClearDistances().Count} distances clearly differ");
        }

        Assert.Contains("species: p = 0.0001", output.ToString());
        Assert.Contains("  female/male within species = chimpanzee: 0 distances", output.ToString());
    }

    [Fact]
    public void ASimulatedForm_IsEstimatedAgain()
    {
        var form = new double[,]
        {
            { 0, 0 },
            { 10, 0 },
            { 9, 7 },
            { 1, 6 },
        };
        var law = new StudentLaw(8);
        var sample = PerturbationModel.Isotropic(form, 0.3, law).Draw(500, new RandomStream(seed: 1));
        var distances = MeanForm.Estimate(sample, new Model(law)).Distances();

        // Each distance has a standard error of 0.3·√(2/500) = 0.019.
        Close.All(FormMatrix.Of(form), distances, 0.006);
    }

    [Fact]
    public void EveryExampleInTheDocs_IsOneOfThese()
    {
        var source = File.ReadAllText(Repository.File("tests/Ellipform.Formats.Tests/LibraryExampleTests.cs")).Replace("\n        ", "\n");
        var examples = Example().Matches(File.ReadAllText(Repository.File("docs/library.md")));
        Assert.Equal(3, examples.Count);
        Assert.All(examples, example => Assert.Contains(example.Groups[1].Value, source));
    }

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();
}
