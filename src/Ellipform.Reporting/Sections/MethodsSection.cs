namespace Ellipform.Reporting;

/// <summary>What templates know as <c>methods</c>: the settings that the analysis really used.</summary>
internal sealed partial class MethodsSection
{
    private static readonly string[][] PrintedConstants =
    [
        ["Uniform on the sphere", "1", @"\frac{1}{3}"],
        ["Gaussian", "1", "1"],
        ["Kotz", @"\frac{\Gamma[(2N+1)/2s]}{r^{1/s}\,\Gamma[(2N-1)/2s]}", @"\frac{\Gamma[(2N+3)/2s]}{3r^{2/s}\,\Gamma[(2N-1)/2s]}"],
        ["t", @"\frac{m}{m-2}", @"\frac{m^2}{(m-2)(m-4)}"],
        ["Pearson II", @"\frac{1}{2m+3}", @"\frac{1}{(2m+3)(2m+5)}"],
        ["Pearson VII", @"\frac{m}{2N-3}", @"\frac{m^2}{(2N-3)(2N-5)}"],
    ];

    private readonly ReportContext report;

    public MethodsSection(ReportContext report)
    {
        this.report = report;
        var (study, analysis, models) = (report.Study, report.Analysis, report.Tables.Fits!.Models);
        var model = study.Models.First(entry => entry.Name == analysis.Selection.Choice.Model).Model;
        (Law, Axes, Estimator, Gaussian) = (
            model.Law.Description,
            Spelling.Of(model.Axes),
            Spelling.Of(model.Estimator),
            model.Law is GaussianLaw
        );
        (Replicates, DetailReplicates) = (
            Wording.Whole(study.Replicates),
            Wording.Whole(Math.Min(study.Replicates, study.DetailReplicates))
        );
        (Seed, Level) = (study.Seed, Show.Level(study.Level));
        FormIntervals = study.FormIntervals;

        Signs =
        [
            .. study
                .Models.Where(entry => entry.Signs is not null)
                .GroupBy(entry =>
                    Wording.List(
                        entry.Signs!.Select(given =>
                            $"({string.Join(", ", given.Signs.Select(sign => sign > 0 ? "+" : "−"))}) in {given.Group.Name}"
                        )
                    )
                )
                .Select(same => $"for {Wording.List(same.Select(entry => entry.Name))}, {same.Key}"),
        ];
        var worst = analysis
            .Fits.Where(fit => study.Models.Any(entry => entry.Name == fit.Model && entry.Candidate))
            .MaxBy(fit => OffDiagonal(fit.Estimate))!;
        var pairs = LandmarkPair.Count(report.Data.Landmarks.Count);
        MostNegative =
            OffDiagonal(worst.Estimate) == 0
                ? null
                : report.Say(
                    "words_most_negative",
                    new { Count = OffDiagonal(worst.Estimate), Of = pairs, worst.Model, worst.Group }
                );
        Negated =
        [
            .. analysis
                .Fits.Where(fit => fit.Kronecker.Caveats.Any(caveat => caveat.Code == "negated-factors"))
                .Select(fit => fit.Model)
                .Distinct(),
        ];

        LawTable = new(
            "laws",
            report.Say("caption_laws"),
            [new("Law", ColumnKind.Text), new("c₀", ColumnKind.Formula), new("κ₀", ColumnKind.Formula)],
            PrintedConstants,
            null
        );
        ModelTable = TableView.Of(
            "models",
            report.Say("caption_models"),
            models,
            models.Rows,
            [
                Column.Text("Model", "model"),
                Column.Text("Law", "law"),
                Column.Text("Axes", "axes"),
                report.Style.FollowsThePaper ? null : Column.Text("Estimator", "estimator"),
                Column.Fixed("p", "dimension", 0),
                Column.Digits("c₀", "c0"),
                Column.Digits("κ₀", "kappa0"),
                Column.Fixed("γ", "gamma", 3),
            ]
        );
    }

    public string Version { get; } = Provenance.Version;

    public string Law { get; }

    public string Axes { get; }

    public string Estimator { get; }

    public bool Gaussian { get; }

    public string Replicates { get; }

    public string DetailReplicates { get; }

    public long Seed { get; }

    public string Level { get; }

    public bool FormIntervals { get; }

    public List<string> Signs { get; }

    public string? MostNegative { get; }

    public List<string> Negated { get; }

    public TableView LawTable { get; }

    public TableView? ModelTable { get; }

    private static int OffDiagonal(FormEstimate estimate) => estimate.Inadmissible.Count(pair => pair.From != pair.To);
}
