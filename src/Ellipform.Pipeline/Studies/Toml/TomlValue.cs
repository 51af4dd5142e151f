using System.Globalization;
using Ellipform.Formats;

namespace Ellipform.Pipeline;

/// <summary>A value of a study file that knows its key and line, so that each conversion can fail with both.</summary>
/// <param name="Content">A string, long, double, bool, list of values or <see cref="TomlSection"/>; anything else is a date.</param>
internal sealed record TomlValue(string File, int Line, string Key, object Content)
{
    /// <summary>A number or date as it stands in the file.</summary>
    public string? Written { get; init; }

    /// <summary>A number in its shortest spelling; null for anything else.</summary>
    public string? AsNumber => Content is long or double ? Convert.ToString(Content, CultureInfo.InvariantCulture) : null;

    public bool IsList => Content is List<TomlValue>;

    public string Text() => Content is string text ? text : throw Mismatch("text in quotes");

    /// <summary>Text, or a number, date or switch as it was typed: specimens, landmarks and groups are often named so.</summary>
    public string Word() =>
        Written
        ?? Content switch
        {
            string text => text,
            bool on => on ? "true" : "false",
            _ => throw Mismatch("a name or a number"),
        };

    /// <summary>A name, spelt as the readers spell the names in the data.</summary>
    public Mention Mention() => Path() with { Name = TextFile.Tidy(Word()), AsNumber = AsNumber == Written ? null : AsNumber };

    /// <summary>A path, exactly as it was typed.</summary>
    public Mention Path() => Word().Trim().Length > 0 ? new(Word(), Line) : throw Error($"{Key} is empty.", "Give a name.");

    public bool Switch() => Content is bool on ? on : throw Mismatch("true or false");

    public long Long() => Content is long whole ? whole : throw Mismatch("a whole number");

    public int Whole(int least, int most) =>
        Long() is var whole && whole >= least && whole <= most
            ? (int)whole
            : throw Error($"{Key} is {Wording.Whole(whole)}.", $"Choose a number from {Wording.Whole(least)} to {Wording.Whole(most)}.");

    public double Number() =>
        Content switch
        {
            long whole => whole,
            double number when double.IsFinite(number) => number,
            _ => throw Mismatch("a finite number"),
        };

    public double Positive() => Number() > 0 ? Number() : throw Mismatch("a number above 0");

    public T Choice<T>()
        where T : struct, Enum => Located(() => (T)Spelling.Choice(typeof(T), Key, Text()));

    /// <summary>The items of a list; a lone value counts as a list of one.</summary>
    public List<TomlValue> Items() => Content as List<TomlValue> ?? [this];

    public List<TomlValue> Two(string what) => Items() is { Count: 2 } two ? two : throw Mismatch($"a list of two: {what}");

    public List<Mention> Mentions() => Items().ConvertAll(item => item.Mention());

    public TomlSection Section() => Content as TomlSection ?? throw Mismatch($"a table, such as [{Key}]");

    public TomlSection Section(params string[] keys) => Section().Allowing(keys);

    /// <summary>Runs a conversion whose errors should point at this line.</summary>
    public T Located<T>(Func<T> convert)
    {
        try
        {
            return convert();
        }
        catch (InputException error)
        {
            throw error.At(File, Line);
        }
    }

    public InputException Error(string cause, string remedy) => new(cause, remedy, File, Line);

    private InputException Mismatch(string wanted)
    {
        var found = Content switch
        {
            string text => $"the text \"{text}\"",
            List<TomlValue> items => $"a list of {items.Count}",
            TomlSection => "a table",
            long or double or bool => Word(),
            _ => "a date",
        };
        return Error($"{Key} is {found}.", $"It must be {wanted}.");
    }
}
