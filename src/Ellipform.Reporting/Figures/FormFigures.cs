using OxyPlot;

namespace Ellipform.Reporting;

/// <summary>A distance that is longer or shorter than the overall size would make it.</summary>
internal readonly record struct Change(LandmarkPair Pair, bool Longer);

/// <summary>Figures in landmark space: specimens, mean forms, and the distances that differ. All share one frame.</summary>
internal sealed class FormFigures
{
    private const int MostPoints = 3_000,
        MostLabels = 60,
        MostPanels = 12;

    private readonly ReportContext report;
    private readonly AnalysisResults analysis;
    private readonly ReadOnlyMatrix frame;
    private readonly List<LandmarkPair> outline;

    public FormFigures(ReportContext report)
    {
        (this.report, analysis) = (report, report.Analysis);
        var names = report.Data.Landmarks.ToList();
        outline =
        [
            .. report.Study.Report.Outline.SelectMany(path =>
                path.Zip(path.Skip(1), (from, to) => LandmarkPair.Of(names.IndexOf(from.Name), names.IndexOf(to.Name)))
            ),
        ];

        // 2D figures stand as the first specimen was digitised; 3D ones are seen along the principal axes.
        frame = analysis.Shapes[0].Procrustes ?? analysis.Fit(analysis.Selection.Choice.Model, Groups[0].Name).Estimate.MeanForm;
        if (IsSolid)
            frame = Procrustes.HandedLike(frame.ToMatrix().TransposeAndMultiply(frame.ToMatrix().Svd().VT), frame);
    }

    private IReadOnlyList<Sample> Groups => analysis.Sizes?.Groups ?? report.Data.Groups;

    private int K => report.Data.Landmarks.Count;

    private bool IsSolid => report.Data.Dimensions == 3;

    private double MarkerSize => K > Scene.FewLandmarks ? 1.5 : 2.3;

    private string ViewNote => report.Say("words_views", new { Solid = IsSolid, Crowded = K > Scene.FewLandmarks });

    public Figure Specimens()
    {
        var published = report.Style.FollowsThePaper;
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
            report.Say(
                "caption_specimens",
                new
                {
                    OnProcrustes = published,
                    Scaled = analysis.Sizes?.Scaled,
                    MostSpecimens = groups.Exists(group => group.Count > perGroup) ? perGroup : (int?)null,
                    MostGroups = Groups.Count > MostPanels ? MostPanels : (int?)null,
                }
            ),
            scenes,
            IsSolid ? Palette.Key(groups.Select(group => group.Name)) : []
        );
    }

    public Figure MeanForms(ModelEntry model)
    {
        var groups = Groups.Take(MostPanels).Select(group => group.Name).ToList();
        Scene Overlaid() =>
            new(
                Title: null,
                Layers: [.. groups.Select((group, index) => Outlined(Form(model.Name, group), index))],
                Labelled: Form(model.Name, groups[0]),
                Labels()
            );
        var facts = new { Model = model.Name, Law = model.Model.Law.Description, Axes = Spelling.Of(model.Model.Axes) };
        return Of($"mean-forms {model.Name}", report.Say("caption_mean_forms", facts), new(() => [Overlaid()]), Palette.Key(groups));
    }

    /// <summary>A group's mean form under the selected model.</summary>
    public ReadOnlyMatrix MeanFormOf(string group) => analysis.Fit(analysis.Selection.Choice.Model, group).Estimate.MeanForm;

    /// <summary>A mean form, with distances that are relatively longer or shorter drawn on it.</summary>
    /// <param name="pale">For distances that may be chance.</param>
    /// <param name="meanings">What the key calls the two kinds of distance, if not relatively longer and shorter.</param>
    public Figure Differences(
        string name,
        string caption,
        ReadOnlyMatrix on,
        IReadOnlyList<Change> changes,
        bool pale,
        (string Longer, string Shorter)? meanings = null
    )
    {
        var form = Procrustes.Align(on, frame);
        var (longer, shorter) = (Palette.Tint(Palette.Longer, pale ? 0.5 : 0), Palette.Tint(Palette.Shorter, pale ? 0.5 : 0));
        var labels = meanings ?? ("relatively longer", "relatively shorter");
        KeyEntry[] key = [new(labels.Longer, longer), new(labels.Shorter, shorter, Line: LineStyle.Dash)];
        Layer Links(KeyEntry style, IEnumerable<Change> drawn) =>
            new(form, style.Colour, Size: 0)
            {
                Links = [.. drawn.Select(change => change.Pair)],
                Thickness = K > Scene.FewLandmarks ? 0.7 : 1.4,
                Line = style.Line,
            };
        Scene Marked() =>
            new(
                Title: null,
                Layers:
                [
                    new Layer(form, Palette.Tint(Palette.Grey, 0.4), Size: 0) { Links = outline },
                    Links(key[0], changes.Where(change => change.Longer)),
                    Links(key[1], changes.Where(change => !change.Longer)),
                    new Layer(form, Palette.Ink, MarkerSize * 0.8),
                ],
                Labelled: form,
                Labels(landmark => -changes.Count(change => change.Pair.From == landmark || change.Pair.To == landmark))
            );
        return Of(name, caption, new(() => [Marked()]), key);
    }

    private Figure Of(string name, string caption, Lazy<List<Scene>> scenes, IReadOnlyList<KeyEntry> key) =>
        new(
            name,
            $"{caption} {ViewNote}".TrimEnd(),
            Draw: () => Scene.Draw(scenes.Value, report.Study.Report.Units, key),
            Solid: IsSolid ? () => scenes.Value[0] : null
        );

    private ReadOnlyMatrix Form(string model, string group) => Procrustes.Align(analysis.Fit(model, group).Estimate.MeanForm, frame);

    private Layer Outlined(ReadOnlyMatrix form, int series) =>
        new(form, Palette.Colour(series), MarkerSize, Palette.Marker(series)) { Links = outline };

    private List<(int Row, string Name)> Labels(Func<int, int>? rank = null) =>
        [
            .. Enumerable
                .Range(0, K)
                .OrderBy(rank ?? (landmark => landmark % (K / MostLabels + 1)))
                .Take(MostLabels)
                .Select(landmark => (landmark, report.Data.Landmarks[landmark])),
        ];
}
