using static Ellipform.Testing.StudyFolder;

namespace Ellipform.Pipeline.Tests;

public sealed class StudyErrorTests : IDisposable
{
    private const string Compare = "[[compare]]\nnumerator = 'small'\ndenominator = 'large'\n";
    private const string Simulation = "kind = 'simulation'\n" + Data + "[[scenario]]\nname = 'a'\n";
    private readonly Workbench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("", 1, "names no data")]
    [InlineData("title = 'a\n" + Data, 1, "not valid TOML")]
    [InlineData("seed = 1\nseed = 2\n" + Data, 2, "not valid TOML")]
    [InlineData("replicats = 9\n" + Data, 1, "Did you mean \"replicates\"?")]
    [InlineData(Data + "seed = 3\n", 3, "goes above the first [table]")]
    [InlineData("[[data]]\nfiel = 'x'\n", 2, "Did you mean \"file\"?")]
    [InlineData("[[data]]\ngroup = 'x'\n", 1, "[[data]] has no file")]
    [InlineData("[[data]]\nfile = 'absent.csv'\n", 2, "absent.csv")]
    [InlineData("data = 'landmarks.csv'\n", 1, "must be a table")]
    [InlineData(Data + "dimensions = 'two'\n", 3, "whole number")]
    [InlineData(Data + "dimensions = 4\n", 2, "4 dimensions")]
    [InlineData("replicates = 10000001\n" + Data, 1, "from 1 to 10,000,000")]
    [InlineData("replicates = 'many'\n" + Data, 1, "the text \"many\"")]
    [InlineData("level = 95\n" + Data, 1, "such as 0.95")]
    [InlineData("level = nan\n" + Data, 1, "finite number")]
    [InlineData("method = 'fixed'\n" + Data, 1, "\"corrected\" and \"published\"")]
    [InlineData("control = 'Control'\n" + Data, 1, "Did you mean \"control\"?")]
    [InlineData("baseline = [1, 1]\n" + Data, 1, "twice")]
    [InlineData(Data + "[[model]]\nlaw = 't'\nm = 4\n", 5, "must be above 4")]
    [InlineData(Data + "[[model]]\nlaw = 't'\n", 3, "has no m")]
    [InlineData(Data + "[[model]]\nm = 6\n", 4, "no parameter m")]
    [InlineData(Data + "[[model]]\nlaw = 'pearson7'\nN = 6\nm = 1\n", 3, "in 10 dimensions")]
    [InlineData(Data + "[[model]]\nname = 'a'\n[[model]]\nname = 'a'\n", 5, "appears twice")]
    [InlineData(Data + "[[model]]\nname = 'Frechet'\n", 4, "another name")]
    [InlineData(Data + "[[model]]\ncandidate = false\n", 3, "No model is a candidate")]
    [InlineData("method = 'published'\n" + Data + "[[model]]\nsigns = { small = '+' }\n", 5, "one for each of the 2 axes")]
    [InlineData(Data + "[[compare]]\nnumerator = 'small'\ndenominator = 'lage'\n", 5, "Did you mean \"large\"?")]
    [InlineData(Data + Compare + Compare, 7, "appears twice")]
    [InlineData(Data + Compare + "reference = 'control'\n", 6, "cannot be the reference")]
    [InlineData(Data + Compare + "paired = true\n", 4, "Pairing needs each specimen once")]
    [InlineData(Data + "[[subset]]\nname = 'tip'\nlandmarks = [1, 2]\n", 4, "at least 3")]
    [InlineData(
        Data + "[[growth_difference]]\nnumerator = ['small', 'large']\ndenominator = ['small', 'control']\n",
        3,
        "four different groups"
    )]
    [InlineData(Data + "[landmarks]\nexclude = [\n1,\n9]\n", 6, "no landmark \"9\"")]
    [InlineData(Data + "[landmarks]\nexclude = [1, 2, 3, 4]\n", 2, "needs at least 3")]
    [InlineData(Data + "[landmarks]\nrename = { 1 = '2' }\n", 4, "both named 2")]
    [InlineData(Data + "[groups]\nexclude = ['small', 'large', 'control']\n", 4, "No group is left")]
    [InlineData(Data + "[scaling]\nby = 'distance'\n", 3, "has no between")]
    [InlineData(Data + "[report]\noutline = [1, 7]\n", 4, "no landmark \"7\"")]
    [InlineData(Simulation + "specimens = [2]\n", 6, "from 3 to")]
    [InlineData(Simulation + "specimens = [9]\neffect = { landmark = 1, by = [1, 2, 3] }\n", 7, "cannot move by 3 numbers")]
    [InlineData(Simulation + "specimens = [9]\n[population]\ncovariance = [[1, 0], [0, 1]]\n", 7, "Give a 6 × 6 matrix")]
    [InlineData(Simulation + "specimens = [9]\nrepetitions = 10000000\n", 4, "Set a larger block")]
    [InlineData(
        "kind = 'simulation'\n[[scenario]]\nname = 'a'\nspecimens = 9\n[population]\nmean_form = [[0, 0], [1, 0], [0, 1]]\n"
            + "covariance = [[0, 0, 0], [0, 0, 0], [0, 0, 0]]\n",
        5,
        "no noise"
    )]
    [InlineData("[[data]]\nfile = 'out'\n", 2, "read as data")]
    public void ABadStudy_IsRefusedAtItsLine(string study, int line, string message)
    {
        var error = bench.Refusal(study);
        Assert.Contains(message, error.Message);
        Assert.Equal((bench.Folder["study.toml"], line), (error.File, error.Line.Value));
    }

    [Fact]
    public void BadData_AreRefusedAtTheirLine_AndLeaveTheEarlierOutput()
    {
        bench.Run(Quick + Data);
        var before = Contents(bench.Folder["out"]);
        bench.Folder.Replace("landmarks.csv", "114.52", "1l4.52");
        var error = bench.Refusal(null);
        Assert.Equal((bench.Folder["landmarks.csv"], 3), (error.File, error.Line.Value));
        Assert.Equal(before, Contents(bench.Folder["out"]));
    }

    [Fact]
    public void AStudyBeyondTheMachinesMemory_IsRefusedBeforeAnyEstimate()
    {
        bench.Folder.Write(
            "landmarks.csv",
            "group,specimen,landmark,x,y\n"
                + string.Concat(
                    from specimen in Enumerable.Range(0, 6)
                    from landmark in Enumerable.Range(0, 2000)
                    select $"g{specimen % 2},s{specimen},{landmark},{landmark + specimen},{landmark * landmark % 997}\n"
                )
        );
        Assert.Contains("GB of memory", bench.Refusal("replicates = 10000000\n" + Data).Message);
    }

    [Fact]
    public void ADamagedStudyFile_IsReadOrRefused_ButNeverCrashes()
    {
        var random = new RandomStream(1);
        var texts = Directory
            .GetFiles(Repository.File("data"), "*.toml", SearchOption.AllDirectories)
            .Order()
            .Select(File.ReadAllText)
            .ToList();
        var refused = 0;
        for (var trial = 0; trial < 1_500; trial++)
        {
            var text = texts[trial % texts.Count];
            var at = random.Next(text.Length - 8);
            var error = Record.Exception(() =>
                StudyReader.Parse(text.Remove(at, random.Next(8)).Insert(at, "[]{}=\"'.,\n#1- "[random.Next(14)].ToString()), "study.toml")
            );
            Assert.True(error is null or InputException { Line: > 0 }, error?.ToString());
            refused += error is null ? 0 : 1;
        }
        Assert.InRange(refused, 500, 1_499);
    }
}
