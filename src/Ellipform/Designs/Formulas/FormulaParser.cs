using Terms = System.Collections.Generic.List<Ellipform.FormulaVariable[]>;

namespace Ellipform;

/// <summary>Reads a formula by recursive descent. As in R, : binds tighter than *, and * tighter than +.</summary>
internal sealed class FormulaParser(string text)
{
    /// <summary>Six crossed factors. Products double the terms, so a limit is needed before they are expanded.</summary>
    private const int MostTerms = 63;
    private const int MostBrackets = 20;
    private const string Example = "Write terms joined by +, * or :, as in size + species * sex.";

    private int at;
    private int depth;

    /// <summary>The next character that is not a space, or 0 at the end.</summary>
    private char Next
    {
        get
        {
            while (at < text.Length && char.IsWhiteSpace(text[at]))
                at++;
            return at < text.Length ? text[at] : '\0';
        }
    }

    public Terms Parse()
    {
        SkipResponse();
        if (Next == '\0')
            throw new InputException("The formula has no terms.", Example) { Code = DesignFaults.BadFormula };
        var terms = Sum();
        if (Next != '\0' || at < text.Length)
            throw Unexpected();

        var byDegree = new Terms();
        for (var degree = 1; byDegree.Count < terms.Count; degree++)
            byDegree.AddRange(terms.FindAll(term => term.Length == degree));
        return byDegree;
    }

    private static bool Has(FormulaVariable[] term, FormulaVariable variable) => Array.Exists(term, variable.Is);

    private void SkipResponse()
    {
        var tilde = text.IndexOf('~', StringComparison.Ordinal);
        if (tilde < 0 || text.AsSpan(0, tilde).Contains('`'))
            return;
        var response = text[..tilde].Trim();
        if (response.Length > 0 && !response.Equals("shape", StringComparison.OrdinalIgnoreCase))
            throw Fault($"names the response {response}", "Leave out the part before ~: shape, size and spread are all tested.");
        at = tilde + 1;
    }

    private Terms Sum()
    {
        var terms = Crossing();
        while (Take('+'))
            Add(terms, Crossing());
        return terms;
    }

    private Terms Crossing()
    {
        var terms = Interaction();
        while (Take('*'))
        {
            var others = Interaction();
            var products = Multiply(terms, others);
            Add(terms, others);
            Add(terms, products);
        }
        return terms;
    }

    private Terms Interaction()
    {
        var terms = Operand();
        while (Take(':'))
            terms = Multiply(terms, Operand());
        return terms;
    }

    private Terms Operand()
    {
        if (!Take('('))
            return [[Variable()]];
        if (++depth > MostBrackets)
            throw Fault($"nests more than {MostBrackets} brackets", Example);
        var terms = Sum();
        Close();
        depth--;
        return terms;
    }

    private FormulaVariable Variable()
    {
        var (name, typed) = Name();
        if (name != typed || !Take('('))
            return new(name, typed == FormulaVariable.SizeName ? Reading.Size : Reading.Plain, typed);

        var reading = name switch
        {
            "log" => Reading.Log,
            "factor" or "as.factor" => Reading.Factor,
            "Error" => throw Fault("has an Error() stratum", "Leave it out, and name its attribute as the design's cluster."),
            "log2" or "log10" or "ln" => throw Fault($"uses {name}()", "Write log(): its effect is given per doubling, in any base."),
            _ => throw Fault($"uses {name}(), but only log() and factor() are known", "Give the values a column of their own."),
        };
        var (argument, typedArgument) = Name();
        if (typedArgument == FormulaVariable.SizeName)
            throw Fault($"has {name}(size), but size is already log centroid size", "Write size, or `size` for an attribute of that name.");
        if (Next is not (')' or '\0'))
            throw Fault($"has more than a name inside {name}()", "Give it one attribute, in back-quotes if the name has spaces or signs.");
        Close();
        return new(argument, reading, $"{name}({typedArgument})");
    }

    private (string Name, string Typed) Name()
    {
        if (Take('`'))
        {
            var end = text.IndexOf('`', at);
            if (end <= at)
                throw Fault("has a back-quote with no name or no end", "Put one on each side of the name, as in `body mass`.");
            var quoted = text[at..end];
            at = end + 1;
            return (quoted, $"`{quoted}`");
        }
        if (!FormulaVariable.IsNamePart(Next))
            throw Unexpected();
        var start = at;
        while (at < text.Length && FormulaVariable.IsNamePart(text[at]))
            at++;
        var name = text[start..at];
        if (name == ".")
            throw Fault("uses . for all the attributes", "Name each one that you want.");
        if (name is "0" or "1")
        {
            throw text.Contains('|', StringComparison.Ordinal)
                ? RandomEffect()
                : Fault($"has the term {name}", "Leave it out: an intercept is always fitted.");
        }
        return (name, name);
    }

    private void Close()
    {
        if (!Take(')'))
            throw Next == '\0' ? Fault("leaves a bracket open", "Close it with ).") : Unexpected();
    }

    private bool Take(char symbol)
    {
        if (Next != symbol)
            return false;
        at++;
        return true;
    }

    private Terms Multiply(Terms left, Terms right)
    {
        var products = new Terms();
        foreach (var one in left)
            foreach (var other in right)
                Add(products, [[.. one, .. Array.FindAll(other, variable => !Has(one, variable))]]);
        return products;
    }

    private void Add(Terms terms, Terms more)
    {
        foreach (var term in more)
        {
            if (!terms.Exists(known => known.Length == term.Length && Array.TrueForAll(term, variable => Has(known, variable))))
                terms.Add(term);
        }
        if (terms.Count > MostTerms)
            throw Fault($"has more than {MostTerms} terms", "Join more of them by + instead of *.");
    }

    private InputException Unexpected() =>
        Next switch
        {
            '\0' => Fault("ends where a term should follow", Example),
            '-' when text.AsSpan(at + 1).TrimStart().StartsWith('1') => Fault(
                "removes the intercept",
                "Leave out -1: one is always fitted."
            ),
            '-' => Fault("has a minus sign", "List only the terms that you want. A name with a hyphen needs back-quotes: `body-mass`."),
            '/' or '%' => Fault(
                "nests one term in another",
                "Keep the outer term, and name the inner one, such as the litter, as the design's cluster."
            ),
            '|' => RandomEffect(),
            '^' => Fault("has a power", "Write interactions out, as in a + b + a:b. The square of a number needs a column of its own."),
            '"' or '\'' => Fault("has quotation marks", "Put a name in back-quotes instead, as in `body mass`."),
            var next when FormulaVariable.IsNamePart(next) || next == '`' => Fault(
                $"has no sign before {text[at..]}",
                "Join terms by +, * or :. A name with spaces needs back-quotes: `body mass`."
            ),
            var next => Fault($"has an unexpected {next} at character {Wording.Whole(at + 1)}", Example),
        };

    private InputException RandomEffect() =>
        Fault("has a random effect", "Leave it out, and name the attribute after | as the design's cluster.");

    private InputException Fault(string cause, string remedy) =>
        new($"The formula \"{text}\" {cause}.", remedy) { Code = DesignFaults.BadFormula };
}
