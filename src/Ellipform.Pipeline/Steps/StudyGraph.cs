namespace Ellipform.Pipeline;

/// <summary>What every stage needs to declare its steps: the study, the runner, and the groups with their hashes.</summary>
internal sealed class StudyGraph(Study study, StepRunner runner, RunOptions options, Dataset data)
{
    private readonly Dictionary<Sample, Ingredient> hashes = [];

    public Study Study => study;

    public StepRunner Runner => runner;

    public RunOptions Options => options;

    public Dataset Data => data;

    public SizeChoice Sizes
    {
        get
        {
            try
            {
                return field ??= SizeChoice.Of(study, data.Groups);
            }
            catch (InputException error)
            {
                throw At()(error);
            }
        }
    }

    public static Ingredient IngredientOf(Sample group) => new($"group {group.Name}", Digest.Of(group));

    /// <summary>Every specimen's identity and attributes, as the input of a step that may read any.</summary>
    public static Ingredient RecordsOf(IReadOnlyList<Sample> groups) =>
        new("the specimens' attributes", Digest.Of(Json.Text(groups.Select(group => group.Records))));

    /// <summary>The position of a name that the study mentions, or an error at its line that suggests the nearest.</summary>
    public static int IndexOf(Study study, Mention mention, IReadOnlyList<string> names, string kind) =>
        names.ToList().IndexOf(mention.Among(names)) is >= 0 and var index
            ? index
            : throw study.Error(mention.Line, $"There is no {kind} \"{mention.Name}\".", Spelling.Suggest(mention.Name, names));

    public Ingredient Ingredient(Sample group) => hashes.TryGetValue(group, out var known) ? known : hashes[group] = IngredientOf(group);

    public Sample Group(Mention mention) => data.Groups[IndexOf(study, mention, [.. data.Groups.Select(group => group.Name)], "group")];

    public int Landmark(Mention mention) => IndexOf(study, mention, data.Landmarks, "landmark");

    /// <summary>The positions of a subset's landmarks, in the data's order.</summary>
    public List<int> Landmarks(SubsetEntry subset) =>
        subset.Landmarks.Count > data.Dimensions
            ? [.. subset.Landmarks.Select(Landmark).Order()]
            : throw study.Error(
                subset.Name.Line,
                $"Subset {subset.Name.Name} has {Wording.Count(subset.Landmarks.Count, "landmark")}.",
                $"Give at least {data.Dimensions + 1}."
            );

    /// <summary>One attribute of every specimen, as the input of a step that reads it.</summary>
    public Ingredient Attribute(string name)
    {
        var values = data.Groups.SelectMany(group => group.Records).Select(record => record.Attributes.GetValueOrDefault(name));
        return new Ingredient($"attribute {name}", Digest.Of(string.Join('\0', values)));
    }

    /// <summary>The selected model, and those marked test = true.</summary>
    public List<ModelEntry> TestedModels(AnalysisResults estimates) =>
        [.. study.Models.Where(model => model.Test || model.Name == estimates.Selection.Choice.Model)];

    public BootstrapOptions BootstrapOptions(ModelEntry model, TestSettings tests, string step) =>
        new()
        {
            Model = model.Model,
            Replicates = study.Replicates,
            DetailReplicates = Math.Min(study.Replicates, study.DetailReplicates),
            Level = study.Level,
            Seed = study.Seed,
            Stream = step,
            TNull = tests.TNull,
            Reference = study.Rules.Reference,
            Intervals = tests.Intervals,
            LogShapeDifference = tests.ShapeLog,
            ScaleModel = Sizes.Scaled,
        };

    public FlipOptions FlipOptions(string step) =>
        new()
        {
            Replicates = study.Replicates,
            Level = study.Level,
            Seed = study.Seed,
            Stream = step,
        };

    /// <summary>Points an analysis's refusal at a line of the study, or else at the data.</summary>
    public Func<InputException, InputException> At(int? line = null) =>
        error => study.Locate(error, line ?? (study.Data.Count > 0 ? study.Data[0].File.Line : null));
}
