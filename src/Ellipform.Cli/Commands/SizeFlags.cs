using System.CommandLine;
using System.Globalization;
using Ellipform.Formats;

namespace Ellipform.Cli;

/// <summary>What a study says about size, as flags: size_variation and the keys of [scaling].</summary>
internal sealed class SizeFlags(Command command)
{
    private const string NoScaling = "none";
    private static readonly string[] Measures = [.. Enum.GetNames<SizeMeasure>().Select(Spelling.Of), NoScaling];

    private readonly Option<string> variation = Variation(command);
    private readonly Option<string> by = command.Text(
        "--scaling",
        "BY",
        $"Divide each specimen by its size first: {string.Join(", ", Measures)}. Default: {NoScaling}."
    );
    private readonly Option<string> between = command.Text("--scaling-between", "A,B", "Scale by the distance between these landmarks.");
    private readonly Option<string> constant = command.Text("--scaling-constant", "X", "Divide every coordinate by this number.");

    public static Option<string> Variation(Command command) =>
        command.Text(
            "--size-variation",
            "auto|noise|scale",
            "Whether differences in size within a group are noise, or each specimen's own scale. Default: auto."
        );

    public Study Apply(ParseResult parsed, Study study) =>
        study with
        {
            SizeVariation = parsed.Choice<SizeVariation>(variation) ?? study.SizeVariation,
            Scaling = Scaling(parsed),
        };

    private ScalingEntry? Scaling(ParseResult parsed)
    {
        var (name, ends, divisor) = (parsed.GetValue(by), parsed.GetValue(between), parsed.GetValue(constant));
        var measure =
            NoScaling.Equals(name, StringComparison.OrdinalIgnoreCase) ? null
            : name is not null ? parsed.Choice<SizeMeasure>(by)
            : ends is not null ? SizeMeasure.Distance
            : divisor is not null ? SizeMeasure.Constant
            : null;
        foreach (var (option, owner) in new[] { (between, SizeMeasure.Distance), (constant, SizeMeasure.Constant) })
        {
            var (given, scaling) = (parsed.GetValue(option) is not null, $"{by.Name} {Spelling.Of(owner)}");
            if (given && measure != owner)
                throw new InputException($"{option.Name} goes only with {scaling}.", "Choose one way to scale.");
            if (!given && measure == owner)
                throw new InputException($"{scaling} needs {option.Name}.", $"Add {option.Name} {option.HelpName}.");
        }
        return measure is null ? null : new(measure.Value, divisor is null ? 1 : Divisor(divisor), ends is null ? null : Ends(ends));
    }

    private double Divisor(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number > 0 && double.IsFinite(number)
            ? number
            : throw new InputException($"{constant.Name} is \"{text}\".", "Give a number above 0, with a decimal point.");

    private List<Mention> Ends(string text) =>
        TextFile.Tidy(text).Split(',', StringSplitOptions.TrimEntries) is [{ Length: > 0 } one, { Length: > 0 } other] && one != other
            ? [new Mention(one), new Mention(other)]
            : throw new InputException($"{between.Name} is \"{text}\".", "Name two different landmarks, with a comma between them.");
}
