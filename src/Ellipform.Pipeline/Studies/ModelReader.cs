namespace Ellipform.Pipeline;

/// <summary>Reads [[model]] tables, and the law of a [[scenario]].</summary>
internal static class ModelReader
{
    public static readonly string[] LawKeys = ["law", "N", "r", "s", "m", "axes"];

    private enum Law
    {
        Gaussian,
        Kotz,
        T,
        Pearson2,
        Pearson7,
        Uniform,
    }

    private enum CorrectedEstimator
    {
        Distance,
        Gram,
    }

    public static List<ModelEntry> Models(TomlSection root, Method method)
    {
        var models = root.Each("model", entry => Entry(entry, method));
        if (models.Count == 0)
            return
            [
                new("Gaussian", Model.Gaussian with { Estimator = method == Method.Published ? Estimator.Published : Estimator.Distance }),
            ];
        StudyReader.RequireDistinct(models.Select(model => new Mention(model.Name, model.Line)), "model", root["model"]!.File);
        return models.Exists(model => model.Candidate)
            ? models
            : throw root["model"]!.Error("No model is a candidate.", "Remove candidate = false from at least one.");
    }

    public static Model LawAndAxes(TomlValue entry)
    {
        var section = entry.Section();
        var law = section["law"]?.Choice<Law>() ?? Law.Gaussian;
        string[] parameters = law switch
        {
            Law.Kotz => ["N", "r", "s"],
            Law.T or Law.Pearson2 => ["m"],
            Law.Pearson7 => ["N", "m"],
            _ => [],
        };
        if (section.Values.FirstOrDefault(value => value.Key is "N" or "r" or "s" or "m" && !parameters.Contains(value.Key)) is { } stray)
        {
            throw stray.Error(
                $"The {Spelling.Of(law)} law has no parameter {stray.Key}.",
                parameters.Length == 0 ? "Remove it, or set law." : $"It takes {Wording.List(parameters)}."
            );
        }

        var values = Array.ConvertAll(parameters, parameter => section.Required(parameter).Number());
        var made = (parameters.Length == 1 ? section[parameters[0]]! : entry).Located(() =>
            law switch
            {
                Law.Kotz => new KotzLaw(values[0], values[1], values[2]),
                Law.T => new StudentLaw(values[0]),
                Law.Pearson2 => new PearsonIILaw(values[0]),
                Law.Pearson7 => new PearsonVIILaw(values[0], values[1]),
                Law.Uniform => new UniformLaw(),
                _ => EllipticalLaw.Gaussian,
            }
        );
        return new(made, section["axes"]?.Choice<Axes>() ?? Axes.Dependent);
    }

    private static ModelEntry Entry(TomlValue entry, Method method)
    {
        var section = entry.Section(["name", "estimator", "candidate", "test", "signs", .. LawKeys]);
        var published = method == Method.Published;
        if (section[published ? "estimator" : "signs"] is { } misplaced)
            throw misplaced.Error(
                $"{misplaced.Key} has no meaning under the {Spelling.Of(method)} method.",
                "Remove it, or change method."
            );

        var model = LawAndAxes(entry) with
        {
            Estimator =
                published ? Estimator.Published
                : section["estimator"]?.Choice<CorrectedEstimator>() == CorrectedEstimator.Gram ? Estimator.Gram
                : Estimator.Distance,
        };
        var name = section["name"]?.Mention().Name ?? model.Law.Description;
        if (name is GroupShapes.Bookstein or GroupShapes.Frechet or GroupShapes.ProcrustesMean)
            throw section["name"]!.Error($"\"{name}\" names a reference mean in the tables.", "Give the model another name.");
        return new(
            name,
            model,
            section["candidate"]?.Switch() ?? true,
            section["test"]?.Switch() ?? false,
            section["signs"]?.Section().Values.Select(Signs).ToList(),
            entry.Line
        );
    }

    private static AxisSigns Signs(TomlValue value) =>
        value.Text().All(sign => sign is '+' or '-')
            ? new(new(value.Key, value.Line), [.. value.Text().Select(sign => sign == '+' ? 1 : -1)])
            : throw value.Error($"The signs of {value.Key} are \"{value.Text()}\".", "Write one + or - for each axis, such as \"+-\".");
}
