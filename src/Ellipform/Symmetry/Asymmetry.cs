namespace Ellipform;

/// <summary>Each individual's left less its right, in straightened log distances, and the flip tests of it.</summary>
/// <remarks>
/// In its results, <see cref="FlipResult.Shape"/> is directional asymmetry and <see cref="FlipResult.Spread"/> fluctuating asymmetry.
/// docs/symmetry.md has the definitions.
/// </remarks>
public sealed class Asymmetry
{
    private const string Subject = "the two sides";

    private readonly IReadOnlyList<Sample> groups;
    private readonly Responses responses;
    private readonly int[][] sources;
    private readonly Func<IReadOnlyList<Sample>, Responses> measure;

    /// <param name="sources">For each row, the specimens that it was taken from.</param>
    /// <param name="measure">What a specimen adds to or takes from its individual's row.</param>
    private Asymmetry(IReadOnlyList<Sample> groups, Responses responses, int[][] sources, Func<IReadOnlyList<Sample>, Responses> measure) =>
        (this.groups, this.responses, this.sources, this.measure) = (groups, responses, sources, measure);

    /// <summary>Object symmetry: each distance less its mirror image, once for each such couple, the left one first.</summary>
    public static Asymmetry OfObjects(IReadOnlyList<Sample> groups, MirrorPairs pairs, CancellationToken cancellation = default)
    {
        Responses Measure(IReadOnlyList<Sample> specimens) => SideDifferences.WithinObjects(specimens, pairs, cancellation);
        var responses = Measure(groups);
        return new Asymmetry(groups, responses, [.. Enumerable.Range(0, responses.Size.Length).Select(row => new[] { row })], Measure);
    }

    /// <summary>Matching symmetry: each distance, and size, on the left less that on the right.</summary>
    /// <param name="sides">The specimens that were matched.</param>
    public static Asymmetry OfSides(IReadOnlyList<Sample> sides, MatchedSides matched, CancellationToken cancellation = default)
    {
        Responses Measure(IReadOnlyList<Sample> specimens) => SideDifferences.AboutCommonMean(specimens, cancellation);
        bool HasBoth(int row) => matched.LeftRows[row] >= 0 && matched.RightRows[row] >= 0;
        var (whole, sources, first) = (new List<Sample>(), new List<int[]>(), 0);
        foreach (var group in matched.Individuals)
        {
            var rows = Enumerable.Range(first, group.Count).Where(HasBoth).ToList();
            sources.AddRange(rows.Select(row => new[] { matched.LeftRows[row], matched.RightRows[row] }));
            if (rows.Count > 0)
                whole.Add(group.SelectSpecimens(rows.Select(row => row - first)));
            first += group.Count;
        }
        var both = Sample.Concatenate("all", sides).SelectSpecimens(sources.Select(two => two[0]).Concat(sources.Select(two => two[1])));
        return new Asymmetry(whole, Measure([both]).Differences([sources.Count]), [.. sources], Measure);
    }

    /// <summary>Whether the sides differ on average. Ratios are left over right.</summary>
    /// <param name="cluster">The attribute that related individuals share. One that lacks it is a cluster of its own.</param>
    public FlipResult Directional(string? cluster = null, FlipOptions? options = null, Execution? execution = null)
    {
        (options, execution) = Checked(options, execution);
        var table = new AttributeTable(groups);
        var heading = cluster is null ? null : table.Resolve(cluster.Trim().Trim('`'), "The cluster");
        var labels = Enumerable.Range(0, table.Rows).Select(row => heading is null ? null : table.Value(heading, row)).ToList();
        int[]? clusters = heading is null ? null : [.. labels.Select((label, row) => label is null ? row : labels.IndexOf(label))];
        var design = new FlipDesign(reduced: [], term: [Columns.Ones(table.Rows)], cells: new int[table.Rows], clusters);
        var analysis = new FlipAnalysis(responses, Subject, options, execution);

        // The two sides of one object have no sizes of their own.
        return analysis.Test(design, ofSize: sources[0].Length > 1 ? design : null, spread: false, term: null);
    }

