using System.Globalization;
using System.Net;
using System.Text;

namespace Ellipform.Reporting;

/// <summary>How text, formulas and cross-references are written in one output format. Text never becomes markup.</summary>
internal abstract class Markup
{
    public static Markup Html { get; } = new HtmlMarkup();

    public static Markup Tex { get; } = new TexMarkup();

    public static Markup Plain { get; } = new PlainMarkup();

    public abstract string Text(string text);

    public abstract string Formula(string tex, bool display = false);

    public abstract string Reference(string anchor, string number);

    /// <summary>Control characters and unpaired surrogates have no place in any of the formats.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
            printable.Append(Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString());
        return printable.ToString();
    }

    /// <summary>What stands for a character that a PDF's fonts lack.</summary>
    public static string CodePoint(Rune rune) => $"[U+{rune.Value.ToString("X4", CultureInfo.InvariantCulture)}]";

    private sealed class HtmlMarkup : Markup
    {
        public override string Text(string text) => WebUtility.HtmlEncode(Printable(text));

        public override string Formula(string tex, bool display = false) => MathMl.From(tex, display);

        public override string Reference(string anchor, string number) => $"<a href=\"#{anchor}\">{number}</a>";
    }

    private sealed class PlainMarkup : Markup
    {
        public override string Text(string text) => Printable(text);

        public override string Formula(string tex, bool display = false) => tex;

        public override string Reference(string anchor, string number) => number;
    }
}
