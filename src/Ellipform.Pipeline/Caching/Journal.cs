namespace Ellipform.Pipeline;

/// <summary>
/// What each step of one study was last made from. It explains reruns and tells pruning what to keep; no result depends on it.
/// </summary>
internal static class Journal
{
    // Unlike a step's entry, a journal is read by later versions of the code: change its name here if its layout changes.
    private const string Layout = "journal 1";

    private static readonly Codec<List<JournalLine>> Lines = Codec.Binary<List<JournalLine>>(
        (lines, writer) =>
        {
            writer.Write(Layout);
            writer.WriteList(lines, line =>
            {
                writer.Write(line.Step);
                writer.Write(line.Entry);
                writer.WriteList(line.Ingredients, part =>
                {
                    writer.Write(part.Label);
                    writer.Write(part.Value);
                });
            });
        },
        reader =>
            reader.ReadString() != Layout
                ? []
                : reader.ReadList(() =>
                    new JournalLine(
                        reader.ReadString(),
                        reader.ReadString(),
                        reader.ReadList(() => new Ingredient(reader.ReadString(), reader.ReadString()))
                    )
                )
    );

    public static string EntryOf(string study) => Digest.Of(study) + Cache.JournalKind;

    public static List<JournalLine> Read(Cache cache, string entry) => cache.Read(entry, Lines)?.Value ?? [];

    public static void Write(Cache cache, string entry, List<JournalLine> lines)
    {
        if (cache.Read(entry, Lines)?.Hash != Cache.HashOf(lines, Lines))
            cache.WriteIfPossible(entry, lines, Lines);
    }
}

internal sealed record JournalLine(string Step, string Entry, IReadOnlyList<Ingredient> Ingredients);
