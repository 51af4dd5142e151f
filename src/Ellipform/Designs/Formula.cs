namespace Ellipform;

/// <summary>The terms of a linear model, in the notation of R: <c>size + species * sex</c>.</summary>
/// <remarks>It has + : * and brackets, <c>size</c>, log(x), factor(x) and `back-quoted names`. An intercept is always fitted.</remarks>
public sealed class Formula
{
    private readonly string text;

    private Formula(string text, List<FormulaVariable[]> products)
    {
        (this.text, Products) = (text, products);
        var (terms, attributes) = (new List<string>(), new List<string>());
        foreach (var product in products)
        {
            terms.Add(Spell(product));
            foreach (var variable in product)
            {
                if (variable.Reading != Reading.Size && !attributes.Contains(variable.Name))
                    attributes.Add(variable.Name);
            }
        }
        (Terms, Attributes) = (terms.AsReadOnly(), attributes.AsReadOnly());
    }

    /// <summary>Spelt as typed, main effects first: a * b gives a, b and a:b.</summary>
    public IReadOnlyList<string> Terms { get; }

    /// <summary>The attributes that it reads. The specimens' own <c>size</c> is not one.</summary>
    public IReadOnlyList<string> Attributes { get; }

    /// <summary>The variables of each of <see cref="Terms"/>.</summary>
    internal List<FormulaVariable[]> Products { get; }

    /// <exception cref="InputException">The text is not a formula.</exception>
    public static Formula Parse(string text) => new(text.Trim(), new FormulaParser(text.Trim()).Parse());

    /// <summary>As typed.</summary>
    public override string ToString() => text;

    internal static string Spell(FormulaVariable[] product) => string.Join(':', Array.ConvertAll(product, variable => variable.Text));
}
