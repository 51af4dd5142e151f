namespace Ellipform.Pipeline;

public static class CachePruner
{
    /// <summary>Removes the entries that no study's latest run used, or all of them. Other files in the folder are left alone.</summary>
    public static (int Entries, long Bytes) Prune(string folder, bool all)
    {
        var cache = new Cache(folder);
        var entries = cache.Entries().ToList();
        var kept = new HashSet<string>();
        if (!all)
        {
            kept.UnionWith(entries.Where(entry => Path.GetExtension(entry) is Cache.JournalKind or Cache.ReceiptKind));
            kept.UnionWith(
                entries
                    .Where(entry => Path.GetExtension(entry) == Cache.JournalKind)
                    .SelectMany(entry => Journal.Read(cache, entry))
                    .Select(line => line.Entry)
            );
        }
        var freed = entries.Where(entry => !kept.Contains(entry)).Select(cache.Delete).OfType<long>().ToList();
        return (freed.Count, freed.Sum());
    }
}
