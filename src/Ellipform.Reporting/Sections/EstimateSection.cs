namespace Ellipform.Reporting;

/// <summary>What templates know as <c>estimates</c>: mean forms, form matrices and covariances.</summary>
internal sealed class EstimateSection
{
    /// <summary>A larger matrix is left to its heat map and CSV file.</summary>
    private const int LargestMatrix = 10;
    private const int MostGroupsAcross = 3;

    private readonly ReportContext report;

    public EstimateSection(ReportContext report)
    {
        this.report = report;
        var (study, data, analysis, tables, figures) = (report.Study, report.Data, report.Analysis, report.Tables.Fits!, report.Forms);
        var settings = study.Report;
        var selected = analysis.Selection.Choice.Model;
        SpecimenFigure = figures.Specimens();
        MeanFormFigures =
        [
            .. (
                settings.FigureModels?.Select(name => study.Models.First(model => model.Name == name.Name))
                ?? study.Models.Where(model => model.Name == selected || !model.Candidate)
            ).Select(figures.MeanForms),
        ];
        (ShapeModel, ShapeGroup) = (settings.ShapeModel?.Name ?? selected, settings.ShapeGroup?.Name ?? data.Groups[0].Name);
        ShapeTable = Shapes(report.Tables.Selection!.MeanShapes, study, data);
        FormTables =
        [
            .. data
                .Groups.Take(settings.Comparisons + 2)
                .Chunk(MostGroupsAcross)
                .Select(groups => Forms(tables, study, selected, groups, data.Groups.Count))
                .OfType<TableView>(),
        ];
        CorrelationFigures = HeatMaps.Correlations(report);

        var fits = analysis.Fits.Where(fit => fit.Model == selected).ToList();
        Iterations =
        [
            .. fits.Where(fit => fit.Kronecker.Covariance is not null).Select(fit => $"{fit.Kronecker.Iterations} in {fit.Group}"),
        ];
        NotEstimable = [.. fits.Where(fit => fit.Kronecker.Covariance is null).Select(fit => fit.Group)];
        Shrunken = [.. fits.Where(fit => fit.Kronecker.Shrinkage is not null).Select(fit => fit.Group)];
        CorrelationTables =
            data.Landmarks.Count > LargestMatrix || !report.Style.FollowsThePaper
                ? []
                :
                [
                    .. fits.SelectMany(fit =>
                            new[] { Correlations(tables.Covariances, fit, "landmark"), Correlations(tables.Covariances, fit, "axis") }
                        )
                        .OfType<TableView>(),
                ];
        NoiseTable = TableView.Of(
            "noise",
            report.Say("caption_noise", new { Model = selected }),
            tables.Covariances,
            fits,
            [
                new("Group", fit => fit.Group, ColumnKind.Text),
                new("Moment", fit => Show.Digits(Deviation(fit.Estimate.MomentCovariance), 3)),
                new("Kronecker", fit =>
                    fit.Kronecker.Covariance is { } covariance ? Show.Digits(Deviation(covariance.Landmark), 3) : "not estimable"
                ),
                Shrunken.Count == 0 ? null : new("Shrinkage", fit => Show.Digits(fit.Kronecker.Shrinkage, 2)),
                .. NotEstimable.Count == fits.Count
                    ? []
                    : TableCells
                        .AxisNames(data.Dimensions)
                        .Select(
                            (axis, at) =>
                                new Column<GroupFit>($"Along {axis}", fit => Show.Fixed(fit.Kronecker.Covariance?.Axis[at, at], 2))
                        ),
            ],
            settings.Rows
        );
        FitTable = TableView.Of(
            "fits",
            report.Say("caption_fits"),
            tables.Fits,
            tables.Fits.Rows,
            [
                Column.Text("Model", "model"),
                Column.Text("Group", "group"),
                Column.Fixed("Diagonal", "negative_diagonal", 0),
                Column.Fixed("Off-diagonal", "negative_off_diagonal", 0),
                Column.Fixed("Iterations", "iterations", 0),
            ],
            2 * settings.Rows
        );
    }

    public Figure SpecimenFigure { get; }

    public List<Figure> MeanFormFigures { get; }

