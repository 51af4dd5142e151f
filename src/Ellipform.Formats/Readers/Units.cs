namespace Ellipform.Formats;

/// <summary>The units of length that files state.</summary>
internal static class Units
{
    private static readonly (string[] Spellings, double Millimetres)[] Known =
    [
        (["mm", "millimetre", "millimeter"], 1),
        (["µm", "μm", "um", "micron", "micrometre", "micrometer"], 1e-3),
        (["nm", "nanometre", "nanometer"], 1e-6),
        (["cm", "centimetre", "centimeter"], 10),
        (["m", "metre", "meter"], 1e3),
        (["in", "inch", "inche"], 25.4),
    ];

    /// <summary>The length of a unit in millimetres; null if it is not known.</summary>
    public static double? Millimetres(string unit) => Find(unit) is { Spellings: not null } known ? known.Millimetres : null;

    /// <summary>Records the unit that a file of one specimen states, and converts it if the user asked.</summary>
    public static FileContent Stated(FileContent content, string? unit, Reading reading)
    {
        if (string.IsNullOrWhiteSpace(unit) || reading.Options.Scale == ScaleHandling.Ignore)
            return content;
        unit = Find(unit).Spellings?[0] ?? unit;
        if (reading.Options.Scale == ScaleHandling.Millimetres && unit != "mm")
            return Converted(content, unit, reading);
        reading.Notes.Add($"The unit is {unit}.");
        return content with { Unit = unit };
    }

    public static FileContent Converted(FileContent content, string unit, Reading reading)
    {
        var factor = Millimetres(unit) ?? throw Unknown(unit);
        reading.Notes.Add($"The unit is mm, converted from the file's {unit}.");
        return content with { Unit = "mm", Specimens = [.. content.Specimens.Select(one => one with { Scale = one.Scale * factor })] };
    }

    public static InputException Unknown(string unit) =>
        new($"The unit {Words.Quote(unit)} is not known.", $"Save the points in mm, or to keep the numbers set {Option.IgnoreScale}.");

    private static (string[]? Spellings, double Millimetres) Find(string unit) =>
        Array.Find(Known, known => known.Spellings.Any(spelling => unit.Is(spelling) || (spelling.Length > 2 && unit.Is(spelling + "s"))));
}
