using System.Globalization;

namespace Ellipform;

/// <summary>Something that the user can put right: a bad file, a bad setting, or data that an analysis cannot use.</summary>
public sealed class InputException : Exception
{
    /// <param name="cause">A sentence with the rule and the value found.</param>
    /// <param name="remedy">A sentence with the way out, naming the option that settles it, if one does.</param>
    public InputException(string cause, string remedy, string? file = null, int? line = null)
        : base($"{Place(file, line)}{cause} {remedy}".TrimEnd())
    {
        (Cause, Remedy, File, Line) = (cause, remedy, file, line);
    }

    public string Cause { get; }

    public string Remedy { get; }

    /// <summary>A stable name for the fault, by which a program can offer its own way out; null where there is none.</summary>
    public string? Code { get; init; }

    public string? File { get; }

    /// <summary>Counted from 1.</summary>
    public int? Line { get; }

    /// <summary>The same error at the given place, unless it already has one.</summary>
    public InputException At(string file, int? line = null) =>
        File is null ? new(Cause, Remedy, file, line ?? Line) { Code = Code } : this;

    private static string Place(string? file, int? line) =>
        file is null ? ""
        : line is null ? $"{file}: "
        : string.Create(CultureInfo.InvariantCulture, $"{file}:{line}: ");
}