    /// <summary>Whether directional and fluctuating asymmetry depend on each term of a formula, as in <see cref="StudyDesign"/>.</summary>
    public IReadOnlyList<TermTests> Terms(string formula, string? cluster = null, FlipOptions? options = null, Execution? execution = null)
    {
        (options, execution) = Checked(options, execution);
        _ = StudyDesign.Of(groups, formula, cluster);

        // The design leaves out whoever lacks a value, and the ids then say who is left.
        var numbers = new Dictionary<string, int>();
        SpecimenRecord Numbered(SpecimenRecord record)
        {
            var id = Wording.Whole(numbers.Count);
            numbers.Add(id, numbers.Count);
            return record with { Id = id };
        }

        var data = new DesignData(
            [.. groups.Select(group => group.WithRecords(group.Records.Select(Numbered)))],
            Formula.Parse(formula),
            cluster
        );
        var model = new FittedDesign(data.Samples, DesignModel.Of(data), formula, execution.Cancellation).Model;
        int[] rows = [.. data.Samples.SelectMany(sample => sample.Records).Select(record => numbers[record.Id])];
        var columns = Array.ConvertAll(responses.Shape, column => Array.ConvertAll(rows, row => column[row]));
        var kept = responses with { Shape = columns, Spread = Spread(columns, model.Matrix(model.Terms)) };

        var plan = new ContrastPlan(model.Terms, caveats: []);
        var analysis = new FlipAnalysis(kept, Subject, options, execution with { Progress = null });
        return model.Terms.ConvertAll(term =>
        {
            FlipResult Run(string name, FlipDesign design) => analysis.Test(design, ofSize: null, spread: true, name);
            var effects = Run(term.Name, model.Hypothesis(term));
            var isOwnContrast = term is { Kind: not TermKind.Interaction, Df: 1 };
            var contrasts = plan.Of(term).ConvertAll(one =>
                one.With(plan.Name(one), isOwnContrast ? effects : Run(plan.Name(one), model.Hypothesis(term, one)))
            );
            execution.Progress?.Invoke(1.0 / model.Terms.Count);
            return new TermTests(term.Name, term.Kind, effects, contrasts);
        });
    }

    /// <summary>How asymmetry varies about each group's mean.</summary>
    public FluctuatingAsymmetry Fluctuating() => new Fluctuation(groups, responses).Describe();

    /// <summary>The same beside the digitising error, with a test of whether it is any greater.</summary>
    /// <param name="digitisations">What the specimens were averaged from.</param>
    /// <param name="owners">See <see cref="AveragedRepeats.Owners"/>.</param>
    public FluctuatingAsymmetry Fluctuating(
        IReadOnlyList<Sample> digitisations,
        IReadOnlyList<int> owners,
        FlipOptions? options = null,
        Execution? execution = null
    )
    {
        (options, execution) = Checked(options, execution);
        var rowsOf = Enumerable.Range(0, owners.Count).ToLookup(row => owners[row]);
        var repeats = Array.ConvertAll(sources, specimens => Array.ConvertAll(specimens, specimen => rowsOf[specimen].ToArray()));
        return new Fluctuation(groups, responses).BesideError(measure(digitisations), repeats, options, execution);
    }

    private static (FlipOptions, Execution) Checked(FlipOptions? options, Execution? execution)
    {
        (options, execution) = (options ?? new(), execution ?? new());
        FlipLimits.CheckOptions(options, execution.Threads);
        return (options, execution);
    }

    private static double[]? Spread(double[][] columns, double[][] model)
    {
        var (fits, scores, residuals) = (new FitsByPresence(model, []), new SpreadScores(model[0].Length), new double[model[0].Length]);
        foreach (var column in columns)
        {
            if (fits.For(column) is { } fit)
                scores.Add(fit, residuals, fit.StandardDeviation(column, residuals));
        }
        return scores.Scores();
    }
}
