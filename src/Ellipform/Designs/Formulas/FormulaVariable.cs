namespace Ellipform;

/// <summary>How a formula asks for a variable to be read.</summary>
internal enum Reading
{
    /// <summary>As numbers if its values are numbers, and otherwise as labels.</summary>
    Plain,
    Log,
    Factor,

    /// <summary>Log centroid size, which comes from the landmarks.</summary>
    Size,
}

/// <summary>One variable of a formula.</summary>
/// <param name="Name">The attribute, without back-quotes.</param>
/// <param name="Text">As typed, without spaces: <c>log(`body mass`)</c>.</param>
internal sealed record FormulaVariable(string Name, Reading Reading, string Text)
{
    public const string SizeName = "size";

    public static bool IsNamePart(char character) => char.IsLetterOrDigit(character) || character is '_' or '.';

    /// <summary>An attribute as a formula must spell it.</summary>
    public static string Quote(string name) =>
        name.Length > 0 && name != SizeName && !char.IsDigit(name[0]) && name.All(IsNamePart) ? name : $"`{name}`";

    public bool Is(FormulaVariable other) => Name == other.Name && Reading == other.Reading;
}
