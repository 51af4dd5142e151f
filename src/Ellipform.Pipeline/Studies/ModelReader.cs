namespace Ellipform.Pipeline;

/// <summary>Reads [[model]] tables, and the law of a [[scenario]].</summary>
internal static class ModelReader
{
    public static readonly string[] LawKeys = ["law", .. LawList.Parameters, "axes"];

    private enum CorrectedEstimator
    {
        Distance,
        Gram,
    }

    public static List<ModelEntry> Models(TomlSection root, Method method)
    {
        var models = root.Each("model", entry => Entry(entry, method));
        if (models.Count == 0)
            return [new ModelEntry("Gaussian", Model.Gaussian with { Estimator = MethodRules.Of(method).Estimator })];
        StudyReader.RequireDistinct(models.Select(model => new Mention(model.Name, model.Line)), "model", root["model"]!.File);
        return models.Exists(model => model.Candidate)
            ? models
            : throw root["model"]!.Error("No model is a candidate.", "Remove candidate = false from at least one.");
    }

    public static Model LawAndAxes(TomlValue entry)
    {
        var section = entry.Section();
        var law = section["law"] is { } named ? named.Located(() => LawList.Named(named.Text())) : LawList.All[0];
        var parameters = law.Parameters;
        if (section.Values.FirstOrDefault(value => LawList.Parameters.Contains(value.Key) && !parameters.Contains(value.Key)) is { } stray)
        {
            throw stray.Error(
                $"The {law.Name} law has no parameter {stray.Key}.",
                parameters.Length == 0 ? "Remove it, or set law." : $"It takes {Wording.List(parameters)}."
            );
        }

        var values = Array.ConvertAll(parameters, parameter => section.Required(parameter).Number());
        var made = (parameters.Length == 1 ? section[parameters[0]]! : entry).Located(() => law.Make(values));
        return new(made, section["axes"]?.Choice<Axes>() ?? Axes.Dependent);
    }

    private static ModelEntry Entry(TomlValue entry, Method method)
    {
        var section = entry.Section(["name", "estimator", "candidate", "test", "signs", .. LawKeys]);
        var rules = MethodRules.Of(method);
        if (section.Values.FirstOrDefault(value => value.Key is "estimator" or "signs" && value.Key != rules.ModelKey) is { } misplaced)
            throw misplaced.Error(
                $"{misplaced.Key} has no meaning under the {Spelling.Of(method)} method.",
                "Remove it, or change method."
            );

        var model = LawAndAxes(entry) with
        {
            Estimator = section["estimator"]?.Choice<CorrectedEstimator>() == CorrectedEstimator.Gram ? Estimator.Gram : rules.Estimator,
        };
        var name = section["name"]?.Mention().Name ?? model.Law.Description;
        if (name is GroupShapes.Bookstein or GroupShapes.Frechet or GroupShapes.ProcrustesMean)
            throw section["name"]!.Error($"\"{name}\" names a reference mean in the tables.", "Give the model another name.");
        return new(
            name,
            model,
            section["candidate"]?.Switch() ?? true,
            section["test"]?.Switch() ?? false,
            section["signs"]?.Section().Named.Select(Signs).ToList(),
            entry.Line
        );
    }

    private static AxisSigns Signs(TomlValue value) =>
        value.Text().All(sign => sign is '+' or '-')
            ? new(new(value.Key, value.Line), [.. value.Text().Select(sign => sign == '+' ? 1 : -1)])
            : throw value.Error($"The signs of {value.Key} are \"{value.Text()}\".", "Write one + or - for each axis, such as \"+-\".");
}
