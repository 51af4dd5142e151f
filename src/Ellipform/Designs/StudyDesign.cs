namespace Ellipform;

/// <summary>A linear model of shape, with covariates, crossed factors and clusters, whose terms are tested by flipping signs.</summary>
/// <remarks>Safe to use from several threads. docs/designs.md has the definitions.</remarks>
public sealed class StudyDesign
{
    private readonly Formula formula;
    private readonly DesignData data;
    private readonly DesignModel model;
    private readonly ContrastPlan contrasts;
    private readonly Lock fitting = new();
    private FittedDesign? fitted;

    private StudyDesign(Formula formula, DesignData data)
    {
        (this.formula, this.data, model) = (formula, data, DesignModel.Of(data));
        ResidualDf = new DesignChecks(model, data.Specimens, data.Caveats).Run();
        contrasts = new(model.Terms, data.Caveats);
    }

    /// <summary>Spelt as typed, main effects first.</summary>
    public IReadOnlyList<string> Terms => formula.Terms;

    /// <summary>The attributes that it reads, the cluster's among them, as the data spell them.</summary>
    public IReadOnlyList<string> Attributes => data.Attributes.AsReadOnly();

    /// <summary>Those that are used. A caveat names any that are left out.</summary>
    public int Specimens => model.Rows;

    public int? Clusters => model.Clusters?.Levels.Length;

    /// <summary>Specimens less coefficients.</summary>
    public int ResidualDf { get; }

    public IReadOnlyList<Caveat> Caveats => data.Caveats.AsReadOnly();

    /// <summary>Checks a design, which is quick: the specimens are not superimposed until they are first needed.</summary>
    /// <param name="groups">Attributes come from their <see cref="Sample.Records"/>, and <c>group</c> is each sample's name.</param>
    /// <param name="formula">See <see cref="Formula"/>.</param>
    /// <param name="cluster">The attribute that related specimens share, such as their litter.</param>
    /// <exception cref="InputException">The formula cannot be read, or these specimens cannot test all its terms.</exception>
    public static StudyDesign Of(IReadOnlyList<Sample> groups, string formula, string? cluster = null)
    {
        var parsed = Formula.Parse(formula);
        if (groups.Count == 0)
            throw new InputException("A design was given no specimens.", "Give at least one group.");
        foreach (var group in groups)
            FlipLimits.CheckLandmarks(group, groups[0]);
        return new(parsed, new DesignData(groups, parsed, cluster));
    }

    /// <summary>Tests one of <see cref="Terms"/>, adjusted for all those that do not contain it.</summary>
    public TermTests Test(string term, FlipOptions? options = null, Execution? execution = null)
    {
        (options, execution) = (options ?? new(), execution ?? new());
        var index = model.Terms.FindIndex(known => known.Name == term);
        if (index < 0)
            throw new InputException($"The formula \"{formula}\" has no term {term}.", $"Its terms are {Wording.List(Terms)}.");
        FlipLimits.CheckMemory(EstimateBytes(options, execution.Threads));
        return Fit(execution.Cancellation).Test(index, contrasts, options, execution);
    }

    /// <summary>Each specimen's residual, leverage and allometry score, and the mean shape.</summary>
    public DesignDiagnostics Diagnose(Execution? execution = null)
    {
        execution ??= new();
        FlipLimits.CheckMemory(EstimateBytes(new FlipOptions(), threads: 1));
        var diagnostics = new Diagnosis(data, Fit(execution.Cancellation)).Run(execution.Cancellation);
        execution.Progress?.Invoke(1);
        return diagnostics;
    }

    /// <summary>An upper estimate of the memory that testing its terms, one at a time, adds to a process.</summary>
    public long EstimateBytes(FlipOptions options, int threads)
    {
        FlipLimits.CheckOptions(options, threads);
        var (landmarks, rank) = (data.Samples[0].LandmarkCount, Specimens - ResidualDf);
        return (long)FlipLimits.DesignBytes(landmarks, Specimens, rank, results: Terms.Count + contrasts.Count, options, threads);
    }

    // Not a Lazy, which would remember one caller's cancellation for ever.
    internal FittedDesign Fit(CancellationToken cancellation)
    {
        lock (fitting)
            return fitted ??= new(data.Samples, model, $"the design \"{formula}\"", cancellation);
    }
}
