using Ellipform.Formats;

namespace Ellipform.Pipeline;

/// <summary>Reads a study file, checking all that can be checked without the data.</summary>
public static class StudyReader
{
    private static readonly string[] CommonKeys =
    [
        "kind",
        "title",
        "seed",
        "replicates",
        "level",
        "claims",
        "data",
        "landmarks",
        "specimens",
        "groups",
        "scaling",
        "size_variation",
        "report",
    ];

    /// <summary>Of a study that estimates from data, besides those of its analyses.</summary>
    private static readonly string[] EstimationKeys =
    [
        "method",
        "control",
        "select_by",
        "covariance_distance",
        "baseline",
        "detail_replicates",
        "form_intervals",
        "model",
        .. TestSettingsReader.Keys,
    ];

    public static Study Read(string file) =>
        File.Exists(file)
            ? Parse(TextFile.Read(file), file)
            : throw new InputException("There is no such study file.", "Check the path, or write one with `ellipform init DATA`.", file);

    public static Study Parse(string text, string file)
    {
        var root = TomlSection.Parse(text, file);
        var kind = root["kind"]?.Choice<StudyKind>() ?? StudyKind.Analysis;
        root.Allowing(KeysOf(kind));
        var defaults = new Study { Name = NameOf(file), File = file };
        var study = defaults with
        {
            Title = root["title"]?.Text(),
            Seed = root["seed"]?.Long() ?? defaults.Seed,
            Replicates = root["replicates"]?.Whole(1, Limits.Replicates) ?? defaults.Replicates,
            Level = root["level"] is { } level ? Level(level) : defaults.Level,
            Claims = root.Each("claims", claims => claims.Path()),
            Data = root.Each("data", Data),
            Landmarks = Filter(root["landmarks"]),
            Specimens = Filter(root["specimens"], kind == StudyKind.Analysis ? ["individual"] : []),
            Groups = Filter(root["groups"]),
            Scaling = root["scaling"] is { } scaling ? Scaling(scaling) : null,
            SizeVariation = root["size_variation"]?.Choice<SizeVariation>() ?? defaults.SizeVariation,
            Report = root["report"] is { } report ? Report(report) : new(),
        };
        study = kind == StudyKind.Analysis ? Estimation(root, study) : study;
        study = AnalysisList.For(kind).Aggregate(study, (soFar, analysis) => analysis.Read(root, soFar));
        return study.Data.Count > 0 || study.Simulation?.Population.MeanForm is not null
            ? study
            : throw study.Error(1, "The study names no data.", "Add the two lines [[data]] and file = \"landmarks.csv\".");
    }

