namespace Ellipform;

/// <summary>Refuses a design whose terms cannot all be tested, and warns of one that can only just be.</summary>
internal sealed class DesignChecks(DesignModel model, string[] specimens, List<Caveat> caveats)
{
    private const int FewestClusters = 4;

    /// <summary>The smallest numbers for which the test has been calibrated.</summary>
    private const int SmallCell = 5,
        FewClustersInCell = 3,
        FewResiduals = 4;

    /// <summary>The cost of a test grows with the square of the columns, and a factor's contrasts with the square of its levels.</summary>
    private const int MostColumns = 200;

    /// <summary>A term that the others explain so well has at least ten times the variance that it would have alone.</summary>
    private const double Entangled = 0.9;

    /// <returns>The residual degrees of freedom.</returns>
    public int Run()
    {
        foreach (var term in model.Terms)
            CheckMargins(term);
        foreach (var term in model.Terms)
            CheckCells(term);
        var residualDf = CheckFreedom();
        CheckAliases();
        if (model.Clusters is { } clusters)
            CheckClusters(clusters);
        foreach (var term in model.Terms)
            CheckSupport(term);
        return residualDf;
    }

    private static InputException Fault(string cause, string remedy) => new(cause, remedy) { Code = DesignFaults.BadDesign };

    private static string Names(IEnumerable<ModelTerm> terms) => Wording.List(terms.Select(term => term.Name));

    private static string Simplify(ModelTerm term) =>
        term.Kind == TermKind.Interaction
            ? $"leave {term.Name} out of the formula, by joining its parts with + instead of *"
            : $"leave {term.Name} out of the formula";

    private static void CheckEmpty(ModelTerm term, Factor cells)
    {
        var found = new HashSet<string>(cells.Levels);
        foreach (var levels in PlannedContrast.Combinations(term.Factors))
        {
            var cell = PlannedContrast.Describe(term.Factors, levels);
            if (found.Contains(cell))
                continue;
            throw Fault($"No specimen has {cell}, and {term.Name} needs every combination.", $"Merge or drop levels, or {Simplify(term)}.");
        }
    }

    private void CheckMargins(ModelTerm term)
    {
        if (model.Terms.Find(other => other != term && other.Contains(term) && term.Contains(other)) is { } twin)
            throw Fault($"The terms {term.Name} and {twin.Name} are the same.", "Spell each attribute in one way throughout the formula.");
        if (term.Kind != TermKind.Interaction)
            return;
        foreach (var dropped in term.Variables)
        {
            var margin = new ModelTerm("", Array.FindAll(term.Variables, variable => variable != dropped));
            if (model.Terms.Exists(other => other.Contains(margin) && margin.Contains(other)))
                continue;
            throw Fault(
                $"The formula has the interaction {term.Name} without {string.Join(':', margin.Variables.Select(one => one.Text))}.",
                $"Write {string.Join(" * ", term.Variables.Select(one => one.Text))}. "
                    + "If one is nested in the other, as litters are in genotypes, name the inner one as the design's cluster instead."
            );
        }
    }

    private void CheckCells(ModelTerm term)
    {
        if (!term.OnlyFactors)
            return;
        var cells = model.CellsOf(term);
        var (single, small) = (new List<string>(), new List<string>());
        for (var row = 0; row < model.Rows; row++)
        {
            if (cells.Counts[cells.Codes[row]] == 1)
                single.Add($"{cells.Levels[cells.Codes[row]]} ({specimens[row]})");
        }
        if (term.Kind == TermKind.Interaction)
            CheckEmpty(term, cells);
        if (single.Count > 0)
        {
            throw Fault(
                $"There is only one specimen with {Wording.List(single, most: 4)}, so its noise cannot be told from its effect.",
                $"Check the spelling, merge levels, leave such specimens out, or {Simplify(term)}."
            );
        }

        for (var cell = 0; cell < cells.Levels.Length; cell++)
        {
            if (cells.Counts[cell] < SmallCell)
                small.Add($"{cells.Levels[cell]} ({Wording.Whole(cells.Counts[cell])})");
        }
        if (small.Count > 0)
        {
            var reason = $"fewer than {SmallCell} specimens have {Wording.List(small, most: 4)}";
            caveats.Add(new("small-cells", $"The tests of {term.Name} are rough: {reason}."));
        }
    }

    private int CheckFreedom()
    {
        var (columns, largest) = (1.0, model.Terms[0]);
        foreach (var term in model.Terms)
            (columns, largest) = (columns + term.Df, term.Df >= largest.Df ? term : largest);
        var fitted = $"The formula fits {Wording.Count((long)columns, "coefficient")} to {Wording.Count(model.Rows, "specimen")}";
        if (columns >= model.Rows)
            throw Fault($"{fitted}, which leaves no degrees of freedom for the noise.", $"Give more specimens, or {Simplify(largest)}.");
        if (columns > MostColumns)
        {
            throw Fault(
                $"{fitted}, and at most {MostColumns} are allowed.",
                $"Merge levels, or {Simplify(largest)}. An attribute that marks related specimens can be the design's cluster instead."
            );
        }
        var left = model.Rows - (int)columns;
        if (left < FewResiduals)
            caveats.Add(new("few-residual-df", $"{fitted}, which leaves so little to measure noise by that its tests are rough and weak."));
        return left;
    }

