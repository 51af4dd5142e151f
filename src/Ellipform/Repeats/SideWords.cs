namespace Ellipform;

/// <summary>How people write left and right in a column.</summary>
internal static class SideWords
{
    public const string Left = "left",
        Right = "right";

    /// <summary><see cref="Left"/> or <see cref="Right"/> for a word that means one, and otherwise the value itself.</summary>
    public static string? Plain(string? value) =>
        value?.ToUpperInvariant() switch
        {
            "L" or "LEFT" or "SIN" or "SINISTER" => Left,
            "R" or "RIGHT" or "DEX" or "DEXT" or "DEXTER" => Right,
            _ => value,
        };
}