    /// <summary>The file's name without its extension, or its folder's name if that is just "study".</summary>
    public static string NameOf(string file)
    {
        var stem = Path.GetFileNameWithoutExtension(file);
        return stem == "study" && Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(file))) is { Length: > 0 } folder ? folder : stem;
    }

    internal static bool IsTopLevelKey(string key) => KeysOf(StudyKind.Analysis).Contains(key);

    internal static void RequireDistinct(IEnumerable<Mention> names, string kind, string? file)
    {
        if (names.GroupBy(name => name.Name).FirstOrDefault(same => same.Count() > 1) is { } repeated)
            throw new InputException(
                $"The {kind} \"{repeated.Key}\" appears twice.",
                "Keep one, or give them different names.",
                file,
                repeated.Last().Line
            );
    }

    private static string[] KeysOf(StudyKind kind) =>
        [
            .. CommonKeys,
            .. kind == StudyKind.Analysis ? EstimationKeys : [],
            .. AnalysisList.For(kind).SelectMany(analysis => analysis.Keys),
        ];

    private static Study Estimation(TomlSection root, Study study)
    {
        var method = root["method"]?.Choice<Method>() ?? study.Method;
        var rules = MethodRules.Of(method);
        if (!rules.HasScaleModel && study.SizeVariation == SizeVariation.Scale)
            throw root["size_variation"]!.Error($"The {Spelling.Of(method)} method has no scale model.", "Remove it, or change method.");
        return study with
        {
            Method = method,
            SizeVariation = rules.HasScaleModel ? study.SizeVariation : SizeVariation.Noise,
            Tests = TestSettingsReader.Read(root, rules.Tests),
            DetailReplicates = root["detail_replicates"]?.Whole(1, Limits.Replicates) ?? study.DetailReplicates,
            Models = ModelReader.Models(root, method),
            Control = root["control"]?.Mention(),
            SelectBy = root["select_by"]?.Choice<Criterion>() ?? rules.SelectBy,
            CovarianceDistance = root["covariance_distance"]?.Choice<CovarianceMetric>() ?? study.CovarianceDistance,
            Baseline = root["baseline"] is { } baseline ? TwoLandmarks(baseline) : null,
            FormIntervals = root["form_intervals"]?.Switch() ?? study.FormIntervals,
        };
    }

    internal static List<Mention> TwoLandmarks(TomlValue value)
    {
        var two = value.Two("two landmarks").ConvertAll(item => item.Mention());
        return two[0].Name != two[1].Name
            ? two
            : throw value.Error($"{value.Key} names landmark {two[0].Name} twice.", "Name two different landmarks.");
    }

    private static double Level(TomlValue level) =>
        level.Number() is >= 0.5 and < 1
            ? level.Number()
            : throw level.Error($"level is {level.Word()}.", "Give the confidence level as a share from 0.5 to below 1, such as 0.95.");

    private static DataEntry Data(TomlValue value)
    {
        var entry = value.Section(["file", .. ReadOptionKey.All.Select(option => option.Key)]);
        var options = new ReadOptions();
        foreach (var option in ReadOptionKey.All)
        {
            if (entry[option.Key] is { } given)
                options = given.Located(() => option.Set(options, given));
        }
        return new(entry.Required("file").Path(), options);
    }

    private static NameFilter Filter(TomlValue? value, params string[] otherKeys)
    {
        var filter = value?.Section(["include", "exclude", "rename", .. otherKeys]);
        return new(
            filter?["include"]?.Mentions(),
            filter?["exclude"]?.Mentions(),
            filter?["rename"]?.Section().Named.Select(name => new Renaming(new(name.Key, name.Line), name.Mention().Name)).ToList()
        );
    }

    private static ScalingEntry? Scaling(TomlValue value)
    {
        var section = value.Section("by", "constant", "between");
        if (section.Required("by").Content is "none")
            return null;
        var by = section.Required("by").Choice<SizeMeasure>();
        section.Allowing(
            by switch
            {
                SizeMeasure.Constant => ["by", "constant"],
                SizeMeasure.Distance => ["by", "between"],
                _ => ["by"],
            }
        );
        return new(
            by,
            by == SizeMeasure.Constant ? section.Required("constant").Positive() : 1,
            by == SizeMeasure.Distance ? TwoLandmarks(section.Required("between")) : null,
            section.Line
        );
    }

    private static ReportSettings Report(TomlValue value)
    {
        var section = value.Section(
            "authors",
            "abstract",
            "data",
            "references",
            "units",
            "outline",
            "figure_models",
            "shape_group",
            "shape_model",
            "templates",
            "pdf",
            "rows",
            "comparisons"
        );
        var defaults = new ReportSettings();
        return new()
        {
            Authors = section.Each("authors", author => author.Text()),
            Abstract = section["abstract"]?.Text(),
            Data = section["data"]?.Text(),
            References = section.Each("references", reference => reference.Text()),
            Units = section["units"]?.Text(),
            Outline = section["outline"] is { } outline ? Outline(outline) : [],
            FigureModels = section["figure_models"]?.Mentions(),
            ShapeGroup = section["shape_group"]?.Mention(),
            ShapeModel = section["shape_model"]?.Mention(),
            Templates = section["templates"]?.Path(),
            Pdf = section["pdf"]?.Switch() ?? defaults.Pdf,
            Rows = section["rows"]?.Whole(1, 2_000) ?? defaults.Rows,
            Comparisons = section["comparisons"]?.Whole(0, 200) ?? defaults.Comparisons,
        };
    }

    /// <summary>One list is a closed outline; a list of lists holds open paths.</summary>
    private static List<IReadOnlyList<Mention>> Outline(TomlValue outline) =>
        outline.Items().Exists(item => item.IsList)
            ? [.. outline.Items().Select(path => path.Mentions())]
            :
            [
                [.. outline.Mentions(), .. outline.Mentions().Take(1)],
            ];
}
