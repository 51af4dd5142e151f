using OxyPlot;

namespace Ellipform.Reporting;

/// <summary>Figures in landmark space: specimens, mean forms, and the distances that differ. All share one frame.</summary>
internal sealed class FormFigures
{
    private const int MostPoints = 3_000,
        MostLabels = 60,
        MostLinks = 40,
        MostPanels = 12,
        UncertainLinks = 5;

    private readonly StudyResults results;
    private readonly AnalysisResults analysis;
    private readonly ReadOnlyMatrix frame;
    private readonly List<LandmarkPair> outline;

    public FormFigures(StudyResults results, AnalysisResults analysis)
    {
        (this.results, this.analysis) = (results, analysis);
        var names = results.Data.Landmarks.ToList();
        outline =
        [
            .. results.Study.Report.Outline.SelectMany(path =>
                path.Zip(path.Skip(1), (from, to) => LandmarkPair.Of(names.IndexOf(from.Name), names.IndexOf(to.Name)))
            ),
        ];

        // 2D figures stand as the first specimen was digitised; 3D ones are seen along the principal axes.
        frame = analysis.Shapes[0].Procrustes ?? analysis.Fit(analysis.Selection.Choice.Model, Groups[0].Name).Estimate.MeanForm;
        if (IsSolid)
            frame = Procrustes.HandedLike(frame.ToMatrix().TransposeAndMultiply(frame.ToMatrix().Svd().VT), frame);
    }

    private IReadOnlyList<Sample> Groups => results.Data.Groups;

    private int K => results.Data.Landmarks.Count;

    private bool IsSolid => results.Data.Dimensions == 3;

    private double MarkerSize => K > Scene.FewLandmarks ? 1.5 : 2.3;

    private string ViewNote =>
        (IsSolid ? " Three orthogonal views." : "") + (K > Scene.FewLandmarks ? " Labels that would overlap are left out." : "");

    public Figure Specimens()
    {
        var published = results.Study.Method == Method.Published;
        var (groups, perGroup) = (
            Groups.Take(MostPanels).ToList(),
            Math.Max(3, MostPoints / K / (IsSolid ? Math.Min(Groups.Count, MostPanels) : 1))
        );
        ReadOnlyMatrix Mean(int group) =>
            published && analysis.Shapes[group].Procrustes is { } mean
                ? Procrustes.Align(mean, frame)
                : Form(analysis.Selection.Choice.Model, groups[group].Name);
        Layer Cloud(int group)
        {
            var (sample, mean) = (groups[group], Mean(group));
            var drawn = Spacing.Evenly(sample.Count, perGroup);
            var aligned = drawn.SelectMany(specimen => Procrustes.Align(sample[specimen], mean).Values);
            return new(
                new(drawn.Length * K, sample.Dimensions, [.. aligned]),
                Palette.Tint(Palette.Colour(group), 0.45),
                K > Scene.FewLandmarks ? 0.6 : 0.9,
                MarkerType.Square
            );
        }

        var indices = Enumerable.Range(0, groups.Count).ToList();
        var scenes = new Lazy<List<Scene>>(() =>
            IsSolid
                ? [new(null, [.. indices.Select(Cloud), .. indices.Select(group => Outlined(Mean(group), group))], Mean(0), Labels())]
                : indices.ConvertAll(group => new Scene(
                    groups[group].Name,
                    [Cloud(group), Outlined(Mean(group), group) with { Colour = Palette.Ink, Size = 1.3, Marker = MarkerType.Circle }],
                    Mean(group),
                    Labels()
                ))
        );
        return Of(
            "specimens",
            $"The specimens (small marks), each turned and shifted onto its group's {(published ? "Procrustes mean" : "mean form")} for display."
                + (groups.Exists(group => group.Count > perGroup) ? $" At most {perGroup} specimens of each group are drawn." : "")
                + (Groups.Count > MostPanels ? $" The first {MostPanels} groups are drawn." : "")
                + ViewNote,
            scenes,
            IsSolid ? Palette.Key(groups.Select(group => group.Name)) : []
        );
    }