    public string ShapeModel { get; }

    public string ShapeGroup { get; }

    public TableView? ShapeTable { get; }

    public List<TableView> FormTables { get; }

    public List<Figure> CorrelationFigures { get; }

    public List<TableView> CorrelationTables { get; }

    public List<string> Iterations { get; }

    /// <summary>The groups without a Kronecker covariance.</summary>
    public List<string> NotEstimable { get; }

    /// <summary>The groups whose Kronecker covariance is shrunken.</summary>
    public List<string> Shrunken { get; }

    public TableView? NoiseTable { get; }

    public TableView? FitTable { get; }

    private static double? Deviation(ReadOnlyMatrix covariance) =>
        covariance.ToMatrix().Trace() is >= 0 and var trace ? Math.Sqrt(trace / (covariance.Rows - 1)) : null;

    private TableView? Forms(FitTables tables, Study study, string model, Sample[] groups, int groupCount)
    {
        var source = study.FormIntervals ? tables.FormIntervals : tables.FormMatrices;
        var columns = groups.Select(group => source.Starting(model, group.Name).Take(2 * study.Report.Rows).ToList()).ToList();
        var format = Show.Like(columns.SelectMany(rows => rows).Select(row => row.Number("distance")));
        return TableView.Of(
            $"form-matrix {(groupCount > groups.Length ? groups[0].Name : "")}",
            report.Say(
                "caption_form_matrix",
                new { Model = model, study.Report.Units, Intervals = study.FormIntervals, Level = Show.Level(study.Level) }
            ),
            source,
            Enumerable.Range(0, LandmarkPair.Count(groups[0].LandmarkCount)),
            [
                new("Distance", pair => Column.Pair.Cell(columns[0][pair]), ColumnKind.Text),
                .. groups
                    .Zip(columns)
                    .SelectMany(group =>
                        new Column<int>?[]
                        {
                            new(group.First.Name, pair => format(group.Second[pair].Number("distance"))),
                            study.FormIntervals ? new("Interval", pair => Column.Range("", "", format).Cell(group.Second[pair])) : null,
                        }
                    ),
            ],
            study.Report.Rows
        );
    }

    private TableView? Correlations(Table covariance, GroupFit fit, string between)
    {
        var rows = covariance
            .Starting(fit.Model, fit.Group, $"{between}_correlation")
            .GroupBy(row => row["row"])
            .Select(row => row.ToList())
            .ToList();
        return TableView.Of(
            $"{between}-correlation {fit.Group}",
            report.Say("caption_correlation_table", new { Between = between, fit.Group, fit.Model }),
            covariance,
            rows,
            [
                new(between == "axis" ? "Axis" : "Landmark", row => row[0]["row"], ColumnKind.Text),
                .. rows.Select((other, at) => new Column<List<Row>>(other[0]["row"], row => Show.Fixed(row[at].Number("value"), 7))),
            ]
        );
    }

    private TableView? Shapes(Table shapes, Study study, Dataset data)
    {
        var estimates = new[] { ShapeModel, GroupShapes.Bookstein, GroupShapes.Frechet }
            .Select(estimate => (Name: estimate, Rows: shapes.Starting(estimate, ShapeGroup).ToList()))
            .Where(estimate => estimate.Rows.Count > 0)
            .ToList();
        var baseline = study.Baseline?.Select(end => end.Name) ?? data.Landmarks.Take(2);
        return TableView.Of(
            "mean-shape",
            report.Say("caption_mean_shape", new { Group = ShapeGroup, Baseline = string.Join('–', baseline), Model = ShapeModel }),
            shapes,
            Enumerable.Range(0, estimates.Count < 3 ? 0 : data.Landmarks.Count),
            [
                new("Landmark", landmark => data.Landmarks[landmark], ColumnKind.Text),
                .. estimates.SelectMany(estimate =>
                    TableCells
                        .AxisNames(2)
                        .Select(axis => new Column<int>($"{SelectionSection.EstimateName(estimate.Name)} {axis}", landmark =>
                            Show.Fixed(estimate.Rows[landmark].Number(axis), report.Style.ShapeDecimals)
                        ))
                ),
            ],
            study.Report.Rows
        );
    }
}
