namespace Ellipform;

/// <summary>The contrasts of each term of a design, under names that are unique within it.</summary>
internal sealed class ContrastPlan
{
    /// <summary>The pairs of nine levels, or the simple effects of 3 × 4.</summary>
    private const int MostInTerm = 36;

    private readonly Dictionary<string, List<PlannedContrast>> byTerm = [];
    private readonly Dictionary<PlannedContrast, string> names = [];

    public ContrastPlan(List<ModelTerm> terms, List<Caveat> caveats)
    {
        var uses = new Dictionary<string, int>();
        foreach (var term in terms)
        {
            var contrasts = byTerm[term.Name] = [.. PlannedContrast.Of(term).Take(MostInTerm + 1)];
            if (contrasts.Count > MostInTerm)
            {
                contrasts.RemoveAt(MostInTerm);
                var found = $"{term.Name} has very many contrasts, and only the first {MostInTerm} are given.";
                const string Advice = "Its own tests cover all levels. For the other contrasts, analyse fewer levels at a time.";
                caveats.Add(Caveat.Note("many-contrasts", $"{found} {Advice}"));
            }
            foreach (var contrast in contrasts)
                uses[contrast.Name] = uses.GetValueOrDefault(contrast.Name) + 1;
        }

        var taken = new HashSet<string>();
        foreach (var term in terms)
        {
            foreach (var contrast in byTerm[term.Name])
            {
                // Levels that hold a slash, as genotypes do, can spell one name twice even within a factor.
                var name = names[contrast] = uses[contrast.Name] > 1 ? contrast.FullName : contrast.Name;
                for (var copy = 2; !taken.Add(names[contrast]); copy++)
                    names[contrast] = $"{name} ({Wording.Whole(copy)})";
            }
        }
    }

    public int Count => names.Count;

    public List<PlannedContrast> Of(ModelTerm term) => byTerm[term.Name];

    public string Name(PlannedContrast contrast) => names[contrast];
}
