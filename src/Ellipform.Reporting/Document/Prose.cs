using Scriban.Runtime;

namespace Ellipform.Reporting;

/// <summary>Calls the functions that templates define: captions and phrases, and the parts of chapters.</summary>
internal sealed class Prose
{
    private readonly TemplateSet templates;
    private readonly ScriptObject functions = Manuscript.PlainFunctions();

    public Prose(TemplateSet templates)
    {
        this.templates = templates;
        Learn("captions");
    }

    public void Learn(string template)
    {
        foreach (var function in templates.Functions(template))
            functions[function.NameOrDoToken!.ToString()!] = function;
    }

    /// <summary>One line of plain text.</summary>
    /// <param name="facts">The function's one argument; null for a function that takes none.</param>
    public string Say(string function, object? facts = null)
    {
        var text = templates.Call(function, facts, functions, variables: []);
        return string.Join(' ', text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
    }

    public bool Has(string chapter, string part) => functions.ContainsKey($"{chapter}_{part}");

    /// <summary>What a chapter writes for one place in the report; nothing if it has no function for that place.</summary>
    public string Part(string chapter, string part, ScriptObject variables) =>
        Has(chapter, part) ? templates.Call($"{chapter}_{part}", argument: null, functions, variables) : "";
}
