namespace Ellipform;

/// <summary>What a term of a formula is made of.</summary>
public enum TermKind
{
    Factor,
    Covariate,
    Interaction,
}

/// <summary>The type II tests of one term of a design, and the contrasts that say which distances it moves.</summary>
/// <param name="Effects">Of shape; of size, unless the term contains <c>size</c>; and of spread, if it has only factors.</param>
public sealed record TermTests(string Term, TermKind Kind, FlipResult Effects, IReadOnlyList<DesignContrast> Contrasts);

/// <summary>Two levels of a factor, or one step of a covariate, with the design's other terms held equal.</summary>
/// <param name="Name">Unique within its design: "male/female", "size", "male/female within species = gorilla".</param>
/// <param name="Result">Its intervals are simultaneous over the distances, but not over the design's other contrasts.</param>
public sealed record DesignContrast(string Name, FlipResult Result)
{
    /// <summary>Whose levels are compared, as the formula spells it. Null for a slope, as are the levels.</summary>
    public string? Factor { get; init; }

    /// <summary>The level that appears first in the data.</summary>
    public string? Numerator { get; init; }

    public string? Denominator { get; init; }

    /// <summary>Whose slope this is, as the formula spells it. Null for a factor, as is the unit.</summary>
    public string? Covariate { get; init; }

    /// <summary>The rise to which the ratios belong: "doubling" for size and log(x), and otherwise a round step such as "10".</summary>
    public string? Unit { get; init; }

    /// <summary>For a simple effect of an interaction, where it holds: "species = gorilla".</summary>
    public string? Within { get; init; }
}
