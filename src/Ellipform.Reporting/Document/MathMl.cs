using System.Net;
using System.Text;

namespace Ellipform.Reporting;

/// <summary>Sets the small part of TeX that the templates use as MathML, which browsers draw without scripts or downloads.</summary>
/// <remarks>
/// It knows letters, numbers, operators, groups, ^ and _, \frac, \sqrt, \bar, \tilde, \mathrm, \text and the symbols below.
/// </remarks>
internal sealed class MathMl
{
    private static readonly Dictionary<string, string> Symbols = new[]
    {
        "mi alpha α",
        "mi beta β",
        "mi gamma γ",
        "mi delta δ",
        "mi varepsilon ε",
        "mi theta θ",
        "mi kappa κ",
        "mi lambda λ",
        "mi mu μ",
        "mi nu ν",
        "mi pi π",
        "mi rho ρ",
        "mi sigma σ",
        "mi tau τ",
        "mi varphi φ",
        "mi chi χ",
        "mi omega ω",
        "mi Gamma Γ",
        "mi Delta Δ",
        "mi Theta Θ",
        "mi Sigma Σ",
        "mi Omega Ω",
        "mi max max",
        "mi min min",
        "mi log log",
        "mi exp exp",
        "mi top ⊤",
        "mo otimes ⊗",
        "mo times ×",
        "mo cdot ⋅",
        "mo pm ±",
        "mo le ≤",
        "mo ge ≥",
        "mo approx ≈",
        "mo sum ∑",
        "mo | ‖",
    }
        .Select(entry => entry.Split(' '))
        .ToDictionary(part => part[1], part => Element(part[0], part[2]));

    private readonly string tex;
    private int at;

    private MathMl(string tex) => this.tex = tex;

    /// <exception cref="FormatException">The formula uses TeX that is not known here.</exception>
    public static string From(string tex, bool display)
    {
        var parser = new MathMl(tex);
        var row = parser.Sequence();
        return parser.at == tex.Length
            ? $"<math{(display ? " display=\"block\"" : "")}>{row}</math>"
            : throw new FormatException($"A brace is unmatched in {tex}.");
    }

    private static string Element(string tag, string content) =>
        tag switch
        {
            // As in TeX, capital Greek is upright and brackets keep their size.
            "mi" when content is [>= 'Α' and <= 'Ω'] or "⊤" => $"<mi mathvariant=\"normal\">{content}</mi>",
            "mi" when content.Length > 1 => $"<mi>{content}</mi><mspace width=\"0.1em\"></mspace>",
            "mo" when content is "(" or ")" or "[" or "]" or "|" or "‖" or "/" =>
                $"<mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">{content}</mo>",
            _ => $"<{tag}>{WebUtility.HtmlEncode(content)}</{tag}>",
        };

    private char Next()
    {
        while (at < tex.Length && tex[at] == ' ')
            at++;
        return at < tex.Length ? tex[at] : '}';
    }

    private string Sequence()
    {
        var row = new StringBuilder();
        while (Next() != '}')
        {
            var (body, below, above) = (Atom(), (string?)null, (string?)null);
            while (Next() is '_' or '^')
                (below, above) = tex[at++] == '_' ? (Group(), above) : (below, Group());
            var tag =
                below is null ? "msup"
                : above is null ? "msub"
                : "msubsup";
            row.Append(below is null && above is null ? body : $"<{tag}><mrow>{body}</mrow>{below}{above}</{tag}>");
        }
        return row.ToString();
    }

    private string Group() => $"<mrow>{Atom()}</mrow>";

    private string Atom()
    {
        var first = Next() != '}' ? tex[at++] : throw new FormatException($"An argument is missing in {tex}.");
        if (first == '{')
        {
            var inner = Sequence();
            return at++ < tex.Length ? inner : throw new FormatException($"A brace is unmatched in {tex}.");
        }
        if (first == '\\')
            return Command(at < tex.Length && !char.IsAsciiLetter(tex[at]) ? tex[at++].ToString() : While(char.IsAsciiLetter));
        if (char.IsAsciiDigit(first))
            return Element("mn", first + While(letter => char.IsAsciiDigit(letter) || letter == '.'));
        if (first == '-' && tex[..(at - 1)].TrimEnd() is [] or [.., '=' or '(' or '{'])
            return "<mo form=\"prefix\">−</mo>";
        return Element(
            char.IsLetter(first) ? "mi" : "mo",
            first switch
            {
                '-' => "−",
                '*' => "∗",
                _ => first.ToString(),
            }
        );
    }

    private string Command(string name) =>
        name switch
        {
            "frac" => $"<mfrac>{Group()}{Group()}</mfrac>",
            "sqrt" => $"<msqrt>{Group()}</msqrt>",
            "bar" or "tilde" => $"<mover accent=\"true\">{Group()}<mo>{(name == "bar" ? "‾" : "˜")}</mo></mover>",
            "mathrm" or "text" => $"<mtext>{WebUtility.HtmlEncode(Braced())}</mtext>",
            "," or "quad" or "qquad" => $"<mspace width=\"{(name == "," ? "0.17" : name == "quad" ? "1" : "2")}em\"></mspace>",
            _ => Symbols.GetValueOrDefault(name)
                ?? throw new FormatException($"\\{name} is not one of the TeX commands that the HTML report can set."),
        };

    private string Braced()
    {
        var text = While(letter => letter != '}').TrimStart('{');
        at++;
        return text;
    }

    private string While(Func<char, bool> accept)
    {
        var start = at;
        while (at < tex.Length && accept(tex[at]))
            at++;
        return tex[start..at];
    }
}
