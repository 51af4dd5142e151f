using System.Globalization;

namespace Ellipform.Pipeline;

/// <summary>Numbers as readers see them: rounded, with a true minus sign, and a dash where there is no value.</summary>
internal static class Show
{
    public const string None = "–";

    public static string Fixed(double? value, int decimals)
    {
        if (value is not { } number)
            return None;
        var text =
            Math.Abs(number) >= 1e9
                ? Scientific(number, 4)
                : number.ToString("F" + decimals.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return (text.AsSpan().TrimStart("-0.").IsEmpty ? text.TrimStart('-') : text).Replace('-', '−');
    }

    /// <summary>To so many significant digits, in plain notation unless the number is very large or small.</summary>
    public static string Digits(double? value, int digits = 4) =>
        value switch
        {
            null => None,
            0 => "0",
            { } number when Math.Abs(number) is < 1e-5 or >= 1e9 => Scientific(number, digits).Replace('-', '−'),
            { } number => Fixed(number, Decimals(number, digits)),
        };

    /// <summary>
    /// A format that gives a column of values the same decimals, enough for <paramref name="digits"/> digits of the largest.
    /// </summary>
    public static Func<double?, string> Like(IEnumerable<double?> values, int digits = 4)
    {
        var largest = values.Max(value => Math.Abs(value ?? 0) as double?) ?? 0;
        return largest is < 1e-4 or >= 1e9 ? value => Digits(value, digits) : value => Fixed(value, Decimals(largest, digits));
    }

    /// <summary>Never 0: a bootstrap p-value is at least 1/(replicates + 1).</summary>
    public static string P(double? p) => p < 0.001 ? Fixed(p, Decimals(p.Value * (1 + 1e-4), 1)) : Fixed(p, 3);

    /// <summary>A share as a percentage without trailing zeros, such as a confidence level.</summary>
    public static string Level(double share) => Wording.Number(100 * share, 6) + "%";

    public static string Range(double? lower, double? upper, Func<double?, string> format) =>
        lower is null || upper is null ? None : $"{format(lower)} to {format(upper)}";

    public static string Range(Interval? interval, int decimals) =>
        Range(interval?.Lower, interval?.Upper, bound => Fixed(bound, decimals));

    /// <summary>How far a ratio lies from 1, such as "2.5%".</summary>
    public static string Change(double ratio) => Fixed(100 * Math.Abs(ratio - 1), ratio < 2 ? 1 : 0) + "%";

    private static int Decimals(double number, int digits) => Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(number))));

    private static string Scientific(double number, int digits) =>
        number.ToString($"0.{new string('0', digits - 1)}e0", CultureInfo.InvariantCulture);
}
