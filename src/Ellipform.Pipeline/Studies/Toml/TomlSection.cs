using Ellipform.Formats;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Ellipform.Pipeline;

/// <summary>A table of a study file, its keys in the order written.</summary>
internal sealed class TomlSection(string file, int line, string title)
{
    private const int LongestPath = 16;
    private const string TooDeep = "Lists or tables are nested more deeply here than in any study.";
    private static readonly string[] LeadingZero = ["Multiple leading 0", "Unexpected leading zero"];

    private readonly OrderedDictionary<string, TomlValue> values = [];

    public int Line => line;

    public IEnumerable<TomlValue> Values => values.Values;

    /// <summary>The values of a table whose keys are names, in which a bare 1.10 or sp.3 is one name and not a path.</summary>
    public IEnumerable<TomlValue> Named =>
        Values.SelectMany(value =>
            value.Content is TomlSection { Values: var inner } section && inner.Any()
                ? section.Named.Select(part => part with { Key = $"{value.Key}.{part.Key}" })
                : [value]
        );

    public TomlValue? this[string key] => values.GetValueOrDefault(key);

    public static TomlSection Parse(string text, string file)
    {
        var document = Document(text, file);
        var root = new TomlSection(file, 1, "the top of the study");
        root.AddAll(document.KeyValues);
        foreach (var table in document.Tables)
        {
            var (path, at) = (root.Path(table.Name!), table.Span.Start.Line + 1);
            var parent = root.Descend(path[..^1], at);
            (table is TableArraySyntax ? parent.Append(path[^1], at) : parent.Descend([path[^1]], at)).AddAll(table.Items);
        }
        return root;
    }

    /// <summary>
    /// Refuses any other key, suggesting the nearest. Call it first, so that a misspelt key is not reported as a missing one.
    /// </summary>
    public TomlSection Allowing(params string[] keys) =>
        Values.FirstOrDefault(value => !keys.Contains(value.Key)) is { } unknown
            ? throw unknown.Error(
                $"\"{unknown.Key}\" is not a key of {title}.",
                Spelling.Suggest(unknown.Key, keys)
                    + (
                        title.StartsWith('[') && StudyReader.IsTopLevelKey(unknown.Key)
                            ? " A key of the whole study goes above the first [table]."
                            : ""
                    )
            )
            : this;

    public TomlValue Required(string key) =>
        this[key] ?? throw new InputException($"{title} has no {key}.", $"Add {key} = … below this line.", file, line);

    /// <summary>Each [[key]] table, read in turn.</summary>
    public List<T> Each<T>(string key, Func<TomlValue, T> read) => this[key]?.Items().ConvertAll(item => read(item)) ?? [];

    private static DocumentSyntax Document(string text, string file)
    {
        var document = Parsed(text) ?? throw new InputException(TooDeep, "Remove the extra brackets.", file, FirstTooDeep(text));

        // TOML forbids a bare 007, but specimens are often numbered so, and it can mean only one thing.
        var fault = document.Diagnostics.FirstOrDefault(message =>
            message.Kind == DiagnosticMessageKind.Error
            && !LeadingZero.Any(start => message.Message.StartsWith(start, StringComparison.Ordinal))
        );

        // Text pasted from a web page has no-break spaces between its words.
        if (fault is not null && text.Contains('\u00A0'))
            return Document(text.Replace('\u00A0', ' '), file);
        return fault is null
            ? document
            : throw new InputException(
                $"This is not valid TOML: {fault.Message.ReplaceLineEndings(" ").TrimEnd('.', ' ')}.",
                "Write key = value, each key once, with names and other text in straight quotes and paths with forward slashes.",
                file,
                fault.Span.Start.Line + 1
            );
    }

    /// <summary>Null where lists or tables are nested too deeply; every other fault comes back as a diagnostic.</summary>
    private static DocumentSyntax? Parsed(string text)
    {
        try
        {
            // The parser crashes on a backslash that is the last character.
            return SyntaxParser.Parse(text.EndsWith('\n') ? text : text + "\n", sourceName: "", validate: true);
        }
        catch (TomlException)
        {
            return null;
        }
    }

    /// <summary>The parser does not say where it gave up, so the line is found by bisection.</summary>
    private static int FirstTooDeep(string text)
    {
        var lines = text.Split('\n');
        var (fine, deep) = (0, lines.Length);
        while (deep - fine > 1)
        {
            var middle = (fine + deep) / 2;
            (fine, deep) = Parsed(string.Join('\n', lines[..middle])) is null ? (fine, middle) : (middle, deep);
        }
        return deep;
    }

    private string[] Path(KeySyntax key) =>
        key.DotKeys.ChildrenCount < LongestPath
            ? [.. key.DotKeys.Select(part => part.Key).Prepend(key.Key).Select(Name)]
            : throw new InputException(TooDeep, "Remove the extra parts of this key.", file, key.Span.Start.Line + 1);

    private static string Name(BareKeyOrStringValueSyntax? part) =>
        TextFile.Tidy((part is StringValueSyntax quoted ? quoted.Value : ((BareKeySyntax?)part)?.Key?.Text) ?? "");

    private void AddAll(IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var path = Path(pair.Key!);
            var value = Convert(path[^1], pair.Value!, pair.Span.Start.Line + 1);
            if (!Descend(path[..^1], value.Line).values.TryAdd(value.Key, value))
                throw value.Error($"{value.Key} is given twice.", "Keep one.");
        }
    }

    private TomlValue Convert(string key, ValueSyntax syntax, int at)
    {
        object content = syntax switch
        {
            StringValueSyntax text => text.Value ?? "",
            IntegerValueSyntax whole => whole.Value,
            FloatValueSyntax number => number.Value,
            BooleanValueSyntax on => on.Value,
            ArraySyntax list => list
                .Items.Select(item => Convert(key, item.Value!, Math.Max(at, item.Value!.Span.Start.Line + 1)))
                .ToList(),
            InlineTableSyntax => new TomlSection(file, at, key),
            _ => syntax,
        };
        if (syntax is InlineTableSyntax inline)
            ((TomlSection)content).AddAll(inline.Items.Select(item => item.KeyValue!));
        var token = syntax switch
        {
            IntegerValueSyntax whole => whole.Token,
            FloatValueSyntax number => number.Token,
            DateTimeValueSyntax date => date.Token,
            _ => null,
        };
        return new(file, at, key, content) { Written = token?.Text };
    }

    private TomlSection Descend(string[] path, int at) => path.Aggregate(this, (section, key) =>
        {
            section.values.TryAdd(key, new(file, at, key, new TomlSection(file, at, $"[{key}]")));
            return (section.values[key].Items().LastOrDefault() ?? section.values[key]).Section();
        });

    private TomlSection Append(string key, int at)
    {
        var section = new TomlSection(file, at, $"[[{key}]]");
        values.TryAdd(key, new(file, at, key, new List<TomlValue>()));
        values[key].Items().Add(new(file, at, key, section));
        return section;
    }
}
