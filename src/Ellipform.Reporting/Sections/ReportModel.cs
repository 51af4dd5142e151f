using Scriban.Runtime;

namespace Ellipform.Reporting;

/// <summary>The variables of the prose templates. Every number in them is already computed and rounded.</summary>
internal sealed class ReportModel
{
    private const int MostOfAKind = 3;

    public ReportModel(StudyResults results, ResultTables tables, string provenanceJson, ScriptObject variables)
    {
        var study = results.Study;
        Title = study.Title
            ?? (
                results.Analysis is null
                    ? "Simulation study"
                    : $"Form of {Wording.List(results.Data.Groups.Select(group => group.Name), most: 4)}"
            );
        Outline =
            results.Analysis is null ? "simulation"
            : study.Method == Method.Published ? "replication"
            : "analysis";

        Cautions = [.. CautionsOf(results)];
        variables["abstract"] = study.Report.Abstract;
        variables["references"] = study.Report.References.ToList();
        variables["published"] = study.Method == Method.Published;
        variables["cautions"] = Cautions;
        variables["caveat_table"] = TableView.Of(
            "caveats",
            "Every caveat, for all models.",
            tables["caveats"],
            tables["caveats"].Rows.GroupBy(row => row["message"]),
            [
                new(
                    "Models",
                    same => same.First()["model"] == "" ? "all" : Wording.List(same.Select(row => row["model"]).Distinct(), most: 3),
                    ColumnKind.Prose
                ),
                new("Caveat", same => same.Key, ColumnKind.Prose),
            ],
            study.Report.Rows
        );
        variables["claims"] = new ClaimSection(tables);
        variables["provenance"] = new ProvenanceSection(results.Provenance, provenanceJson);
        variables["simulation"] = results.Simulation is { } simulation ? new SimulationSection(study, simulation, tables) : null;
        if (results.Analysis is not { } analysis)
            return;

        var figures = new FormFigures(results, analysis);
        var estimates = new EstimateSection(results, analysis, tables, figures);
        var specimens = analysis.Map is { Ordination: { } ordination } map ? new SpecimenFigures(map, ordination) : null;
        variables["data"] = new DataSection(results, tables);
        variables["methods"] = new MethodsSection(results, analysis, tables);
        variables["estimates"] = estimates;
        variables["selection"] = new SelectionSection(results, analysis, tables, estimates.ShapeGroup);
        variables["families"] = analysis
            .Comparisons.Select(comparison => comparison.Kind)
            .Distinct()
            .Select(kind => new ComparisonFamily(kind, results, analysis, tables, figures))
            .ToList();
        variables["specimens"] = specimens is null
            ? null
            : new ScriptObject
            {
                ["measure"] = Spelling.Of(study.Ordination!.Value),
                ["ordination"] = specimens.Scatter(),
                ["dendrogram"] = specimens.Dendrogram(),
            };
    }

    public string Title { get; }

    /// <summary>The template that orders the sections.</summary>
    public string Outline { get; }

    public List<string> Cautions { get; }

    /// <summary>What bears on the results that the report shows; tables/caveats.csv has the caveats of the other models too.</summary>
    private static IEnumerable<string> CautionsOf(StudyResults results)
    {
        var selected = results.Analysis?.Selection.Choice.Model;
        var hasChoice = results.Study.Models.Count(model => model.Candidate) > 1;

        // The sections on selection and covariance explain these in place, and they qualify nothing else.
        bool Aside(StudyCaveat caveat) =>
            caveat.Code
                is "kronecker-not-estimable"
                    or "procrustes-fallback"
                    or "too-few-to-judge"
                    or "ordination-subset"
                    or "ordination-missing"
                    or "complete-specimens-only"
            || caveat.Code.StartsWith("kurtosis", StringComparison.Ordinal)
            || (!hasChoice && (caveat.Code == "criterion-unavailable" || caveat.Code.StartsWith("likelihood", StringComparison.Ordinal)));

        // Errors in the data come first, since they undermine everything else.
        var findings = results.Data.Findings.OrderBy(finding => finding.Code == "missing").ToList();
        var caveats = StudyCaveats
            .Of(results)
            .Where(caveat => (caveat.Model is null || caveat.Model == selected) && !Aside(caveat))
            .DistinctBy(caveat => caveat.Message);
        return Leading(findings.Select(finding => (finding.Code, finding.Message)), "data_quality")
            .Concat(Leading(caveats.Select(caveat => (caveat.Code, caveat.Message)), "caveats"));
    }

    /// <summary>The first few of each kind, so that many of one kind cannot crowd out another.</summary>
    private static IEnumerable<string> Leading(IEnumerable<(string Code, string Message)> notes, string table) =>
        notes
            .GroupBy(note => note.Code, note => note.Message)
            .SelectMany(kind =>
                kind.Count() <= MostOfAKind ? kind.AsEnumerable() : [$"{kind.First()} There are more of this kind in tables/{table}.csv."]
            );
}
