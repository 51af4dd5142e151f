namespace Ellipform.Formats;

/// <summary>What one heading says of an axis and a point.</summary>
internal static class AxisHeading
{
    private static readonly string[] Units = ["mm", "cm", "um", "µm", "μm", "m", "px", "pixel", "pixels", "microns"];
    private static readonly string[] Fillers = ["coord", "coords", "coordinate", "coordinates", "pos", "position", "axis", "value"];
    private static readonly string[] Maps = ["utm", "gps", "wgs", "geo", "site", "locality", "location"];

    public static bool IsUnit(string text) => Units.Contains(Words.Key(text));

    /// <summary>Whether a point is named as the place where a specimen was found.</summary>
    public static bool IsOnMap(string point) =>
        Words.Key(point) is var key && Maps.Any(map => key == map || (map is "utm" or "gps" or "wgs" && key.Contains(map)));

    /// <summary>As <see cref="Split"/>, for an axis that is run together with a word, as in Xbas or basx.</summary>
    public static (int Axis, string Point) SplitWord(string heading, bool axisFirst) =>
        heading.Length < 2 || !char.IsLetter(heading[axisFirst ? 1 : ^2]) ? Split(heading)
        : axisFirst && Axis(heading[0]) is >= 0 and var first ? (first, heading[1..])
        : !axisFirst && Axis(heading[^1]) is >= 0 and var last ? (last, heading[..^1])
        : (-1, "");

    /// <summary>The axis (0 to 2, or −1) and the point in x, "X (mm)", x01, 1.X, x_nasion, nasionX or coords.X.1.</summary>
    public static (int Axis, string Point) Split(string heading)
    {
        var text = heading.AsSpan().Trim();
        if (text is [.., ')' or ']'] && text.LastIndexOfAny('(', '[') is > 0 and var open && Axis(text[open + 1]) is var inner)
        {
            if (inner >= 0 && open == text.Length - 3)
                return (inner, text[..open].Trim().ToString());
            if (IsUnit(text[open..].ToString()))
                text = text[..open].Trim();
        }
        else if (
            text.LastIndexOfAny(" _.") is > 0 and var last
            && Units.Contains(text[(last + 1)..].ToString())
            && (last > 1 || text[(last + 1)..] is not "m")
        )
        {
            text = text[..last];
        }
        if (text.IsEmpty)
            return (-1, "");

        var (axis, rest) = (-1, "");
        if (text.Length > 1 && Axis(text[^1]) >= 0 && (!char.IsLetter(text[^2]) || (char.IsUpper(text[^1]) && char.IsLower(text[^2]))))
            (axis, rest) = (Axis(text[^1]), text[..^1].ToString());
        else if (Axis(text[0]) >= 0 && (text.Length == 1 || !char.IsLetter(text[1]) || Fillers.Contains(Words.Key(text[1..].ToString()))))
            (axis, rest) = (Axis(text[0]), text[1..].ToString());
        else if (text.StartsWith("coords.", StringComparison.Ordinal) && text.Length > 8 && text[8] == '.')
            return Split(text[7..].ToString());
        rest = rest.Trim(' ', '_', '.', '-', ':');
        return (axis, Fillers.Contains(Words.Key(rest)) ? "" : rest);
    }

    private static int Axis(char letter) => "xyz".IndexOf(char.ToLowerInvariant(letter));
}
