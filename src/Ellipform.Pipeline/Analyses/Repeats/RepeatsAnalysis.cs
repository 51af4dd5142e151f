using System.Text.Json.Serialization;

namespace Ellipform.Pipeline;

public sealed partial record Study
{
    /// <summary>The attribute that repeat digitisations share, or "name". It is written under [specimens].</summary>
    [JsonPropertyOrder(1)]
    public Mention? Individual { get; init; }

    /// <summary>The attributes that the designs read, on which specimens must agree before they are averaged.</summary>
    internal List<string> DesignAttributes =>
        [
            .. Designs
                .SelectMany(design => Formula.Parse(design.Formula.Name).Attributes.Append(design.Cluster?.Name.Trim().Trim('`')))
                .OfType<string>(),
        ];
}

/// <summary>Repeat digitisations, averaged before all else.</summary>
internal sealed class RepeatsAnalysis : IAnalysis
{
    public StudyKind Kind => StudyKind.Analysis;

    public IReadOnlyList<string> Keys => [];

    public CodeFingerprint Code => CodeFingerprint.OfAnalysis("Repeats", calls: ["Designs", "Flip", "Inference", "Quality", "Repeats"]);

    public Study Read(TomlSection root, Study study) =>
        root["specimens"]?.Section()["individual"] is not { } value ? study
        : study.Method == Method.Corrected ? study with { Individual = value.Mention() }
        : throw value.Error("The published method does not average repeats.", "Remove individual, or change method.");

    public Dataset Prepare(Study study, StepRunner runner, Dataset data)
    {
        if (study.Individual is not { } mention)
            return data;
        var (individual, side, needed) = (Meant(mention.Name, data), study.Symmetry?.Side?.Name, study.DesignAttributes);
        var mayPool = side is null && GroupsAreOnlyFiles(study, data);
        var step = new Step<PooledRepeats>(
            Stage.Ingest,
            "ingest/repeats",
            [
                .. data.Groups.Select(StudyGraph.IngredientOf),
                StudyGraph.RecordsOf(data.Groups),
                Ingredient.Setting("individual", individual),
                Ingredient.Setting("side", side),
                Ingredient.Setting("the designs' attributes", needed),
                Ingredient.Setting("files may be sessions", mayPool),
            ],
            Code,
            execution =>
            {
                AveragedRepeats Average(IReadOnlyList<Sample> groups) =>
                    RepeatDigitisations.Average(groups, individual, side, needed, execution.Cancellation);
                var (averaged, pools) = (Average(data.Groups), data.Groups.Select(group => new List<Sample> { group }).ToList());
                if (mayPool && averaged.Repeatability is null)
                    pools = Sessions(data.Groups, individual);
                List<List<string>> names = [.. pools.Select(pool => pool.ConvertAll(group => group.Name))];
                return new PooledRepeats(names, names.Count < data.Groups.Count ? Average(Pooled(data.Groups, names)) : averaged);
            }
        )
        {
            Locate = error => study.Locate(error, mention.Line),
        };
        var (pools, repeats) = runner.Run("Averaging repeats", step).Value;

        // Files of repeats are meant to share their groups.
        string[] answered = repeats.Repeatability is null ? ["repeated-names"] : ["repeated-names", "groups-across-files"];
        var warnings = data.Warnings.Where(warning => !answered.Contains(warning.Code));
        return data with
        {
            Groups = repeats.Groups,
            Warnings = [.. warnings, .. repeats.Caveats, .. Notes(study, pools, repeats)],
            Findings = [.. repeats.Findings, .. data.Findings],
            Preparations = [.. data.Preparations, new RepeatsResult(study, Pooled(data.Groups, pools), repeats)],
        };
    }

    public IPlan? Plan(StudyGraph graph) => graph.Data.Prepared<RepeatsResult>() is { Repeats.Repeatability: not null } done ? done : null;

    /// <summary>A column that names the specimens is not among their attributes.</summary>
    private static string Meant(string individual, Dataset data) =>
        data.Files.All(file => file.Notes.Contains($"Specimens are named by column \"{individual}\".", StringComparer.OrdinalIgnoreCase))
            ? RepeatDigitisations.ByName
            : individual;

    /// <summary>Whether nobody said what the groups are, so that each file or folder became one by default.</summary>
    private static bool GroupsAreOnlyFiles(Study study, Dataset data) =>
        study is { Comparisons: [], Growths: [], GrowthDifferences: [], Control: null, Groups.Rename: null }
        && study.Data.All(entry => entry.Options is { Group: null, GroupBy: null })
        && !study.DesignAttributes.Contains("group")
        && !data.Files.Any(file => file.HasOwnGroups)
        && data.Groups.SelectMany(group => group.Records, (group, record) => (record.Source, group.Name))
            .GroupBy(one => one.Source)
            .All(file => file.Distinct().Count() == 1);

    private static List<List<Sample>> Sessions(IReadOnlyList<Sample> groups, string individual)
    {
        var pools = new List<List<Sample>>();
        foreach (var group in groups)
        {
            if (pools.Find(pool => RepeatDigitisations.AreSessions(pool[0], group, individual)) is { } earlier)
                earlier.Add(group);
            else
                pools.Add([group]);
        }
        return pools;
    }

    private static List<Sample> Pooled(IReadOnlyList<Sample> groups, List<List<string>> pools) =>
        pools.ConvertAll(pool => Sample.Concatenate(pool[0], [.. groups.Where(group => pool.Contains(group.Name))]));

    private static IEnumerable<Caveat> Notes(Study study, List<List<string>> pools, AveragedRepeats repeats)
    {
        foreach (var pool in pools.Where(pool => pool.Count > 1))
        {
            yield return new Caveat(
                "sessions-pooled",
                $"{Wording.List(pool)} hold the same individuals in nearly the same form, so they were taken for digitising sessions "
                    + $"of one group, {pool[0]}. To compare them instead, set group_by = \"file\" (--group-by file)."
            );
        }
        if (repeats.Repeatability is null && study.Symmetry?.Side is null)
        {
            var across = repeats.Groups.SelectMany(group => group.Specimens.Distinct()).CountBy(name => name).Any(name => name.Value > 1);
            yield return new Caveat(
                "no-repeats",
                $"No two specimens of a group share their {study.Individual!.Name}, so nothing was averaged."
                    + (across ? " An individual in two groups is no repeat: if those are sessions, give them one `group` (--group)." : "")
            );
        }
    }

    /// <param name="Pools">For each group, the groups as read that it is made of.</param>
    private sealed record PooledRepeats(List<List<string>> Pools, AveragedRepeats Repeats);
}
