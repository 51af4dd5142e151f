using System.Text.RegularExpressions;

namespace Ellipform.Pipeline.Tests;

/// <summary>A step's key covers all the code that it calls, and not the code of other analyses.</summary>
public partial class CodeKeyTests
{
    private static readonly Dictionary<string, CodeFingerprint> Kinds = new(
        AnalysisList.All.Select(analysis => KeyValuePair.Create(analysis.GetType().Name.Replace("Analysis", ""), analysis.Code))
    )
    {
        ["ingest"] = CodeFingerprint.Ingest,
        ["quality"] = CodeFingerprint.Quality,
        ["estimate"] = CodeFingerprint.Estimate,
        ["form intervals"] = CodeFingerprint.Resampling,
    };

    public static TheoryData<string> Analyses => [.. Kinds.Keys.Where(kind => char.IsUpper(kind[0]))];

    [Theory, MemberData(nameof(Analyses))]
    public void AnAnalysissFolder_IsInItsOwnKeysAlone(string analysis) =>
        Assert.Equal([analysis], Covering($"Ellipform.Pipeline/Analyses/{analysis}"));

    [Fact]
    public void TheLibrarysOrdination_IsInNoKeyOfIngestionEstimationOrResampling() =>
        Assert.Subset(new HashSet<string> { "Ordination" }, Covering("Ellipform/Exploration").ToHashSet());

    [Fact]
    public void AnEstimator_IsInEveryKeyAfterIngestion() =>
        Assert.Equal(Kinds.Keys.Except(["ingest", "quality"]), Covering("Ellipform/Estimation"));

    [Fact]
    public void TheReaders_AreInTheKeyOfIngestionAlone() => Assert.Equal(["ingest"], Covering("Ellipform.Formats/Readers"));

    [Fact]
    public void Folders_HaveHashesOfTheirOwn() =>
        Assert.Distinct(
            Kinds.Values.SelectMany(code => code.Areas).Distinct().Where(area => !area.Label.Contains('(')).Select(area => area.Value)
        );

    [Fact]
    public void NoKey_LeavesOutAFolderWhoseStaticMembersOrConstructorsItsCodeUses()
    {
        string[] parents = ["Ellipform", "Ellipform.Pipeline/Analyses"];
        var sources = parents
            .SelectMany(parent => Directory.GetDirectories(Repository.File($"src/{parent}")))
            .Select(path => Path.GetRelativePath(Repository.File("src"), path).Replace('\\', '/'))
            .Where(folder => Path.GetFileName(folder) is not ("bin" or "obj"))
            .ToDictionary(folder => folder, Source);
        var uses = sources.ToDictionary(
            folder => folder.Key,
            folder => Names(Use(), folder.Value).Except(Names(Declaration(), folder.Value)).ToList()
        );
        foreach (var (owner, source) in sources)
        {
            var declared = Names(Declaration(), source).Except(["Study", "AnalysisResults"]).ToList();
            foreach (var (user, used) in uses.Where(folder => folder.Value.Intersect(declared).Any()))
            {
                var stale = Covering(user).Except(Covering(owner)).ToList();
                var name = used.Intersect(declared).First();
                Assert.True(stale.Count == 0, $"{user} uses {name}, but the key of {Wording.List(stale)} lacks {owner}.");
            }
        }
    }

    private static IEnumerable<string> Covering(string folder) =>
        Kinds.Where(kind => kind.Value.Areas.Any(area => area.Label == Ingredient.Code + folder)).Select(kind => kind.Key);

    /// <summary>A folder's code without its comments.</summary>
    private static string Source(string folder) =>
        string.Join(
            '\n',
            Directory
                .GetFiles(Repository.File($"src/{folder}"), "*.cs", SearchOption.AllDirectories)
                .SelectMany(File.ReadLines)
                .Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal))
        );

    private static IEnumerable<string> Names(Regex pattern, string source) =>
        pattern.Matches(source).Select(match => match.Groups["name"].Value);

    [GeneratedRegex(@"(?m)^(public|internal) [a-z ]*(class|record|struct) (?<name>[A-Z]\w+)")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"new (?<name>[A-Z]\w+)|(?<![.\w])(?<name>[A-Z]\w+)\s*\.[A-Z]\w*\(")]
    private static partial Regex Use();
}
