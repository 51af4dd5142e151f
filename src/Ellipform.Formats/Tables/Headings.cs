namespace Ellipform.Formats;

/// <summary>Finds columns by their headings, whatever the case, blanks and punctuation.</summary>
internal static class Headings
{
    // Each list runs from the surest meaning to the least sure.
    public static readonly string[] Specimen =
    [
        "specimen",
        "specimenid",
        "specimenname",
        "specimenno",
        "specimennumber",
        "specimens",
        "spec",
        "specid",
        "individual",
        "individualid",
        "indiv",
        "ind",
        "subject",
        "subjectid",
        "animal",
        "animalid",
        "sampleid",
        "samplename",
        "id",
        "identifier",
        "sample",
        "name",
        "filename",
        "file",
        "image",
    ];

    public static readonly string[] Landmark =
    [
        "landmark",
        "landmarkname",
        "landmarkid",
        "landmarkno",
        "landmarknumber",
        "landmarklabel",
        "landmarkindex",
        "landmarks",
        "lm",
        "lmid",
        "lmname",
        "lmk",
        "coordid",
        "point",
        "pointid",
        "pointname",
        "pt",
        "marker",
        "label",
    ];

    public static readonly string[] Group = ["group", "groupname", "groupid", "groups", "grp"];

    public static readonly string[] CentroidSize = ["centroidsize", "csize", "cs", "centsize", "centroid", "centeroid"];

    /// <summary>The column that the user named: exactly, else loosely, else −1.</summary>
    public static int Find(IReadOnlyList<string> headings, string wanted)
    {
        wanted = Words.Tidy(wanted);
        var exact = headings.ToList().IndexOf(wanted);
        return exact >= 0 || Words.Key(wanted).Length == 0 ? exact : Known(headings, [Words.Key(wanted)]);
    }

    /// <summary>As <see cref="Find"/>, failing which by its number from 1.</summary>
    public static int FindOrCount(IReadOnlyList<string> headings, string wanted) =>
        Find(headings, wanted) is >= 0 and var found ? found
        : Words.Whole(wanted) is { } number && number >= 1 && number <= headings.Count ? (int)number - 1
        : -1;

    /// <summary>The headings that "a,b" crosses, or itself alone if it is one of <paramref name="headings"/>, comma and all.</summary>
    public static string[] Crossed(string wanted, IEnumerable<string> headings) =>
        Find([.. headings.Where(heading => heading.Contains(','))], wanted) < 0
        && wanted.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is [_, ..] parts
            ? parts
            : [wanted];

    /// <summary>The column with the surest of these keys, apart from those already <paramref name="taken"/>; else −1.</summary>
    public static int Known(IReadOnlyList<string> headings, string[] keys, params int[] taken)
    {
        var own = headings.Select((heading, column) => taken.Contains(column) ? "" : Words.Key(heading)).ToList();
        return keys.Select(key => own.IndexOf(key)).FirstOrDefault(column => column >= 0, -1);
    }

    public static InputException NotFound(IReadOnlyList<string> headings, string wanted, string remedy)
    {
        var present = headings.Where(heading => heading.Length > 0).Select(Words.Quote).ToList();
        return new(
            $"There is no column or label {Words.Quote(wanted)}; the file has {(present.Count == 0 ? "none" : Wording.List(present))}.",
            $"Set {remedy}."
        );
    }
}