    private int Adds(List<ModelTerm> terms, ModelTerm term) =>
        new LinearFit(model.Matrix(terms), term.Coding, Columns.Ones(model.Rows)).TermBasis.Length;

    private void CheckAliases()
    {
        var whole = model.Matrix(model.Terms);
        if (new LinearFit(whole, [], Columns.Ones(model.Rows)).Rank == whole.Length)
            return;
        var at = 0;
        while (Adds(model.Terms[..at], model.Terms[at]) == model.Terms[at].Df)
            at++;

        // Keep only the earlier terms without which this one would be whole.
        var (term, culprits) = (model.Terms[at], model.Terms[..at]);
        foreach (var candidate in model.Terms[..at])
        {
            var others = culprits.FindAll(other => other != candidate);
            culprits = Adds(others, term) < term.Df ? others : culprits;
        }
        var nested = term.Kind == TermKind.Factor && culprits is [{ Kind: TermKind.Factor } other] && other.Df != term.Df;
        var inner = nested && culprits[0].Df > term.Df ? culprits[0] : term;
        throw Fault(
            $"{term.Name} is confounded with {(culprits.Count == 0 ? "the mean" : Names(culprits))}: "
                + "in these specimens their effects cannot be told apart.",
            nested ? $"Leave one out of the formula. If {inner.Name} marks related specimens, name it as the design's cluster instead."
                : term.Kind == TermKind.Interaction ? $"Give specimens that vary within each level, or {Simplify(term)}."
                : "Leave one of them out of the formula."
        );
    }

    private void CheckClusters(Factor clusters)
    {
        if (clusters.Levels.Length < FewestClusters)
        {
            throw Fault(
                $"{clusters.Text} gives {Wording.Count(clusters.Levels.Length, "cluster")}, and a test needs at least {FewestClusters}.",
                $"Give more, or use no cluster and add factor({FormulaVariable.Quote(clusters.Text)}) to the formula, "
                    + "which confines the findings to these clusters."
            );
        }
        if (clusters.Levels.Length == model.Rows)
            caveats.Add(Caveat.Note("clusters-of-one", $"No two specimens share a value of {clusters.Text}, so each is its own cluster."));
        foreach (var term in model.Terms.FindAll(term => term.OnlyFactors))
            CheckClusters(clusters, term);
    }

    private void CheckClusters(Factor clusters, ModelTerm term)
    {
        var cells = model.CellsOf(term);
        var members = Array.ConvertAll(cells.Levels, _ => new HashSet<string>());
        for (var row = 0; row < model.Rows; row++)
            members[cells.Codes[row]].Add(clusters.Levels[clusters.Codes[row]]);
        if (Array.FindIndex(members, found => found.Count == 1) is >= 0 and var lone)
        {
            throw Fault(
                $"All specimens with {cells.Levels[lone]} are of one cluster ({clusters.Text} = {members[lone].First()}), "
                    + $"so the effect of {term.Name} cannot be told from that cluster's.",
                $"Give each level at least {FewClustersInCell} clusters, or {Simplify(term)}."
            );
        }
        var few = cells.Levels.Where((_, cell) => members[cell].Count < FewClustersInCell).ToList();
        if (few.Count > 0)
            caveats.Add(new("few-clusters", $"The tests of {term.Name} are rough: only two clusters have {Wording.List(few, most: 4)}."));
    }

    private void CheckSupport(ModelTerm term)
    {
        var hypothesis = model.Hypothesis(term);
        if (hypothesis.For(new double[model.Rows]) is null)
        {
            var exact = specimens.Where((_, row) => hypothesis.Whole.Leverages[row] > 1 - LinearFit.Rounding).ToList();
            var units = exact.Count > 0 ? Wording.List(exact, most: 4) : $"a cluster of {model.Clusters?.Text}";
            throw Fault(
                $"The effect of {term.Name} rests on {units}, which the formula fits exactly, so its noise cannot be measured.",
                $"Give more {(exact.Count > 0 ? "specimens" : "clusters")}, or {Simplify(term)}."
            );
        }
        if (term.Kind == TermKind.Interaction || term.Df > 1)
            return;
        var (column, length) = (term.Coding[0], hypothesis.Whole.TermLength);
        var shared = 1 - length * length / Columns.Dot(column, column);
        if (shared > Entangled)
        {
            var found = $"The other terms account for {Wording.Number(Math.Floor(1000 * shared) / 10)}% of the variation in {term.Name}";
            var message = $"{found}, so their effects are hard to tell apart, and finding none would say little.";

            // A covariate is often there only to be adjusted for.
            caveats.Add(new("nearly-confounded", message) { Severity = term.OnlyFactors ? Severity.Caution : Severity.Note });
        }
    }
}
