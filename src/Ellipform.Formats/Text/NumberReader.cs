using System.Globalization;

namespace Ellipform.Formats;

/// <summary>Reads the numbers of one file, which must agree on their decimal mark.</summary>
/// <param name="marksMayMix">For workbooks, where numbers typed as text stand among real ones.</param>
internal sealed class NumberReader(ReadOptions options, bool marksMayMix = false)
{
    private static readonly string[] MissingWords = ["", "NA", "NaN", "-nan", "N/A", "#N/A", "<NA>", "null", "?", "."];

    private readonly string? missingWord = options.Missing is { } code && !code.Is("none") && !IsNumber(code) ? code.Trim() : null;
    private readonly bool declared = options.DecimalMark is not null;
    private char? mark = options.DecimalMark switch
    {
        DecimalMark.Point => '.',
        DecimalMark.Comma => ',',
        _ => null,
    };

    /// <summary>A number with either decimal mark, such as a scale or a missing code; null for anything else.</summary>
    public static double? Lone(string text) =>
        Parse(text, LastMark(text) ?? '.', grouping: false) ?? Parse(text, LastMark(text) ?? '.', grouping: true);

    public static bool IsNumber(string text) => Lone(text) is not null;

    public static bool IsMissingWord(string text) => MissingWords.Any(text.Is);

    public bool IsMissing(string text) => IsMissingWord(text) || (missingWord is not null && text.Is(missingWord));

    public bool IsCoordinate(string text) => IsNumber(text) || IsMissing(text);

    /// <summary>The mark of the first number that can be read one way only; null if there is none.</summary>
    public static char? MarkOf(string text) => LastMark(text) is { } last && !CouldBeThousands(text) && IsNumber(text) ? last : null;

    /// <summary>Settles the decimal mark of a table ahead of reading, since a spreadsheet may write 1234 as 1,234 or 1.234.</summary>
    public void Survey(IEnumerable<(string Text, int Line)> cells, bool pointMayGroup)
    {
        if (declared || marksMayMix)
            return;
        (string Text, int Line)? doubtful = null;
        var hundreds = false;
        foreach (var cell in cells)
        {
            if ((mark = MarkOf(cell.Text)) is not null)
                return;
            if (CouldBeThousands(cell.Text) && (pointMayGroup || cell.Text.Contains(',')))
                doubtful ??= cell;
            hundreds |= Words.Whole(cell.Text.AsSpan().TrimStart('-')) is >= 100 and < 1000;
        }
        if (doubtful is { } found && hundreds)
            throw Ambiguous(found.Text, found.Line);
    }

    /// <summary>A finite number, or NaN for a missing one.</summary>
    /// <param name="specimen">Named in the message if the text is neither.</param>
    public double Coordinate(string text, int line, string specimen)
    {
        var own = LastMark(text);
        if (marksMayMix && own == ',' && !declared && CouldBeThousands(text))
            throw Ambiguous(text, line);
        var used = (marksMayMix && !(declared && own == ',') ? own : mark ?? own) ?? '.';

        // A lone 1,234 among decimal points may be a slip of the hand, so it counts as 1234 only on the user's word.
        var value = Parse(text, used, grouping: false)
            ?? (declared || own == used || own is null ? Parse(text, used, grouping: true) : null);
        if (value is { } number)
        {
            mark ??= own;
            return number;
        }
        if (IsMissing(text))
            return double.NaN;
        throw Refusal(text, line, specimen);
    }

    private InputException Refusal(string text, int line, string specimen)
    {
        var subject = $"Specimen {specimen} has {Words.Quote(text)} where a coordinate should be";
        if (IsNumber(text))
        {
            return new(
                $"{subject}, but the file's decimal mark is a {(mark == ',' ? "comma" : "point")}.",
                $"Use one decimal mark throughout, or if this one separates thousands set {Option.DecimalMark}.",
                line: line
            );
        }
        var infinite =
            text.TrimStart('+', '-').Is("inf")
            || (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsInfinity(value));
        return new(
            $"{subject}, which is {(infinite ? "infinite" : "not a number")}.",
            $"Correct it, or if it marks a missing landmark write NA or set {Option.Missing} to it.",
            line: line
        );
    }

    private static InputException Ambiguous(string text, int line) =>
        new($"The mark in {Words.Quote(text)} could be a decimal mark or separate thousands.", $"Set {Option.DecimalMark}.", line: line);

    private static char? LastMark(string text) => text.AsSpan().LastIndexOfAny('.', ',') is >= 0 and var at ? text[at] : null;

    private static bool CouldBeThousands(string text) =>
        text.AsSpan().TrimStart("+-−") is [>= '1' and <= '9', .., '.' or ',', _, _, _] and { Length: <= 7 } digits
        && Words.Whole(digits[..^4]) is not null
        && Words.Whole(digits[^3..]) is not null;

    private static double? Parse(string text, char mark, bool grouping)
    {
        var plain = text.Replace('−', '-');
        if (grouping)
        {
            var end = plain.IndexOf(mark) is >= 0 and var at ? at : plain.Length;
            var groups = plain[..end].Split(mark == '.' ? ',' : '.', ' ', '\'', '’');
            if (
                groups.Length < 2
                || Words.Whole(groups[0].AsSpan().TrimStart("+-")) is not (> 0 and < 1000)
                || groups.Skip(1).Any(group => group.Length != 3 || Words.Whole(group) is null)
            )
            {
                return null;
            }
            plain = string.Concat(groups) + plain[end..];
        }
        if (mark == ',' && plain.Contains('.'))
            return null;
        return
            double.TryParse(plain.Replace(mark, '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
            ? value
            : null;
    }
}
