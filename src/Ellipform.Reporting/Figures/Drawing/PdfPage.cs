using System.Globalization;
using System.Text;
using OxyPlot;

namespace Ellipform.Reporting;

/// <summary>The smallest PDF that holds one vector figure, lettered in Helvetica.</summary>
internal static class PdfPage
{
    // The signs that Windows-1252 adds to Latin-1, and the minus, which it draws as an en dash.
    private const string Extra = "€…Š‘’“”•–—šŽžŒœŸ−";
    private const string ExtraCodes =
        "\u0080\u0085\u008A\u0091\u0092\u0093\u0094\u0095\u0096\u0097\u009A\u008E\u009E\u008C\u009C\u009F\u0096";

    public static byte[] Build(double width, double height, string content)
    {
        string[] objects =
        [
            "<< /Type /Catalog /Pages 2 0 R >>",
            "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
            string.Create(CultureInfo.InvariantCulture, $"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 {width:0.##} {height:0.##}] ")
                + "/Resources << /Font << /F 4 0 R >> >> /Contents 5 0 R >>",
            "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
            $"<< /Length {content.Length} >>\nstream\n{content}\nendstream",
        ];
        var (file, index) = (new StringBuilder("%PDF-1.4\n"), new StringBuilder($"xref\n0 {objects.Length + 1}\n0000000000 65535 f \n"));
        for (var number = 1; number <= objects.Length; number++)
        {
            index.Append(CultureInfo.InvariantCulture, $"{file.Length:D10} 00000 n \n");
            file.Append(number).Append(" 0 obj\n").Append(objects[number - 1]).Append("\nendobj\n");
        }
        return Encoding.Latin1.GetBytes(
            $"{file}{index}trailer\n<< /Size {objects.Length + 1} /Root 1 0 R >>\nstartxref\n{file.Length}\n%%EOF\n"
        );
    }

    /// <summary>In hexadecimal, where no character of the text can act as PDF syntax.</summary>
    public static string Literal(string text) => $"<{Convert.ToHexString(Encoding.Latin1.GetBytes(Encoded(text)))}>";

    /// <summary>In units of the font size.</summary>
    public static double Width(string text)
    {
        var font = StandardFonts.Helvetica.RegularFont;
        return Encoded(text).Sum(letter => letter - font.FirstChar is >= 0 and var at && at < font.Widths.Length ? font.Widths[at] : 600)
            / 1000.0;
    }

    private static string Encoded(string text) =>
        Ascii.IsValid(text)
            ? text
            : string.Concat(
                text.Normalize()
                    .EnumerateRunes()
                    .Select(rune =>
                        rune.Value < 0x100 ? rune.ToString()
                        : rune.IsBmp && Extra.IndexOf((char)rune.Value) is >= 0 and var at ? ExtraCodes[at].ToString()
                        : rune.ToString().Normalize(NormalizationForm.FormD) is [< '\u0080' and var bare, _, ..] ? bare.ToString()
                        : Markup.CodePoint(rune)
                    )
            );
}
