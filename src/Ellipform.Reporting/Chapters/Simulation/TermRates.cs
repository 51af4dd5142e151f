namespace Ellipform.Reporting;

/// <summary>What templates know as <c>simulation.terms</c>: how often each term of the scenarios with a design was found.</summary>
internal sealed class TermRates
{
    private const string Shape = "shape",
        Spread = "spread";

    /// <summary>A test that keeps its level gives so many false positives less often than this.</summary>
    private const double Surprising = 0.001;

    public TermRates(ReportContext report, SimulationResults simulation)
    {
        var nominal = 1 - report.Study.Level;
        var rates = simulation.Cells.SelectMany(RatesOf).ToList();
        var nulls = rates.FindAll(rate => !rate.Real);
        var excessive = nulls.FindAll(rate => Chance(rate.Tally, nominal) < Surprising);
        Excessive = Findings(excessive);
        Power = Findings(rates.Where(rate => rate.Real));

        // Chosen by their design and not by their results, which would flatter the test.
        var sound = nulls.FindAll(rate => !IgnoresStructure(rate.Cell.Scenario.Structure!));
        RateFinding? Size(string response) =>
            TestFindings.Size(sound.Where(rate => rate.Response == response).Select(rate => (rate.Cell, rate.Tally)));
        (ShapeSize, SpreadSize) = (Size(Shape), Size(Spread));

        StructureTable = new SimulationTables(report, simulation).Structures();
        Table = TableView.Of(
            "terms",
            report.Say("caption_term_rates", new { Nominal = Show.Level(nominal) }),
            simulation.MeanTable,
            rates.GroupBy(rate => (rate.Cell, rate.Term)),
            [
                new("Scenario", row => row.Key.Cell.Scenario.Name.Name, ColumnKind.Text),
                new("n", row => SimulationTables.Specimens(row.Key.Cell)),
                new("Term", row => row.Key.Term, ColumnKind.Text),
                new("False,\nshape", row => Share(row, Shape, real: false)),
                new("False,\nspread", row => Share(row, Spread, real: false)),
                new("Power,\nshape", row => Share(row, Shape, real: true)),
                new("Power,\nspread", row => Share(row, Spread, real: true)),
                new("Data\nsets", row => Wording.Whole(row.Key.Cell.Scenario.Repetitions)),
                new("Error", row => Show.Fixed(row.Max(rate => rate.Tally.StandardError()), 3)),
            ]
        );
    }

    public TableView? StructureTable { get; }

    public TableView? Table { get; }

    /// <summary>Over the designs that allow for their allometry and litters.</summary>
    public RateFinding? ShapeSize { get; }

    public RateFinding? SpreadSize { get; }

    /// <summary>The false positives that are too many for chance.</summary>
    public List<TermFinding> Excessive { get; }

    public List<TermFinding> Power { get; }

    private static IEnumerable<Rate> RatesOf(SimulationCell cell) =>
        from tally in cell.Tallies
        where tally.Quantity is Tally.FalsePositive or Tally.Power
        let subject = tally.Subject.Split(": ", 2)
        select new Rate(cell, Response: subject[0], Term: subject[1], tally);

    /// <summary>Of at least so many rejections, if each has the nominal chance.</summary>
    private static double Chance(Tally tally, double nominal) =>
        1 - MathNet.Numerics.Distributions.Binomial.CDF(nominal, tally.Count, tally.Sum - 1);

    private static bool IgnoresStructure(TrialStructure structure) => IgnoresLitters(structure) || IgnoresAllometry(structure);

    private static bool IgnoresLitters(TrialStructure structure) => structure is { LitterSizes: not null, Clustered: false };

    private static bool IgnoresAllometry(TrialStructure structure) =>
        structure.Allometry is not null && !Ellipform.Formula.Parse(structure.Formula).Terms.Contains("size");

    private static string Share(IEnumerable<Rate> row, string response, bool real) =>
        row.FirstOrDefault(rate => rate.Response == response && rate.Real == real) is { } found
            ? Show.Fixed(found.Tally.Mean(), 3)
            : Show.None;

    private static List<TermFinding> Findings(IEnumerable<Rate> rates) =>
        [
            .. rates.GroupBy(rate => rate.Cell, (cell, found) => new TermFinding(
                cell.Scenario.Name.Name,
                SimulationTables.Specimens(cell),
                [.. found.Select(rate => new TermShare(rate.Term, rate.Response, Show.Fixed(100 * rate.Tally.Mean(), 0) + "%"))],
                IgnoresLitters(cell.Scenario.Structure!),
                IgnoresAllometry(cell.Scenario.Structure!)
            )),
        ];

    private sealed record Rate(SimulationCell Cell, string Response, string Term, Tally Tally)
    {
        public bool Real => Tally.Quantity == Tally.Power;
    }
}

internal sealed record TermFinding(string Scenario, string Specimens, List<TermShare> Shares, bool IgnoresLitters, bool IgnoresAllometry);

internal sealed record TermShare(string Term, string Response, string Share);
