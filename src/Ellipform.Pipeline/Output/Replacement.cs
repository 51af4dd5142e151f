namespace Ellipform.Pipeline;

/// <summary>What must leave an output folder and what must enter it, found before anything is changed.</summary>
internal sealed class Replacement
{
    private readonly string folder;
    private readonly ILookup<string, string> ours;

    /// <exception cref="InputException">Files that Ellipform did not write are in the way.</exception>
    public Replacement(string folder, List<ManifestLine> before, List<ManifestLine> wanted)
    {
        (this.folder, ours) = (folder, before.ToLookup(line => line.Name, line => line.Hash));
        var names = wanted.Select(line => line.Name).ToHashSet();
        IsOfACopy = names.Contains(CopiedReport.Provenance) && !ours.Contains(CopiedReport.Provenance) && CopiedReport.IsIn(folder);

        var changed = wanted.Select(line => (line.Hash, Old: Found(line.Name))).Where(file => file.Old.Hash != file.Hash).ToList();
        Entering = [.. changed.Select(file => file.Old.Name)];
        if (Entering.Select(Obstacle).OfType<string>().Distinct().ToList() is [_, ..] obstacles)
            throw Refusal(obstacles);

        var earlier = before.Select(line => line.Name).Concat(IsOfACopy ? CopiedReport.Files(folder) : []);
        var stale = earlier.Except(names).Select(Found).Where(file => file.Hash is not null).ToList();
        Leaving = [.. changed.Select(file => file.Old).Where(file => file.Hash is not null), .. stale.Where(IsToGo)];
        Staying =
        [
            .. stale.Where(file => !IsToGo(file)).Select(file => file.Name),
            .. IsOfACopy ? CopiedReport.Exhibits(folder).Except(names).Except(stale.Select(file => file.Name)) : [],
        ];
    }

    /// <summary>Whether the earlier report has no manifest, so that nobody can tell which of its files were edited.</summary>
    public bool IsOfACopy { get; }

    public List<string> Entering { get; }

    public List<OldFile> Leaving { get; }

    /// <summary>Files that are no longer made but may hold someone's work.</summary>
    public List<string> Staying { get; }

    private bool IsToGo(OldFile stale) => stale.Untouched || IsOfACopy;

    private OldFile Found(string name)
    {
        var hash = Digest.OfFile(Path.Combine(folder, name));
        return new(name, hash, Untouched: ours[name].Contains(hash));
    }

    private string? Obstacle(string name)
    {
        var path = Path.Combine(folder, name);
        if (Path.GetDirectoryName(name) is { Length: > 0 } parent && File.Exists(Path.Combine(folder, parent)))
            return parent;
        return Directory.Exists(path) || (File.Exists(path) && !ours.Contains(name) && !IsOfACopy) ? name : null;
    }

    private InputException Refusal(List<string> obstacles)
    {
        const string Elsewhere = "or choose another folder with --out.";
        var all = $"{Wording.Count(obstacles.Count, "file")} in the way: {Wording.List(obstacles, most: 4)}.";
        if (ours.Count == 0 && obstacles.Exists(name => CopiedReport.IsSigned(Path.Combine(folder, name))))
        {
            return new(
                $"This looks like Ellipform's output, but .ellipform/outputs, the list of what it wrote here, is gone. That leaves {all}",
                $"Delete what you do not need, {Elsewhere}",
                folder
            );
        }
        return new(
            "Ellipform did not write this, and will not replace it." + (obstacles.Count > 1 ? $" There are {all}" : ""),
            $"Move {(obstacles.Count > 1 ? "them" : "it")} away, {Elsewhere}",
            Path.Combine(folder, obstacles[0])
        );
    }
}

/// <param name="Hash">Null where there is no such file.</param>
/// <param name="Untouched">Whether it is as Ellipform wrote it.</param>
internal sealed record OldFile(string Name, string? Hash, bool Untouched);