    public Figure MeanForms(ModelEntry model)
    {
        var groups = Groups.Take(MostPanels).Select(group => group.Name).ToList();
        return Of(
            $"mean-forms {model.Name}",
            $"Mean forms under {model.Name}, turned onto one another without scaling. The law is {model.Model.Law.Description}, with "
                + $"{Spelling.Of(model.Model.Axes)} axes.{ViewNote}",
            new(() =>
                [
                    new(
                        null,
                        [.. groups.Select((group, index) => Outlined(Form(model.Name, group), index))],
                        Form(model.Name, groups[0]),
                        Labels()
                    ),
                ]
            ),
            Palette.Key(groups)
        );
    }

    /// <summary>The denominator's mean form, with the distances that depart most from the overall size ratio.</summary>
    public Figure Differences(ComparisonResult comparison, string name, string subject)
    {
        var (form, size) = (Form(comparison.Model, comparison.Denominator[^1]), comparison.Result.SizeRatio.Value);
        var departing = Departures.Distances(comparison.Result);
        var drawn = (departing.Count > 0 ? departing : comparison.Result.Ratios.Where(pair => pair.Value is not null))
            .OrderByDescending(pair => Math.Abs(Math.Log(pair.Value!.Value / size)))
            .Take(departing.Count > 0 ? MostLinks : UncertainLinks)
            .ToList();
        OxyColor Colour(bool longer) => Palette.Tint(longer ? Palette.Longer : Palette.Shorter, departing.Count > 0 ? 0 : 0.5);
        var ends = drawn.SelectMany(pair => new[] { pair.Pair.From, pair.Pair.To }).ToList();
        Layer Links(bool longer) =>
            new(form, Colour(longer), 0)
            {
                Links = [.. drawn.Where(pair => pair.Value > size == longer).Select(pair => pair.Pair)],
                Thickness = K > Scene.FewLandmarks ? 0.7 : 1.4,
                Line = longer ? LineStyle.Solid : LineStyle.Dash,
            };
        return Of(
            $"differences {name}",
            $"Shape of {subject}. On the mean form of {comparison.Denominator[^1]}, "
                + (
                    departing.Count == 0
                        ? $"pale colour marks the {drawn.Count} most extreme distances, but they may be chance: every simultaneous interval includes"
                        : $"colour marks {(drawn.Count < departing.Count ? $"the {drawn.Count} most extreme of " : "")}the {Wording.Count(departing.Count, "distance")} whose simultaneous interval excludes"
                )
                + $" the overall size ratio, {Show.Fixed(size, 3)}.{ViewNote}",
            new(() =>
                [
                    new(
                        null,
                        [
                            Outlined(form, 0) with
                            {
                                Colour = Palette.Tint(Palette.Grey, 0.4),
                                Size = 0,
                            },
                            Links(true),
                            Links(false),
                            new(form, Palette.Ink, MarkerSize * 0.8),
                        ],
                        form,
                        Labels(landmark => -ends.Count(end => end == landmark))
                    ),
                ]
            ),
            [new("relatively longer", Colour(true)), new("relatively shorter", Colour(false), Line: LineStyle.Dash)]
        );
    }

    private Figure Of(string name, string caption, Lazy<List<Scene>> scenes, IReadOnlyList<KeyEntry> key) =>
        new(name, caption, () => Scene.Draw(scenes.Value, results.Study.Report.Units, key), IsSolid ? () => scenes.Value[0] : null);

    private ReadOnlyMatrix Form(string model, string group) => Procrustes.Align(analysis.Fit(model, group).Estimate.MeanForm, frame);

    private Layer Outlined(ReadOnlyMatrix form, int series) =>
        new(form, Palette.Colour(series), MarkerSize, Palette.Marker(series)) { Links = outline };

    private List<(int Row, string Name)> Labels(Func<int, int>? rank = null) =>
        [
            .. Enumerable
                .Range(0, K)
                .OrderBy(rank ?? (landmark => landmark % (K / MostLabels + 1)))
                .Take(MostLabels)
                .Select(landmark => (landmark, results.Data.Landmarks[landmark])),
        ];
}
