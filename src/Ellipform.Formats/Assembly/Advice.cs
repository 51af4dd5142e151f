using System.Text.Json;

namespace Ellipform.Formats;

/// <summary>Tries the options that might settle a refusal, and advises only those that give a plausible sample.</summary>
internal static class Advice
{
    private const long MostBytesTried = 200_000_000;
    private const int MostAdvised = 3;

    // Where specimens lie alike, a wrong reading can agree even better than the right one, so the best alone will not do.
    private const double AsGood = 3,
        AlwaysGood = 0.08;

    /// <summary>The refusal with a remedy that was tried, if it has alternatives and the file is small enough.</summary>
    public static InputException Improve(InputException refusal, Reading reading, long bytes, Func<Reading, LoadedFile> read)
    {
        if (reading.Alternatives is not var (alternatives, otherwise))
            return refusal;
        var options = alternatives.Where(other => other != reading.Options).Distinct().ToList();
        if (options.Count * bytes > MostBytesTried)
            return refusal;
        var trials = options.Select(other => Try(other, reading, read)).OfType<Trial>().ToList();

        // Where specimens could be compared, a reading as a lone specimen has nothing to be said for it.
        var best = trials.Select(trial => trial.Unlikeness).Where(value => value <= Resemblance.Plausible).Min();
        var most = Math.Clamp(AsGood * (best ?? 0), AlwaysGood, Resemblance.Plausible);
        var good = trials
            .Where(trial => best is null ? trial.Unlikeness is null : trial.Unlikeness <= most)
            .OrderBy(trial => trial.Flags.Count)
            .DistinctBy(trial => trial.Result)
            .Take(MostAdvised)
            .Select(trial => $"{string.Join(' ', trial.Flags)} for {trial.Result}")
            .ToList();
        var remedy = good.Count == 0 ? otherwise : $"Try {string.Join(", or ", good)}. In a study file these are keys.";
        return new(refusal.Cause, remedy, line: refusal.Line);
    }

    private static Trial? Try(ReadOptions options, Reading refused, Func<Reading, LoadedFile> read)
    {
        try
        {
            var file = read(new Reading(options, refused.Cancellation) { InFolder = refused.InFolder });
            var (content, size) = (file.Content, file.Summary);
            if (size.Landmarks < Math.Clamp(size.Specimens, 2, 3) || 2L * size.MissingPoints > (long)size.Specimens * size.Landmarks)
                return null;
            var distance = Resemblance.Distance(content.Specimens[0].Coordinates, content.Dimensions, 0, 1);
            if (distance == 0)
                return null;
            var groups = content.Specimens.Select(specimen => string.Join('\n', specimen.Groups)).ToList();
            var count = options.Repeats == RepeatedSpecimens.First ? file.Specimens.Zip(groups).Distinct().Count() : size.Specimens;
            var result =
                (options.GroupBy == refused.Options.GroupBy ? "" : $"{Wording.Count(groups.Distinct().Count(), "group")} with ")
                + $"{Wording.Count(count, "specimen")} of {Wording.Count(size.Landmarks, "landmark")} in {size.Dimensions}D"
                + (double.IsNaN(distance) ? "" : $" (first distance {Wording.Number(distance)})");
            return new(Flags(refused.Options, options), result, Resemblance.Unlikeness(content));
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static List<string> Flags(ReadOptions given, ReadOptions tried) =>
        [
            .. from option in typeof(ReadOptions).GetProperties()
            let value = option.GetValue(tried)
            where !Equals(value, option.GetValue(given))
            select $"--{Kebab(option.Name)} {Spelt(value)}",
        ];

    private static string Spelt(object? value) =>
        value switch
        {
            Enum choice => Kebab(choice.ToString()),
            int number => Words.Digits(number),
            string text when text.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.') => text,
            _ => Words.Quote($"{value}"),
        };

    private static string Kebab(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);

    /// <param name="Unlikeness">Null where there are too few specimens to tell.</param>
    private sealed record Trial(List<string> Flags, string Result, double? Unlikeness);
}
