namespace Ellipform.Reporting;

/// <summary>Brings templates that were copied from an earlier release up to date, or says where they are behind.</summary>
internal static class ReleasedTemplates
{
    /// <summary>The start of the SHA-256 of each template in tests/released.</summary>
    private static readonly HashSet<string> Copies =
    [
        "db135ed1f3777e25", // analysis
        "86b4b102072a5395", // appendices
        "2b7c6bf4f52ac82e", // cautions
        "1d083bf8ad746646", // choice
        "e0a7fa739b16b1d4", // claims
        "4353e93818cf0a6f", // comparisons
        "f35e388e1fcdb34b", // data
        "5e55cbdc577e3d33", // estimator
        "52635e49f45ccb87", // findings
        "18a2f52c6d2322bc", // index.html
        "1405779b1a5b600a", // methods
        "768104f35199fb5a", // quality
        "c1764ae4311110e5", // references
        "85be7901cf6d32f3", // replication
        "817c049307d9a5d2", // report.html
        "0620b31826f3117e", // report.tex
        "6beb1d0b7b6340e7", // script.js
        "319f5211789b8ce9", // selection
        "932052f33b2a0145", // simulation
        "c24a8243a62dc271", // style.css
        "ea3add214462cf38", // table.html
        "5aea940b1a7c5529", // table.tex
    ];

    /// <summary>Leaves out the unedited copies, so that today's built-in templates stand in for them.</summary>
    public static Dictionary<string, UserTemplate> Edited(IReadOnlyDictionary<string, UserTemplate> own) =>
        own.Where(template => !Copies.Contains(Digest.Of(template.Value.Text.ReplaceLineEndings("\n"))[..16])).ToDictionary();

    /// <summary>Whether a template's own words still present max-t as the test that the findings come from.</summary>
    public static bool PredatesFlipTest(string text) =>
        !text.Contains("flip", StringComparison.OrdinalIgnoreCase) && text.Contains("max-t", StringComparison.Ordinal);
}
