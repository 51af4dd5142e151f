namespace Ellipform.Formats;

/// <summary>Hands out specimen ids. One that is taken, as when a file is read twice, gains ~2, ~3 and so on.</summary>
internal sealed class Identities
{
    private readonly HashSet<string> taken = [];
    private readonly Dictionary<string, int> copies = [];

    public SpecimenRecord Unique(SpecimenRecord record)
    {
        var id = record.Id;
        while (!taken.Add(id))
            id = $"{record.Id}~{copies[record.Id] = copies.GetValueOrDefault(record.Id, 1) + 1}";
        return id == record.Id ? record : record with { Id = id };
    }
}
